//! The tables of operators: their names and their precedence.

use oche_ir::{Name, Span};

use super::Parser;
use crate::Feature;
use crate::hir::Ident;
use crate::lexer::Kind;

/// How tightly a binary operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    /// Looser than any operator.
    None,
    IfNull,
    Or,
    And,
    Equality,
    Relational,
    BitwiseOr,
    BitwiseXor,
    BitwiseAnd,
    Shift,
    Additive,
    Multiplicative,
}

#[inline(always)]
pub(super) fn precedence(kind: Kind) -> Precedence {
    use Kind::*;
    match kind {
        QuestionQuestion => Precedence::IfNull,
        BarBar => Precedence::Or,
        AmpAmp => Precedence::And,
        EqEq | BangEq => Precedence::Equality,
        Lt | LtEq | Gt | GtEq | Is | As => Precedence::Relational,
        Bar => Precedence::BitwiseOr,
        Caret => Precedence::BitwiseXor,
        Amp => Precedence::BitwiseAnd,
        LtLt | GtGt | GtGtGt => Precedence::Shift,
        Plus | Minus => Precedence::Additive,
        Star | Slash | TildeSlash | Percent => Precedence::Multiplicative,
        _ => Precedence::None,
    }
}

/// The method that a binary operator or a compound assignment calls.
pub(super) fn method_name(kind: Kind) -> Option<Name> {
    use Kind::*;
    Some(match kind {
        Plus | PlusEq => Name::PLUS,
        Minus | MinusEq => Name::MINUS,
        Star | StarEq => Name::TIMES,
        Slash | SlashEq => Name::DIVIDE,
        TildeSlash | TildeSlashEq => Name::TRUNCATING_DIVIDE,
        Percent | PercentEq => Name::MODULO,
        Amp | AmpEq => Name::AND,
        Bar | BarEq => Name::OR,
        Caret | CaretEq => Name::XOR,
        LtLt | LtLtEq => Name::SHIFT_LEFT,
        GtGt | GtGtEq => Name::SHIFT_RIGHT,
        GtGtGt | GtGtGtEq => Name::SHIFT_RIGHT_UNSIGNED,
        Lt => Name::LESS,
        LtEq => Name::LESS_OR_EQUAL,
        Gt => Name::GREATER,
        GtEq => Name::GREATER_OR_EQUAL,
        EqEq => Name::EQUALS,
        _ => return None,
    })
}

/// Whether `a first b` can be the left operand of `second`. Comparisons do not associate, nor do `is` and `as`.
pub(super) fn can_follow(first: Kind, second: Kind) -> bool {
    let takes_type = |kind| matches!(kind, Kind::Is | Kind::As);
    match precedence(first) {
        level if precedence(second) > level => false,
        level if precedence(second) < level => true,
        Precedence::Equality => false,
        Precedence::Relational => takes_type(first) != takes_type(second),
        _ => true,
    }
}

pub(super) fn is_assignment(kind: Kind) -> bool {
    (Kind::Eq..=Kind::GtGtGtEq).contains(&kind)
}

impl Parser<'_> {
    /// The kind of the next token, with a `>` joined to what follows it, and how many tokens that takes.
    #[inline]
    pub(super) fn operator(&self) -> (Kind, usize) {
        if !self.at(Kind::Gt) {
            return (self.kind(), 1);
        }
        let joined = |ahead, kind| self.peek(ahead) == kind && self.is_joined(self.position + ahead);
        let count = 1 + (1..3).take_while(|&ahead| joined(ahead, Kind::Gt)).count();
        if joined(count, Kind::Eq) {
            ([Kind::GtEq, Kind::GtGtEq, Kind::GtGtGtEq][count - 1], count + 1)
        } else {
            ([Kind::Gt, Kind::GtGt, Kind::GtGtGt][count - 1], count)
        }
    }

    /// Reads what [`Self::operator`] gives.
    pub(super) fn bump_operator(&mut self) -> Span {
        let start = self.start();
        let (kind, length) = self.operator();
        self.go_to(self.position + length);
        let span = self.span_from(start);
        if matches!(kind, Kind::GtGtGt | Kind::GtGtGtEq) {
            self.require(Feature::TripleShift, span);
        }
        span
    }

    /// Reads an operator that a class can define, if one is next.
    pub(super) fn definable_operator(&mut self) -> Option<Ident> {
        let start = self.start();
        let name = match self.operator().0 {
            Kind::OpenBracket if self.peek(1) == Kind::CloseBracket && self.is_joined(self.position + 1) => {
                self.go_to(self.position + 2);
                let name =
                    if self.is_joined(self.position) && self.eat(Kind::Eq) { Name::INDEX_SET } else { Name::INDEX_GET };
                return Some(Ident { name, span: self.span_from(start) });
            }
            Kind::Tilde => Name::COMPLEMENT,
            kind => method_name(kind).filter(|_| !is_assignment(kind))?,
        };
        Some(Ident { name, span: self.bump_operator() })
    }
}
