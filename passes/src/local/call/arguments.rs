//! Argument lists: matching arguments to parameters, and inferring both them and the type arguments.

use oche_frontend::Feature;
use oche_frontend::hir::{self, Ident};
use oche_ir::{FunctionType, Name, Type};
use smallvec::SmallVec;

use super::stages::{Participant, plan};
use super::{Call, Operand};
use crate::constraints::{Inference, Origin};
use crate::local::dialects::{Application, Callee};
use crate::local::report::count;
use crate::local::trace::Generic;
use crate::local::{Checker, FactKind, codes};
use crate::outline;
use crate::typed::{Arguments, Expr};

/// One argument on its way.
#[derive(Clone, Copy)]
struct Slot<'a> {
    /// The type of its parameter, which may mention the variables being inferred.
    parameter: Type,
    /// `None` while a function literal waits for the other arguments.
    value: Option<&'a Expr<'a>>,
}

impl Call<'_> {
    fn positional_count(&self) -> usize {
        self.arguments.iter().filter(|(name, _)| name.is_none()).count()
    }

    fn names(&self) -> impl Iterator<Item = Ident> {
        self.arguments.iter().filter_map(|(name, _)| *name)
    }

    /// Each name that was given before, after the first of its kind.
    fn repeated_names(&self) -> impl Iterator<Item = (Ident, Ident)> {
        let repeat = |(index, name): (usize, Ident)| {
            Some((self.names().take(index).find(|first| first.name == name.name)?, name))
        };
        self.names().enumerate().filter_map(repeat)
    }

    /// Whether the arguments are all positional, and as many as a function of type `signature` takes.
    pub(super) fn has_shape_for(&self, signature: Type) -> bool {
        let fits = |function: &FunctionType<'_>| {
            (function.required..=function.positional.len()).contains(&self.arguments.len())
        };
        self.type_arguments.is_empty() && self.names().next().is_none() && signature.as_function().is_some_and(fits)
    }
}

impl<'a> Checker<'a> {
    /// Infers the arguments of a call of a function of type `signature`, and gives them with the call's type.
    pub(in crate::local) fn arguments(
        &mut self,
        signature: Type,
        call: Call<'a>,
        context: Type,
    ) -> (&'a Arguments<'a>, Type) {
        let signature = self.seen(signature).without_suffix();
        let Some(generic) = signature.as_function() else {
            return (self.unchecked_arguments(&call, Type::INVALID), Type::INVALID);
        };
        let mut types: &'a [Type] = &[];
        let mut inference = None;
        let mut function = generic;
        if !call.type_arguments.is_empty() {
            types = self.explicit_type_arguments(generic, call.name, call.type_arguments);
            function = generic.instantiate(types).as_function().unwrap_or(generic);
        } else if generic.is_generic() {
            let inference = inference.insert(self.inference_for(generic, call.member));
            function = generic.instantiate(inference.variables()).as_function().unwrap_or(generic);
            if context != Type::UNKNOWN {
                inference.constrain(function.result, context, Origin::Context);
                inference.solve_partially();
            }
        }

        // Which argument was meant for which parameter is not known once the shape is wrong.
        let Some(mut slots) = self.match_parameters(function, &call) else {
            return (self.unchecked_arguments(&call, Type::INVALID), Type::INVALID);
        };
        self.infer_slots(&mut slots, &call, inference.as_mut());
        if let Some(inference) = &mut inference {
            let callee = call.member.map_or_else(|| self.local_callee(call.name.name, signature), Callee::Member);
            self.choose_in_dialect(
                inference,
                Application { result: function.result, context, callee, at: call.name.span },
            );
            types = self.solve(inference, generic, call.name.span);
            self.fact(FactKind::TypeArguments, call.name.span, types);
            self.trace_solution(Generic::Call(call.member), [call.name.span, call.span], Some(generic), inference);
        }

        let arena = self.arena;
        let values = arena.alloc_slice_fill_iter(slots.iter().zip(&call.arguments).map(|(slot, (name, _))| {
            let value = slot.value.unwrap_or_else(|| self.invalid(call.list));
            (name.map(|name| name.name), self.coerce_argument(value, slot.parameter, types, &call, inference.as_ref()))
        }));
        let result =
            inference.map_or(function.result, |inference| function.result.substitute(inference.variables(), types));
        (self.alloc(Arguments { types, values }), result)
    }

    fn coerce_argument(
        &mut self,
        value: &'a Expr<'a>,
        parameter: Type,
        types: &[Type],
        call: &Call<'a>,
        inference: Option<&Inference<'a>>,
    ) -> &'a Expr<'a> {
        let expected = inference.map_or(parameter, |inference| parameter.substitute(inference.variables(), types));
        if let Some(value) = self.try_coerce(value, expected) {
            return value;
        }
        if let Some(conflict) = inference.and_then(|inference| self.conflict(inference, call, value, parameter)) {
            self.report_once_a_line(conflict);
            return self.invalid(value.span);
        }
        let mut error = self.with_declaration(self.coercion_error(value, expected), call.member);
        if let Some(inference) = inference {
            for index in (0..types.len()).filter(|&index| parameter.mentions(&inference.variables()[index..=index])) {
                error = self.explain_choice(error, inference, index, call.member);
            }
        }
        self.report(error);
        self.invalid(value.span)
    }

