use std::{slice, thread};

use fastrand::Rng;

use super::*;
use crate::class::{ALIGN, LARGEST};

fn bytes(size: usize) -> Layout {
    Layout::array::<u8>(size).unwrap()
}

/// A live block, every byte of which is `mark`.
struct Block {
    start: *mut u8,
    allocator: &'static Allocator,
    layout: Layout,
    mark: u8,
}

// SAFETY: a `Block` owns its memory.
unsafe impl Send for Block {}

impl Block {
    fn new(allocator: &'static Allocator, layout: Layout, mark: u8) -> Block {
        // SAFETY: no test asks for 0 bytes.
        Block { start: unsafe { allocator.alloc(layout) }, allocator, layout, mark }.filled()
    }

    fn filled(self) -> Block {
        assert!(!self.start.is_null() && self.start.addr().is_multiple_of(self.layout.align()));
        // SAFETY: the block has this size.
        unsafe { self.start.write_bytes(self.mark, self.layout.size()) };
        self
    }

    fn resize(&mut self, size: usize) {
        let kept = size.min(self.layout.size());
        // SAFETY: the block is live and has this layout. What it gains is written before it is read.
        unsafe {
            self.start = self.allocator.realloc(self.start, self.layout, size);
            self.start.add(kept).write_bytes(self.mark, size - kept);
        }
        self.layout = Layout::from_size_align(size, self.layout.align()).unwrap();
        assert!(self.start.addr().is_multiple_of(self.layout.align()));
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the block is live, filled, and has this layout.
        unsafe {
            assert!(slice::from_raw_parts(self.start, self.layout.size()) == vec![self.mark; self.layout.size()]);
            self.allocator.dealloc(self.start, self.layout);
        }
    }
}

#[test]
fn each_size_has_the_smallest_class_that_holds_it() {
    let mut last = Class { index: 0, size: ALIGN };
    for size in 1..=LARGEST {
        let class = Class::of(bytes(size)).unwrap();
        assert!(if size <= last.size { class == last } else { class.index == last.index + 1 });
        assert!((size..size + ALIGN.max(size / 8)).contains(&class.size) && class.size.is_multiple_of(ALIGN));
        last = class;
    }
    assert_eq!(last, Class { index: Class::COUNT - 1, size: LARGEST });
    assert_eq!(Class::of(bytes(LARGEST + 1)), None);
    assert_eq!(Class::of(bytes(1).align_to(2 * ALIGN).unwrap()), None);
}

#[test]
fn new_blocks_lie_side_by_side_and_freed_ones_are_used_again() {
    let (heap, class) = (Heap::new(), |size| Class::of(bytes(size)).unwrap());
    let (first, second) = (heap.take(class(40)), heap.take(class(1000)));
    assert_eq!(second.addr(), first.addr() + 48);
    // SAFETY: the block was taken for this class.
    unsafe { heap.add(first, class(40)) };
    assert_eq!(heap.take(class(33)), first);
    assert_eq!(heap.take(class(33)).addr(), second.addr() + 1024);
}

#[test]
fn a_refused_growth_leaves_the_block_as_it_was() {
    static ALLOCATOR: Allocator = Allocator::new();
    ALLOCATOR.start_packing();
    let block = Block::new(&ALLOCATOR, bytes(100), 7);
    // SAFETY: the block is live and has this layout.
    assert!(unsafe { ALLOCATOR.realloc(block.start, block.layout, isize::MAX as usize) }.is_null());
    assert_ne!(Block::new(&ALLOCATOR, bytes(100), 8).start, block.start);
}

#[test]
fn blocks_keep_their_bytes_through_resizing_the_start_of_packing_and_the_end_of_their_threads() {
    static ALLOCATOR: Allocator = Allocator::new();
    fn size(rng: &mut Rng) -> usize {
        let most = (4 * LARGEST) >> rng.u32(..20);
        rng.usize(1..=most)
    }
    fn churn(mut blocks: Vec<Block>, mut rng: Rng) -> Vec<Block> {
        for _ in 0..2000 {
            let at = rng.usize(..=blocks.len());
            match rng.u8(..4) {
                0 if at < blocks.len() => drop(blocks.swap_remove(at)),
                1 if at < blocks.len() => blocks[at].resize(size(&mut rng)),
                _ => blocks.push(Block::new(
                    &ALLOCATOR,
                    bytes(size(&mut rng)).align_to(1 << rng.u32(..7)).unwrap(),
                    rng.u8(..),
                )),
            }
        }
        blocks
    }
    let (mut rng, mut blocks) = (Rng::with_seed(1), Vec::new());
    for _ in 0..3 {
        let halves = [blocks.split_off(blocks.len() / 2), blocks];
        let threads = halves.map(|half| (half, rng.fork())).map(|(half, rng)| thread::spawn(|| churn(half, rng)));
        blocks = threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect();
        ALLOCATOR.start_packing();
    }
    assert!(blocks.len() > 1000);
}
