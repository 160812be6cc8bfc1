//! The parser, by topic. `UPDATE_EXPECT=1 cargo test` rewrites the expected text.

mod declarations;
mod errors;
mod expressions;
mod limits;
mod literals;
mod recovery;
mod statements;
mod tokens;
mod versions;

use expect_test::Expect;
use oche_frontend::{Diagnostic, Features, hir, parser};
use oche_ir::SourceId;

fn parse(text: &str, features: Features) -> (hir::File, Vec<Diagnostic>) {
    parser::parse(SourceId::from_u32(0), text, features)
}

/// The tree of code that must be valid.
#[track_caller]
fn tree(text: &str) -> String {
    let (file, diagnostics) = parse(text, Features::default());
    assert_eq!(diagnostics, [], "in {text}");
    hir::dump(&file)
}

/// Checks the tree of each expression.
#[track_caller]
fn check_expressions(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(tree(&format!("f() async => {source};")), format!("(function f async (=> {expected}))\n"));
    }
}

/// Each error of `text`, after the code that it points at.
fn errors(text: &str, features: Features) -> Vec<String> {
    let describe = |Diagnostic { span, code, message, .. }| {
        format!("`{}` {code}: {message}", &text[span.start as usize..span.end as usize])
    };
    parse(text, features).1.into_iter().map(describe).collect()
}

/// Checks that each file has exactly one error, and what that error is.
#[track_caller]
fn check_errors(features: Features, files: &[&str], expected: Expect) {
    let report = files.iter().map(|text| match errors(text, features).as_slice() {
        [error] => format!("{text}\n    {error}\n"),
        errors => panic!("expected one error in {text}, but found {errors:#?}"),
    });
    expected.assert_eq(&report.collect::<String>());
}
