//! The blocks that one thread has to give.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;

use mimalloc::MiMalloc;

use crate::class::{ALIGN, Class, LARGEST};

const CHUNK: Layout = match Layout::from_size_align(8 * LARGEST, ALIGN) {
    Ok(layout) => layout,
    Err(_) => panic!("`ALIGN` is a power of two"),
};

/// **Invariant:** the spare room and each listed block lie in a chunk, start at a multiple of [`ALIGN`], and are used by
/// nothing else. No chunk is ever freed, so a block may go to another heap than it came from, and outlive both.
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
        // SAFETY: the block is listed, so `give_back` wrote a pointer here and nothing has touched it since.
        self.freed[class.index].set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    /// # Safety
    /// `block` must come from [`Heap::take`] with this class, on any heap, and must not be used again.
    #[inline]
    pub(crate) unsafe fn give_back(&self, block: *mut u8, class: Class) {
        // SAFETY: the block is ours again, and has the size and the alignment of a pointer at least.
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
