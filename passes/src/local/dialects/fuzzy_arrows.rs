//! Strong mode's fuzzy arrows. The subtype rule is [`Subtyping::Fuzzy`]; this is the elaboration that keeps it safe.

use oche_ir::{MemberKind, MemberName, Name, Span, Subtyping, Type};

use crate::local::Checker;
use crate::typed::{Arguments, Expr, ExprKind, Target};

impl<'a> Checker<'a> {
    /// Calls a value of a function type. Through a fuzzy arrow this is `dcall`, which checks the arguments but keeps
    /// the type of the result.
    #[inline]
    pub(in crate::local) fn apply_function(
        &self,
        function: &'a Expr<'a>,
        arguments: &'a Arguments<'a>,
        result: Type,
        span: Span,
    ) -> &'a Expr<'a> {
        if self.types.subtyping() != Subtyping::Fuzzy || self.has_exact_arrow(function) {
            return self.expr(ExprKind::FunctionCall(function, arguments), result, span);
        }
        let call = ExprKind::Call(Target::Dynamic(function, MemberName::public(Name::CALL)), arguments);
        self.narrowed(self.expr(call, Type::DYNAMIC, span), result)
    }

    /// Only a function's or a method's own type is exact. Any other may have come from a fuzzy one by subtyping.
    fn has_exact_arrow(&self, function: &Expr<'a>) -> bool {
        let is_method = |member| self.outline.members[member].kind == MemberKind::Method;
        self.has_exact_type(function)
            || matches!(function.kind, ExprKind::Get(it) if it.member().is_some_and(is_method))
    }
}
