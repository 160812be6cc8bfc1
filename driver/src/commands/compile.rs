//! `oche compile`

use std::fs;
use std::path::PathBuf;

use oche_frontend::Program;
use oche_ir::{Module, TextOptions};
use oche_passes::{Goal, Options, Pass};

use crate::cli::output::Destination;
use crate::cli::session::Session;
use crate::cli::timings::Timings;
use crate::cli::{Common, Failure, Outcome, Status, one_of};

const EXAMPLES: &str = "\
Examples:
  oche compile bin/main.dart
  oche compile lib --verify -o package.ron
  oche compile lib --member Shape.area
  oche compile bin/main.dart --dump-after local";

/// Write the typed IR of every library that the paths reach
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Compile {
    /// Dart files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the IR [default: ron with -o, text without]
    #[arg(long)]
    emit: Option<Emit>,
    /// Print only the library with this URI, as text
    #[arg(long, value_name = "URI", conflicts_with_all = ["emit", "dump_after"])]
    library: Option<String>,
    /// Print only the members with this name, such as `main` or `Shape.area`, as text
    #[arg(long, value_name = "NAME", conflicts_with_all = ["emit", "dump_after"])]
    member: Option<String>,
    /// Run the verifier on the IR before writing it
    #[arg(long)]
    verify: bool,
    /// Write what this pass produced, in place of the IR
    #[arg(long, value_name = "PASS", value_parser = one_of(&Pass::ALL, Pass::name), conflicts_with = "emit")]
    dump_after: Option<Pass>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Emit {
    /// For backends and `oche verify`
    Ron,
    /// For people
    Text,
}

impl Compile {
    pub fn run(&self, common: &Common) -> Outcome {
        let options = Options { goal: Goal::Module, dump_after: self.dump_after, ..Options::default() };
        let mut session = Session::run(&self.paths, common, &options);
        session.print_diagnostics(Destination::Stderr)?;
        let destination = self.destination(session.program)?;
        let module = session.output.module.as_ref().filter(|_| session.status() == Status::Clean);
        if let Some(module) = module.filter(|_| self.verify) {
            verify(module, &mut session.timings)?;
        }
        match (&session.output.dump, module) {
            (Some(dump), _) => destination.write(|out| out.write_all(dump.as_bytes()))?,
            (None, Some(module)) => session.timings.step("write", || self.write(module, destination))?,
            (None, None) => {}
        }
        Ok(session.finish(common))
    }

    fn destination(&self, program: &Program) -> Result<Destination<'_>, Failure> {
        let destination = Destination::new(self.output.as_deref());
        let Some(existing) = self.output.as_ref().and_then(|path| fs::canonicalize(path).ok()) else {
            return Ok(destination);
        };
        let mut sources = program.files.values().filter_map(|file| file.path.as_ref());
        if sources.any(|path| existing.ends_with(path) && fs::canonicalize(path).is_ok_and(|path| path == existing)) {
            return Err(Failure::new(format!("cannot write {destination}: it is one of the source files")));
        }
        Ok(destination)
    }

    fn write(&self, module: &Module, destination: Destination) -> Result<(), Failure> {
        let is_filtered = self.library.is_some() || self.member.is_some();
        let default = if self.output.is_some() && !is_filtered { Emit::Ron } else { Emit::Text };
        if let Emit::Ron = self.emit.unwrap_or(default) {
            return destination.write(|out| module.write_ron(out));
        }
        let mut options = TextOptions::default();
        (options.library, options.member) = (self.library.clone(), self.member.clone());
        options.colour = destination.is_coloured();
        let text = module.to_text(&options);
        if is_filtered && text.is_empty() {
            return Err(Failure::new("nothing in the module matches `--library` and `--member`"));
        }
        destination.write(|out| out.write_all(text.as_bytes()))
    }
}

fn verify(module: &Module, timings: &mut Timings) -> Result<(), Failure> {
    timings.long_step("verify", || module.verify()).map_err(|errors| {
        let errors: String = errors.iter().map(|error| format!("\n  {error}")).collect();
        Failure::bug(&format!("the IR does not verify:{errors}"))
    })
}
