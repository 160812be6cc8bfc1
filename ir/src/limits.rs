//! The limits that every module keeps. Reading or verifying a module that is past one gives an error.

/// The most expressions, statements and functions on one path down a body.
pub const MAX_NESTING: u32 = 100_000;

/// The most parts in a type written out as a tree. It also holds for inherited supertypes and erased representations.
pub const MAX_TYPE_SIZE: u32 = 1 << 16;

/// The most parts on one path down a type, going on from a type variable into its bound.
pub const MAX_TYPE_DEPTH: u32 = 1 << 12;

/// The most type parameters of one class or function type, and the most type variables in scope in a body.
pub const MAX_TYPE_PARAMETERS: usize = 1 << 10;

/// The most generic function types between a use of a type parameter and the one that declares it.
pub const MAX_BINDERS: u32 = 1 << 8;

/// The most parts in the direct and indirect supertypes of all classes together.
pub const MAX_HIERARCHY_SIZE: usize = 1 << 24;

/// Runs `work` with enough stack for any operation on types within the limits, on a new segment if need be.
pub(crate) fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    const TYPE_OPERATION: usize = if cfg!(debug_assertions) { 48 << 20 } else { 12 << 20 };
    stacker::maybe_grow(TYPE_OPERATION, 2 * TYPE_OPERATION, work)
}
