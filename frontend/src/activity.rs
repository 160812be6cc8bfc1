//! What each thread is working on, so that a report of a bug can name it.

use std::cell::Cell;

use oche_ir::{Name, SourceId};

/// One piece of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// Parsing the file with this URI.
    Parsing(Name),
    /// Checking or lowering the declaration with this name, in this file.
    Compiling(SourceId, Name),
}

thread_local! {
    static CURRENT: Cell<Option<Activity>> = const { Cell::new(None) };
}

impl Activity {
    /// Makes this the thread's activity until the guard is dropped.
    pub fn enter(self) -> ActivityGuard {
        ActivityGuard { outer: CURRENT.replace(Some(self)) }
    }

    /// The innermost activity of this thread. A panic hook still sees it.
    pub fn current() -> Option<Activity> {
        CURRENT.get()
    }
}

/// Ends an [`Activity`] when dropped.
#[must_use]
pub struct ActivityGuard {
    outer: Option<Activity>,
}

impl Drop for ActivityGuard {
    fn drop(&mut self) {
        CURRENT.set(self.outer);
    }
}