    /// Infers each argument. Function literals go last, so that the others can tell them their parameters' types.
    fn infer_slots(&mut self, slots: &mut [Slot<'a>], call: &Call<'a>, mut inference: Option<&mut Inference<'a>>) {
        let defers = self.has(Feature::HorizontalInference);
        let mut has_deferred = false;
        for (slot, &(_, operand)) in slots.iter_mut().zip(&call.arguments) {
            if defers && self.as_function_literal(operand).is_some() {
                has_deferred = true;
            } else {
                self.infer_slot(slot, operand, call, inference.as_deref_mut());
            }
        }
        if !has_deferred {
            return;
        }
        let participant = |(slot, &(_, operand)): (&Slot<'a>, &(Option<Ident>, Operand<'a>))| Participant {
            parameter: slot.parameter,
            literal: self.as_function_literal(operand),
        };
        let participants: SmallVec<[Participant<'a>; 8]> = slots.iter().zip(&call.arguments).map(participant).collect();
        let mut stage = 0;
        for (next, index) in plan(&participants, inference.as_ref().map_or(&[], |inference| inference.variables())) {
            if let Some(inference) = inference.as_deref_mut().filter(|_| next > stage) {
                inference.solve_partially();
            }
            stage = next;
            self.infer_slot(&mut slots[index], call.arguments[index].1, call, inference.as_deref_mut());
        }
    }

    fn infer_slot(
        &mut self,
        slot: &mut Slot<'a>,
        operand: Operand<'a>,
        call: &Call<'a>,
        inference: Option<&mut Inference<'a>>,
    ) {
        let context = inference.as_ref().map_or(slot.parameter, |inference| inference.apply(slot.parameter));
        let value = self.infer_operand(operand, call.argument_context.unwrap_or(context));
        if let Some(inference) = inference {
            inference.constrain(value.ty, slot.parameter, Origin::Argument(value.span));
        }
        slot.value = Some(value);
    }

    fn as_function_literal(&self, operand: Operand<'a>) -> Option<&'a hir::Function> {
        let Operand::Written(id) = operand else { return None };
        let hir::ExprKind::Function(function) = self.file[self.file.unparenthesized(id)].kind else { return None };
        Some(&self.file[function])
    }

    /// Finds the parameter of each argument, or reports the first thing that is wrong with the list's shape.
    fn match_parameters(&mut self, function: &FunctionType<'_>, call: &Call<'a>) -> Option<SmallVec<[Slot<'a>; 8]>> {
        let mut positional = function.positional.iter().copied();
        let (mut unknown, mut required) = (None, 0);
        let mut parameter_of = |name: Option<Ident>| {
            let Some(name) = name else { return positional.next() };
            let parameter = function.named(name.name);
            required += usize::from(parameter.is_some_and(|parameter| parameter.required));
            unknown = unknown.or(parameter.is_none().then_some(name));
            parameter.map(|parameter| parameter.ty)
        };
        let slots = call
            .arguments
            .iter()
            .map(|&(name, _)| Slot { parameter: parameter_of(name).unwrap_or(Type::INVALID), value: None })
            .collect();
        let given = call.positional_count();
        let error = if !(function.required..=function.positional.len()).contains(&given) {
            let (limit, wanted) = if given < function.required {
                ("at least ", function.required)
            } else {
                ("at most ", function.positional.len())
            };
            let limit = if function.required == function.positional.len() { "" } else { limit };
            self.error(
                codes::ARGUMENT_COUNT,
                call.list,
                format!("expected {limit}{}, found {given}", count(wanted, "positional argument")),
            )
        } else if let Some(name) = unknown {
            let error =
                self.error(codes::UNKNOWN_ARGUMENT, name.span, format!("there is no parameter called `{}`", name.name));
            let known: Vec<String> = function.named.iter().map(|parameter| format!("`{}`", parameter.name)).collect();
            if (1..=8).contains(&known.len()) {
                error.hint(format!("the named parameters are {}", known.join(", ")))
            } else {
                error
            }
        } else if let Some(missing) = self.missing_argument(function, call, required) {
            self.error(codes::MISSING_ARGUMENT, call.list, format!("the required argument `{missing}` is missing"))
        } else {
            return call.repeated_names().next().is_none().then_some(slots);
        };
        self.report(self.with_declaration(error, call.member));
        None
    }

    fn missing_argument(&self, function: &FunctionType<'_>, call: &Call<'a>, given: usize) -> Option<Name> {
        let mut required = function.named.iter().filter(|parameter| parameter.required).map(|parameter| parameter.name);
        if required.clone().count() <= given {
            return None;
        }
        required.find(|&name| call.names().all(|given| given.name != name))
    }

    pub(super) fn check_distinct_names(&mut self, call: &Call<'a>) {
        for (first, name) in call.repeated_names() {
            let message = format!("the argument `{}` is given twice", name.name);
            let error = self.error(outline::codes::DUPLICATE_NAME, name.span, message);
            self.report(error.related(self.source, first.span, "first given here"));
        }
    }
}
