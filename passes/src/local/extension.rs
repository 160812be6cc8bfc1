//! Extensions: which one applies to a receiver, and explicit overrides.

use oche_frontend::hir::{self, Ident};
use oche_ir::{FunctionType, MemberId, Span, Type};
use smallvec::SmallVec;

use super::lookup::{Found, Receiver, describe};
use super::trace::Generic;
use super::{Checker, codes};
use crate::constraints::Origin;
use crate::outline::{Access, ExtensionId, Owner};
use crate::typed::{Expr, Target};

/// An extension with its type arguments.
#[derive(Clone, Copy)]
pub(super) struct Applied<'a> {
    pub(super) extension: ExtensionId,
    pub(super) arguments: &'a [Type],
}

impl<'a> Checker<'a> {
    /// Finds a member in the most specific of the extensions that apply to `value` and have its base name.
    pub(super) fn find_in_extensions(&mut self, value: &'a Expr<'a>, name: Ident, access: Access) -> Option<Found<'a>> {
        let accessible = self.outline.extensions_with(self.library, name.name);
        let applicable: SmallVec<[Applied<'a>; 2]> =
            accessible.filter_map(|it| self.apply_extension(it, value.ty)).collect();
        let wins =
            |a: &&Applied<'a>| applicable.iter().all(|b| a.extension == b.extension || self.is_more_specific(**a, *b));
        if let Some(&applied) = applicable.iter().find(wins) {
            let member = self.extension_member(applied.extension, name, access)?;
            return Some(self.through_extension(value, applied, member));
        }
        applicable.first()?;
        let message =
            format!("several extensions have the {}, and none is the most specific", describe(name.name, access));
        let error =
            applicable.iter().fold(self.error(codes::AMBIGUOUS_EXTENSION, name.span, message), |error, applied| {
                let info = &self.outline.extensions[applied.extension];
                error.related(info.source, info.hir.name.span, "this one applies")
            });
        self.report(error.hint("choose one with an override, as in `E(value).member`"));
        Some(Found::Invalid)
    }

    pub(super) fn lookup_in_extension(
        &mut self,
        value: &'a Expr<'a>,
        applied: Applied<'a>,
        name: Ident,
        access: Access,
    ) -> Found<'a> {
        if let Some(member) = self.extension_member(applied.extension, name, access) {
            return self.through_extension(value, applied, member);
        }
        self.fail(
            codes::UNDEFINED_MEMBER,
            name.span,
            format!("the extension has no instance {}", describe(name.name, access)),
        );
        Found::Invalid
    }

    fn extension_member(&self, extension: ExtensionId, name: Ident, access: Access) -> Option<MemberId> {
        let binding = self.outline.declared_in(Owner::Extension(extension), name.name);
        let member = if access == Access::Get { binding.member() } else { binding.setter };
        member.filter(|&member| self.outline.members[member].is_instance())
    }

    fn through_extension(&self, value: &'a Expr<'a>, applied: Applied<'a>, member: MemberId) -> Found<'a> {
        let variables = &self.outline.extensions[applied.extension].type_parameters;
        let ty = self.member_type(member).substitute(variables, applied.arguments);
        Found::Member(Target::Extension(value, member, applied.arguments), ty)
    }

    /// The extension as a function from its receiver, generic in its type parameters.
    fn extension_signature(&self, extension: ExtensionId) -> Type {
        let info = &self.outline.extensions[extension];
        Type::function(FunctionType::simple(&[info.on], info.on)).generalize(&info.type_parameters)
    }

    fn apply_extension(&self, extension: ExtensionId, receiver: Type) -> Option<Applied<'a>> {
        let info = &self.outline.extensions[extension];
        let mut arguments: &[Type] = &[];
        if !info.type_parameters.is_empty() {
            let mut inference = self.inference(self.extension_signature(extension).as_function()?);
            let on = info.on.substitute(&info.type_parameters, inference.variables());
            inference.constrain(receiver, on, Origin::Context);
            inference.solve();
            arguments = self.slice(inference.solution());
        }
        let applied = Applied { extension, arguments };
        let is_within_bounds = || self.outline.check_type_arguments(&info.type_parameters, arguments).is_none();
        (self.types.is_subtype(receiver, self.on_type(applied)) && is_within_bounds()).then_some(applied)
    }

    fn on_type(&self, applied: Applied<'_>) -> Type {
        let info = &self.outline.extensions[applied.extension];
        info.on.substitute(&info.type_parameters, applied.arguments)
    }

    fn is_more_specific(&self, a: Applied<'a>, b: Applied<'a>) -> bool {
        let info = |applied: Applied<'a>| &self.outline.extensions[applied.extension];
        let is_platform = |applied| self.outline.program.libraries[info(applied).library].is_platform;
        if is_platform(a) != is_platform(b) {
            return is_platform(b);
        }
        let raw = |it| {
            self.on_type(Applied { arguments: &self.outline.instantiate_to_bounds(&info(it).type_parameters), ..it })
        };
        let is_below = |x, y| self.types.is_subtype(x, y);
        let (on_a, on_b) = (self.on_type(a), self.on_type(b));
        is_below(on_a, on_b) && (!is_below(on_b, on_a) || is_below(raw(a), raw(b)) && !is_below(raw(b), raw(a)))
    }

    /// `E<T>(value)`. If a `?.` follows, the extension applies to the value once it is not `null`.
    pub(super) fn extension_override(
        &mut self,
        extension: ExtensionId,
        name: Ident,
        arguments: &'a hir::Arguments,
        is_null_aware: bool,
        span: Span,
    ) -> Receiver<'a> {
        let (&[hir::Argument { name: None, value }], Some(generic)) =
            (&arguments.values[..], self.extension_signature(extension).as_function())
        else {
            let message = "an extension override takes exactly one positional argument";
            return Receiver::Value(self.fail(codes::INVALID_EXTENSION_OVERRIDE, arguments.span, message), None);
        };
        let mut inference = self.inference(generic);
        let written = (!arguments.type_arguments.is_empty())
            .then(|| self.explicit_type_arguments(generic, name, &arguments.type_arguments));
        let context = self.on_type(Applied { extension, arguments: written.unwrap_or(inference.solution()) });
        let mut value = self.value(value, if is_null_aware { context.nullable() } else { context });
        if is_null_aware {
            (value, _) = self.guard_null(value, self.known(value).reference);
        }
        let arguments = written.unwrap_or_else(|| {
            let on = self.on_type(Applied { extension, arguments: inference.variables() });
            inference.constrain(value.ty, on, Origin::Argument(value.span));
            let arguments = self.solve(&mut inference, generic, span);
            self.trace_solution(Generic::ExtensionOverride(extension), [name.span, span], Some(generic), &inference);
            arguments
        });
        let applied = Applied { extension, arguments };
        Receiver::Extension(self.coerce(value, self.on_type(applied)), applied)
    }
}
