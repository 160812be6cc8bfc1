//! The concurrent hash-consing table behind [`Name`](crate::Name) and [`Type`](crate::Type).

use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU64, Ordering};

use bumpalo::Bump;
use hashbrown::hash_table::{Entry, HashTable};
use parking_lot::Mutex;

const SHARDS: usize = 64;
const RECENT: usize = 1 << 12;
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
    /// The ids, each with the upper half of its value's hash.
    shards: [Mutex<HashTable<(u32, Id)>>; SHARDS],
    /// The last such pair found again in each hash bucket. The commonest values are found here, without a lock.
    recent: Box<[AtomicU64]>,
}

impl<T> Interner<T> {
    pub(crate) fn new() -> Self {
        Interner {
            values: boxcar::Vec::new(),
            shards: std::array::from_fn(|_| Mutex::default()),
            recent: (0..RECENT).map(|_| AtomicU64::new(0)).collect(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> &T {
        &self.values[(id.0.get() >> MARK_BITS) as usize - 1]
    }

    /// The id of the value that `matches`. If there is none yet, `make` builds it and gives its marks. Indices count up
    /// from 0. `make` runs under a lock, so it may read this table but not add to it.
    #[inline]
    pub(crate) fn intern(&self, hash: u64, matches: impl Fn(&T) -> bool, make: impl FnOnce() -> (T, u32)) -> Id {
        let (recent, tag) = (&self.recent[hash as usize % RECENT], (hash >> 32) as u32);
        let seen = recent.load(Ordering::Acquire);
        if let Some(id) = Id::from_bits(seen as u32).filter(|&id| (seen >> 32) as u32 == tag && matches(self.get(id))) {
            return id;
        }
        let spread = |tag: u32| u64::from(tag) << 32 | u64::from(tag);
        let mut shard = self.shards[hash as usize % SHARDS].lock();
        match shard.entry(spread(tag), |&(other, id)| other == tag && matches(self.get(id)), |it| spread(it.0)) {
            Entry::Occupied(entry) => {
                let id = entry.get().1;
                recent.store(u64::from(tag) << 32 | u64::from(id.to_bits()), Ordering::Release);
                id
            }
            Entry::Vacant(entry) => {
                let (value, marks) = make();
                entry.insert((tag, Id::new(self.values.push(value) as u32, marks))).get().1
            }
        }
    }
}
