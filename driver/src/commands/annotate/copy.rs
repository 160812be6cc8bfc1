//! The annotated copy of some files and folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use oche_passes::explain::Explainer;
use rayon::prelude::*;

use crate::cli::Failure;
use crate::cli::output::Destination;
use crate::cli::sources::Sources;

/// The one hidden file that is copied, so that the copy resolves `package:` imports.
const PACKAGE_CONFIG: &str = ".dart_tool/package_config.json";

/// Copies what one folder holds into `output`, or else each of `paths` under its own name.
pub fn write(explainer: &Explainer<'_>, sources: &Sources, paths: &[PathBuf], output: &Path) -> Result<(), Failure> {
    let roots: Vec<PathBuf> = paths
        .iter()
        .map(|path| fs::canonicalize(path).map_err(|why| failure("read", path, why)))
        .collect::<Result<_, _>>()?;
    let mut copies = BTreeMap::new();
    for root in &roots {
        let base = root.parent().filter(|_| roots.len() > 1 || !root.is_dir()).unwrap_or(root);
        for file in files_under(root)? {
            let target = output.join(file.strip_prefix(base).unwrap_or(&file));
            let place = resolved(&target);
            if roots.iter().any(|root| place.starts_with(root)) || sources.find(&target).is_some() {
                return Err(failure("write", &target, "that would change the input"));
            }
            if copies.insert(target.clone(), file.clone()).is_some_and(|other| other != file) {
                return Err(failure("write", &target, "two of the inputs have that name"));
            }
        }
    }
    let copy = |(target, file): (&PathBuf, &PathBuf)| {
        let content = match sources.find(file) {
            Some(source) => explainer.file(source).annotated().into_bytes(),
            None => fs::read(file).map_err(|why| failure("read", file, why))?,
        };
        fs::create_dir_all(target.parent().unwrap_or(output)).map_err(|why| failure("write", target, why))?;
        Destination::File(target).write(|out| out.write_all(&content))
    };
    copies.par_iter().map(copy).collect::<Vec<_>>().into_iter().collect()
}

/// The regular files at or under `root`, without hidden names, `build` folders and links to folders.
fn files_under(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (mut pending, mut files) = (vec![root.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_file() {
            files.push(path);
        } else if path.is_dir() && !path.is_symlink() && (path == root || !path.ends_with("build")) {
            let entries = fs::read_dir(&path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            let entries = entries.map_err(|why| failure("read", &path, why))?;
            let shown = entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
            pending.extend(shown.map(fs::DirEntry::path).chain([path.join(PACKAGE_CONFIG)]));
        }
    }
    files.sort();
    Ok(files)
}

/// Where a write to `path` would go, although its folders may not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let mut place = PathBuf::new();
    for part in &std::path::absolute(path).unwrap_or_else(|_| path.to_owned()) {
        if part == ".." {
            place.pop();
        } else {
            place.push(part);
            place = fs::read_link(&place).map_or(place.clone(), |link| place.with_file_name(link));
            place = fs::canonicalize(&place).unwrap_or(place);
        }
    }
    place
}

fn failure(verb: &str, path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::new(format!("cannot {verb} `{}`: {why}", path.display()))
}
