//! Reporting errors, with the reasons that lie behind an unexpected type.

use std::fmt::Display;

use oche_frontend::{Code, Diagnostic};
use oche_ir::{ClassId, MemberId, Span, Type, VariableId};

use super::{Checker, codes};
use crate::bounds::up;
use crate::flow::Key;
use crate::outline::NotPromotable;
use crate::typed::{Expr, ExprKind, Target};

/// What inference notes on the way, in case a later error needs explaining.
#[derive(Default)]
pub(super) struct Clues {
    /// Where two types met whose upper bound is only `Object`.
    meetings: Vec<(Span, [Type; 2])>,
    /// The variables that got their type from an initializer with such a meeting in it.
    initializers: Vec<(VariableId, Span)>,
    /// The tests of members, or of `this`, that could not promote.
    failed_tests: Vec<(Option<MemberId>, Span)>,
}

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
        match member.map(|member| &self.outline.members[member]) {
            Some(info) if !self.outline.program.libraries[info.library].is_platform => {
                error.related(info.source, info.span, "declared here")
            }
            _ => error,
        }
    }

    /// The error for a value that does not fit `expected`.
    pub(super) fn mismatch(&self, value: &Expr<'a>, expected: Type) -> Diagnostic {
        let (wanted, found) = (self.show(expected), self.show(value.ty));
        let error =
            self.error(codes::TYPE_MISMATCH, self.focus(value), format!("expected `{wanted}`, found `{found}`"));
        let error = self.explain_type(error.label(format!("this has type `{found}`")), value);
        if self.types.is_subtype(value.ty.non_null(), expected) && !value.ty.is_null() {
            error.hint("the value may be `null`: test it first, give a fallback with `??`, or assert it with `!`")
        } else if self.types.is_subtype(self.types.flatten(value.ty), expected) {
            error.hint("the value is a future: `await` it")
        } else if self.types.is_subtype(expected, value.ty) {
            error.hint(format!("if the value is always a `{wanted}`, cast it with `as {wanted}`"))
        } else {
            error
        }
    }

    /// The part of an expression that an error about its value points at: all of it if it is on one line, and
    /// otherwise the last selector or the operator, which is what gives the value.
    pub(super) fn focus(&self, value: &Expr<'a>) -> Span {
        let text = &self.outline.program.files[self.source].text;
        let is_one_line =
            text.get(value.span.start as usize..value.span.end as usize).is_none_or(|it| !it.contains('\n'));
        if is_one_line {
            return value.span;
        }
        let written = self.file.exprs.iter().find(|(_, expr)| expr.span == value.span);
        written.and_then(|(id, _)| self.principal_token(id)).unwrap_or(value.span)
    }

    fn principal_token(&self, id: oche_frontend::hir::ExprId) -> Option<Span> {
        use oche_frontend::hir::ExprKind as E;
        match self.file[id].kind {
            E::Property { name, .. } | E::Binary { operator: name, .. } => Some(name.span),
            E::Index { bracket: token, .. } | E::Equals { operator: token, .. } => Some(token),
            E::IfNull { operator: token, .. } | E::Is { operator: token, .. } | E::As { operator: token, .. } => {
                Some(token)
            }
            E::Call { callee: inner, .. } | E::Parenthesized(inner) | E::NullCheck(inner) => {
                self.principal_token(inner)
            }
            _ => None,
        }
    }

    /// Adds to `error` why `value` has the type that it has, where that may be a surprise.
    pub(super) fn explain_type(&self, mut error: Diagnostic, value: &Expr<'a>) -> Diagnostic {
        let variable = match value.kind {
            ExprKind::VariableGet(variable) => Some(variable),
            _ => None,
        };
        let initializer = self.clues.initializers.iter().find(|it| Some(it.0) == variable);
        let origin = initializer.map_or(value.span, |it| it.1);
        if mentions_object(value.ty)
            && let Some(&(at, [a, b])) = self.clues.meetings.iter().rfind(|(at, _)| origin.contains(at.start))
        {
            let (a, b) = (self.show(a), self.show(b));
            error =
                error.related(self.source, at, format!("`{a}` and `{b}` meet here, and their upper bound is `Object`"));
        }
        match value.kind {
            ExprKind::VariableGet(variable) => self.explain_variable(error, variable),
            ExprKind::This => self.explain_test(error, None),
            ExprKind::Get(target) => match target.member() {
                Some(member) => self.explain_test(error, Some(member)),
                None => error,
            },
            _ => error,
        }
    }

    fn explain_variable(&self, error: Diagnostic, variable: VariableId) -> Diagnostic {
        let model = self.flow.state.model(Key::of(variable));
        let (Some(write), Some(name)) = (model.spoiled_by, self.variables[variable].name) else { return error };
        let reason =
            if model.is_captured { "a closure writes it here" } else { "it may have been written here since the test" };
        error.related(self.source, write, format!("`{name}` is not promoted, because {reason}"))
    }

    fn explain_test(&self, error: Diagnostic, member: Option<MemberId>) -> Diagnostic {
        let Some(&(_, test)) = self.clues.failed_tests.iter().rfind(|it| it.0 == member) else { return error };
        let reason =
            member.map_or_else(|| "`this` is never promoted".to_owned(), |member| self.why_not_promoted(member));
        error
            .related(self.source, test, "this test does not promote")
            .note(format!("{reason}; copy it to a local variable and test that"))
    }

    /// Why tests do not promote reads of `member`.
    pub(super) fn why_not_promoted(&self, member: MemberId) -> String {
        let reason = match self.outline.why_not_promotable(member) {
            None | Some(NotPromotable::NotAField) => {
                "it is not an instance field, so each read may give another value".into()
            }
            Some(NotPromotable::NotPrivate) => {
                "it is public, so another library could override it with a getter".into()
            }
            Some(NotPromotable::NotFinal) => "it is not final, so it could change after the test".into(),
            Some(NotPromotable::External) => "it is external".into(),
            Some(NotPromotable::Conflict(_)) => "a getter or a mutable field of this library has the same name".into(),
            Some(NotPromotable::NoSuchMethod(class)) => {
                format!("`{}` implements it through `noSuchMethod`", self.outline.classes[class].name)
            }
            Some(NotPromotable::LanguageVersion) => "fields are promoted from language version 3.2".into(),
        };
        format!("`{}` is not promoted: {reason}", self.outline.members[member].name.text)
    }

    /// Notes a test of something that cannot be promoted.
    pub(super) fn note_failed_test(&mut self, tested: &Expr<'a>) {
        self.trace_failed_test(tested);
        match tested.kind {
            ExprKind::This => self.clues.failed_tests.push((None, tested.span)),
            ExprKind::Get(target) if target.member().is_some() => {
                self.clues.failed_tests.push((target.member(), tested.span))
            }
            _ => {}
        }
    }

    /// UP of two types that meet at `at`.
    pub(super) fn upper_bound(&mut self, a: Type, b: Type, at: Span) -> Type {
        let [a, b] = self.reconcile(a, b, at);
        let bound = up(self.outline, a, b);
        if bound.without_suffix() == Type::OBJECT
            && a.without_suffix() != Type::OBJECT
            && b.without_suffix() != Type::OBJECT
        {
            self.clues.meetings.push((at, [a, b]));
        }
        bound
    }

    /// Notes that a variable has the type of the initializer at `span`.
    pub(super) fn note_initializer(&mut self, variable: VariableId, span: Span) {
        if self.clues.meetings.last().is_some_and(|(at, _)| span.contains(at.start)) {
            self.clues.initializers.push((variable, span));
        }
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

fn mentions_object(ty: Type) -> bool {
    let mut found = matches!(ty.as_class(), Some((ClassId::OBJECT, _)));
    ty.kind().for_each_part(|part| found = found || mentions_object(part));
    found
}

/// `1 thing` or `2 things`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
