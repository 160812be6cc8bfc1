//! Files as editors save them.

use crate::project::{INVALID, Project, VALID};

const TEXT: &str = "#!/usr/bin/env dart\n// Привет, 世界\nvar s = '''\n😀''';\n\t/* é */ int n = s;\n";

#[test]
fn encodings_and_line_ends_give_the_same_result() {
    let marked = format!("\u{FEFF}{TEXT}");
    let variants: [Vec<u8>; 6] = [
        TEXT.into(),
        TEXT.replace('\n', "\r\n").into(),
        TEXT.replace('\n', "\r").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ];
    let project = Project::new(&[("a.dart", TEXT)]);
    let clean = project.run("types a.dart", 1).stdout;
    for bytes in variants {
        project.write("a.dart", bytes);
        assert_eq!(project.error_places("a.dart"), ["a.dart:5:18"]);
        assert_eq!(project.run("types a.dart", 1).stdout, clean);
    }
}

#[test]
fn an_ir_file_is_read_in_the_same_encodings() {
    let project = Project::new(&[("a.dart", VALID)]);
    project.run("compile a.dart -o a.ron", 0);
    let marked = format!("\u{FEFF}{}", project.read("a.ron"));
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, marked.replace('\n', "\r").into_bytes(), marked.into_bytes()] {
        project.write("a.ron", bytes);
        project.run("verify a.ron", 0);
    }
    project.write("a.ron", b"\n\xE9");
    assert!(project.run("verify a.ron", 2).stderr.contains("at line 2, the file is not valid UTF-8"));
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    assert_eq!(Project::new(&[("a.dart", &format!("\u{FEFF}{INVALID}"))]).error_places("a.dart"), ["a.dart:1:13"]);
}

#[test]
fn invalid_utf8_is_named_with_its_place() {
    let project = Project::new(&[("main.dart", "import 'a.dart'; String drink = name;")]);
    project.write("a.dart", b"\nvar name = 'caf\xE9';");
    assert_eq!(project.error_places("main.dart"), ["a.dart:2:16"]);
    assert!(project.run("check main.dart", 1).stdout.contains("not valid UTF-8: the byte 0xE9"));
}

#[test]
fn a_binary_file_gets_one_message_and_stops_no_other_file() {
    let project = Project::new(&[("b.dart", INVALID), ("c.dart", VALID)]);
    project.write("a.dart", (128..=255).chain(0..128).collect::<Vec<u8>>());
    assert_eq!(project.error_places("."), ["a.dart:1:1", "b.dart:1:13"]);
}

#[test]
fn an_empty_file_is_a_library() {
    Project::new(&[("a.dart", "")]).run("compile a.dart --verify", 0);
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let project = Project::new(&[]);
    std::fs::File::create(project.path("a.dart")).unwrap().set_len(1 << 30).unwrap();
    assert!(project.run("check a.dart", 2).stderr.contains("limit of 256 MiB"));
}
