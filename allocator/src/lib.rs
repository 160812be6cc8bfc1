//! Internal to oche: the memory allocator of its command line.
//!
//! Most of what a compiler allocates lives to the end, and is read in the order in which it was made. So each thread
//! *packs* blocks of all sizes side by side in one chunk, where `mimalloc` would sort them into pages by size. Large
//! blocks, and the chunks themselves, come from `mimalloc`.

#![deny(missing_docs)]

mod class;
mod heap;
#[cfg(test)]
mod tests;

use std::alloc::{GlobalAlloc, Layout};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};

use mimalloc::MiMalloc;

use crate::class::Class;
use crate::heap::Heap;

thread_local! {
    static HEAP: Heap = const { Heap::new() };
}

/// The allocator, for `#[global_allocator]`.
#[derive(Default)]
pub struct Allocator {
    /// It never turns false again, so whoever is handed a packed block sees it true.
    is_packing: AtomicBool,
}

impl Allocator {
    /// An allocator that leaves all to `mimalloc`, until [`Allocator::start_packing`].
    pub const fn new() -> Allocator {
        Allocator { is_packing: AtomicBool::new(false) }
    }

    /// Packs blocks from now on. A freed one is then used again only for its size class, by the thread that freed it,
    /// which suits a short run on threads that last as long as it does.
    pub fn start_packing(&self) {
        self.is_packing.store(true, Ordering::Relaxed);
    }

    fn is_packing(&self) -> bool {
        self.is_packing.load(Ordering::Relaxed)
    }
}

// SAFETY: a layout that has a class gets a whole block of that class, from a heap or from `mimalloc`, so any such block
// can join a heap. `mimalloc` is given back only those without a class, or those freed before any was packed.
// Nothing here allocates or unwinds: `HEAP` has a constant initializer and no destructor.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match Class::of(layout) {
            Some(class) if self.is_packing() => HEAP.with(|heap| heap.take(class)),
            // SAFETY: neither layout is empty.
            class => unsafe { MiMalloc.alloc(class.map_or(layout, Class::layout)) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match Class::of(layout) {
            // SAFETY: it is a whole block of this class, and the caller is done with it.
            Some(class) if self.is_packing() => HEAP.with(|heap| unsafe { heap.add(block, class) }),
            // SAFETY: `mimalloc` made the block, with this layout.
            class => unsafe { MiMalloc.dealloc(block, class.map_or(layout, Class::layout)) },
        }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        let Ok(new) = Layout::from_size_align(size, old.align()) else { return ptr::null_mut() };
        match (Class::of(old), Class::of(new)) {
            // SAFETY: `mimalloc` made the block, with this layout.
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
