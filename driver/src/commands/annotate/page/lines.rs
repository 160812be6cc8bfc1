//! A file as lines of coloured pieces, with the inlays between them and the notes that a click on each one shows.

use std::collections::HashMap;

use oche_frontend::{Diagnostic, Token, TokenKind};
use oche_ir::{SourceId, Span};
use oche_passes::FactKind;
use oche_passes::explain::{Explanation, Inlay, Kind};
use serde::Serialize;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Piece {
    Plain(String),
    /// Text, its CSS classes, and the positions of its notes.
    Marked(String, String, Vec<usize>),
}

/// The classes and the notes of one token.
#[derive(Clone, Default)]
struct Marks {
    classes: Vec<&'static str>,
    notes: Vec<usize>,
}

/// The notes are numbered with the explanations first and the errors after them.
pub fn split(
    source: SourceId,
    text: &str,
    inlays: &[Inlay],
    explanations: &[Explanation],
    errors: &[&Diagnostic],
) -> Vec<Vec<Piece>> {
    let tokens = oche_frontend::lex(source, text).0;
    let mut inserted = insertions(inlays, explanations).into_iter().peekable();
    let slice = |start: u32, end: u32| text.get(start as usize..end as usize).unwrap_or_default();
    let (mut lines, mut copied) = (Lines(vec![Vec::new()]), 0);
    for (token, marks) in tokens.iter().zip(marks(&tokens, explanations, errors)) {
        let start = token.span.start.max(copied);
        while let Some((offset, piece)) = inserted.next_if(|it| it.0 <= start) {
            lines.push_trivia(slice(copied, offset));
            lines.0.last_mut().into_iter().zip([piece]).for_each(|(line, piece)| line.push(piece));
            copied = copied.max(offset);
        }
        lines.push_trivia(slice(copied, start));
        let word = slice(start, token.span.end);
        let classes: Vec<&str> = colour(token.kind, word).into_iter().chain(marks.classes).collect();
        lines.push(word, &classes.join(" "), &marks.notes);
        copied = start.max(token.span.end);
    }
    lines.0.pop_if(|line| line.is_empty());
    lines.0
}

/// The inlays and the implicit casts, by offset.
fn insertions(inlays: &[Inlay], explanations: &[Explanation]) -> Vec<(u32, Piece)> {
    let notes: HashMap<(Span, Kind), usize> =
        explanations.iter().enumerate().map(|(at, it)| ((it.span, it.kind), at)).collect();
    let inlay = |inlay: &Inlay| {
        let classes = if inlay.text.starts_with('<') { "inlay" } else { "inlay before" };
        (
            inlay.offset,
            Piece::Marked(inlay.text.clone(), classes.into(), Vec::from_iter(notes.get(&inlay.topic).copied())),
        )
    };
    let casts = explanations.iter().enumerate().filter(|(_, it)| it.kind == Kind::Fact(FactKind::Cast));
    let casts =
        casts.map(|(note, it)| (it.span.end, Piece::Marked(format!("as {}", it.ty), "inlay cast".into(), vec![note])));
    let mut all: Vec<(u32, Piece)> = inlays.iter().map(inlay).chain(casts).collect();
    all.sort_by_key(|it| it.0);
    all
}

fn marks(tokens: &[Token], explanations: &[Explanation], errors: &[&Diagnostic]) -> Vec<Marks> {
    let mut marks = vec![Marks::default(); tokens.len()];
    let first = |span: Span| tokens.partition_point(|token| token.span.start < span.start);
    let mut mark = |index: usize, class: Option<&'static str>, note: usize| {
        if let Some(marks) = marks.get_mut(index) {
            marks.classes.extend(class);
            marks.notes.push(note);
        }
    };
    for (note, error) in errors.iter().enumerate() {
        let start = first(error.span);
        let count = tokens[start..].iter().take_while(|token| token.span.end <= error.span.end).count();
        (start..start + count.max(1)).for_each(|index| mark(index, Some("error"), explanations.len() + note));
    }
    for (note, explanation) in explanations.iter().enumerate() {
        let start = first(explanation.span);
        match explanation.kind {
            Kind::UpperBound => mark(choosing_token(tokens, start, explanation.span), None, note),
            Kind::Dynamic => mark(start, Some("dynamic"), note),
            Kind::Coercion => mark(start, Some("coerced"), note),
            Kind::Fact(FactKind::Promotion) => mark(start, Some("promoted"), note),
            Kind::Fact(FactKind::Cast) => {}
            _ => mark(start, None, note),
        }
    }
    marks
}

/// The `?`, `??` or `switch` of the expression at `span`, whose first token is at `start`.
fn choosing_token(tokens: &[Token], start: usize, span: Span) -> usize {
    use TokenKind::*;
    let mut index = start;
    while let Some(token) = tokens.get(index).filter(|token| token.span.start < span.end) {
        if matches!(token.kind, Question | QuestionQuestion | QuestionQuestionEq | Switch) {
            return index;
        }
        index = index.max(token.partner as usize) + 1;
    }
    start
}

fn colour(kind: TokenKind, word: &str) -> Option<&'static str> {
    use TokenKind::*;
    let is_type = word.trim_start_matches('_').starts_with(|it: char| it.is_ascii_uppercase())
        || matches!(word, "int" | "double" | "num" | "bool" | "dynamic");
    match kind {
        String | InterpolationOpen | InterpolationClose => Some("string"),
        Int | Double => Some("number"),
        _ if is_type => Some("type"),
        Async | Await | Yield => Some("keyword"),
        _ => (kind.is_reserved_word() || kind.is_built_in_identifier()).then_some("keyword"),
    }
}

struct Lines(Vec<Vec<Piece>>);

impl Lines {
    fn push_trivia(&mut self, text: &str) {
        self.push(text, if text.trim().is_empty() { "" } else { "comment" }, &[]);
    }

    fn push(&mut self, text: &str, classes: &str, notes: &[usize]) {
        for (index, part) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
            if index > 0 {
                self.0.push(Vec::new());
            }
            let Some(line) = self.0.last_mut().filter(|_| !part.is_empty()) else { continue };
            match (line.last_mut(), classes.is_empty() && notes.is_empty()) {
                (Some(Piece::Plain(before)), true) => before.push_str(part),
                (_, true) => line.push(Piece::Plain(part.into())),
                (_, false) => line.push(Piece::Marked(part.into(), classes.into(), notes.to_vec())),
            }
        }
    }
}
