//! The type arguments of a call: checking written ones, and finishing and explaining inferred ones.

use oche_frontend::Diagnostic;
use oche_frontend::hir::{self, Ident};
use oche_ir::{FunctionType, MemberId, Span, Type};

use crate::constraints::{Constraint, Inference, Origin, Side};
use crate::local::report::count;
use crate::local::{Checker, codes};
use crate::outline;

/// The most constraints that one message shows for one variable.
const SHOWN_CONSTRAINTS: usize = 6;

impl<'a> Checker<'a> {
    /// Resolves the type arguments written for `generic`, and gives exactly as many as it takes.
    pub(in crate::local) fn explicit_type_arguments(
        &mut self,
        generic: &FunctionType<'_>,
        name: Ident,
        written: &[hir::TypeId],
    ) -> &'a [Type] {
        let arguments = self.written_arguments(written);
        if arguments.len() != generic.bounds.len() {
            let message =
                format!("expected {}, found {}", count(generic.bounds.len(), "type argument"), arguments.len());
            self.fail(outline::codes::TYPE_ARGUMENT_COUNT, name.span, message);
            return self.arena.alloc_slice_fill_copy(generic.bounds.len(), Type::INVALID);
        }
        if let Some((index, bound)) = self.violated_bound(generic, arguments) {
            let message = format!(
                "the type argument `{}` is not a subtype of its bound, `{}`",
                self.show(arguments[index]),
                self.show(bound)
            );
            self.fail(outline::codes::TYPE_ARGUMENT_BOUND, name.span, message);
        }
        arguments
    }

    fn violated_bound(&self, generic: &FunctionType<'_>, arguments: &[Type]) -> Option<(usize, Type)> {
        let bounds = generic
            .bounds
            .iter()
            .enumerate()
            .filter_map(|(index, bound)| Some((index, bound.as_ref()?.open(arguments))));
        bounds.into_iter().find(|&(index, bound)| {
            !self.types.is_subtype(arguments[index], bound) && !self.may_be_open(arguments[index])
        })
    }

    /// Starts to infer the type arguments of `member`. Those of a constructor have its class's variances.
    pub(super) fn inference_for(&self, generic: &FunctionType<'_>, member: Option<MemberId>) -> Inference<'a> {
        let constructor = member.map(|member| &self.outline.members[member]).filter(|info| info.is_constructor());
        let class = constructor.and_then(|info| info.class());
        self.inference(generic).with_variances(class.map_or(&[], |class| &self.outline.classes[class].variances))
    }

    /// The grounded solution, checked against the bounds.
    pub(in crate::local) fn solve(
        &mut self,
        inference: &mut Inference<'a>,
        generic: &FunctionType<'_>,
        at: Span,
    ) -> &'a [Type] {
        inference.solve();
        self.note_meetings(inference);
        let arguments = self.slice(inference.solution());
        let Some((index, bound)) = self.violated_bound(generic, arguments) else { return arguments };
        let message = format!(
            "the inferred type argument `{}` is not a subtype of its bound, `{}`",
            self.show(arguments[index]),
            self.show(bound)
        );
        self.report(self.explain_choice(self.error(codes::INFERENCE_FAILED, at, message), inference, index, None));
        self.arena.alloc_slice_fill_copy(arguments.len(), Type::INVALID)
    }

    /// Notes where lower bounds met that made a type argument `Object`.
    pub(in crate::local) fn note_meetings(&mut self, inference: &Inference<'a>) {
        for index in (0..inference.solution().len())
            .filter(|&index| inference.solution()[index].without_suffix() == Type::OBJECT)
        {
            let mut bound = Type::UNKNOWN;
            for constraint in inference.constraints().iter().filter(|it| it.variable == index && it.side == Side::Lower)
            {
                if let Origin::Argument(at) = constraint.origin {
                    bound = self.upper_bound(bound, constraint.schema, at);
                }
            }
        }
    }

    /// Adds to `error` the constraints on one inferred type argument, and the code that each came from.
    pub(super) fn explain_choice(
        &self,
        error: Diagnostic,
        inference: &Inference<'a>,
        index: usize,
        member: Option<MemberId>,
    ) -> Diagnostic {
        let name = self.type_parameter_name(member, index);
        self.show_constraints(error, inference, index, &name)
            .note(format!("{name} was inferred as `{}`", self.show(inference.solution()[index])))
            .hint("write the type arguments, or change the code that gives the unwanted constraint")
    }

    pub(in crate::local) fn show_constraints(
        &self,
        mut error: Diagnostic,
        inference: &Inference<'a>,
        index: usize,
        name: &str,
    ) -> Diagnostic {
        let mut constraints: Vec<&Constraint> =
            inference.constraints().iter().filter(|it| it.variable == index).collect();
        constraints.dedup();
        for constraint in constraints.into_iter().take(SHOWN_CONSTRAINTS) {
            let relation = if constraint.side == Side::Lower { "supertype" } else { "subtype" };
            let need = format!("{name} to be a {relation} of `{}`", self.show(constraint.schema));
            error = match constraint.origin {
                Origin::Argument(at) => error.related(self.source, at, format!("this needs {need}")),
                Origin::Context => error.note(format!("the place where the result is used needs {need}")),
                Origin::Bound => error.note(format!("a declared bound needs {need}")),
            };
        }
        error
    }

    pub(in crate::local) fn type_parameter_name(&self, member: Option<MemberId>, index: usize) -> String {
        let declared = member.map(|member| &self.outline.members[member]).and_then(|info| {
            let variables = if info.is_constructor() {
                self.outline.owner_type_parameters(info.owner)
            } else {
                &info.type_parameters
            };
            variables.get(index)?.as_variable()
        });
        declared.map_or_else(|| format!("type argument {}", index + 1), |variable| format!("`{}`", variable.name()))
    }
}
