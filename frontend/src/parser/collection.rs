//! List, set and map literals, and their elements.

use super::Parser;
use crate::Feature;
use crate::hir::{Collection, Element, ElementId, ElementKind, ExprId, ExprKind};
use crate::lexer::Kind;

impl Parser<'_> {
    pub(super) fn add_element(&mut self, kind: ElementKind, start: u32) -> ElementId {
        let span = self.span_from(start);
        self.file.elements.alloc(Element { kind, span })
    }

    /// A literal, from after any `const`.
    pub(super) fn collection(&mut self, is_const: bool) -> ExprKind {
        let type_arguments = self.type_arguments();
        let literal = match self.kind() {
            Kind::OpenBracket => ExprKind::List,
            Kind::OpenBrace => ExprKind::SetOrMap,
            _ => {
                self.expected("`[` or `{`");
                return ExprKind::Error;
            }
        };
        let bracket = self.span();
        let elements = self.bracketed(|this| this.comma_list(Self::element));
        literal(Box::new(Collection { is_const, type_arguments, elements, bracket }))
    }

    fn element(&mut self) -> ElementId {
        let start = self.start();
        let kind = match self.kind() {
            Kind::Ellipsis | Kind::EllipsisQuestion => {
                let is_null_aware = self.at(Kind::EllipsisQuestion);
                self.bump();
                ElementKind::Spread { value: self.expression(), is_null_aware }
            }
            Kind::If => {
                let condition = self.if_condition();
                let then = self.nested(Self::element);
                ElementKind::If {
                    condition,
                    then,
                    otherwise: self.after(Kind::Else, |this| this.nested(Self::element)),
                }
            }
            _ if self.at_for() => ElementKind::For { header: self.for_header(), body: self.nested(Self::element) },
            _ => self.leaf_element(),
        };
        self.add_element(kind, start)
    }

    fn leaf_element(&mut self) -> ElementKind {
        let (first, is_null_aware) = self.null_aware_expression();
        match self.after(Kind::Colon, Self::null_aware_expression) {
            Some((value, is_value_null_aware)) => {
                ElementKind::Entry { key: first, is_key_null_aware: is_null_aware, value, is_value_null_aware }
            }
            None => ElementKind::Value { value: first, is_null_aware },
        }
    }

    /// An expression, and whether a `?` is before it.
    fn null_aware_expression(&mut self) -> (ExprId, bool) {
        let span = self.span();
        self.enclosure.shorthand_element = self.at(Kind::QuestionDot).then_some(self.position);
        let is_null_aware = self.at(Kind::QuestionDot) || self.eat(Kind::Question);
        if is_null_aware {
            self.require(Feature::NullAwareElements, span);
        }
        (self.expression(), is_null_aware)
    }
}
