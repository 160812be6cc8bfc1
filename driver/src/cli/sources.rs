//! Which files of a program the paths on the command line stand for, as against those that they only import.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use oche_frontend::Program;
use oche_ir::SourceId;

/// The files of a program by their canonical paths.
pub struct Sources(BTreeMap<PathBuf, SourceId>);

impl Sources {
    pub fn of(program: &Program) -> Sources {
        // Of a file that is in the program twice, the first copy stays.
        let files = program.files.iter().rev();
        Sources(files.filter_map(|(id, file)| Some((fs::canonicalize(file.path.as_ref()?).ok()?, id))).collect())
    }

    pub fn find(&self, path: &Path) -> Option<SourceId> {
        self.0.get(&fs::canonicalize(path).ok()?).copied()
    }

    /// The files that are among `paths` or in a folder among them, in the order of their own paths.
    pub fn under(&self, paths: &[PathBuf]) -> Vec<SourceId> {
        let roots: Vec<PathBuf> = paths.iter().filter_map(|path| fs::canonicalize(path).ok()).collect();
        self.0.iter().filter(|(path, _)| roots.iter().any(|root| path.starts_with(root))).map(|(_, &id)| id).collect()
    }
}
