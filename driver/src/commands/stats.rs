//! `oche stats`

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::PathBuf;

use oche_passes::Options;
use oche_passes::explain::{Counts, Explainer};
use rayon::prelude::*;

use crate::cli::output::Destination::{Stderr, Stdout};
use crate::cli::session::Session;
use crate::cli::sources::Sources;
use crate::cli::{Common, Outcome};

const EXAMPLES: &str = "\
Examples:
  oche stats lib
  oche stats lib test --top 10";

/// The name of one thing that is counted, and its count.
type Measure = (&'static str, fn(&Counts) -> usize);

const MEASURES: [Measure; 6] = [
    ("inferred type arguments of functions", |counts| counts.function_type_arguments),
    ("inferred type arguments of constructors", |counts| counts.constructor_type_arguments),
    ("untyped function literals", |counts| counts.untyped_literals),
    ("untyped locals", |counts| counts.untyped_locals),
    ("implicit casts", |counts| counts.implicit_casts),
    ("dynamic calls", |counts| counts.dynamic_calls),
];

/// Count how much the code leaves to inference, for each 100 lines
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Stats {
    /// Dart files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How many of the files that have most to list under each count
    #[arg(long, default_value = "3", value_name = "N")]
    top: usize,
}

impl Stats {
    pub fn run(&self, common: &Common) -> Outcome {
        let session = Session::run(&self.paths, common, &Options::default());
        session.print_diagnostics(Stderr)?;
        let (program, explainer) = (session.program, Explainer::new(session.program));
        let count = |source| (program.files[source].name().into_owned(), explainer.file(source).counts());
        let files: Vec<(String, Counts)> = Sources::of(program).under(&self.paths).into_par_iter().map(count).collect();
        if !files.is_empty() {
            Stdout.write(|out| self.write(out, &files))?;
        }
        Ok(session.finish(common))
    }

    fn write(&self, out: &mut dyn Write, files: &[(String, Counts)]) -> io::Result<()> {
        let total = files.iter().fold(Counts::default(), |total, (_, counts)| total + *counts);
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        writeln!(out, "{} line{} in {} file{}\n", total.lines, plural(total.lines), files.len(), plural(files.len()))?;
        writeln!(out, "  count  per 100 lines")?;
        for (name, measure) in MEASURES {
            let mut row = |counts: &Counts, label: &str| {
                let rate = 100.0 * measure(counts) as f64 / counts.lines.max(1) as f64;
                writeln!(out, "{:7}  {rate:13.2}  {label}", measure(counts))
            };
            row(&total, name)?;
            let mut most: Vec<_> = files.iter().filter(|(_, counts)| files.len() > 1 && measure(counts) > 0).collect();
            most.sort_by_key(|(_, counts)| Reverse(measure(counts)));
            most.iter().take(self.top).try_for_each(|(file, counts)| row(counts, &format!("    {file}")))?;
        }
        Ok(())
    }
}
