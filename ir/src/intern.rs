//! The concurrent hash-consing table behind [`Name`](crate::Name) and [`Type`](crate::Type).

use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU64, Ordering};

use bumpalo::Bump;
use hashbrown::HashTable;
use parking_lot::Mutex;

const SHARDS: usize = 64;
const SLOTS: usize = 1 << 16;
/// How many slots a value may be in.
const PROBES: usize = 8;
const MARK_BITS: u32 = 3;
const LITERAL: u32 = 1 << 31;

/// The place of a value in its table, with a few *marks*: bits that answer the commonest questions about the value
/// without a visit to memory.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Id(NonZeroU32);

impl Id {
    pub(crate) const fn new(index: u32, marks: u32) -> Id {
        Id(NonZeroU32::MIN.saturating_add((index << MARK_BITS | marks) + (1 << MARK_BITS) - 1))
    }

    pub(crate) const MAX_LITERAL: u32 = (LITERAL - 1) >> MARK_BITS;

    /// An id that has no marks and no place in a table, and stands for `bits` alone.
    pub(crate) const fn literal(bits: u32) -> Id {
        Id(NonZeroU32::MIN.saturating_add((LITERAL | bits << MARK_BITS) - 1))
    }

    #[inline]
    pub(crate) fn as_literal(self) -> Option<u32> {
        (self.0.get() & LITERAL != 0).then_some((self.0.get() & !LITERAL) >> MARK_BITS)
    }

    #[inline]
    pub(crate) fn has_mark(self, mark: u32) -> bool {
        self.0.get() & mark != 0
    }

    pub(crate) fn to_bits(self) -> u32 {
        self.0.get()
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Option<Id> {
        NonZeroU32::new(bits).map(Id)
    }
}

/// Where this thread puts the parts of the values that it interns. Those of one value lie together, and are never freed.
pub(crate) fn arena() -> &'static Bump {
    thread_local! {
        static ARENA: &'static Bump = Box::leak(Box::default());
    }
    ARENA.with(|&arena| arena)
}

/// Gives each distinct value one id, for the life of the process.
pub(crate) struct Interner<T> {
    values: boxcar::Vec<T>,
    /// The ids, each below the upper half of its value's hash, or 0. A slot is filled once, and is read without a lock.
    slots: Box<[AtomicU64]>,
    /// The same pairs for the values that found all their slots filled.
    shards: [Mutex<HashTable<(u32, Id)>>; SHARDS],
}

impl<T> Interner<T> {
    pub(crate) fn new() -> Self {
        Interner {
            values: boxcar::Vec::new(),
            slots: (0..SLOTS).map(|_| AtomicU64::new(0)).collect(),
            shards: std::array::from_fn(|_| Mutex::default()),
        }
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> &T {
        &self.values[(id.0.get() >> MARK_BITS) as usize - 1]
    }

    /// The id of the value that `matches`. If there is none yet, `make` builds it and gives its marks. Indices count up
    /// from 0, but one is left unused when two threads race for a slot. `make` may read this table but not add to it.
    #[inline]
    pub(crate) fn intern(&self, hash: u64, matches: impl Fn(&T) -> bool, make: impl Fn() -> (T, u32)) -> Id {
        let tag = (hash >> 32) as u32;
        let is_it = |&(other, id): &(u32, Id)| other == tag && matches(self.get(id));
        let add = || {
            let (value, marks) = make();
            Id::new(self.values.push(value) as u32, marks)
        };
        for slot in (0..PROBES).map(|probe| &self.slots[(hash as usize).wrapping_add(probe) % SLOTS]) {
            let mut held = slot.load(Ordering::Acquire);
            if held == 0 {
                let id = add();
                let pair = u64::from(tag) << 32 | u64::from(id.to_bits());
                let Err(rival) = slot.compare_exchange(0, pair, Ordering::AcqRel, Ordering::Acquire) else { return id };
                held = rival;
            }
            if let Some(id) = Id::from_bits(held as u32).filter(|&id| is_it(&((held >> 32) as u32, id))) {
                return id;
            }
        }
        let spread = |tag: u32| u64::from(tag) << 32 | u64::from(tag);
        let mut shard = self.shards[hash as usize % SHARDS].lock();
        shard.entry(spread(tag), is_it, |it| spread(it.0)).or_insert_with(|| (tag, add())).get().1
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn threads_agree_on_ids_in_the_slots_and_past_them() {
        let interner = Interner::new();
        // Each run of slots is wanted by twenty values, and every other one has the same tag.
        let intern = |n: u64| interner.intern((n % 2) << 32 | (n / 20 * 16), |&it| it == n, || (n, 0)).to_bits();
        let all = || (0..20_000).map(intern).collect::<Vec<_>>();
        let [first, second] = thread::scope(|scope| [scope.spawn(all), scope.spawn(all)].map(|it| it.join().unwrap()));
        assert_eq!(first, second);
        assert!(first.iter().map(|&bits| *interner.get(Id::from_bits(bits).unwrap())).eq(0..20_000));
    }
}
