//! Promotion before flow analysis: `v is T` promotes `v` only in the code that the test directly guards.

use oche_frontend::hir;
use oche_frontend::hir::visit::Node;
use oche_ir::{Name, Span, Type, VariableId};

use crate::local::{Checker, FactKind};
use crate::typed::{Expr, ExprKind};

/// A variable is known to have a type within some code.
pub(super) struct Promotion {
    variable: VariableId,
    ty: Type,
    within: Span,
}

impl<'a> Checker<'a> {
    /// Promotes in `guarded`, which is inferred next, the variables that `condition` shows to have some type.
    #[inline]
    pub(in crate::local) fn guard(&mut self, condition: &Expr<'a>, guarded: impl Into<Node>) {
        if self.is_legacy() {
            self.promote_within(condition, guarded.into());
        }
    }

    fn promote_within(&mut self, condition: &Expr<'a>, guarded: Node) {
        let within = self.file.span(guarded);
        self.dialects.promotions.retain(|promotion| promotion.within.end > within.start);
        let mut tests = vec![condition];
        while let Some(test) = tests.pop() {
            match test.kind {
                ExprKind::And(left, right) => tests.extend([right, left]),
                ExprKind::Is(operand, tested) => {
                    let Some(variable) = variable_read(operand) else { continue };
                    let current = self.promoted_at(variable, within).unwrap_or(operand.ty).without_suffix();
                    if let Some(ty) = self.flow.promoted_by(current, tested).filter(|ty| ty.without_suffix() != current)
                        && self.stays_unchanged(variable, test.span.to(within), guarded)
                    {
                        self.dialects.promotions.push(Promotion { variable, ty, within });
                    }
                }
                _ => {}
            }
        }
    }

    /// The variable must not be assigned in `span` or in any closure, nor anywhere if a closure in `guarded` uses it.
    fn stays_unchanged(&mut self, variable: VariableId, span: Span, guarded: Node) -> bool {
        let writes = self.writes_of(variable);
        let is_captured = |name| self.is_used_by_closure(name, guarded);
        let may_interfere =
            |write: &crate::flow::Write| span.contains(write.at.start) || write.closure > Some(write.declaration);
        writes.is_empty()
            || !writes.iter().any(may_interfere) && !self.variables[variable].name.is_some_and(is_captured)
    }

    fn is_used_by_closure(&self, name: Name, code: Node) -> bool {
        let (mut closure, mut is_used) = (Span::default(), false);
        self.file.walk(code, |node| {
            match node {
                Node::Function(id) if self.file[id].parameters.iter().any(|it| it.name.name == name) => return false,
                Node::Function(id) if !closure.contains(self.file[id].span.start) => closure = self.file[id].span,
                Node::Expr(id) => {
                    let hir::Expr { ref kind, span } = self.file[id];
                    is_used |= matches!(*kind, hir::ExprKind::Name(it) if it == name) && closure.contains(span.start);
                }
                _ => {}
            }
            !is_used
        });
        is_used
    }

    fn promoted_at(&self, variable: VariableId, at: Span) -> Option<Type> {
        let applies = |it: &&Promotion| it.variable == variable && it.within.contains(at.start);
        self.dialects.promotions.iter().rfind(applies).map(|promotion| promotion.ty)
    }

    /// A read of a variable, which tells flow analysis nothing and needs no definite assignment.
    pub(in crate::local) fn legacy_read(&mut self, variable: VariableId, span: Span) -> &'a Expr<'a> {
        let read = self.expr(ExprKind::VariableGet(variable), self.variables[variable].ty, span);
        let Some(ty) = self.promoted_at(variable, span) else { return read };
        self.fact(FactKind::Promotion, span, &[ty]);
        self.narrowed(read, ty)
    }
}

fn variable_read(value: &Expr<'_>) -> Option<VariableId> {
    match value.kind {
        ExprKind::VariableGet(variable) => Some(variable),
        ExprKind::Promoted(inner) => variable_read(inner),
        _ => None,
    }
}
