//! Runs many tests as one program, and splits a batch whenever its outcome cannot be put down to single tests.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::path::{self, PathBuf};

use oche_frontend::loader::codes::DUPLICATE_PART;
use oche_frontend::{Feature, LoadOptions, Program};
use oche_passes::{Goal, Options};

use crate::Stage;
use crate::suite::{Place, Test};

/// Enough to spread the cost of the platform libraries, and few enough that a split is cheap.
const BATCH_SIZE: usize = 128;

/// What happened to one test.
pub struct Verdict<'a> {
    pub test: &'a Test,
    /// The first error on each line that has any.
    pub errors: BTreeMap<Place, String>,
    /// A panic, or what the verifier said.
    pub crash: Option<String>,
}

impl Verdict<'_> {
    pub fn is_rejected(&self) -> bool {
        self.errors.keys().any(|place| self.test.allowed.contains(place))
    }

    pub fn missed(&self) -> impl Iterator<Item = &Place> {
        self.test.required.iter().filter(|place| !self.errors.contains_key(place))
    }

    pub fn extra(&self) -> impl Iterator<Item = (&Place, &String)> {
        self.errors.iter().filter(|(place, _)| !self.test.allowed.contains(place))
    }

    /// Whether a valid test is accepted, or an invalid one has exactly its errors.
    pub fn passes(&self) -> bool {
        let is_exact = self.missed().next().is_none() && self.extra().next().is_none();
        self.crash.is_none() && is_exact && (self.test.is_valid() || self.is_rejected())
    }
}

pub fn run(tests: &[Test], stage: Stage) -> Vec<Verdict<'_>> {
    let (with_variance, without): (Vec<_>, Vec<_>) = tests.iter().partition(|test| test.needs_variance);
    // The verdict carries the message of a panic, so the default report would only repeat it for each split.
    if cfg!(panic = "unwind") {
        panic::set_hook(Box::new(|info| LAST_PANIC.lock().unwrap().replace_range(.., &info.to_string())));
    }
    let mut verdicts = Vec::new();
    for batch in without.chunks(BATCH_SIZE).chain(with_variance.chunks(BATCH_SIZE)) {
        settle(batch, stage, &mut verdicts);
    }
    drop(panic::take_hook());
    verdicts
}

static LAST_PANIC: std::sync::Mutex<String> = std::sync::Mutex::new(String::new());

/// An error, and whether another test in the batch could have caused it.
struct Error {
    place: Place,
    text: String,
    may_be_interference: bool,
}

fn settle<'a>(batch: &[&'a Test], stage: Stage, verdicts: &mut Vec<Verdict<'a>>) {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| attempt(batch, stage)));
    let outcome = outcome.unwrap_or_else(|_| Err(LAST_PANIC.lock().unwrap().clone()));
    let is_attributable =
        |error: &Error| !error.may_be_interference && batch.iter().any(|test| test.files.contains(&error.place.0));
    match (batch, outcome) {
        ([test], Err(crash)) => verdicts.push(Verdict { test, errors: BTreeMap::new(), crash: Some(crash) }),
        ([test], Ok(errors)) => verdicts.push(verdict(test, errors.iter())),
        (_, Ok(errors)) if errors.iter().all(is_attributable) => attribute(batch, &errors, stage, verdicts),
        _ => batch.chunks(batch.len().div_ceil(2)).for_each(|half| settle(half, stage, verdicts)),
    }
}

fn attribute<'a>(batch: &[&'a Test], errors: &[Error], stage: Stage, verdicts: &mut Vec<Verdict<'a>>) {
    let mut not_compiled = Vec::new();
    for &test in batch {
        let verdict = verdict(test, errors.iter().filter(|error| test.files.contains(&error.place.0)));
        // An error in one test leaves the whole batch without IR.
        if stage == Stage::Compile && !errors.is_empty() && verdict.errors.is_empty() {
            not_compiled.push(test);
        } else {
            verdicts.push(verdict);
        }
    }
    if !not_compiled.is_empty() {
        settle(&not_compiled, stage, verdicts);
    }
}

fn verdict<'a, 'e>(test: &'a Test, errors: impl DoubleEndedIterator<Item = &'e Error>) -> Verdict<'a> {
    Verdict { test, errors: errors.rev().map(|error| (error.place.clone(), error.text.clone())).collect(), crash: None }
}

fn attempt(batch: &[&Test], stage: Stage) -> Result<Vec<Error>, String> {
    let paths: Vec<PathBuf> = batch.iter().map(|test| test.path.clone()).collect();
    let experiments = Vec::from_iter(batch[0].needs_variance.then_some(Feature::Variance));
    let program = oche_frontend::load(&paths, &LoadOptions { experiments, ..LoadOptions::default() });
    if let Some(error) = program.unreadable.first() {
        return Err(error.to_string());
    }
    let goal = if stage == Stage::Compile { Goal::Module } else { Goal::Check };
    let output = oche_passes::run(&program, &Options { goal, ..Options::default() });
    let diagnostics = program.diagnostics.iter().chain(&output.diagnostics);
    let errors: Vec<_> =
        diagnostics.filter(|diagnostic| diagnostic.is_error()).map(|error| locate(&program, error)).collect();
    if stage == Stage::Compile && errors.is_empty() {
        let module = output.module.ok_or("there is no module")?;
        module
            .verify()
            .map_err(|errors| errors.iter().take(3).map(ToString::to_string).collect::<Vec<_>>().join("\n    "))?;
    }
    Ok(errors)
}

fn locate(program: &Program, error: &oche_frontend::Diagnostic) -> Error {
    let file = &program.files[error.source];
    let path = file.path.as_ref().and_then(|path| path::absolute(path).ok()).unwrap_or_else(|| file.uri.clone().into());
    Error {
        place: (path, file.position(error.span.start).line),
        text: format!("[{}] {}", error.code, error.message),
        may_be_interference: error.code == DUPLICATE_PART,
    }
}
