//! The worker threads on which everything from loading to writing runs.

use std::num::NonZeroUsize;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Room for the deepest nesting that the parser accepts. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

/// A pool of `jobs` threads with large stacks, or of one for each core.
pub fn thread_pool(jobs: Option<NonZeroUsize>) -> Result<ThreadPool, ThreadPoolBuildError> {
    let build = |threads| ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    // Under a cap on address space there may be no room for that many stacks. One thread gives the same result.
    build(jobs.map_or(0, NonZeroUsize::get)).or_else(|_| build(1))
}
