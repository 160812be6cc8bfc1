//! Deep and long code: no stack overflow, no tree past the limit, and linear time.

use oche_frontend::hir::visit::Node;
use oche_frontend::parser::{MAX_NESTING, codes};
use oche_frontend::{Features, hir};

use crate::parse;

/// Statements as a prefix, what repeats before the middle, the middle, what repeats after it, and a suffix.
const SHAPES: &[[&str; 5]] = &[
    ["", "(", "a", ")", ";"],
    ["", "[", "a", "]", ";"],
    ["", "{", "", "}", ""],
    ["", "f(", "a", ")", ";"],
    ["", "'${", "a", "}'", ";"],
    ["", "!", "a", "", ";"],
    ["", "a = ", "a", "", ";"],
    ["", "a ? b : ", "a", "", ";"],
    ["", "() => ", "a", "", ";"],
    ["", "", "a", " + a", ";"],
    ["", "", "a", "?[0]", ";"],
    ["", "if (a) b; else ", "c;", "", ""],
    ["[", "for (;;) ", "a", "", "];"],
    ["", "L<", "T", ">", " a;"],
    ["", "", "T", " Function()", " a;"],
    ["g(", "f(", "a", ")", ") {}"],
    ["var ", "[", "a", "]", " = b;"],
    ["if (a case ", "", "1", " || 1", ") {}"],
];

fn program([prefix, before, middle, after, suffix]: [&str; 5], count: usize) -> String {
    format!("f() {{ {prefix}{}{middle}{}{suffix} }} last() {{}}", before.repeat(count), after.repeat(count))
}

fn depth(file: &hir::File) -> u32 {
    let hir::DeclarationKind::Function(first) = file.declarations[0].kind else { panic!("expected a function") };
    let mut pending = vec![(Node::from(first.function), 0)];
    let mut deepest = 0;
    while let Some((node, depth)) = pending.pop() {
        deepest = deepest.max(depth);
        file.for_each_child(node, |child| pending.push((child, depth + 1)));
    }
    deepest
}

#[track_caller]
fn check_refused(text: &str) {
    let (file, diagnostics) = parse(text, Features::default());
    let found: Vec<_> = diagnostics.iter().map(|it| it.code).collect();
    assert_eq!(found, [codes::NESTING_TOO_DEEP], "{}", &text[..40]);
    assert!(depth(&file) <= 4 * MAX_NESTING);
    assert_eq!(file.declarations.len(), 2);
}

#[test]
fn two_thousand_levels_are_accepted() {
    for &shape in SHAPES {
        let (file, diagnostics) = parse(&program(shape, 2000), Features::default());
        assert_eq!(diagnostics, [], "{shape:?}");
        assert!(hir::dump(&file).ends_with("(function last (block))\n"));
    }
}

#[test]
fn deeper_code_is_refused_with_one_message() {
    SHAPES.iter().for_each(|&shape| check_refused(&program(shape, 20_000)));
}

#[test]
fn the_depths_of_chains_inside_chains_add_up() {
    check_refused(&program(["", "(", "a", &format!("{})", " + a".repeat(1000)), ";"], 20));
}

#[test]
fn long_flat_code_needs_no_long_look_ahead() {
    for shape in
        [["f(", "a < b, ", "", "", ");"], ["a", "..b?[0]", "", "", ";"], ["", "int? a = b ? 1 : 2;", "", "", ""]]
    {
        assert_eq!(parse(&program(shape, 50_000), Features::default()).1, [], "{shape:?}");
    }
}
