//! `docs/ir.md` describes every node.

use std::path::Path;

/// The variants of the enum `name` in `source`.
fn variants<'a>(source: &'a str, name: &str) -> Vec<&'a str> {
    let (_, rest) = source.split_once(&format!("pub enum {name}")).unwrap();
    let lines = rest.lines().take_while(|&line| line != "}").filter_map(|line| line.strip_prefix("    "));
    let starts = lines.filter(|line| line.starts_with(char::is_uppercase));
    starts.filter_map(|line| line.split(|c: char| !c.is_alphanumeric()).next()).collect()
}

#[test]
fn each_node_has_a_row_in_its_section() {
    let manual = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/ir.md")).unwrap();
    for (heading, source, name) in [
        ("Types", include_str!("../../src/types/mod.rs"), "TypeKind"),
        ("Declarations", include_str!("../../src/module.rs"), "ClassKind"),
        ("Declarations", include_str!("../../src/module.rs"), "MemberKind"),
        ("Expressions", include_str!("../../src/expr.rs"), "ExprKind"),
        ("Statements", include_str!("../../src/body.rs"), "StmtKind"),
        ("Constants", include_str!("../../src/constant.rs"), "Constant"),
    ] {
        let section = manual.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
        let cells = section.lines().filter_map(|line| line.strip_prefix("| ")?.split(" | ").next());
        let documented: Vec<&str> = cells.flat_map(|cell| cell.split(|c: char| !c.is_alphanumeric())).collect();
        let variants = variants(source, name);
        assert!(!variants.is_empty());
        for variant in variants {
            assert!(documented.contains(&variant), "`{name}::{variant}` has no row under \"{heading}\"");
        }
    }
}
