//! The generic signature whose type arguments are inferred, under the names that its declaration uses.

use oche_ir::{Binder, FunctionType, MemberId, Name, Type};

use super::Why;
use crate::constraints::INFERENCE_LEVEL;
use crate::local::trace::{Generic, Solution};
use crate::outline::{ParameterKey, parameter_keys};

impl Why<'_> {
    /// The variables to show. One gets a `'` if the caller has a type variable of the same name.
    pub(super) fn named_variables(&self, solution: &Solution) -> Vec<Type> {
        let outline = self.outline;
        let declared: &[Type] = match solution.generic {
            Generic::Call(Some(member)) | Generic::Instantiation(Some(member)) => match &outline.members[member] {
                info if info.is_constructor() => outline.owner_type_parameters(info.owner),
                info => &info.type_parameters,
            },
            Generic::Literal(class) => &outline.classes[class].type_parameters,
            Generic::ObjectPattern(raw) => raw.as_class().map_or(&[], |(_, variables)| variables),
            Generic::ExtensionOverride(extension) => &outline.extensions[extension].type_parameters,
            _ => &[],
        };
        let mut taken = Vec::new();
        let mentioned = solution.constraints.iter().map(|it| it.schema).chain([solution.signature]);
        mentioned.for_each(|ty| collect_names(ty, &solution.variables, &mut taken));
        let name = |index: usize| {
            let declared = declared.get(index).filter(|_| declared.len() == solution.variables.len());
            let name = declared.and_then(|it| it.as_variable()).map(|it| it.name());
            let name = name.unwrap_or_else(|| Name::new(&format!("T{}", index + 1)));
            if taken.contains(&name) { Name::new(&format!("{name}'")) } else { name }
        };
        let names: Vec<Name> = (0..solution.variables.len()).map(name).collect();
        Binder { level: INFERENCE_LEVEL, names: &names, bounds: &vec![None; names.len()] }.variables()
    }

    pub(super) fn say_signature(&mut self, solution: &Solution, variables: &[Type]) {
        let names = self.all_names(variables);
        let signature = solution.signature.substitute(&solution.variables, variables);
        let wanted = format!("with {names} to be inferred");
        match (solution.generic, signature.as_function()) {
            (Generic::Literal(class), _) => self.say(
                "signature",
                format!("the literal has type {}, {wanted}", self.ty(Type::interface(class, variables))),
            ),
            (Generic::ObjectPattern(_), Some(function)) => {
                self.say("signature", format!("the pattern tests for {}, {wanted}", self.ty(function.result)))
            }
            (Generic::Call(Some(member)) | Generic::Instantiation(Some(member)), Some(function))
                if self
                    .outline
                    .function(member)
                    .is_some_and(|it| it.parameters.len() == ParameterKey::all(function).count()) =>
            {
                self.say_of("signature", member, format!("`{}`, {wanted}", self.heading(member, function, variables)))
            }
            _ => self.say("signature", format!("{}, {wanted}", self.ty(signature))),
        }
    }

    /// The heading of a declaration, with only the parameters that matter to inference.
    fn heading(&self, member: MemberId, function: &FunctionType<'_>, variables: &[Type]) -> String {
        let (types, info) = (self.outline.types(), &self.outline.members[member]);
        let written = self.outline.function(member).map_or(&[][..], |it| &it.parameters);
        let parameter = |(key, written): (ParameterKey, &oche_frontend::hir::Parameter)| match key.type_in(function) {
            Some(ty) if ty.mentions(variables) => format!("{} {}", types.display(ty), written.name.name),
            _ => "...".into(),
        };
        let mut parameters: Vec<String> = parameter_keys(written).map(parameter).collect();
        parameters.dedup();
        let (result, parameters) = (types.display(function.result), parameters.join(", "));
        match info.name.text {
            Name::NEW => format!("{result}({parameters})"),
            name if info.is_constructor() => format!("{result}.{name}({parameters})"),
            name => format!("{result} {name}({parameters})"),
        }
    }
}

/// Adds the names of the type variables in `ty`, other than `own`.
fn collect_names(ty: Type, own: &[Type], names: &mut Vec<Name>) {
    match ty.as_variable() {
        Some(variable) if !own.contains(&ty) && !names.contains(&variable.name()) => names.push(variable.name()),
        None if ty.has_variable() => ty.kind().for_each_part(|part| collect_names(part, own, names)),
        _ => {}
    }
}
