//! The values of numbers, strings and symbols.

use std::borrow::Cow;

use memchr::{memchr, memchr2};
use oche_ir::{Span, Text};

use super::Parser;
use super::codes::INVALID_ESCAPE;
use crate::Feature;
use crate::hir::{ExprId, ExprKind, IntLiteral, StringPart};
use crate::lexer::{Kind, Token};

impl Parser<'_> {
    pub(super) fn number(&mut self) -> ExprId {
        let is_int = self.at(Kind::Int);
        let span = self.bump();
        let mut digits = Cow::from(self.text_of(span));
        // A search that never stops early is done with vector instructions.
        if digits.bytes().fold(false, |found, byte| found | (byte == b'_')) {
            self.require(Feature::DigitSeparators, span);
            digits = digits.replace('_', "").into();
        }
        // The lexer has reported whatever does not parse.
        match is_int {
            true if let Some(literal) = int_literal(&digits) => self.build_expr(span.start, || ExprKind::Int(literal)),
            false if let Ok(value) = digits.parse() => self.build_expr(span.start, || ExprKind::Double(value)),
            _ => self.add_expr(ExprKind::Error, span.start),
        }
    }

    pub(super) fn symbol(&mut self) -> ExprKind {
        self.bump();
        let name = match self.definable_operator() {
            Some(operator) => operator,
            None if matches!(self.kind(), Kind::Void | Kind::Await | Kind::Yield) && self.peek(1) != Kind::Dot => {
                self.word()
            }
            None => self.dotted_name(),
        };
        if name.is_missing() { ExprKind::Error } else { ExprKind::Symbol(name.name) }
    }

    /// Adjacent strings, with their interpolations.
    pub(super) fn string(&mut self) -> ExprKind {
        let mut parts = Vec::new();
        loop {
            let text = self.string_text();
            if parts.is_empty() && !self.at(Kind::InterpolationOpen) {
                return ExprKind::String(text);
            }
            if !text.is_empty() {
                parts.push(StringPart::Text(text));
            }
            if !self.at(Kind::InterpolationOpen) {
                return ExprKind::Interpolation(parts.into());
            }
            let is_name = self.text_of(self.span()) == "$" && self.peek(1) != Kind::This;
            parts.push(StringPart::Expr(self.bracketed(if is_name {
                Self::name_expression
            } else {
                Self::expression
            })));
        }
    }

    /// The value of the string tokens up to the next interpolation.
    fn string_text(&mut self) -> Text {
        let mut text = TextBuilder::Utf8(String::new());
        while self.at(Kind::String) {
            let token = self.token();
            self.bump();
            self.cook(token, &mut text);
        }
        text.finish()
    }

    /// Appends the value of one string token.
    fn cook(&mut self, token: &Token, text: &mut TextBuilder) {
        let Token { quoting, span, .. } = *token;
        let end = span.end - u32::from(quoting.close);
        let mut rest = self.text_of(Span::new(span.start + u32::from(quoting.open), end));
        if quoting.open >= 3 {
            rest = without_blank_first_line(rest);
        }
        let find = |bytes| if quoting.is_raw { memchr(b'\r', bytes) } else { memchr2(b'\r', b'\\', bytes) };
        while let Some(special) = find(rest.as_bytes()) {
            text.push_str(&rest[..special]);
            let after = &rest[special + 1..];
            rest = if rest.as_bytes()[special] == b'\r' {
                text.push_str("\n");
                after.strip_prefix('\n').unwrap_or(after)
            } else if let Some((point, length)) = escape(after) {
                point.into_iter().for_each(|point| text.push_code_point(point));
                &after[length..]
            } else {
                let start = end - after.len() as u32 - 1;
                let message = "expected `\\x` with two hex digits, `\\u` with four, or `\\u{...}` up to 10FFFF";
                self.error(INVALID_ESCAPE, Span::new(start, start + 2), message);
                after
            };
        }
        text.push_str(rest);
    }
}

