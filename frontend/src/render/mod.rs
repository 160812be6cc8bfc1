//! Diagnostics for people, as JSON lines, and as SARIF.

mod human;
mod json;
mod sarif;

use rustc_hash::FxHashSet;

pub use human::human;
pub use json::write_json;
pub use sarif::write_sarif;

use crate::{Diagnostic, Program, Severity};

impl Severity {
    /// The word that every format uses.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

/// `diagnostics` in the order to show them, by file name and place, with each said once.
pub fn arrange<'a>(program: &Program, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<&'a Diagnostic> {
    // One file is in the program twice when two package configurations reach it.
    let mut seen = FxHashSet::default();
    let key = |diagnostic: &'a Diagnostic| {
        (program.files[diagnostic.source].name(), diagnostic.span, diagnostic.code, diagnostic.message.as_str())
    };
    let mut arranged: Vec<_> = diagnostics.into_iter().filter(|diagnostic| seen.insert(key(diagnostic))).collect();
    arranged.sort_by_cached_key(|diagnostic| key(diagnostic));
    arranged
}
