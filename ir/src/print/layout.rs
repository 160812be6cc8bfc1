//! Wraps text: a group stays on one line if it fits, and otherwise breaks at each of its own break points.

use std::fmt::{Display, Write};
use std::ops::Range;

const WIDTH: usize = 100;
const INDENT: usize = 2;
/// Deeper nesting is not indented further, so that the output stays linear in the input.
const MAX_INDENT: usize = 60;

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Keyword,
    Type,
    Literal,
    /// What elaboration made explicit.
    Form,
}

enum Token {
    Text(Range<usize>, Style),
    /// Starts a group, whose lines are indented if it breaks or if it is a block.
    Open {
        is_block: bool,
    },
    Close,
    /// A new line if the group breaks, and otherwise this text. One that `ends` the group is not indented by it.
    Break {
        flat: &'static str,
        ends: bool,
    },
}

/// Text with groups and break points.
#[derive(Default)]
pub(super) struct Layout {
    text: String,
    tokens: Vec<Token>,
}

/// An open group, during rendering.
#[derive(Clone, Copy)]
struct Group {
    breaks: bool,
    outer_indent: usize,
}

impl Layout {
    pub(super) fn styled(&mut self, style: Style, text: impl Display) {
        let start = self.text.len();
        _ = write!(self.text, "{text}");
        self.tokens.push(Token::Text(start..self.text.len(), style));
    }

    /// Starts a group.
    pub(super) fn open(&mut self) {
        self.tokens.push(Token::Open { is_block: false });
    }

    /// Starts a group that always breaks. The groups around it only need to fit up to its start.
    pub(super) fn open_block(&mut self) {
        self.tokens.push(Token::Open { is_block: true });
    }

    pub(super) fn close(&mut self) {
        self.tokens.push(Token::Close);
    }

    /// A break point that is `flat` when its group fits.
    pub(super) fn split(&mut self, flat: &'static str) {
        self.tokens.push(Token::Break { flat, ends: false });
    }

    /// The break point before a closing bracket.
    pub(super) fn last_split(&mut self) {
        self.tokens.push(Token::Break { flat: "", ends: true });
    }

    pub(super) fn render(&self, colour: bool) -> String {
        let (mut out, mut column, mut indent) = (String::new(), 0, 0);
        let mut groups: Vec<Group> = Vec::new();
        for (token, needed) in self.tokens.iter().zip(self.widths_needed()) {
            match *token {
                Token::Text(ref range, style) => {
                    paint(&mut out, &self.text[range.clone()], if colour { style } else { Style::Plain });
                    column += self.width(token);
                }
                Token::Open { is_block } => {
                    let breaks = is_block || column + needed > WIDTH;
                    groups.push(Group { breaks, outer_indent: indent });
                    indent += if breaks { INDENT } else { 0 };
                }
                Token::Close => indent = groups.pop().map_or(0, |group| group.outer_indent),
                Token::Break { flat, ends } => match groups.last().filter(|group| group.breaks) {
                    Some(group) => {
                        column = MAX_INDENT.min(if ends { group.outer_indent } else { indent });
                        out.truncate(out.trim_end_matches(' ').len());
                        out.extend(std::iter::once('\n').chain(std::iter::repeat_n(' ', column)));
                    }
                    None => {
                        out.push_str(flat);
                        column += flat.len();
                    }
                },
            }
        }
        out
    }

    fn width(&self, token: &Token) -> usize {
        match token {
            Token::Text(range, _) => self.text[range.clone()].chars().count(),
            Token::Break { flat, .. } => flat.len(),
            Token::Open { .. } | Token::Close => 0,
        }
    }

    /// For each token that opens a group, the width from there to the first break point after the group, or to a
    /// block inside it.
    fn widths_needed(&self) -> Vec<usize> {
        // Places are measured from the end of the text.
        let (mut here, mut next_break, mut next_block) = (0, 0, 0);
        let mut ends = Vec::new();
        let mut needed = vec![0; self.tokens.len()];
        for (token, needed) in self.tokens.iter().zip(&mut needed).rev() {
            here += self.width(token);
            match token {
                Token::Text(..) => {}
                Token::Break { .. } => next_break = here,
                Token::Close => ends.push(next_break),
                Token::Open { is_block } => {
                    next_block = if *is_block { here } else { next_block };
                    *needed = here - ends.pop().unwrap_or(0).max(next_block);
                }
            }
        }
        needed
    }
}

fn paint(out: &mut String, text: &str, style: Style) {
    let colour = match style {
        Style::Plain => return out.push_str(text),
        Style::Keyword => "\x1b[35m",
        Style::Type => "\x1b[36m",
        Style::Literal => "\x1b[32m",
        Style::Form => "\x1b[33m",
    };
    out.extend([colour, text, "\x1b[0m"]);
}
