//! The worker threads on which everything from loading to writing runs.

use std::num::NonZeroUsize;
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Room for the deepest nesting that the parser accepts. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

/// A pool of `jobs` threads with large stacks, or of one for each core.
pub fn thread_pool(jobs: Option<NonZeroUsize>) -> Result<ThreadPool, ThreadPoolBuildError> {
    let cores = || thread::available_parallelism().ok();
    // Fewer threads give the same result.
    let capped = room_for_threads().and_then(|room| Some(jobs.or_else(cores)?.min(room)));
    start(capped.or(jobs).map_or(0, NonZeroUsize::get)).or_else(|_| start(1))
}

/// How many threads there is room for, if address space has a cap. Most of it is left to the heap.
#[cfg(unix)]
fn room_for_threads() -> Option<NonZeroUsize> {
    let bytes = usize::try_from(rustix::process::getrlimit(rustix::process::Resource::As).current?).ok()?;
    Some(NonZeroUsize::new(bytes / (6 * STACK_BYTES)).unwrap_or(NonZeroUsize::MIN))
}

#[cfg(not(unix))]
fn room_for_threads() -> Option<NonZeroUsize> {
    None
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
