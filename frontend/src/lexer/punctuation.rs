//! Operators and other marks, but for brackets and separators.

use super::Kind;

/// The kind and length of the longest mark that `bytes` starts with.
#[inline]
pub fn longest(bytes: &[u8]) -> Option<(Kind, usize)> {
    Some(match bytes {
        [b'@', ..] => (Kind::At, 1),
        [b'#', ..] => (Kind::Hash, 1),
        [b'=', b'>', ..] => (Kind::Arrow, 2),
        [b'=', b'=', ..] => (Kind::EqEq, 2),
        [b'=', ..] => (Kind::Eq, 1),
        [b'.', b'.', b'.', b'?', ..] => (Kind::EllipsisQuestion, 4),
        [b'.', b'.', b'.', ..] => (Kind::Ellipsis, 3),
        [b'.', b'.', ..] => (Kind::DotDot, 2),
        [b'.', ..] => (Kind::Dot, 1),
        [b'?', b'.', b'.', ..] => (Kind::QuestionDotDot, 3),
        // As in `a ?.5 : 1`.
        [b'?', b'.', b'0'..=b'9', ..] => (Kind::Question, 1),
        [b'?', b'.', ..] => (Kind::QuestionDot, 2),
        [b'?', b'?', b'=', ..] => (Kind::QuestionQuestionEq, 3),
        [b'?', b'?', ..] => (Kind::QuestionQuestion, 2),
        [b'?', ..] => (Kind::Question, 1),
        [b'!', b'=', ..] => (Kind::BangEq, 2),
        [b'!', ..] => (Kind::Bang, 1),
        [b'~', b'/', b'=', ..] => (Kind::TildeSlashEq, 3),
        [b'~', b'/', ..] => (Kind::TildeSlash, 2),
        [b'~', ..] => (Kind::Tilde, 1),
        [b'<', b'<', b'=', ..] => (Kind::LtLtEq, 3),
        [b'<', b'<', ..] => (Kind::LtLt, 2),
        [b'<', b'=', ..] => (Kind::LtEq, 2),
        [b'+', b'+', ..] => (Kind::PlusPlus, 2),
        [b'+', b'=', ..] => (Kind::PlusEq, 2),
        [b'+', ..] => (Kind::Plus, 1),
        [b'-', b'-', ..] => (Kind::MinusMinus, 2),
        [b'-', b'=', ..] => (Kind::MinusEq, 2),
        [b'-', ..] => (Kind::Minus, 1),
        [b'&', b'&', ..] => (Kind::AmpAmp, 2),
        [b'&', b'=', ..] => (Kind::AmpEq, 2),
        [b'&', ..] => (Kind::Amp, 1),
        [b'|', b'|', ..] => (Kind::BarBar, 2),
        [b'|', b'=', ..] => (Kind::BarEq, 2),
        [b'|', ..] => (Kind::Bar, 1),
        [b'*', b'=', ..] => (Kind::StarEq, 2),
        [b'*', ..] => (Kind::Star, 1),
        [b'/', b'=', ..] => (Kind::SlashEq, 2),
        [b'/', ..] => (Kind::Slash, 1),
        [b'%', b'=', ..] => (Kind::PercentEq, 2),
        [b'%', ..] => (Kind::Percent, 1),
        [b'^', b'=', ..] => (Kind::CaretEq, 2),
        [b'^', ..] => (Kind::Caret, 1),
        _ => return None,
    })
}
