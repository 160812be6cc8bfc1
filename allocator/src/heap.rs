//! The blocks that one thread has to give.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;

use mimalloc::MiMalloc;

use crate::class::{Class, LARGEST, aligned};

const CHUNK: Layout = aligned(8 * LARGEST);

/// **Invariant:** the spare room and each listed block have the alignment of a block, are used by nothing else, and never
/// go back to `mimalloc`. A block may thus join another heap than it came from, and outlive both.
pub(crate) struct Heap {
    /// The start of what is left of the newest chunk.
    spare: Cell<*mut u8>,
    spare_size: Cell<usize>,
    /// For each class, the block that was freed last, or null. Each starts with a pointer to the one before.
    freed: [Cell<*mut u8>; Class::COUNT],
}

impl Heap {
    pub(crate) const fn new() -> Heap {
        Heap {
            spare: Cell::new(ptr::null_mut()),
            spare_size: Cell::new(0),
            freed: [const { Cell::new(ptr::null_mut()) }; _],
        }
    }

    /// A block of the class, or null if there is no memory.
    #[inline]
    pub(crate) fn take(&self, class: Class) -> *mut u8 {
        let block = self.freed[class.index].get();
        if block.is_null() {
            return self.cut(class.size);
        }
        // SAFETY: the block is listed, so `add` wrote a pointer here and nothing has touched it since.
        self.freed[class.index].set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    /// # Safety
    /// `block` must have the layout of the class, and belong to the caller, who gives it up.
    #[inline]
    pub(crate) unsafe fn add(&self, block: *mut u8, class: Class) {
        // SAFETY: the block is ours, and has the size and the alignment of a pointer at least.
        unsafe { block.cast::<*mut u8>().write(self.freed[class.index].replace(block)) };
    }

    #[inline]
    fn cut(&self, size: usize) -> *mut u8 {
        if self.spare_size.get() < size && !self.start_chunk() {
            return ptr::null_mut();
        }
        self.spare_size.update(|spare| spare - size);
        self.spare.replace(self.spare.get().wrapping_add(size))
    }

    /// Tells whether there was memory for it.
    #[cold]
    fn start_chunk(&self) -> bool {
        // SAFETY: a chunk is not empty.
        let chunk = unsafe { MiMalloc.alloc(CHUNK) };
        if !chunk.is_null() {
            self.spare.set(chunk);
            self.spare_size.set(CHUNK.size());
        }
        !chunk.is_null()
    }
}
