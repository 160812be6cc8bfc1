//! Constant contexts, and marking the expressions that must be constant.

use oche_frontend::hir;
use oche_ir::Type;

use crate::bounds::Closure;
use crate::local::Checker;
use crate::typed::{Expr, ExprKind};

#[derive(Clone, Copy, Default)]
pub(in crate::local) struct Constness {
    /// Whether this is inside an expression that must be constant.
    pub(in crate::local) is_required: bool,
    /// Whether this is a constant context, where `const` may be left out.
    pub(in crate::local) is_context: bool,
}

impl<'a> Checker<'a> {
    /// Infers an expression that must be constant, in a constant context.
    pub(in crate::local) fn in_constant_context(
        &mut self,
        infer: impl FnOnce(&mut Self) -> &'a Expr<'a>,
    ) -> &'a Expr<'a> {
        self.require_constant(true, infer)
    }

    /// Infers a creation or a literal, which is constant if it says so or is in a constant context.
    pub(in crate::local) fn maybe_constant(
        &mut self,
        is_const: bool,
        context: Type,
        infer: impl FnOnce(&mut Self, bool, Type) -> &'a Expr<'a>,
    ) -> &'a Expr<'a> {
        if !is_const && !self.constness.is_context {
            return infer(self, false, context);
        }
        // A constant cannot depend on a type variable.
        let context = Closure::Least.of_all_variables(self.types, context);
        self.in_constant_context(|this| infer(this, true, context))
    }

    /// A default value, which must be constant although it is in no constant context.
    pub(in crate::local) fn default_value(&mut self, id: hir::ExprId, ty: Type) -> &'a Expr<'a> {
        self.require_constant(false, |this| this.check(id, ty))
    }

    pub(in crate::local) fn require_constant(
        &mut self,
        is_context: bool,
        infer: impl FnOnce(&mut Self) -> &'a Expr<'a>,
    ) -> &'a Expr<'a> {
        let outer = std::mem::replace(&mut self.constness, Constness { is_required: true, is_context });
        let value = infer(self);
        self.constness = outer;
        if outer.is_required {
            return value;
        }
        let constant = self.expr(ExprKind::Const(value), value.ty, value.span);
        self.constants.push(constant);
        constant
    }
}
