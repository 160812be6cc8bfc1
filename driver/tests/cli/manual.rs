//! The examples in the manual print what their pages say.

use std::fs;
use std::path::Path;

use crate::project::Project;

const EXAMPLE_FILES: &[&str] = &[
    ".dart_tool/package_config.json",
    "bin/main.dart",
    "lib/shapes.dart",
    "lib/src/largest.dart",
    "lib/src/shape.dart",
];

#[test]
fn every_command_prints_what_is_shown() {
    run_examples("docs/cli.md");
}

#[test]
fn every_type_system_gives_what_is_shown() {
    run_examples("docs/type-systems.md");
}

#[test]
fn every_explanation_is_what_is_shown() {
    run_examples("docs/explain.md");
}

fn run_examples(page: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let project = Project::new(&[]);
    for name in EXAMPLE_FILES {
        project.write(name, fs::read(root.join("examples/shapes").join(name)).unwrap());
    }
    let page = fs::read_to_string(root.join(page)).unwrap();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
    assert!(!examples.is_empty());
    for (command, shown) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        match &command.split(' ').collect::<Vec<_>>()[..] {
            ["cat", name] => project.write(name, shown),
            ["oche", arguments @ ..] => {
                let output = project.command(arguments).output().unwrap();
                let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
                let folder = project.path(".").canonicalize().unwrap();
                assert_eq!(printed.replace(folder.to_str().unwrap(), "/example"), shown, "{command}");
            }
            _ => panic!("cannot run `{command}`"),
        }
    }
}
