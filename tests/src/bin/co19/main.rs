//! Runs a checkout of co19, the Dart conformance suite, and compares the result with the committed list of failures.

mod baseline;
mod batch;
mod report;
mod source;
mod suite;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs co19 in process. Exits with 1 if the failing tests are not those listed in tests/co19/.
#[derive(Parser)]
struct Arguments {
    /// A checkout of dart-lang/co19
    checkout: PathBuf,
    /// Folders or tests inside it
    #[arg(default_values = ["Language", "LanguageFeatures", "TypeSystem"])]
    selection: Vec<PathBuf>,
    /// How far to take each test
    #[arg(long, default_value = "check")]
    stage: Stage,
    /// Take every Nth test
    #[arg(long, value_name = "N", default_value = "1")]
    every: std::num::NonZeroUsize,
    /// Show each failing test, with the lines that it misses and the errors that it should not have
    #[arg(long)]
    failures: bool,
    /// Write the result to the list of failing tests
    #[arg(long)]
    update: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Stage {
    /// Valid tests must be accepted, and invalid ones must have errors on the marked lines and no others
    Check,
    /// Valid tests must give IR that verifies
    Compile,
}

fn main() -> ExitCode {
    run(&Arguments::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run(arguments: &Arguments) -> Result<ExitCode, Box<dyn Error>> {
    let checkout = arguments.checkout.canonicalize()?;
    let mut tests = suite::select(&checkout, &arguments.selection, arguments.every.get())?;
    tests.retain(|test| arguments.stage == Stage::Check || test.is_valid());
    if tests.is_empty() {
        return Err("no test is selected".into());
    }
    let mut results = oche_frontend::thread_pool(None)?.install(|| batch::run(&tests, arguments.stage));
    results.sort_by_key(|result| &result.test.name);
    if arguments.failures {
        results.iter().filter(|result| !result.passes()).for_each(report::print_failure);
    }
    let is_as_listed = baseline::compare(&results, arguments.stage, arguments.update)?;
    report::print_figures(&results);
    Ok(if is_as_listed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
