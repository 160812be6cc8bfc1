//! Pairs brackets, so that the parser looks past any group in one step, and repairs those that do not balance.

use oche_ir::SourceId;

use super::{Kind, Token};
use crate::Diagnostic;
use crate::parser::codes::{UNMATCHED_BRACKET, UNTERMINATED_STRING};

/// How many unclosed brackets a `)` or `]` may close along with its own. Bounds the search for its partner.
const REACH: usize = 8;

/// Sets the `partner` of each opening bracket, after adding and removing closing ones as needed.
pub fn pair(source: SourceId, tokens: &mut Vec<Token>, diagnostics: &mut Vec<Diagnostic>) {
    if link(tokens) {
        return;
    }
    let is_unmatched = find_unmatched(tokens);
    // A string that does not end has swallowed the rest of its line, brackets included.
    if !diagnostics.iter().any(|diagnostic| diagnostic.code == UNTERMINATED_STRING) {
        let unmatched = tokens.iter().zip(&is_unmatched).filter(|&(_, &is_unmatched)| is_unmatched);
        diagnostics.extend(unmatched.map(|(token, _)| report(source, token)));
    }
    *tokens = repair(tokens, &is_unmatched);
    link(tokens);
}

fn report(source: SourceId, token: &Token) -> Diagnostic {
    let message = match token.kind.closer() {
        Some(closer) => format!("this {} has no {} to close it", token.kind.description(), closer.description()),
        None => format!("this {} closes nothing", token.kind.description()),
    };
    Diagnostic::error(UNMATCHED_BRACKET, source, token.span, message)
}

/// Sets partners, and tells whether the brackets balance.
fn link(tokens: &mut [Token]) -> bool {
    let mut open: Vec<(Kind, usize)> = Vec::new();
    for index in 0..tokens.len() {
        let kind = tokens[index].kind;
        match kind {
            Kind::Lt => open.push((Kind::Gt, index)),
            Kind::Gt => {
                if let Some((_, opener)) = open.pop_if(|(closer, _)| *closer == Kind::Gt) {
                    tokens[opener].partner = index as u32;
                }
            }
            Kind::OpenParen => open.push((Kind::CloseParen, index)),
            Kind::Dot | Kind::Comma | Kind::Question | Kind::At | Kind::Void | Kind::Extends | Kind::In => {}
            _ if kind.is_identifier() => {}
            _ => {
                // No other token can stand directly between the `<` and `>` of types.
                while open.pop_if(|(closer, _)| *closer == Kind::Gt).is_some() {}
                if let Some(closer) = kind.closer() {
                    open.push((closer, index));
                } else if kind.is_closer() && kind != Kind::End {
                    let Some((_, opener)) = open.pop_if(|(closer, _)| *closer == kind) else { return false };
                    tokens[opener].partner = index as u32;
                }
            }
        }
    }
    open.is_empty()
}

/// Marks the openers that nothing closes and the closers that close nothing.
fn find_unmatched(tokens: &[Token]) -> Vec<bool> {
    let mut is_unmatched = vec![false; tokens.len()];
    let mut open: Vec<(Kind, usize)> = Vec::new();
    for (index, &Token { kind, .. }) in tokens.iter().enumerate() {
        if let Some(closer) = kind.closer() {
            open.push((closer, index));
            is_unmatched[index] = true;
        } else if kind.is_closer() && kind != Kind::End {
            match depth_of_partner(&open, kind) {
                Some(depth) => {
                    let position = open.len() - 1 - depth;
                    is_unmatched[open[position].1] = false;
                    open.truncate(position);
                }
                None => is_unmatched[index] = true,
            }
        }
    }
    is_unmatched
}

/// How many open brackets lie above the one that `closer` closes.
fn depth_of_partner(open: &[(Kind, usize)], closer: Kind) -> Option<usize> {
    let mut wanted = open.iter().rev().map(|&(wanted, _)| wanted);
    if closer == Kind::InterpolationClose {
        return wanted.position(|wanted| wanted == closer);
    }
    let is_barrier = |wanted: &Kind| matches!(wanted, Kind::CloseBrace | Kind::InterpolationClose) && *wanted != closer;
    wanted.take(REACH).take_while(|wanted| !is_barrier(wanted)).position(|wanted| wanted == closer)
}

/// A bracket that is open during the repair.
struct Open {
    closer: Kind,
    is_unmatched: bool,
    /// The kind of the token before it.
    after: Kind,
}

impl Open {
    /// Whether the closer that it lacks belongs between these two tokens.
    fn ends_between(&self, previous: Kind, next: Kind) -> bool {
        let is_header = matches!(self.after, Kind::If | Kind::While | Kind::For | Kind::Switch | Kind::Catch);
        self.is_unmatched
            && match next {
                _ if next.is_closer() => true,
                _ if self.closer == Kind::CloseBrace => false,
                Kind::Semicolon => self.after != Kind::For,
                Kind::OpenBrace | Kind::Arrow => is_header || previous == Kind::Identifier,
                _ => false,
            }
    }
}

/// The tokens without the unmatched closers, and with an empty closer for each unmatched opener.
fn repair(tokens: &[Token], is_unmatched: &[bool]) -> Vec<Token> {
    let mut repaired: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut open: Vec<Open> = Vec::new();
    for (&token, &is_unmatched) in tokens.iter().zip(is_unmatched) {
        if is_unmatched && token.kind.is_closer() {
            continue;
        }
        let (previous, end) = repaired.last().map_or((Kind::End, 0), |last| (last.kind, last.span.end as usize));
        while let Some(unclosed) = open.pop_if(|open| open.ends_between(previous, token.kind)) {
            repaired.push(Token::new(unclosed.closer, end, end));
        }
        if let Some(closer) = token.kind.closer() {
            open.push(Open { closer, is_unmatched, after: previous });
        } else if token.kind.is_closer() {
            open.pop();
        }
        repaired.push(Token { partner: 0, ..token });
    }
    repaired
}
