//! The sizes of a file's arenas: ample while it is parsed, and exact for the rest of the run.

use la_arena::Arena;

use crate::hir::File;

/// An empty file in which typical code of this many tokens makes no arena grow.
pub(super) fn roomy_file(tokens: usize) -> File {
    /// Past this, spare room would take a large part of a limited address space.
    const MAX_DOUBLED: usize = 1 << 18;
    // With few different sizes, the allocator gives back the blocks of the last file, which are still in the cache.
    let room = tokens.next_power_of_two();
    // The allocator moves a shrinking block only if half of it is spare, and huge pages make what stays cost memory.
    let room = if room <= MAX_DOUBLED { 2 * room } else { room };
    File {
        exprs: Arena::with_capacity(room / 2),
        arguments: Arena::with_capacity(room / 8),
        types: Arena::with_capacity(room / 4),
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
        arguments: fitted(file.arguments),
        types: fitted(file.types),
        stmts: fitted(file.stmts),
        elements: fitted(file.elements),
        functions: fitted(file.functions),
        ..file
    }
}

fn fitted<T>(mut arena: Arena<T>) -> Arena<T> {
    /// Past this, to hold two copies costs more than the spare room does.
    const MAX_COPIED_BYTES: usize = 8 << 20;
    if arena.len() * size_of::<T>() <= MAX_COPIED_BYTES {
        arena.shrink_to_fit();
    }
    arena
}
