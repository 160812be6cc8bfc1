//! `oche run`

mod library;

use std::io;
use std::path::PathBuf;

use oche_interpreter::Failure as Stop;
use oche_ir::Module;
use oche_passes::{Goal, Options};

use crate::cli::output::{self, Destination};
use crate::cli::session::Session;
use crate::cli::timings::Timings;
use crate::cli::{Common, Failure, Outcome, Status, input};

const EXAMPLES: &str = "\
Examples:
  oche run bin/main.dart
  oche run --check-soundness bin/main.dart first second
  oche compile bin/main.dart -o main.ron && oche run main.ron

Exit status: 255 for an uncaught exception or a member that the interpreter lacks, 70 for a breach of soundness.";

/// Run a program in the IR interpreter
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    /// A Dart file, or a module whose name ends with .ron
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The arguments of `main`. Put -- before them if one starts with a hyphen
    #[arg(value_name = "ARGUMENT")]
    arguments: Vec<String>,
    /// After each expression, test that its value is an instance of its static type
    #[arg(long)]
    check_soundness: bool,
}

impl Run {
    pub fn run(&self, common: &Common) -> Outcome {
        if self.file.is_dir() {
            return Err(Failure::new(format!("cannot run `{}`: it is a folder", self.file.display())));
        }
        if self.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            self.run_module(common)
        } else {
            self.run_source(common)
        }
    }

    fn run_source(&self, common: &Common) -> Outcome {
        let options = Options { goal: Goal::Module, ..Options::default() };
        let mut session = Session::run(std::slice::from_ref(&self.file), common, &options);
        session.print_diagnostics(Destination::Stderr)?;
        let status = match session.output.module.as_ref().filter(|_| session.status() == Status::Clean) {
            Some(module) => self.execute(module, &mut session.timings)?,
            None => session.status(),
        };
        session.finish(common);
        Ok(status)
    }

    fn run_module(&self, common: &Common) -> Outcome {
        let mut timings = Timings::start();
        let module = timings.long_step("read", || input::read_module(&self.file))?;
        if let Err(errors) = timings.long_step("verify", || module.verify()) {
            errors.iter().for_each(|error| output::note(format_args!("error: {error}")));
            return Ok(Status::Errors);
        }
        let status = self.execute(&module, &mut timings)?;
        if common.timings {
            timings.print(None);
        }
        Ok(status)
    }

    fn execute(&self, program: &Module, timings: &mut Timings) -> Outcome {
        let library = timings.step("library", || library::compile(program))?;
        let options =
            oche_interpreter::Options { check_soundness: self.check_soundness, arguments: self.arguments.clone() };
        let Err(stop) = timings.step("run", || oche_interpreter::run(program, library, options, io::stdout())) else {
            return Ok(Status::Clean);
        };
        let (prefix, status) = match stop {
            Stop::OutputClosed => return Ok(Status::Clean),
            Stop::Uncaught { .. } => ("", Status::Uncaught),
            Stop::MissingMember { .. } => ("error: ", Status::Uncaught),
            Stop::Unsound { .. } => ("error: ", Status::Bug),
            Stop::NoMain | Stop::InvalidModule(_) => ("error: ", Status::Errors),
            Stop::Host(_) => ("error: ", Status::Usage),
        };
        output::note(format_args!("{prefix}{stop}"));
        Ok(status)
    }
}
