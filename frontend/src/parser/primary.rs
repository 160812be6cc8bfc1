//! Primary expressions: those that no operator holds together.

use super::Parser;
use super::codes::MALFORMED_RECORD;
use super::parameter::ParameterOwner;
use crate::Feature;
use crate::hir::{Argument, ConstructorName, ExprId, ExprKind, New, SwitchArm, TypeKind};
use crate::lexer::Kind;

impl Parser<'_> {
    #[inline(always)]
    pub(super) fn primary(&mut self) -> ExprId {
        match self.kind() {
            kind if kind.is_identifier() => self.name_expression(),
            Kind::Int | Kind::Double => self.number(),
            _ => self.unnamed_primary(),
        }
    }

    fn unnamed_primary(&mut self) -> ExprId {
        let start = self.start();
        let kind = match self.kind() {
            Kind::String => self.string(),
            Kind::Hash => self.symbol(),
            Kind::Null => self.keyword_expression(ExprKind::Null),
            Kind::True => self.keyword_expression(ExprKind::Bool(true)),
            Kind::False => self.keyword_expression(ExprKind::Bool(false)),
            Kind::This => self.keyword_expression(ExprKind::This),
            Kind::Super => return self.super_expression(),
            Kind::OpenParen | Kind::Lt if !self.enclosure.is_before_body && self.is_function_at(self.position) => {
                ExprKind::Function(self.function(None, ParameterOwner::Literal))
            }
            Kind::OpenParen => self.record_or_parenthesized(false),
            Kind::OpenBracket | Kind::OpenBrace | Kind::Lt => self.collection(false),
            Kind::New => self.creation(false),
            Kind::Const => self.constant(),
            Kind::Dot => self.shorthand_head(false),
            Kind::QuestionDot if self.enclosure.shorthand_element == Some(self.position) => self.shorthand_head(false),
            Kind::Switch => self.switch_expression(),
            _ => self.missing_expression(),
        };
        self.add_expr(kind, start)
    }

    pub(super) fn name_expression(&mut self) -> ExprId {
        let name = self.identifier();
        if name.is_missing() {
            return self.add_expr(ExprKind::Error, name.span.start);
        }
        self.build_expr(name.span.start, || ExprKind::Name(name.name))
    }

    fn keyword_expression(&mut self, kind: ExprKind) -> ExprKind {
        self.bump();
        kind
    }

    fn super_expression(&mut self) -> ExprId {
        let start = self.bump().start;
        let id = self.add_expr(ExprKind::Super, start);
        self.bare_supers.push(id);
        id
    }

    #[cold]
    fn missing_expression(&mut self) -> ExprKind {
        self.expected("an expression");
        if self.at(Kind::Throw) {
            self.expression();
        } else if self.kind().is_reserved_word()
            && !self.at_line_start()
            && !matches!(self.kind(), Kind::Is | Kind::Else)
        {
            self.bump();
        }
        ExprKind::Error
    }

    /// What starts with `const`.
    fn constant(&mut self) -> ExprKind {
        if self.peek(1).is_word() {
            return self.creation(true);
        }
        self.bump();
        match self.kind() {
            Kind::OpenParen => self.record_or_parenthesized(true),
            Kind::OpenBracket | Kind::OpenBrace | Kind::Lt => self.collection(true),
            Kind::Dot => self.shorthand_head(true),
            _ => {
                self.expected("a constructor or a collection");
                ExprKind::Error
            }
        }
    }

    fn record_or_parenthesized(&mut self, is_const: bool) -> ExprKind {
        let start = self.start();
        let (fields, has_comma) = self.record_fields();
        if let [Argument { name: None, value }] = *fields
            && !has_comma
        {
            if !is_const {
                return ExprKind::Parenthesized(value);
            }
            self.error(
                MALFORMED_RECORD,
                self.previous_span(),
                "a record of one positional field needs a trailing comma",
            );
        }
        self.require(Feature::Records, self.span_from(start));
        ExprKind::Record { is_const, fields }
    }

    /// The fields in the parentheses that are next, and whether a comma ends them.
    pub(super) fn record_fields(&mut self) -> (Box<[Argument]>, bool) {
        let fields = self.bracketed(|this| this.comma_list(Self::argument));
        (fields, self.had_trailing_comma())
    }

    /// Whether a comma was before the closing bracket that has just been read.
    pub(super) fn had_trailing_comma(&self) -> bool {
        self.kind_at(self.position.saturating_sub(2)) == Kind::Comma
    }

    fn creation(&mut self, is_const: bool) -> ExprKind {
        self.bump();
        let constructor = self.constructor_name();
        if !self.at(Kind::OpenParen) {
            self.expected_after("`(`");
            self.type_arguments();
            if self.at(Kind::OpenParen) {
                self.skip();
            }
            return ExprKind::Error;
        }
        ExprKind::New(Box::new(New { is_const, constructor, arguments: self.arguments(Box::default()) }))
    }

    /// `C`, `p.C<T>.name` and their like.
    pub(super) fn constructor_name(&mut self) -> ConstructorName {
        let start = self.start();
        let kind = if self.kind().is_identifier() {
            self.named_type(true)
        } else {
            self.missing_identifier();
            TypeKind::Error
        };
        let ty = self.add_type(kind, false, start);
        let name = self.after(Kind::Dot, Self::identifier_or_new);
        ConstructorName { ty, name, span: self.span_from(start) }
    }

    pub(super) fn shorthand_head(&mut self, is_const: bool) -> ExprKind {
        let dot = self.bump();
        let name = self.identifier_or_new();
        self.require(Feature::DotShorthands, dot);
        if is_const && !self.at(Kind::OpenParen) {
            self.expected_after("`(`");
            return ExprKind::Error;
        }
        if name.is_missing() { ExprKind::Error } else { ExprKind::ShorthandHead { name, is_const } }
    }

    fn switch_expression(&mut self) -> ExprKind {
        let keyword = self.bump();
        self.require(Feature::Patterns, keyword);
        let scrutinee = self.parenthesized_expression();
        match self.within(Kind::OpenBrace, |this| this.comma_list(Self::switch_arm)) {
            Some(arms) => ExprKind::Switch { scrutinee, arms },
            None => ExprKind::Error,
        }
    }

    fn switch_arm(&mut self) -> SwitchArm {
        if self.at(Kind::Case) {
            self.expected("a pattern, which has no `case` before it in a switch expression");
            self.bump();
        }
        self.enclosure.is_before_body = true;
        let case = self.guarded_pattern();
        self.enclosure.is_before_body = false;
        let has_arrow = self.expect(Kind::Arrow) || self.eat(Kind::Colon);
        SwitchArm { case, value: if has_arrow { self.expression() } else { self.error_expression() } }
    }
}
