//! Coercions, dynamic calls, and the expressions that need no inference of their own.

use oche_frontend::hir::{ExprId, ExprKind as E, Ident};
use oche_ir::{Name, Span, Type};

use super::{Conclusion, Why};
use crate::explain::sites::{Use, principal_span};
use crate::local::trace::{Decision, Visit};

impl Why<'_> {
    pub(super) fn cast(&mut self, decision: &Decision) -> Conclusion {
        let (span, to) = (decision.span, decision.types.first().copied().unwrap_or(Type::INVALID));
        let (code, from) = (self.quote(span), self.trace.visits.get(&span).map_or(Type::DYNAMIC, |visit| visit.ty));
        if from == Type::DYNAMIC {
            self.say_at("value", span, format!("{code} gives a `dynamic`, which could be anything"));
            self.say_context(span, to, "");
        } else if let Some(Use::Spread) = self.file.sites.use_of(span) {
            self.say_at("value", span, format!("{code} has type {}, so it spreads `dynamic` values", self.ty(from)));
            self.say("context", format!("each of them must have type {}", self.ty(to)));
        } else {
            self.say_at("value", span, format!("{code} computes a `dynamic` where {} is needed", self.ty(to)));
        }
        self.say("coercion", format!("`dynamic` is accepted anywhere, so a check for {} is added, which throws at run time if the value is something else", self.ty(to)));
        (format!("the implicit cast of {code}"), vec![to])
    }

    pub(super) fn tear_off(&mut self, span: Span, [from, to]: [Type; 2]) -> Conclusion {
        let code = self.quote(span);
        self.say_at("value", span, format!("{code} has type {}, which is not a function type", self.ty(from)));
        self.say_context(span, to, "");
        self.say("coercion", "its class has a `call` method, so `.call` is added to tear that off");
        (format!("the implicit `.call` on {code}"), vec![to])
    }

    pub(super) fn dynamic_call(&mut self, name: Ident, receiver: Type) -> Conclusion {
        let what = if name.name == Name::CALL { "the call".into() } else { format!("`{}`", name.name) };
        let reason = if receiver == Type::DYNAMIC { "its members" } else { "its signature" };
        self.say("receiver", format!("the receiver has type {}, which says nothing about {reason}", self.ty(receiver)));
        self.say_at("dynamic", name.span, format!("{what} is looked up and checked at run time, and may throw then"));
        (format!("the dynamic use of {}", self.quote(name.span)), vec![Type::DYNAMIC])
    }

    pub(super) fn expression(&mut self, span: Span, Visit { id, context, ty }: Visit) -> Conclusion {
        if context != Type::UNKNOWN && !context.has_invalid() {
            self.say_context(span, context, "");
        }
        let type_of = |id: ExprId| self.trace.visits.get(&self.hir[id].span).map(|it| it.ty);
        let type_of = |id| type_of(id).or_else(|| self.trace.reads.get(&principal_span(self.hir, id)).map(|it| it.ty));
        let shown = self.ty(ty);
        let (rule, text) = match self.hir[id].kind {
            E::Int(_) if ty == Type::DOUBLE => {
                ("coercion", "an integer literal means a `double` where that fits and an `int` does not".into())
            }
            E::Binary { left, operator, right } if let Some((a, b)) = type_of(left).zip(type_of(right)) => {
                ("operator", format!("`{}` on {} and {} gives {shown}", operator.name, self.ty(a), self.ty(b)))
            }
            E::Call { callee, .. } => {
                ("call", format!("{} returns {shown}", self.quote(principal_span(self.hir, callee))))
            }
            E::NullCheck(operand) | E::Await(operand) if let Some(inner) = type_of(operand) => (
                "operand",
                format!("{} has type {}, which leaves {shown}", self.quote(self.hir[operand].span), self.ty(inner)),
            ),
            E::This if self.trace.failed_tests.first().is_some_and(|it| it.0.is_none()) => {
                ("not-promoted", "tests never promote `this`: copy it to a local variable and test that".into())
            }
            _ => ("form", format!("{} has type {shown}", self.quote(span))),
        };
        self.say_at(rule, span, text);
        self.say_errors(span, |at| at.contains(span.start) || span.contains(at.start));
        (format!("the type of {}", self.quote(span)), vec![ty])
    }
}
