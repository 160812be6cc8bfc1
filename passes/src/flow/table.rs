//! An immutable map from keys to models, in an arena.

use std::cell::Cell;
use std::ptr;

use bumpalo::Bump;

use super::{Key, Model};

const WIDTH: u32 = 4;

/// The most that the analysis of one body may cost, in nodes and models. Nesting can make it grow quadratically.
const MAX_COST: usize = 3_000_000;

/// Where the tables of one body live. Once it is full they stop changing.
#[derive(Clone, Copy)]
pub(super) struct Store<'a> {
    arena: &'a Bump,
    cost: &'a Cell<usize>,
}

impl<'a> Store<'a> {
    pub(super) fn new(arena: &'a Bump) -> Store<'a> {
        Store { arena, cost: arena.alloc(Cell::new(0)) }
    }

    pub(super) fn is_full(self) -> bool {
        self.cost.get() > MAX_COST
    }

    pub(super) fn spend(self, cost: usize) {
        self.cost.update(|spent| spent + cost);
    }

    fn alloc<T>(self, value: T) -> &'a T {
        self.spend(1);
        self.arena.alloc(value)
    }
}

/// A trie whose root holds key 0, and whose child `i` holds each key `WIDTH * k + i + 1` as its key `k`.
/// A key without an entry has [`Model::PLAIN`].
#[derive(Clone, Copy, Default)]
pub(super) struct Table<'a>(Option<&'a Node<'a>>);

#[derive(Clone, Copy, Default)]
struct Node<'a> {
    model: Option<&'a Model<'a>>,
    children: [Table<'a>; WIDTH as usize],
}

impl<'a> Table<'a> {
    pub(super) fn get(self, Key(key): Key) -> &'a Model<'a> {
        let model = match (self.0, key.checked_sub(1)) {
            (None, _) => None,
            (Some(node), None) => node.model,
            (Some(node), Some(rest)) => return node.children[(rest % WIDTH) as usize].get(Key(rest / WIDTH)),
        };
        model.unwrap_or(&Model::PLAIN)
    }

    pub(super) fn with(self, store: Store<'a>, Key(key): Key, model: Model<'a>) -> Table<'a> {
        if store.is_full() {
            return self;
        }
        let mut node = self.node();
        match key.checked_sub(1) {
            None => node.model = Some(store.alloc(model)),
            Some(rest) => {
                let child = &mut node.children[(rest % WIDTH) as usize];
                *child = child.with(store, Key(rest / WIDTH), model);
            }
        }
        Table(Some(store.alloc(node)))
    }

    /// The table that has `combine` of the two models of each key on which the tables differ.
    pub(super) fn merge(
        self,
        store: Store<'a>,
        other: Table<'a>,
        combine: &mut impl FnMut(Key, &'a Model<'a>, &'a Model<'a>) -> Model<'a>,
    ) -> Table<'a> {
        if self.is(other) { self } else { self.merge_at(store, other, (0, 1), combine) }
    }

    /// Merges the different subtries whose key `k` is the whole table's key `first + stride * k`.
    fn merge_at(
        self,
        store: Store<'a>,
        other: Table<'a>,
        (first, stride): (u32, u32),
        combine: &mut impl FnMut(Key, &'a Model<'a>, &'a Model<'a>) -> Model<'a>,
    ) -> Table<'a> {
        if store.is_full() {
            return self;
        }
        let (mut node, theirs) = (self.node(), other.node());
        if node.model.map(ptr::from_ref) != theirs.model.map(ptr::from_ref) {
            let model = combine(Key(first), self.get(Key(0)), other.get(Key(0)));
            node.model = Some(store.alloc(model));
        }
        for (index, (child, theirs)) in (1..).zip(node.children.iter_mut().zip(theirs.children)) {
            if !child.is(theirs) {
                let place = (first.wrapping_add(stride.wrapping_mul(index)), stride.wrapping_mul(WIDTH));
                *child = child.merge_at(store, theirs, place, combine);
            }
        }
        Table(Some(store.alloc(node)))
    }

    /// Whether nothing has been done to one table to get the other.
    pub(super) fn is(self, other: Table<'a>) -> bool {
        self.0.map(ptr::from_ref) == other.0.map(ptr::from_ref)
    }

    fn node(self) -> Node<'a> {
        self.0.copied().unwrap_or_default()
    }
}
