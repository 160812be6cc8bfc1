//! `oche types`

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use oche_frontend::{Program, render};
use oche_passes::{Fact, Goal, Options};
use serde::Serialize;

use crate::cli::output::Destination::Stdout;
use crate::cli::session::Session;
use crate::cli::{Common, Outcome};

const EXAMPLES: &str = "\
Examples:
  oche types bin/main.dart
  oche types lib --format json | grep '\"kind\":\"cast\"'";

/// List the inferred types, promotions and implicit casts, and then the errors
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Types {
    /// Dart files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the facts and the diagnostics
    #[arg(long, default_value = "human")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// FILE:LINE:COLUMN: KIND TYPE
    Human,
    /// One object a line
    Json,
}

#[derive(Serialize)]
struct Row<'a> {
    file: Cow<'a, str>,
    line: u32,
    column: u32,
    kind: &'a str,
    #[serde(rename = "type")]
    ty: &'a str,
}

impl Types {
    pub fn run(&self, common: &Common) -> Outcome {
        let session = Session::run(&self.paths, common, &Options { goal: Goal::Facts, ..Options::default() });
        render::arrange_facts(session.program, &mut session.output.facts, |fact| (fact.source, fact.span));
        Stdout.write(|out| {
            session.output.facts.iter().try_for_each(|fact| self.write_fact(out, session.program, fact))
        })?;
        match self.format {
            Format::Human => session.print_diagnostics(Stdout)?,
            Format::Json => Stdout.write(|out| session.write_json_diagnostics(out))?,
        }
        Ok(session.finish(common))
    }

    fn write_fact(&self, out: &mut dyn Write, program: &Program, fact: &Fact) -> io::Result<()> {
        let file = &program.files[fact.source];
        let position = file.position(fact.span.start);
        let row = Row {
            file: file.name(),
            line: position.line,
            column: position.column,
            kind: fact.kind.name(),
            ty: &fact.ty,
        };
        match self.format {
            Format::Human => write!(out, "{}:{}:{}: {} {}", row.file, row.line, row.column, row.kind, row.ty)?,
            Format::Json => serde_json::to_writer(&mut *out, &row)?,
        }
        writeln!(out)
    }
}
