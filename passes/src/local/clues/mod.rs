//! Why an expression has a type that its author did not expect.

mod meetings;
mod promotion;

use oche_frontend::Diagnostic;
use oche_ir::{MemberName, Type, VariableId};

use super::Checker;
use crate::outline::Access;
use crate::typed::{Expr, ExprKind};

/// What inference notes on the way, in case a later error needs explaining.
#[derive(Default)]
pub(super) struct Clues {
    meetings: Vec<meetings::Meeting>,
    /// The variables whose inferred type comes from a meeting, in the order of their declarations.
    heirs: Vec<(VariableId, meetings::Meeting)>,
    tests: Vec<promotion::Test>,
}

/// What a value's type failed to give.
#[derive(Clone, Copy)]
pub(super) enum Lack {
    NonNull,
    Subtype(Type),
    Member(MemberName, Access),
}

impl<'a> Checker<'a> {
    /// Adds to `error` why `value` has the type that it has, where that may be a surprise. A reason that comes with a
    /// fix of its own replaces the error's hint.
    #[cold]
    pub(super) fn explain_type(&self, mut error: Diagnostic, value: &Expr<'a>, lack: Lack) -> Diagnostic {
        if let ExprKind::Instantiate(generic, _) = value.kind {
            error = error.note(format!("no instantiation of `{}` was found that fits", self.show(generic.ty)));
        }
        self.explain_promotion(self.explain_meeting(error, value), value, lack)
    }
}
