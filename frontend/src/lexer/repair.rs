//! Makes brackets balance when those of the text do not. Indentation tells which brace lacks its partner.

use memchr::memrchr2;
use oche_ir::SourceId;

use super::{Kind, Token};
use crate::Diagnostic;
use crate::parser::codes::{UNMATCHED_BRACKET, UNTERMINATED_STRING};

/// How many unclosed brackets a closing one may close along with its own. Bounds the search for its partner.
const REACH: usize = 8;

/// The tokens with an empty bracket added where one is missing, and without the closers that still close nothing.
pub fn balance(source: SourceId, text: &str, tokens: &[Token], diagnostics: &mut Vec<Diagnostic>) -> Vec<Token> {
    let mut tokens = lay_out(text, tokens);
    mark_unmatched(&mut tokens);
    mark_missing_open_braces(&mut tokens);
    // A string that does not end has swallowed the rest of its line, brackets included.
    if !diagnostics.iter().any(|diagnostic| diagnostic.code == UNTERMINATED_STRING) {
        diagnostics.extend(tokens.iter().filter(|it| it.is_unmatched).map(|it| report(source, &it.token)));
        let before_blocks = tokens.iter().filter(|it| it.lacks_brace_after);
        diagnostics.extend(
            before_blocks
                .map(|it| Diagnostic::error(UNMATCHED_BRACKET, source, it.token.span, "expected `{` after this")),
        );
    }
    rebuild(&tokens)
}

fn report(source: SourceId, token: &Token) -> Diagnostic {
    let message = match token.kind.closer() {
        Some(closer) => format!("this {} has no {} to close it", token.kind.description(), closer.description()),
        None => format!("this {} closes nothing", token.kind.description()),
    };
    Diagnostic::error(UNMATCHED_BRACKET, source, token.span, message)
}

/// A token, and how it is laid out.
#[derive(Clone, Copy)]
struct Placed {
    token: Token,
    starts_line: bool,
    /// The indentation of its line.
    indent: u32,
    /// The least indentation of the lines of its statement so far.
    statement_indent: u32,
    is_unmatched: bool,
    lacks_brace_after: bool,
}

fn lay_out(text: &str, tokens: &[Token]) -> Vec<Placed> {
    let (mut end, mut indent, mut statement_indent) = (0, 0, 0);
    let mut starts_statement = true;
    let place = |&token: &Token| {
        let gap = &text.as_bytes()[end..token.span.start as usize];
        let line_break = memrchr2(b'\n', b'\r', gap);
        if let Some(line_break) = line_break {
            indent = gap[line_break + 1..].iter().take_while(|byte| byte.is_ascii_whitespace()).count() as u32;
        }
        statement_indent = if starts_statement { indent } else { statement_indent.min(indent) };
        starts_statement = matches!(token.kind, Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace);
        end = token.span.end as usize;
        Placed {
            token,
            starts_line: line_break.is_some(),
            indent,
            statement_indent,
            is_unmatched: false,
            lacks_brace_after: false,
        }
    };
    tokens.iter().map(place).collect()
}

fn mark_unmatched(tokens: &mut [Placed]) {
    let count = |kind| tokens.iter().filter(|it| it.token.kind == kind).count() as isize;
    let mut spare_open_braces = count(Kind::OpenBrace) - count(Kind::CloseBrace);
    let mut open: Vec<usize> = Vec::new();
    for index in 0..tokens.len() {
        let kind = tokens[index].token.kind;
        tokens[index].is_unmatched = kind.closer().is_some() || kind.is_closer() && kind != Kind::End;
        if kind.closer().is_some() {
            open.push(index);
        } else if tokens[index].is_unmatched {
            let openers = open.iter().rev().map(|&opener| &tokens[opener]);
            if let Some(depth) = depth_of_partner(openers, &tokens[index], &mut spare_open_braces) {
                let position = open.len() - 1 - depth;
                tokens[open[position]].is_unmatched = false;
                tokens[index].is_unmatched = false;
                open.truncate(position);
            }
        }
    }
}

