//! Why a test did not promote.

use oche_frontend::Diagnostic;
use oche_ir::{MemberId, Span, Type, VariableId};

use super::Lack;
use crate::flow::{Key, Reference};
use crate::local::Checker;
use crate::outline::NotPromotable;
use crate::typed::{Expr, ExprKind};

const COPY_IT: &str = "copy it to a local variable, and test and use the copy";

/// How many of the latest tests are looked through for each error.
const MAX_TESTS: usize = 1024;

/// A type test or a comparison with `null`.
pub(super) struct Test {
    subject: Subject,
    /// The expression that is tested.
    at: Span,
    /// The type that the author hopes for.
    ty: Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Variable(VariableId),
    Member(MemberId),
    This,
}

impl Subject {
    fn of(value: &Expr<'_>) -> Option<Subject> {
        match value.kind {
            ExprKind::VariableGet(variable) => Some(Subject::Variable(variable)),
            ExprKind::Get(target) => target.member().map(Subject::Member),
            ExprKind::This => Some(Subject::This),
            ExprKind::Promoted(inner) => Subject::of(inner),
            _ => None,
        }
    }
}

impl<'a> Checker<'a> {
    /// Notes that `tested` is tested for being a `ty`.
    pub(in crate::local) fn note_test(&mut self, tested: &Expr<'a>, reference: Option<Reference>, ty: Type) {
        if reference.is_none() || matches!(tested.kind, ExprKind::This) {
            self.trace_failed_test(tested);
        }
        self.clues.tests.extend(Subject::of(tested).map(|subject| Test { subject, at: tested.span, ty }));
    }

    pub(super) fn explain_promotion(&self, error: Diagnostic, value: &Expr<'a>, lack: Lack) -> Diagnostic {
        let Some(subject) = Subject::of(value) else { return error };
        let is_relevant = |test: &&Test| {
            test.subject == subject && self.supplies(test.ty, lack) && self.path(test.at) == self.path(value.span)
        };
        match (subject, self.clues.tests.iter().rev().take(MAX_TESTS).find(is_relevant)) {
            (Subject::Variable(variable), test) => self.explain_variable(error, variable, value.ty, test, lack),
            (Subject::Member(member), Some(test)) => self.explain_member(error, member, test),
            (Subject::This, Some(test)) => {
                error.related(self.source, test.at, "this test has no effect: `this` is never promoted").hint(COPY_IT)
            }
            (_, None) => error,
        }
    }

    /// Whether a promotion to `ty` would have avoided the error.
    fn supplies(&self, ty: Type, lack: Lack) -> bool {
        match lack {
            Lack::NonNull => self.types.is_non_nullable(ty),
            Lack::Subtype(expected) => self.types.is_subtype(ty, expected),
            Lack::Member(name, access) => (ty.resolve_to_bound().as_class())
                .is_some_and(|(class, _)| self.interface_member(class, name, access).is_some()),
        }
    }

    /// The text of a read, which tells `a.size` from `b.size`.
    fn path(&self, read: Span) -> &str {
        self.text(read).trim_start_matches("this.")
    }

    fn explain_variable(
        &self,
        error: Diagnostic,
        variable: VariableId,
        current: Type,
        test: Option<&Test>,
        lack: Lack,
    ) -> Diagnostic {
        let Some(name) = self.variables[variable].name else { return error };
        if let Some(test) = test.filter(|test| !self.types.is_subtype(test.ty, current.resolve_to_bound())) {
            let (tested, current) = (self.show(test.ty), self.show(current));
            let reason = format!("`{name}` is not promoted, because `{tested}` is not a subtype of `{current}`");
            let fix = format!("bind a new variable with a pattern: `if ({name} case {tested} other)`");
            return error.related(self.source, test.at, reason).hint(fix);
        }
        let model = self.flow.state.model(Key::of(variable));
        let could_help = test.is_some() || self.supplies(current.non_null(), lack);
        let Some(write) = model.spoiled_by.filter(|_| could_help) else { return error };
        let (reason, fix) = match test {
            _ if model.is_captured => ("a closure writes it here, and may run at any time", COPY_IT),
            Some(test) if write.start > error.span.start.max(test.at.start) => {
                ("this write may run between the test and the use", COPY_IT)
            }
            _ => ("it is written here", "test it after the write"),
        };
        let error = test.into_iter().fold(error, |error, test| error.related(self.source, test.at, "tested here"));
        error.related(self.source, write, format!("`{name}` is not promoted, because {reason}")).hint(fix)
    }

    fn explain_member(&self, error: Diagnostic, member: MemberId, test: &Test) -> Diagnostic {
        let Some((culprit, reason)) = self.why_not_promoted(member) else { return error };
        let name = self.outline.members[member].name.text;
        let label = if culprit == member { format!("`{name}` is declared here") } else { "the other member".into() };
        self.with_member(error.related(self.source, test.at, "this test has no effect"), culprit, label)
            .note(reason)
            .hint(COPY_IT)
    }

    /// Why tests do not promote reads of `member`, with the member that is to blame.
    fn why_not_promoted(&self, member: MemberId) -> Option<(MemberId, String)> {
        let (culprit, reason) = match self.outline.why_not_promotable(member)? {
            NotPromotable::NotAField => (member, "it is not an instance field, so each read may differ".into()),
            NotPromotable::NotPrivate => (member, "it is public, so a getter could override it".into()),
            NotPromotable::NotFinal => (member, "it is not final, so it could change after the test".into()),
            NotPromotable::External => (member, "it is external, so each read may differ".into()),
            NotPromotable::Conflict(other) => (other, "a member of the same name is not a final field".into()),
            NotPromotable::NoSuchMethod(class) => {
                (member, format!("`{}` implements it through `noSuchMethod`", self.outline.classes[class].name))
            }
            NotPromotable::LanguageVersion => (member, "fields are promoted from language version 3.2".into()),
        };
        Some((culprit, format!("`{}` is not promoted, because {reason}", self.outline.members[member].name.text)))
    }
}