fn int_literal(digits: &str) -> Option<IntLiteral> {
    let hex = digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X"));
    let small = hex.map_or_else(|| digits.parse(), |hex| u64::from_str_radix(hex, 16));
    Some(match (small, hex) {
        (Ok(magnitude), _) => IntLiteral::Small { magnitude, is_hex: hex.is_some() },
        (Err(_), Some("")) => return None,
        (Err(_), Some(hex)) => exact_hex_double(hex).map_or(IntLiteral::Inexact, IntLiteral::Large),
        (Err(_), None) => {
            let is_exact = |double: &f64| format!("{double:.0}") == digits.trim_start_matches('0');
            digits.parse().ok().filter(is_exact).map_or(IntLiteral::Inexact, IntLiteral::Large)
        }
    })
}

fn exact_hex_double(hex: &str) -> Option<f64> {
    let significant = hex.trim_end_matches('0');
    let mantissa = u64::from_str_radix(significant, 16).ok()?;
    let scale = 16_f64.powi(i32::try_from(hex.len() - significant.len()).ok()?);
    let double = IntLiteral::Small { magnitude: mantissa, is_hex: true }.to_double()? * scale;
    double.is_finite().then_some(double)
}

/// A multi-line string drops a first line that holds only spaces and tabs, escaped or not.
fn without_blank_first_line(text: &str) -> &str {
    let mut rest = text.as_bytes();
    loop {
        rest = match rest.strip_prefix(b"\\").unwrap_or(rest) {
            [b' ' | b'\t', rest @ ..] => rest,
            [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] => return &text[text.len() - rest.len()..],
            _ => return text,
        };
    }
}

/// Reads what follows a `\`: the code point that it stands for, and its length. A character that stands for itself is
/// left unread.
fn escape(text: &str) -> Option<(Option<u32>, usize)> {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    let (point, length) = match text.as_bytes() {
        [b'n', ..] => (0x0A, 1),
        [b'r', ..] => (0x0D, 1),
        [b'f', ..] => (0x0C, 1),
        [b'b', ..] => (0x08, 1),
        [b't', ..] => (0x09, 1),
        [b'v', ..] => (0x0B, 1),
        [b'\\', ..] => (0x5C, 1),
        [b'x', ..] => (hex(text.get(1..3)?)?, 3),
        [b'u', b'{', rest @ ..] => {
            let digits = rest.iter().take(7).position(|&byte| byte == b'}')?;
            (hex(text.get(2..2 + digits)?).filter(|&point| point <= u32::from(char::MAX))?, digits + 3)
        }
        [b'u', ..] => (hex(text.get(1..5)?)?, 5),
        _ => return Some((None, 0)),
    };
    Some((Some(point), length))
}

/// A string's value so far: UTF-8 until an escape gives a surrogate.
enum TextBuilder {
    Utf8(String),
    Utf16(Vec<u16>),
}

impl TextBuilder {
    fn push_str(&mut self, piece: &str) {
        match self {
            TextBuilder::Utf8(text) if text.is_empty() => *text = piece.to_owned(),
            TextBuilder::Utf8(text) => text.push_str(piece),
            TextBuilder::Utf16(units) => units.extend(piece.encode_utf16()),
        }
    }

    fn push_code_point(&mut self, point: u32) {
        match (char::from_u32(point), &mut *self) {
            (Some(character), _) => self.push_str(character.encode_utf8(&mut [0; 4])),
            (None, TextBuilder::Utf8(text)) => {
                *self = TextBuilder::Utf16(text.encode_utf16().chain([point as u16]).collect())
            }
            (None, TextBuilder::Utf16(units)) => units.push(point as u16),
        }
    }

    fn finish(self) -> Text {
        match self {
            TextBuilder::Utf8(text) => text.into(),
            TextBuilder::Utf16(units) => Text::from_units(units),
        }
    }
}
