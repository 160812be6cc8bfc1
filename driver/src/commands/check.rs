//! `oche check`

use std::path::PathBuf;

use oche_frontend::render;
use oche_passes::{Goal, Options};

use crate::cli::output::Destination::Stdout;
use crate::cli::session::Session;
use crate::cli::{Common, Outcome};

const EXAMPLES: &str = "\
Examples:
  oche check .
  oche check lib --format json
  oche check lib test --format sarif > oche.sarif";

/// Report the compile-time errors in every library that the paths reach
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// Dart files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, default_value = "human")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// With source lines
    Human,
    /// One object a line
    Json,
    /// A SARIF 2.1.0 log
    Sarif,
}

impl Check {
    pub fn run(&self, common: &Common) -> Outcome {
        let session = Session::run(&self.paths, common, &Options { goal: Goal::Check, ..Options::default() });
        match self.format {
            Format::Human => session.print_diagnostics(Stdout)?,
            Format::Json => Stdout.write(|out| session.write_json_diagnostics(out))?,
            Format::Sarif => Stdout.write(|out| render::write_sarif(out, session.program, &session.diagnostics))?,
        }
        Ok(session.finish(common))
    }
}
