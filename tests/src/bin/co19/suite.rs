//! Finds the tests that are in scope, and says what each expects.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{fs, io};

use rayon::prelude::*;

use crate::source::Source;

/// A line of a file.
pub type Place = (PathBuf, u32);

pub struct Test {
    /// The path inside the checkout.
    pub name: String,
    pub path: PathBuf,
    /// The test's own file, and all that it reaches.
    pub files: BTreeSet<PathBuf>,
    /// The lines that both reference tools mark.
    pub required: BTreeSet<Place>,
    /// The lines that either marks.
    pub allowed: BTreeSet<Place>,
    pub needs_variance: bool,
}

impl Test {
    pub fn is_valid(&self) -> bool {
        self.allowed.is_empty()
    }
}

pub fn select(checkout: &Path, selection: &[PathBuf], every: usize) -> io::Result<Vec<Test>> {
    let mut paths = Vec::new();
    selection.iter().try_for_each(|path| find_tests(checkout.join(path).canonicalize()?, &mut paths))?;
    paths.sort();
    let paths: Vec<_> = paths.into_iter().step_by(every).collect();
    let mut files = Files(paths.par_iter().map(|path| (path.clone(), File::read(path))).collect());
    Ok(paths.into_iter().filter_map(|path| files.test(checkout, path)).collect())
}

fn find_tests(path: PathBuf, tests: &mut Vec<PathBuf>) -> io::Result<()> {
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| find_tests(entry?.path(), tests));
    }
    let number = path.to_str().and_then(|name| name.strip_suffix(".dart")?.rsplit_once("_t")).map(|(_, number)| number);
    if number.is_some_and(|number| number.parse::<u32>().is_ok()) {
        tests.push(path);
    }
    Ok(())
}

struct File {
    source: Source,
    reaches: Vec<PathBuf>,
}

impl File {
    fn read(path: &Path) -> File {
        let source = Source::scan(&String::from_utf8_lossy(&fs::read(path).unwrap_or_default()));
        let reaches = source.references.iter().filter_map(|uri| path.with_file_name(uri).canonicalize().ok()).collect();
        File { source, reaches }
    }
}

struct Files(HashMap<PathBuf, File>);

impl Files {
    /// The test at `path`, unless it is out of scope or the reference tools disagree on whether it is valid.
    fn test(&mut self, checkout: &Path, path: PathBuf) -> Option<Test> {
        let files = self.closure(&path);
        let marks = |lines: fn(&Source) -> &BTreeSet<u32>| -> BTreeSet<Place> {
            files.iter().flat_map(|file| lines(&self.0[file].source).iter().map(|&line| (file.clone(), line))).collect()
        };
        let (cfe, analyzer) = (marks(|source| &source.cfe), marks(|source| &source.analyzer));
        if cfe.is_empty() != analyzer.is_empty() || files.iter().any(|file| self.0[file].source.is_out_of_scope) {
            return None;
        }
        Some(Test {
            name: path.strip_prefix(checkout).ok()?.to_string_lossy().replace('\\', "/"),
            needs_variance: self.0[&path].source.needs_variance,
            required: &cfe & &analyzer,
            allowed: &cfe | &analyzer,
            path,
            files,
        })
    }

    fn closure(&mut self, root: &Path) -> BTreeSet<PathBuf> {
        let (mut files, mut pending) = (BTreeSet::new(), vec![root.to_owned()]);
        while let Some(path) = pending.pop() {
            if files.insert(path.clone()) {
                pending.extend(self.0.entry(path).or_insert_with_key(|path| File::read(path)).reaches.iter().cloned());
            }
        }
        files
    }
}
