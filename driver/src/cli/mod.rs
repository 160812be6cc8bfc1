//! What the commands share: options, exit statuses, the run of the pipeline, and output.

pub mod crash;
pub mod input;
pub mod output;
mod progress;
pub mod session;
pub mod sources;
pub mod timings;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use oche_frontend::{Feature, LoadOptions};

/// More threads than this only exhaust the system.
const MAX_JOBS: u64 = 1024;

/// The options of every command.
#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// The package configuration [default: the nearest .dart_tool/package_config.json above each path]
    #[arg(long, global = true, value_name = "FILE")]
    pub packages: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, short, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MAX_JOBS).try_map(|jobs| NonZeroUsize::try_from(jobs as usize)))]
    pub jobs: Option<NonZeroUsize>,
    /// Accept libraries from before null safety
    #[arg(long, global = true)]
    pub legacy: bool,
    /// Turn on experiments, with commas between them
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = one_of(Feature::EXPERIMENTS, Feature::name))]
    pub enable_experiment: Vec<Feature>,
    /// Print the time of each pass, the speed and the peak memory on standard error
    #[arg(long, global = true)]
    pub timings: bool,
}

impl Common {
    pub fn load_options(&self) -> LoadOptions {
        LoadOptions {
            packages: self.packages.clone(),
            legacy: self.legacy,
            experiments: self.enable_experiment.clone(),
            ..LoadOptions::default()
        }
    }
}

/// Parses the name of one of `values`, and lists the names in help and completions.
pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().copied().map(name))
        .try_map(move |text| values.iter().copied().find(|&value| name(value) == text).ok_or("unknown name"))
}

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Clean = 0,
    /// The Dart code or the IR has errors.
    Errors = 1,
    /// Bad usage, unreadable input or unwritable output.
    Usage = 2,
    /// A bug in oche.
    Bug = 70,
    /// The program that `run` ran did not reach its end.
    Uncaught = 255,
}

pub type Outcome = Result<Status, Failure>;

/// Why a command stopped before its end.
#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    /// A failure that the user can mend.
    pub fn new(message: impl Into<String>) -> Failure {
        Failure { status: Status::Usage, message: message.into() }
    }

    /// A failure that is oche's own fault.
    pub fn bug(message: &str) -> Failure {
        Failure { status: Status::Bug, message: format!("{message}\nThis is a bug in oche, not in your code.") }
    }

    pub fn report(self) -> Status {
        output::note(format_args!("error: {}", self.message));
        self.status
    }
}
