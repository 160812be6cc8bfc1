//! The `//=` comments of a fixture, against what the passes found.

use oche_frontend::{Diagnostic, Program, render};
use oche_ir::{SourceId, Span};
use oche_passes::Fact;

/// A line of a file.
type Line = (SourceId, u32);

/// One sentence for each claim that does not hold, and each diagnostic that nothing claims.
pub fn faults(program: &Program, diagnostics: &[&Diagnostic], facts: &[Fact]) -> Vec<String> {
    let line_of = |source: SourceId, span: Span| (source, program.files[source].position(span.start).line);
    let mut unclaimed = diagnostics.to_vec();
    let mut faults = Vec::new();
    for (line, claim) in claims(program) {
        let is_claimed = |diagnostic: &&Diagnostic| {
            line_of(diagnostic.source, diagnostic.span) == line
                && claim == format!("{} {}", diagnostic.severity.name(), diagnostic.code)
        };
        if let Some(index) = unclaimed.iter().position(is_claimed) {
            unclaimed.remove(index);
            continue;
        }
        let on_line = facts.iter().filter(|fact| line_of(fact.source, fact.span) == line);
        let found: Vec<_> = on_line.map(|fact| format!("{} {}", fact.kind.name(), fact.ty)).collect();
        if !found.iter().any(|fact| fact == claim) {
            let place = format!("{}:{}", program.files[line.0].name(), line.1);
            faults.push(format!("{place}: expected `{claim}`; the facts there are {found:?}"));
        }
    }
    faults
        .extend(unclaimed.iter().map(|diagnostic| format!("unexpected {}", render::human(program, diagnostic, false))));
    faults
}

fn claims(program: &Program) -> impl Iterator<Item = (Line, &str)> {
    program.files.iter().filter(|(_, file)| file.path.is_some()).flat_map(|(source, file)| {
        let comments =
            file.text.lines().zip(1..).filter_map(|(text, number)| Some((number, text.split_once("//=")?.1)));
        comments
            .flat_map(move |(number, comment)| comment.split(';').map(move |claim| ((source, number), claim.trim())))
    })
}
