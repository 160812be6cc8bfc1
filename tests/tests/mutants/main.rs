//! A valid fixture with one seeded change either gets an error, or gives IR that verifies.
//!
//! `MUTANTS=500` makes that many of each fixture, for a longer search.

mod token;

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use oche_frontend::{LoadOptions, Program};
use oche_passes::{Goal, Options, Output};

#[test]
fn a_mutant_is_rejected_or_verifies() {
    let count = std::env::var("MUTANTS").map_or(10, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    let mut mutants = Vec::new();
    for text in valid_fixtures() {
        mutants.extend((0..count).filter_map(|_| token::mutate(&mut random, &text)));
    }
    let pool = oche_frontend::thread_pool(None).unwrap();
    let valid: Vec<&str> = mutants.chunks(500).flat_map(|batch| pool.install(|| accepted(batch))).collect();
    assert!(valid.len() > mutants.len() / 20 && valid.len() < mutants.len() / 2, "{} are valid", valid.len());
    let faults: Vec<String> = valid.chunks(100).flat_map(|batch| pool.install(|| faults(batch))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn valid_fixtures() -> Vec<String> {
    let topics = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures"));
    let files = topics.iter().flat_map(|topic| entries(topic)).filter(|file| file.extension() == Some("dart".as_ref()));
    let texts = files.map(|file| fs::read_to_string(file).unwrap());
    let texts = texts.filter(|text| !["//= error", "// flags:", "support/"].iter().any(|mark| text.contains(mark)));
    texts.map(|text| text.lines().map(|line| line.split("//").next().unwrap().to_owned() + "\n").collect()).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()));
    paths.sort();
    paths
}

/// Runs all of `texts` as the libraries of one program, which costs far less than a run for each.
fn run(texts: &[impl AsRef<str>], goal: Goal) -> (Program, Output) {
    let names: Vec<String> = (0..texts.len()).map(|index| index.to_string()).collect();
    let root: String = names.iter().map(|name| format!("import '{name}';")).collect();
    let libraries = names.iter().map(String::as_str).zip(texts.iter().map(AsRef::as_ref));
    let sources = Vec::from_iter([("main.dart", root.as_str())].into_iter().chain(libraries));
    let program = oche_frontend::load_sources(&sources, &LoadOptions::default());
    let output = oche_passes::run(&program, &Options { goal, ..Options::default() });
    (program, output)
}

fn accepted(texts: &[String]) -> Vec<&str> {
    let (program, output) = run(texts, Goal::Check);
    let errors = program.diagnostics.iter().chain(&output.diagnostics).filter(|diagnostic| diagnostic.is_error());
    let rejected: Vec<&str> = errors.map(|error| &*program.files[error.source].text).collect();
    texts.iter().map(String::as_str).filter(|text| !rejected.contains(text)).collect()
}

fn faults(texts: &[&str]) -> Vec<String> {
    match (run(texts, Goal::Module).1.module.map(|module| module.verify()), texts) {
        (Some(Ok(())), _) => Vec::new(),
        (Some(Err(errors)), [text]) => vec![format!("{}\n{text}", errors[0])],
        (None, [text]) => vec![format!("`compile` finds an error that `check` does not\n{text}")],
        _ => texts.chunks(texts.len().div_ceil(2)).flat_map(faults).collect(),
    }
}
