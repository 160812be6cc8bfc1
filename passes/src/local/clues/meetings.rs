//! Which two types met, when an upper bound is only `Object`.

use oche_frontend::Diagnostic;
use oche_ir::{Span, Type, VariableId};

use crate::bounds::up;
use crate::local::Checker;
use crate::typed::{Expr, ExprKind, Target};

/// Two types that have no more than `Object` in common.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    at: Span,
    types: [Type; 2],
}

impl<'a> Checker<'a> {
    /// UP of two types that meet at `at`.
    pub(in crate::local) fn upper_bound(&mut self, a: Type, b: Type, at: Span) -> Type {
        let [a, b] = self.reconcile(a, b, at);
        let bound = up(self.outline, a, b);
        if bound != a && bound != b && mentions_object(bound) && !mentions_object(a) && !mentions_object(b) {
            self.clues.meetings.push(Meeting { at, types: [a, b] });
        }
        bound
    }

    /// Notes that `variable` may have its type from that of `value`.
    pub(in crate::local) fn note_initializer(&mut self, variable: VariableId, value: &Expr<'a>) {
        if !self.clues.meetings.is_empty()
            && let Some(meeting) = self.meeting_behind(value)
        {
            self.clues.heirs.push((variable, meeting));
        }
    }

    pub(super) fn explain_meeting(&self, error: Diagnostic, value: &Expr<'a>) -> Diagnostic {
        let Some(Meeting { at, types: [a, b] }) = self.meeting_behind(value) else { return error };
        let (bound, a, b) = (self.show(up(self.outline, a, b)), self.show(a), self.show(b));
        error
            .related(self.source, at, format!("`{a}` and `{b}` meet here, and their upper bound is `{bound}`"))
            .hint("make the two types agree, write the type that they should share, or test the value with `is`")
    }

    /// The meeting in `value`, or in the initializer of the variable that its chain of selectors starts from.
    fn meeting_behind(&self, value: &Expr<'a>) -> Option<Meeting> {
        let clues = &self.clues;
        let chain = std::iter::successors(Some(value), |value| receiver(value));
        let start = chain.take_while(|value| mentions_object(value.ty)).last()?;
        if let ExprKind::VariableGet(variable) = start.kind {
            let index = clues.heirs.binary_search_by_key(&variable, |heir| heir.0).ok()?;
            return Some(clues.heirs[index].1);
        }
        let mut recent = clues.meetings.iter().rev().take_while(|meeting| meeting.at.start >= start.span.start);
        recent.find(|meeting| start.span.contains(meeting.at.start)).copied()
    }
}

/// The expression that the last selector of `value` applies to.
fn receiver<'a>(value: &Expr<'a>) -> Option<&'a Expr<'a>> {
    match value.kind {
        ExprKind::Get(target) | ExprKind::Call(target, _) => match target {
            Target::Interface(receiver, _) | Target::Extension(receiver, ..) => Some(receiver),
            _ => None,
        },
        ExprKind::FunctionCall(inner, _) | ExprKind::RecordField(inner, _) => Some(inner),
        ExprKind::Promoted(inner) | ExprKind::NullCheck(inner) | ExprKind::Await(inner) => Some(inner),
        _ => None,
    }
}

/// Whether `Object` is in the outer levels of `ty`, where a reader would notice it.
fn mentions_object(ty: Type) -> bool {
    fn within(ty: Type, levels: u32) -> bool {
        let mut found = ty == Type::OBJECT;
        if levels > 0 {
            ty.kind().for_each_part(|part| found = found || within(part, levels - 1));
        }
        found
    }
    within(ty, 3)
}