/// How many of the open brackets, innermost first, come before the one that `closer` closes.
fn depth_of_partner<'a>(
    mut openers: impl Iterator<Item = &'a Placed>,
    closer: &Placed,
    spare_open_braces: &mut isize,
) -> Option<usize> {
    let kind = closer.token.kind;
    if kind == Kind::InterpolationClose {
        return openers.position(|opener| opener.token.kind == Kind::InterpolationOpen);
    }
    for (depth, opener) in openers.take(REACH).enumerate() {
        match (opener.token.kind, kind) {
            (Kind::OpenBrace, Kind::CloseBrace) if closer.starts_line => {
                if *spare_open_braces > 0 && closer.indent < opener.statement_indent {
                    *spare_open_braces -= 1;
                } else if *spare_open_braces < 0 && closer.indent > opener.indent {
                    *spare_open_braces += 1;
                    return None;
                } else {
                    return Some(depth);
                }
            }
            (opener, _) if opener.closer() == Some(kind) => return Some(depth),
            (Kind::OpenBrace, Kind::CloseParen) if *spare_open_braces > 0 && opener.indent == closer.indent => {
                *spare_open_braces -= 1
            }
            (Kind::OpenBrace | Kind::InterpolationOpen, _) => return None,
            _ => {}
        }
    }
    None
}

/// Gives a `{` to each spare `}` that ends an indented block.
fn mark_missing_open_braces(tokens: &mut [Placed]) {
    let mut searched = 0;
    for index in 0..tokens.len() {
        let closer = tokens[index];
        if closer.is_unmatched && closer.token.kind == Kind::CloseBrace && closer.starts_line {
            if let Some(header_end) = end_of_header(&tokens[searched..index], closer.indent) {
                tokens[searched + header_end].lacks_brace_after = true;
                tokens[index].is_unmatched = false;
            }
            searched = index + 1;
        }
    }
}

/// The index of the token before the lines at the end of `tokens` that are indented by more than `indent`, if those
/// lines balance and could be a block.
fn end_of_header(tokens: &[Placed], indent: u32) -> Option<usize> {
    let mut depth = 0_usize;
    let mut block: Option<(usize, u32)> = None;
    for (index, placed) in tokens.iter().enumerate().rev() {
        let kind = placed.token.kind;
        let is_outside = depth == 0 && kind.closer().is_some();
        if is_outside || placed.is_unmatched {
            break;
        }
        depth = depth + usize::from(kind.is_closer()) - usize::from(kind.closer().is_some());
        if depth == 0 && placed.starts_line {
            if placed.indent <= indent {
                break;
            }
            if block.is_none_or(|(_, least)| placed.indent <= least) {
                block = Some((index, placed.indent));
            }
        }
    }
    let end = block?.0.checked_sub(1)?;
    let Placed { token, is_unmatched, .. } = tokens[end];
    (!is_unmatched && !matches!(token.kind, Kind::Semicolon | Kind::OpenBrace)).then_some(end)
}

/// A bracket that is open while the tokens are rebuilt.
struct Open {
    opener: Placed,
    closer: Kind,
    /// The kind of the token before it.
    after: Kind,
}

impl Open {
    /// Whether the closer that it lacks belongs between these two tokens.
    fn ends_between(&self, previous: Kind, next: &Placed) -> bool {
        let is_header = matches!(self.after, Kind::If | Kind::While | Kind::For | Kind::Switch | Kind::Catch);
        self.opener.is_unmatched
            && match next.token.kind {
                kind if kind.is_closer() => true,
                Kind::Case | Kind::Default => false,
                Kind::Semicolon if matches!(self.after, Kind::Eq | Kind::Gt | Kind::Return | Kind::Const) => true,
                _ if next.starts_line && next.indent <= self.opener.statement_indent => true,
                _ if self.closer == Kind::CloseBrace => false,
                Kind::Semicolon => self.after != Kind::For,
                Kind::OpenBrace | Kind::Arrow => is_header || previous == Kind::Identifier,
                _ => false,
            }
    }
}

fn rebuild(tokens: &[Placed]) -> Vec<Token> {
    let mut rebuilt: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut open: Vec<Open> = Vec::new();
    for next in tokens.iter().filter(|it| !(it.is_unmatched && it.token.kind.is_closer())) {
        let (previous, end) = rebuilt.last().map_or((Kind::End, 0), |last| (last.kind, last.span.end as usize));
        while let Some(unclosed) = open.pop_if(|open| open.ends_between(previous, next)) {
            rebuilt.push(Token::new(unclosed.closer, end, end));
        }
        if let Some(closer) = next.token.kind.closer() {
            open.push(Open { opener: *next, closer, after: previous });
        } else if next.token.kind.is_closer() {
            open.pop();
        }
        rebuilt.push(Token { partner: 0, ..next.token });
        if next.lacks_brace_after {
            let end = next.token.span.end as usize;
            rebuilt.push(Token::new(Kind::OpenBrace, end, end));
            open.push(Open {
                opener: Placed { is_unmatched: false, ..*next },
                closer: Kind::CloseBrace,
                after: next.token.kind,
            });
        }
    }
    rebuilt
}
