//! Internal to oche: the memory allocator of its command line.
//!
//! Most of what a compiler allocates lives to the end, and is read in the order in which it was made. So each thread
//! cuts blocks of all sizes from one chunk, side by side, where `mimalloc` would sort them into pages by size. Large
//! blocks, and the chunks themselves, come from `mimalloc`.
//!
//! A freed block is used again only for one of its size class, by the thread that freed it. That suits a process with
//! a few threads that last as long as it does.

#![deny(missing_docs)]

mod class;
mod heap;
#[cfg(test)]
mod tests;

use std::alloc::{GlobalAlloc, Layout};
use std::ptr;

use mimalloc::MiMalloc;

use crate::class::Class;
use crate::heap::Heap;

thread_local! {
    static HEAP: Heap = const { Heap::new() };
}

/// The allocator, for `#[global_allocator]`.
pub struct Allocator;

// SAFETY: a layout that has a class is served by the heaps, with an unshared block that fits all layouts of that class,
// and any other by `mimalloc`. A block is freed with its layout, so it goes back to the side that it came from.
// Nothing here allocates or unwinds: `HEAP` has a constant initializer and no destructor.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match Class::of(layout) {
            Some(class) => HEAP.with(|heap| heap.take(class)),
            // SAFETY: the caller's promise is the same.
            None => unsafe { MiMalloc.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match Class::of(layout) {
            // SAFETY: the block was taken for this class, and the caller is done with it.
            Some(class) => HEAP.with(|heap| unsafe { heap.give_back(block, class) }),
            // SAFETY: `mimalloc` made the block.
            None => unsafe { MiMalloc.dealloc(block, layout) },
        }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        let Ok(new) = Layout::from_size_align(size, old.align()) else { return ptr::null_mut() };
        match (Class::of(old), Class::of(new)) {
            // SAFETY: `mimalloc` made the block.
            (None, None) => unsafe { MiMalloc.realloc(block, old, size) },
            (from, to) if from == to => block,
            // SAFETY: the caller promises that `size` is not 0. The two blocks are apart, and both hold what is copied.
            _ => unsafe {
                let moved = self.alloc(new);
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, old.size().min(size));
                    self.dealloc(block, old);
                }
                moved
            },
        }
    }
}
