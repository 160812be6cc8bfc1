//! One run of the pipeline, from paths to diagnostics and a result.

use std::io::{self, Write};
use std::mem;
use std::path::PathBuf;

use oche_frontend::{Diagnostic, Program, render};
use oche_passes::{Options, Output};

use super::output::{self, Destination};
use super::timings::Timings;
use super::{Common, Failure, Status, crash};

/// A program and what the passes made of it. It is never freed: the process ends sooner without.
pub struct Session {
    pub program: &'static Program,
    pub output: &'static mut Output,
    /// Those of the loader and of the passes, in the order to show them.
    pub diagnostics: Vec<&'static Diagnostic>,
    pub timings: Timings,
}

impl Session {
    /// Loads `paths` and runs the passes. Unreadable inputs are reported here.
    pub fn run(paths: &[PathBuf], common: &Common, options: &Options) -> Session {
        let mut timings = Timings::start();
        let program: &Program =
            Box::leak(Box::new(timings.long_step("parse", || oche_frontend::load(paths, &common.load_options()))));
        crash::set_program(program);
        for error in &program.unreadable {
            output::note(format_args!("error: {error}"));
        }
        let options = Options { leaks: true, times_constants: common.timings, ..*options };
        let output = Box::leak(Box::new(timings.untimed("check", || oche_passes::run(program, &options))));
        for &(pass, time) in &output.timings {
            timings.record(pass.name(), time);
        }
        let of_passes = mem::take(&mut output.diagnostics).leak();
        let diagnostics = render::arrange(program, program.diagnostics.iter().chain(&*of_passes));
        Session { program, output, diagnostics, timings }
    }

    pub fn status(&self) -> Status {
        if !self.program.unreadable.is_empty() {
            Status::Usage
        } else if self.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            Status::Errors
        } else {
            Status::Clean
        }
    }

    /// Prints the diagnostics for people, and then how many there are.
    pub fn print_diagnostics(&self, destination: Destination) -> Result<(), Failure> {
        let is_coloured = destination.is_coloured();
        destination.write(|out| {
            for diagnostic in &self.diagnostics {
                writeln!(out, "{}\n", render::human(self.program, diagnostic, is_coloured))?;
            }
            self.write_summary(out)
        })
    }

    pub fn write_json_diagnostics(&self, out: &mut dyn Write) -> io::Result<()> {
        self.diagnostics.iter().try_for_each(|diagnostic| render::write_json(out, self.program, diagnostic))
    }

    fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let counts =
            [(errors, "error"), (self.diagnostics.len() - errors, "warning")].into_iter().filter(|&(n, _)| n > 0);
        let counts: Vec<_> = counts.map(|(n, noun)| format!("{n} {noun}{}", if n == 1 { "" } else { "s" })).collect();
        if counts.is_empty() { Ok(()) } else { writeln!(out, "{}", counts.join(", ")) }
    }

    /// Prints the timings if they were asked for, and gives the exit status.
    pub fn finish(self, common: &Common) -> Status {
        if common.timings {
            self.timings.print(Some(self.program));
        }
        self.status()
    }
}
