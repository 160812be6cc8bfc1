//! Tokens to HIR, by recursive descent.
//!
//! The parser never backtracks. Where the grammar is ambiguous it looks ahead ([`lookahead`]), and steps over
//! brackets by their partners, so its time is linear. It always returns a tree ([`recovery`]).

mod class;
pub mod codes;
mod collection;
mod constructor;
mod control;
mod cursor;
mod declaration;
mod directive;
mod expr;
mod function;
mod literal;
mod lookahead;
mod member;
mod modifiers;
mod nesting;
mod operator;
mod parameter;
mod pattern;
mod primary;
mod recovery;
mod room;
mod selector;
mod stmt;
mod ty;
mod version;

use oche_ir::SourceId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::hir::{AsyncMarker, ExprId, File, Member};
use crate::lexer::{self, Token};
use crate::{Diagnostic, Features};
pub use nesting::{MAX_NESTING, MAX_TYPE_PARAMETERS};
pub use version::version_override;

/// Parses one file, which must be shorter than 4 GiB. The diagnostics are in source order.
pub fn parse(source: SourceId, text: &str, features: Features) -> (File, Vec<Diagnostic>) {
    lexer::with_tokens(source, text, |tokens, diagnostics| parse_tokens(source, text, features, tokens, diagnostics))
}

fn parse_tokens(
    source: SourceId,
    text: &str,
    features: Features,
    tokens: &[Token],
    diagnostics: Vec<Diagnostic>,
) -> (File, Vec<Diagnostic>) {
    let mut parser = Parser {
        source,
        text,
        features,
        tokens,
        position: 0,
        next: &tokens[0],
        previous: &tokens[0],
        file: room::roomy_file(tokens.len()),
        recovery: recovery::Recovery::new(diagnostics),
        nesting: nesting::Nesting::default(),
        marker: AsyncMarker::Sync,
        enclosure: Enclosure::default(),
        free_colons: FxHashMap::default(),
        bare_supers: Vec::new(),
        spare_members: Vec::new(),
    };
    parser.compilation_unit();
    parser.report_bare_supers();
    parser.file.assignments.sort_by_key(|&(_, offset)| offset);
    (room::fitted_file(parser.file), parser.recovery.finish())
}

struct Parser<'a> {
    source: SourceId,
    text: &'a str,
    features: Features,
    tokens: &'a [Token],
    /// The index of the next token. Only [`Parser::go_to`] and [`Parser::bump`] change it.
    position: usize,
    /// The token at `position`, kept so that the commonest question needs no bounds check.
    next: &'a Token,
    /// The token before it, or the first.
    previous: &'a Token,
    file: File,
    recovery: recovery::Recovery,
    nesting: nesting::Nesting,
    /// That of the innermost function body.
    marker: AsyncMarker,
    enclosure: Enclosure,
    /// For a `?` by its index, how many later `:` of its expression no later `?` takes.
    free_colons: FxHashMap<usize, u32>,
    /// Each `super` that is not, so far, a receiver or an operand.
    bare_supers: Vec<ExprId>,
    /// An empty list with room for the members of the next class.
    spare_members: Vec<Member>,
}

/// What the code around an expression expects after it. Brackets start afresh.
#[derive(Clone, Copy, Default)]
struct Enclosure {
    /// How many `:` are awaited by unfinished conditionals and cases.
    awaited_colons: u32,
    /// Whether a `{` or `=>` will follow, as after an initializer list or a guard, so that `(a) {` is no function.
    is_before_body: bool,
    /// The index of a `?.` that starts an element, and so is the `?` of that element and the `.` of a shorthand.
    shorthand_element: Option<usize>,
}

/// A list being read. Most are short, and are then allocated only once, at their final size.
type List<T> = SmallVec<[T; 4]>;

/// The items of a list. `into_boxed_slice` would allocate room for four, and then shrink it.
#[inline]
fn boxed<T>(list: List<T>) -> Box<[T]> {
    if list.spilled() {
        return list.into_boxed_slice();
    }
    let mut items = Vec::with_capacity(list.len());
    items.extend(list);
    items.into_boxed_slice()
}
