//! The values of numbers, strings and symbols, and the text between tokens.

use oche_frontend::hir::IntLiteral;

use crate::{check_expressions, tree};

#[test]
fn numbers() {
    check_expressions(&[
        ("1_000", "1000"),
        ("0XFF_FF", "0xffff"),
        (".5e1", "5.0"),
        ("1.isEven", "(.isEven 1)"),
        ("18446744073709551616", "(large-int 1.8446744073709552e19)"),
        ("0x10000000000000000", "(large-int 1.8446744073709552e19)"),
        ("18446744073709551617", "(large-int)"),
    ]);
}

#[test]
fn the_range_of_an_integer_depends_on_its_sign_and_base() {
    let literal = |magnitude, is_hex| IntLiteral::Small { magnitude, is_hex };
    assert_eq!(literal(1 << 63, false).to_int(false), None);
    assert_eq!(literal(1 << 63, false).to_int(true), Some(i64::MIN));
    assert_eq!(literal(u64::MAX, true).to_int(false), Some(-1));
    assert_eq!(literal(1 << 63, false).to_double(), Some(2_f64.powi(63)));
    assert_eq!(literal((1 << 53) + 1, false).to_double(), None);
    assert_eq!(literal(u64::MAX, false).to_double(), None);
}

#[test]
fn strings() {
    check_expressions(&[
        (r#"'a' "b" r'\n$c'"#, r#""ab\\n$c""#),
        (r"'\x41\u0042\u{43}\t\q\$\\n'", r#""ABC\tq$\\n""#),
        (r"'\uD83D' '\uDE00' '\uD800'", r#""😀\u{d800}""#),
        ("''' \t\r\na\r\nb\r''c'''", r#""a\nb\n''c""#),
        (
            "'$a$this.b${{'k': '${c}'}}' 'd'",
            r#"(interpolation a this ".b" (set-or-map (entry "k" (interpolation c))) "d")"#,
        ),
    ]);
}

#[test]
fn symbols() {
    check_expressions(&[("[#a.b, #[]=, #>>>, #-, #void]", "(list #a.b #[]= #>>> #- #void)")]);
}

#[test]
fn marks_and_comments_are_not_code() {
    assert_eq!(tree("\u{FEFF}#!/bin/dart\r/* a /* é */ **/ var // b\r a /*/ */;"), tree("var a;"));
}
