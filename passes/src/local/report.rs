//! Reporting errors.

use std::fmt::Display;

use oche_frontend::{Code, Diagnostic};
use oche_ir::{MemberId, Span, Type};

use super::clues::Lack;
use super::{Checker, codes};
use crate::typed::{Expr, Target};

impl<'a> Checker<'a> {
    pub(super) fn show(&self, ty: Type) -> impl Display + 'a {
        self.types.display(ty)
    }

    pub(super) fn error(&self, code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, self.source, span, message)
    }

    #[cold]
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.sink.diagnostics.push(diagnostic);
    }

    /// Reports `error`, unless the last one said the same about the same line.
    pub(super) fn report_once_a_line(&mut self, error: Diagnostic) {
        let is_repeated = self.sink.diagnostics.last().is_some_and(|last| {
            let between = last.span.start.min(error.span.start)..last.span.start.max(error.span.start);
            (last.source, &last.message) == (error.source, &error.message)
                && !self.text(Span::new(between.start, between.end)).contains('\n')
        });
        if !is_repeated {
            self.report(error);
        }
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        self.outline.program.files[self.source].text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    /// Reports an error, and gives the expression that stands for what had it.
    #[cold]
    pub(super) fn fail(&mut self, code: Code, span: Span, message: impl Into<String>) -> &'a Expr<'a> {
        self.report(self.error(code, span, message));
        self.invalid(span)
    }

    /// Runs `infer` without its errors, for code that is inferred again later.
    pub(super) fn quietly<R>(&mut self, infer: impl FnOnce(&mut Self) -> R) -> R {
        let errors = self.sink.diagnostics.len();
        let result = infer(self);
        self.sink.diagnostics.truncate(errors);
        result
    }

    /// Points `error` at the declaration of `member` too, unless the platform declares it.
    pub(super) fn with_declaration(&self, error: Diagnostic, member: Option<MemberId>) -> Diagnostic {
        member.into_iter().fold(error, |error, member| self.with_member(error, member, "declared here"))
    }

    /// The same, with a label of the caller's.
    pub(super) fn with_member(&self, error: Diagnostic, member: MemberId, label: impl Into<String>) -> Diagnostic {
        let info = &self.outline.members[member];
        if self.is_from_platform(member) { error } else { error.related(info.source, info.span, label) }
    }

    pub(super) fn is_from_platform(&self, member: MemberId) -> bool {
        self.outline.program.libraries[self.outline.members[member].library].is_platform
    }

    /// The error for a value that does not fit `expected`.
    pub(super) fn mismatch(&self, value: &Expr<'a>, expected: Type) -> Diagnostic {
        let (wanted, found) = (self.show(expected), self.show(value.ty));
        let error =
            self.error(codes::TYPE_MISMATCH, self.focus(value), format!("expected `{wanted}`, found `{found}`"));
        let error = error.label(format!("this has type `{found}`"));
        let error = if self.types.is_subtype(value.ty.non_null(), expected) && !value.ty.is_null() {
            error.hint("the value may be `null`: test it first, give a fallback with `??`, or assert it with `!`")
        } else if self.types.is_subtype(self.types.flatten(value.ty), expected) {
            error.hint("the value is a future: `await` it")
        } else if self.types.is_subtype(expected, value.ty) {
            error.hint(format!("if the value always has that type, cast it with `as {wanted}`"))
        } else {
            error
        };
        self.explain_type(error, value, Lack::Subtype(expected))
    }
}

impl Target<'_> {
    /// The declaration that is reached, unless the access is dynamic.
    pub(super) fn member(self) -> Option<MemberId> {
        match self {
            Target::Static(member) | Target::Interface(_, member) => Some(member),
            Target::Super(member) | Target::Extension(_, member, _) => Some(member),
            Target::Dynamic(..) => None,
        }
    }
}

/// `1 thing` or `2 things`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
