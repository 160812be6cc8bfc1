//! A map that a subclass extends without copying what it inherits.

use std::hash::Hash;
use std::iter;
use std::sync::Arc;

use rustc_hash::FxHashMap;

/// A stack of shared hash maps, in which an upper entry hides a lower one. Each layer is over twice the size of the
/// one above it, so there are few, and a chain of `n` classes takes `n log n` space.
#[derive(Clone)]
pub(super) struct Layered<K, V>(Option<Arc<Layer<K, V>>>);

struct Layer<K, V> {
    entries: FxHashMap<K, V>,
    below: Layered<K, V>,
}

impl<K, V> Default for Layered<K, V> {
    fn default() -> Self {
        Layered(None)
    }
}

impl<K: Copy + Eq + Hash, V: Clone> Layered<K, V> {
    fn layers(&self) -> impl Iterator<Item = &FxHashMap<K, V>> {
        iter::successors(self.0.as_deref(), |layer| layer.below.0.as_deref()).map(|layer| &layer.entries)
    }

    #[inline]
    pub(super) fn get(&self, key: &K) -> Option<&V> {
        let mut layer = self.0.as_deref()?;
        loop {
            match layer.entries.get(key) {
                None => layer = layer.below.0.as_deref()?,
                found => return found,
            }
        }
    }

    /// The number of entries, hidden ones included.
    pub(super) fn weight(&self) -> usize {
        self.layers().map(FxHashMap::len).sum()
    }

    /// The entries that are not hidden, in no fixed order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (K, &V)> {
        self.layers().enumerate().flat_map(move |(height, entries)| {
            let is_visible = move |key: &K| !self.layers().take(height).any(|above| above.contains_key(key));
            entries.iter().filter(move |(key, _)| is_visible(key)).map(|(&key, value)| (key, value))
        })
    }

    /// This map with `entries` added or replaced.
    pub(super) fn extended(&self, mut entries: FxHashMap<K, V>) -> Self {
        if entries.is_empty() {
            return self.clone();
        }
        let mut below = self;
        while let Some(layer) = below.0.as_deref().filter(|layer| layer.entries.len() <= 2 * entries.len()) {
            entries.reserve(layer.entries.len());
            for (&key, value) in &layer.entries {
                entries.entry(key).or_insert_with(|| value.clone());
            }
            below = &layer.below;
        }
        Layered(Some(Arc::new(Layer { entries, below: below.clone() })))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_chain_has_few_layers_and_upper_entries_hide_lower_ones() {
        let extend = |map: Layered<u32, u32>, n| map.extended([(n, n), (0, n)].into_iter().collect());
        let map = (1..=1000).fold(Layered::default(), extend);
        assert!(map.layers().count() <= 10);
        assert_eq!((map.get(&0), map.get(&7), map.get(&1001)), (Some(&1000), Some(&7), None));
        assert_eq!(map.iter().count(), 1001);
    }
}
