//! The concurrent hash-consing table behind [`Name`](crate::Name) and [`Type`](crate::Type).

use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU32, Ordering};

use hashbrown::HashTable;
use parking_lot::Mutex;

const SHARDS: usize = 64;
const RECENT: usize = 1 << 15;

/// Gives each distinct value one id, for the life of the process.
pub(crate) struct Interner<T> {
    values: boxcar::Vec<T>,
    shards: [Mutex<HashTable<(u64, NonZeroU32)>>; SHARDS],
    /// The last id seen for each hash bucket. Most lookups end here and take no lock.
    recent: Box<[AtomicU32]>,
}

impl<T> Interner<T> {
    pub(crate) fn new() -> Self {
        Interner {
            values: boxcar::Vec::new(),
            shards: std::array::from_fn(|_| Mutex::default()),
            recent: (0..RECENT).map(|_| AtomicU32::new(0)).collect(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, id: NonZeroU32) -> &T {
        &self.values[id.get() as usize - 1]
    }

    /// The id of the value that `matches`, which `make` builds if there is none yet. Ids count up from 1.
    /// `make` runs under a lock, so it may read this table but not add to it.
    #[inline]
    pub(crate) fn intern(&self, hash: u64, matches: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> NonZeroU32 {
        let recent = &self.recent[hash as usize % RECENT];
        if let Some(id) = NonZeroU32::new(recent.load(Ordering::Acquire))
            && matches(self.get(id))
        {
            return id;
        }
        let mut shard = self.shards[(hash >> 32) as usize % SHARDS].lock();
        let entry = shard.entry(hash, |&(other, id)| other == hash && matches(self.get(id)), |&(hash, _)| hash);
        let fresh = || (hash, NonZeroU32::MIN.saturating_add(self.values.push(make()) as u32));
        let id = entry.or_insert_with(fresh).get().1;
        recent.store(id.get(), Ordering::Release);
        id
    }
}

/// The id of the value at `index` among those that an interner starts with.
pub(crate) const fn seeded(index: u32) -> NonZeroU32 {
    NonZeroU32::MIN.saturating_add(index)
}
