//! What must hold of any program, tried on one that has every sort of inference in it.

use oche::ir::TextOptions;
use oche::{Compiler, Input};

const PROGRAM: &str = include_str!("everything.dart");

#[test]
fn every_fact_is_explained_and_ends_in_its_type() {
    let (compiler, input) = (Compiler::new(), Input::source(PROGRAM));
    let report = compiler.types(&input).unwrap();
    assert!(report.facts().len() > 50 && !report.has_errors(), "{:?}", report.diagnostics());
    for fact in report.facts() {
        let found = compiler.explain(&input, "main.dart", fact.location.line, fact.location.column).unwrap();
        let agrees = |it: &oche::Explanation| (&it.location, it.kind, &it.ty) == (&fact.location, fact.kind, &fact.ty);
        assert!(found.iter().any(|it| agrees(it) && !it.steps.is_empty()), "{fact:?} has {found:?}");
    }
}

#[test]
fn the_annotated_program_has_the_same_ir() {
    let annotated = Compiler::new().annotate(&Input::source(PROGRAM), "main.dart").unwrap();
    let [before, after] = [PROGRAM, &annotated].map(|text| {
        let report = Compiler::new().compile(&Input::source(text)).unwrap();
        report.module().unwrap_or_else(|| panic!("{}", report.diagnostics()[0])).to_text(&TextOptions::default())
    });
    assert_eq!(before, after);
    assert!(annotated.len() > PROGRAM.len() + 400);
}

#[test]
fn a_program_that_is_cut_short_loses_none_of_its_text() {
    for (end, _) in PROGRAM.char_indices().step_by(97) {
        let annotated = Compiler::new().annotate(&Input::source(&PROGRAM[..end]), "main.dart").unwrap();
        let mut written = annotated.chars();
        assert!(PROGRAM[..end].replace("var", "").chars().all(|it| written.any(|other| other == it)), "{annotated}");
    }
}
