//! The worker threads on which everything from loading to writing runs.

use std::num::NonZeroUsize;
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Room for the deepest nesting that the parser accepts. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

/// A pool of `jobs` threads with large stacks, or of one for each core.
pub fn thread_pool(jobs: Option<NonZeroUsize>) -> Result<ThreadPool, ThreadPoolBuildError> {
    let wanted = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    // Fewer threads give the same result.
    start(wanted.min(room_for_threads()).max(1)).or_else(|_| start(1))
}

/// How many threads a cap on address space has room for. Most of it is left to the heap.
#[cfg(unix)]
fn room_for_threads() -> usize {
    let cap = rustix::process::getrlimit(rustix::process::Resource::As).current;
    cap.and_then(|bytes| usize::try_from(bytes).ok()).map_or(usize::MAX, |bytes| bytes / (6 * STACK_BYTES))
}

#[cfg(not(unix))]
fn room_for_threads() -> usize {
    usize::MAX
}

fn start(threads: usize) -> Result<ThreadPool, ThreadPoolBuildError> {
    let mut started = Vec::new();
    let builder = ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
        started.push(thread::Builder::new().stack_size(STACK_BYTES).spawn(|| worker.run())?);
        Ok(())
    });
    // The threads of a pool that failed give their stacks back only when they are joined.
    builder.build().inspect_err(|_| started.into_iter().for_each(|thread| drop(thread.join())))
}
