//! Files that an earlier release wrote. Every later release must open them.

use oche_ir::{Module, TextOptions};

const FORMAT_1: &str = include_str!("../samples/format-1.ron");

#[test]
fn format_1_opens_and_verifies() {
    let module = Module::from_ron(FORMAT_1).unwrap();
    assert_eq!(module.verify(), Ok(()));
    assert_eq!(module.main, module.find_top_level("file:///format-1.dart", "main"));
    expect_test::expect_file!["../samples/format-1.txt"].assert_eq(&module.to_text(&TextOptions::default()));
}

#[test]
fn format_1_is_written_as_it_was() {
    assert!(Module::from_ron(FORMAT_1).unwrap().to_ron().lines().eq(FORMAT_1.lines()));
}

#[test]
fn a_changed_number_gives_an_error_or_a_module_and_never_a_panic() {
    let tables = FORMAT_1.find("\nlibraries:").unwrap();
    let is_number = |&at: &usize| matches!(FORMAT_1.as_bytes()[at - 1..=at], [b'(' | b'[' | b',' | b':', b'0'..=b'9']);
    let numbers: Vec<usize> = (tables..FORMAT_1.len()).filter(is_number).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let (mut unreadable, mut unverified) = (0, 0);
    for _ in 0..300 {
        let (before, rest) = FORMAT_1.split_at(numbers[random.usize(..numbers.len())]);
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        match Module::from_ron(&format!("{before}{}{after}", random.u32(..40))) {
            Ok(module) => {
                assert!(!module.to_text(&TextOptions::default()).is_empty());
                unverified += usize::from(module.verify().is_err());
            }
            Err(_) => unreadable += 1,
        }
    }
    assert!(unreadable > 0 && unverified > 0);
}
