//! Parameter lists and function types.

use oche_frontend::Diagnostic;
use oche_frontend::hir::{self, Modifiers, ParameterKind, ParameterRole};
use oche_ir::{FunctionType, NamedType, Type};
use smallvec::SmallVec;

use super::TypeResolver;
use crate::outline::{codes, signature_name};

/// Above the level of any type parameter of a declaration. These variables live only until their type is closed.
const FUNCTION_TYPE_LEVEL: u32 = 1 << 24;

impl TypeResolver<'_, '_> {
    /// The function type, not generic, of a parameter list. `omitted` is the type of a parameter that has none
    /// written. It checks the parameters' names too.
    pub fn signature(&mut self, parameters: &[hir::Parameter], omitted: Type, result: Type) -> Type {
        self.check_parameter_names(parameters);
        let types: SmallVec<[Type; 8]> =
            parameters.iter().map(|it| it.ty.map_or(omitted, |ty| self.resolve(ty))).collect();
        Self::signature_of(parameters, &types, result)
    }

    /// The function type, not generic, of parameters that have these types, in source order.
    pub fn signature_of(parameters: &[hir::Parameter], types: &[Type], result: Type) -> Type {
        let (mut positional, mut named) = (SmallVec::<[Type; 8]>::new(), SmallVec::<[NamedType; 8]>::new());
        let mut required = 0;
        for (parameter, &ty) in parameters.iter().zip(types) {
            if parameter.kind == ParameterKind::Named {
                let required = parameter.modifiers.contains(Modifiers::REQUIRED);
                named.push(NamedType { name: signature_name(parameter), ty, required });
            } else {
                required += usize::from(parameter.kind == ParameterKind::Positional);
                positional.push(ty);
            }
        }
        Type::function(FunctionType { bounds: &[], positional: &positional, required, named: &named, result })
    }

    /// Reports parameters that share a name, in the body or for callers.
    pub fn check_parameter_names(&mut self, parameters: &[hir::Parameter]) {
        if self.is_quiet {
            return;
        }
        self.check_distinct(parameters.iter().map(|parameter| parameter.name), "parameter");
        for parameter in
            parameters.iter().filter(|it| it.kind == ParameterKind::Named && it.role != ParameterRole::Plain)
        {
            let (hir::Ident { name, span }, public) = (parameter.name, signature_name(parameter));
            if public != name
                && let Some(other) = parameters.iter().find(|other| other.name.name == public)
            {
                let message = format!("callers know `{name}` as `{public}`, which is the name of another parameter");
                let error = Diagnostic::error(codes::DUPLICATE_NAME, self.source, span, message);
                self.report(error.related(self.source, other.name.span, "the other parameter"));
            }
        }
    }

    pub(super) fn function_type(&mut self, function: &hir::FunctionType) -> Type {
        let outer = self.declared.len();
        let variables = self.declare_type_parameters(&function.type_parameters, FUNCTION_TYPE_LEVEL + outer as u32);
        let result = function.return_type.map_or(Type::DYNAMIC, |ty| self.resolve(ty));
        let ty = self.signature(&function.parameters, Type::DYNAMIC, result).generalize(&variables);
        self.declared.truncate(outer);
        ty
    }
}
