//! `oche completions`

use clap::CommandFactory;
use clap_complete::{Generator, Shell};

use super::Arguments;
use crate::cli::output::Destination::Stdout;
use crate::cli::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  source <(oche completions bash)
  oche completions fish > ~/.config/fish/completions/oche.fish";

/// Print a script that completes oche's commands and flags
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Outcome {
        let mut command = Arguments::command().bin_name("oche");
        command.build();
        Stdout.write(|out| self.shell.try_generate(&command, out))?;
        Ok(Status::Clean)
    }
}
