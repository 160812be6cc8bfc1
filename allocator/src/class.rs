//! The sizes that blocks come in: each multiple of 16 up to 256, and then eight for each doubling.

use std::alloc::Layout;

/// The alignment of every block, and the size of the smallest.
pub(crate) const ALIGN: usize = 16;
/// The size of the largest.
pub(crate) const LARGEST: usize = 256 << 10;

const STEPS_PER_DOUBLING: usize = 8;

/// One size of block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    /// Its place among the classes, smallest first.
    pub(crate) index: usize,
    /// A multiple of [`ALIGN`].
    pub(crate) size: usize,
}

impl Class {
    pub(crate) const COUNT: usize = Class::holding(LARGEST).index + 1;

    /// The smallest class that fits `layout`, if one does.
    #[inline]
    pub(crate) fn of(layout: Layout) -> Option<Class> {
        ((1..=LARGEST).contains(&layout.size()) && layout.align() <= ALIGN).then(|| Class::holding(layout.size()))
    }

    pub(crate) fn layout(self) -> Layout {
        aligned(self.size)
    }

    #[inline]
    const fn holding(size: usize) -> Class {
        let step_bits = (((size - 1) / STEPS_PER_DOUBLING) | ALIGN).ilog2();
        let whole_steps = (size - 1) >> step_bits;
        let doublings = (step_bits - ALIGN.ilog2()) as usize;
        Class { index: doublings * STEPS_PER_DOUBLING + whole_steps, size: (whole_steps + 1) << step_bits }
    }
}

/// The layout of a block or a chunk.
pub(crate) const fn aligned(size: usize) -> Layout {
    match Layout::from_size_align(size, ALIGN) {
        Ok(layout) => layout,
        Err(_) => panic!("blocks and chunks are far smaller than the address space"),
    }
}
