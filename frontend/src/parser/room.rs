//! The sizes of a file's arenas: ample while it is parsed, and exact for the rest of the run.

use la_arena::Arena;

use crate::hir::File;

/// An empty file in which typical code of this many tokens makes no arena grow.
pub(super) fn roomy_file(tokens: usize) -> File {
    // With few different sizes, the allocator gives back the blocks of the last file, which are still in the cache.
    let room = tokens.next_power_of_two();
    File {
        exprs: Arena::with_capacity(room / 2),
        types: Arena::with_capacity(room / 8),
        stmts: Arena::with_capacity(room / 8),
        elements: Arena::with_capacity(room / 32),
        functions: Arena::with_capacity(room / 32),
        ..File::default()
    }
}

/// The same file, without spare room.
pub(super) fn fitted_file(file: File) -> File {
    File {
        exprs: fitted(file.exprs),
        types: fitted(file.types),
        stmts: fitted(file.stmts),
        elements: fitted(file.elements),
        functions: fitted(file.functions),
        ..file
    }
}

/// A copy, since `shrink_to_fit` leaves a block where it is, and huge pages make even its untouched end cost memory.
fn fitted<T>(arena: Arena<T>) -> Arena<T> {
    /// Past this, to hold two copies costs more than the spare room does.
    const MAX_COPIED_BYTES: usize = 8 << 20;
    if arena.len() * size_of::<T>() > MAX_COPIED_BYTES {
        return arena;
    }
    let mut exact = Arena::with_capacity(arena.len());
    exact.alloc_many(arena.into_iter().map(|(_, node)| node));
    exact
}
