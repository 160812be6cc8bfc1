//! Coercions: implicit casts from `dynamic`, `.call` tear-offs, and instantiation of generic functions.

use oche_frontend::hir::{self, Ident};
use oche_frontend::{Diagnostic, Feature};
use oche_ir::{CastKind, ClassId, FunctionType, MemberKind, MemberName, Name, Type, TypeKind};

use super::lookup::Receiver;
use super::{Checker, FactKind, codes};
use crate::constraints::{Inference, Origin};
use crate::outline::Access;
use crate::typed::{Expr, ExprKind};

impl<'a> Checker<'a> {
    /// Infers an expression in the context `ty`, and coerces it to `ty`.
    pub(super) fn check(&mut self, id: hir::ExprId, ty: Type) -> &'a Expr<'a> {
        let value = self.infer(id, ty);
        self.coerce(value, ty)
    }

    /// Infers an expression whose value is used, and so may not be `void`.
    pub(super) fn value(&mut self, id: hir::ExprId, context: Type) -> &'a Expr<'a> {
        let value = self.infer(id, context);
        self.not_void(value)
    }

    #[inline]
    pub(super) fn not_void(&mut self, value: &'a Expr<'a>) -> &'a Expr<'a> {
        if value.ty == Type::VOID { self.report_void(value) } else { value }
    }

    #[cold]
    fn report_void(&mut self, value: &'a Expr<'a>) -> &'a Expr<'a> {
        self.report(self.void_error(value));
        self.invalid(value.span)
    }

    fn void_error(&self, value: &Expr<'a>) -> Diagnostic {
        self.error(
            codes::USE_OF_VOID,
            self.focus(value),
            "this expression has type `void`, so its value cannot be used",
        )
    }

    /// An expression with the meaning of `value` whose type is a subtype of `to`.
    #[inline]
    pub(super) fn coerce(&mut self, value: &'a Expr<'a>, to: Type) -> &'a Expr<'a> {
        if value.ty == to {
            return value;
        }
        self.try_coerce(value, to).unwrap_or_else(|| {
            self.report(self.coercion_error(value, to));
            self.invalid(value.span)
        })
    }

    pub(super) fn coercion_error(&self, value: &Expr<'a>, to: Type) -> Diagnostic {
        if value.ty == Type::VOID { self.void_error(value) } else { self.mismatch(value, to) }
    }

    #[inline]
    pub(super) fn try_coerce(&mut self, value: &'a Expr<'a>, to: Type) -> Option<&'a Expr<'a>> {
        if value.ty == to && !self.may_be_open(to) { Some(value) } else { self.try_coerce_other(value, to) }
    }

    #[inline(never)]
    fn try_coerce_other(&mut self, value: &'a Expr<'a>, to: Type) -> Option<&'a Expr<'a>> {
        let (value, to) =
            if self.may_be_open(value.ty) || self.may_be_open(to) { self.fix_for(value, to) } else { (value, to) };
        if value.ty == Type::VOID {
            return matches!(to, Type::VOID | Type::INVALID).then_some(value);
        }
        if self.types.is_subtype(value.ty, to) {
            return Some(value);
        }
        if value.ty == Type::DYNAMIC {
            self.fact(FactKind::Cast, value.span, &[to]);
            return Some(self.expr(ExprKind::Cast(value, CastKind::Implicit), to, value.span));
        }
        if value.ty.has_invalid() || to.has_invalid() {
            return Some(self.invalid(value.span));
        }
        let function = self.tear_off_call(value, to).inspect(|_| self.trace_tear_off(value, to)).unwrap_or(value);
        let function = self.instantiate_for(function, to);
        if self.types.is_subtype(function.ty, to) { Some(function) } else { self.downcast(function, to) }
    }

    /// Whether a value of type `from` could be coerced to `to` by a cast alone.
    pub(super) fn is_assignable(&self, from: Type, to: Type) -> bool {
        from == Type::DYNAMIC || self.types.is_subtype(from, to) || self.allows_downcast(from, to)
    }

    /// `value.call`, if a function is wanted and the value is an object with a `call` method.
    fn tear_off_call(&mut self, value: &'a Expr<'a>, wanted: Type) -> Option<&'a Expr<'a>> {
        let wanted = union_free(wanted);
        if wanted.as_function().is_none() && !matches!(wanted.as_class(), Some((ClassId::FUNCTION, _))) {
            return None;
        }
        let (class, _) = starless(value.ty.resolve_to_bound()).as_class()?;
        let call = self.interface_member(class, MemberName::public(Name::CALL), Access::Get)?;
        let name = Ident { name: Name::CALL, span: value.span };
        (self.outline.members[call.member].kind == MemberKind::Method)
            .then(|| self.get(Receiver::Value(value, None), name, value.span))
    }

    /// Instantiates a generic function whose context is a function type that is not generic.
    #[inline]
    pub(super) fn instantiate_for(&mut self, value: &'a Expr<'a>, context: Type) -> &'a Expr<'a> {
        if context == Type::UNKNOWN || context == value.ty {
            value
        } else {
            self.instantiate_if_generic(value, context)
        }
    }

    #[inline(never)]
    fn instantiate_if_generic(&mut self, value: &'a Expr<'a>, context: Type) -> &'a Expr<'a> {
        let Some(generic) = starless(value.ty.resolve_to_bound()).as_function().filter(|it| it.is_generic()) else {
            return value;
        };
        let wanted = context.without_suffix();
        let is_tear_off = || matches!(value.kind, ExprKind::Get(_) | ExprKind::VariableGet(_));
        if wanted.as_function().is_none_or(FunctionType::is_generic)
            || !self.has(Feature::ConstructorTearOffs) && !is_tear_off()
        {
            return value;
        }
        let mut inference = self.inference(generic);
        inference.constrain(generic.instantiate(inference.variables()), wanted, Origin::Context);
        let arguments = self.solve(&mut inference, generic, value.span);
        self.trace_instantiation(value, generic, &inference);
        self.expr(ExprKind::Instantiate(value, arguments), generic.instantiate(arguments), value.span)
    }

    pub(super) fn inference(&self, generic: &FunctionType<'_>) -> Inference<'a> {
        Inference::new(self.outline, generic, self.features).traced_if(self.is_tracing())
    }
}

/// The type without a trailing `*`, whose members can be used without a test for `null`.
fn starless(ty: Type) -> Type {
    if let TypeKind::Legacy(inner) = ty.kind() { inner } else { ty }
}

/// The type without any `?`, `*` or `FutureOr` around it.
pub(super) fn union_free(ty: Type) -> Type {
    match ty.kind() {
        TypeKind::Nullable(inner) | TypeKind::Legacy(inner) | TypeKind::FutureOr(inner) => union_free(inner),
        _ => ty,
    }
}
