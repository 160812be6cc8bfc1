//! Writing results: atomically to a file, in place to a device or a pipe, and quietly when the reader has gone.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fmt, mem};

use tempfile::NamedTempFile;

use super::Failure;

const BUFFER_BYTES: usize = 1 << 16;

/// Where a result goes.
#[derive(Clone, Copy)]
pub enum Destination<'a> {
    Stdout,
    Stderr,
    File(&'a Path),
}

impl<'a> Destination<'a> {
    /// The destination that `-o` names. Without it, or with `-o -`, that is standard output.
    pub fn new(path: Option<&'a Path>) -> Destination<'a> {
        path.filter(|path| *path != Path::new("-")).map_or(Destination::Stdout, Destination::File)
    }

    /// Whether it is a terminal whose user has not declined colour.
    pub fn is_coloured(self) -> bool {
        let is_terminal = match self {
            Destination::Stdout => io::stdout().is_terminal(),
            Destination::Stderr => io::stderr().is_terminal(),
            Destination::File(_) => false,
        };
        is_terminal && !is_dumb_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
    }

    /// Writes what `content` produces. A closed pipe ends the writing early, and is no failure.
    pub fn write(self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let result = match self {
            Destination::Stdout => buffered(io::stdout().lock(), content),
            Destination::Stderr => buffered(io::stderr().lock(), content),
            Destination::File(path) if is_replaceable(path) => replace(path, content),
            Destination::File(path) => File::create(path).and_then(|file| buffered(file, content)),
        };
        match result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::new(format!("cannot write {self}: {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Destination<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Destination::Stdout => f.write_str("standard output"),
            Destination::Stderr => f.write_str("standard error"),
            Destination::File(path) => write!(f, "`{}`", path.display()),
        }
    }
}

/// Prints a line on standard error. If that fails there is nowhere left to say so.
pub fn note(line: fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn is_dumb_terminal() -> bool {
    env::var_os("TERM").is_some_and(|term| term == "dumb")
}

fn buffered(sink: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
    content(&mut out)?;
    out.flush()
}

/// Whether `path` is a regular file, or nothing yet. A name for an open descriptor may lead to a regular file too, but
/// its holder would go on reading the file that was replaced.
fn is_replaceable(path: &Path) -> bool {
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
    !is_descriptor && fs::metadata(path).map_or(!path.is_symlink(), |metadata| metadata.is_file())
}

/// Writes beside the file and then renames, so that a reader sees the old content or the new, and never a part.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let mut listed = drafts();
    let draft = tempfile::Builder::new().prefix(".oche-").make_in(folder, |draft| File::create_new(draft))?;
    let name = draft.path().to_owned();
    listed.push(name.clone());
    drop(listed);
    let result = finish_draft(draft, &path, content);
    drafts().retain(|other| *other != name);
    result
}

fn finish_draft(
    draft: NamedTempFile,
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    buffered(draft.as_file(), content)?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// The files that [`replace`] is writing.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes what is half written, for a process that has to end at once. No thread can start a draft afterwards.
pub fn remove_drafts() {
    let listed = drafts();
    listed.iter().for_each(|draft| _ = fs::remove_file(draft));
    mem::forget(listed);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.ron");
        fs::write(&path, "old").unwrap();
        let half =
            |out: &mut dyn Write| out.write_all(&[0; 2 * BUFFER_BYTES]).and(Err(io::ErrorKind::StorageFull.into()));
        assert!(Destination::File(&path).write(half).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
