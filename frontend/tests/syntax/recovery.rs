//! One mistake gives one message, and the code around it keeps its place in the tree.

use oche_frontend::{Features, hir};

use crate::{parse, tree};

const PROGRAM: &str = "\
import 'a.dart' as a;

class Shelf<T> extends a.Base {
  final List<T> items = [];
  Shelf(int size, {bool open = true}) : super(size);

  int count(T item) {
    var total = 0;
    for (final other in items) {
      if (other == item) {
        total += weigh(other, '${item}s');
      }
    }
    return switch (total) { > 9 => 9, _ => total };
  }

  void clear() {}
}

void last() {}
";

/// Makes one edit. Checks the line of the only error, and that the declarations after it are whole.
#[track_caller]
fn check(old: &str, new: &str, line: usize) {
    let text = PROGRAM.replacen(old, new, 1);
    let (file, diagnostics) = parse(&text, Features::default());
    let lines: Vec<_> = diagnostics.iter().map(|it| text[..=it.span.start as usize].lines().count()).collect();
    assert_eq!(lines, [line], "{diagnostics:#?}");
    let (broken, whole) = (hir::dump(&file), tree(PROGRAM));
    assert!(broken.ends_with(&whole[whole.find("\n  (function clear").unwrap()..]), "{broken}");
}

#[test]
fn a_missing_semicolon_is_reported_after_the_last_token() {
    check("as a;", "as a", 1);
    check("[];", "[]", 4);
    check("total = 0;", "total = 0", 8);
}

#[test]
fn a_missing_closing_bracket_is_reported_at_its_partner() {
    check("s');", "s';", 11);
    check("== item)", "== item", 10);
    check("s');\n      }", "s');", 10);
    check("total };\n  }", "total };", 7);
}

#[test]
fn a_spare_closing_bracket_is_dropped() {
    check("total = 0;", "total = 0);", 8);
    check("total = 0;", "total = 0;\n    }", 9);
}

#[test]
fn a_missing_opening_brace_is_found_by_indentation() {
    check("if (other == item) {", "if (other == item)", 10);
    check("count(T item) {", "count(T item)", 7);
    check("a.Base {", "a.Base", 3);
}

#[test]
fn damage_stays_inside_its_brackets() {
    check("int size,", "int size size + +,", 5);
    check("other, '", "other other, '", 11);
    check("> 9 =>", "> =>", 14);
}

#[test]
fn a_string_that_does_not_end_stops_at_its_line() {
    check("s');", "s);", 11);
}

#[test]
fn any_arrangement_of_brackets_is_balanced() {
    let pieces = ["(", ")", "{", "}", "\n}", "\n  a", ";", "'${"];
    for number in 0..pieces.len().pow(5) {
        let text: String = (0..5).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
        assert_ne!(parse(&format!("1{text}"), Features::default()).1, [], "{text}");
    }
}

#[test]
fn no_deletion_or_insertion_breaks_the_parser() {
    let insertions =
        ["", "(", ")", "{", "}", "[", "]", "<", ">", "'", "'${", "\\", "?", ";", " class ", " const ", "é", "@"];
    for at in 0..PROGRAM.len() {
        let edits = insertions.iter().map(|new| format!("{}{new}{}", &PROGRAM[..at], &PROGRAM[at + 1..]));
        for text in edits.chain([PROGRAM[..at].to_owned(), PROGRAM[at..].to_owned()]) {
            let (file, diagnostics) = parse(&text, Features::default());
            let spans = diagnostics.iter().map(|it| it.span).chain(file.exprs.values().map(|it| it.span));
            for span in spans {
                assert!(text.get(span.start as usize..span.end as usize).is_some(), "{span:?} in {text}");
            }
            assert!(!diagnostics.is_empty() || !hir::dump(&file).contains("<error>"), "unreported in {text}");
        }
    }
}
