//! The table of all types that are not [plain](super::plain), and the types that it starts with.

use std::hash::BuildHasher;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxBuildHasher;

use super::facts::{Facts, UNUSUAL};
use super::{Binder, FunctionType, RecordType, Type, TypeKind, TypeVariable};
use crate::ClassId;
use crate::intern::{Id, Interner, arena};

struct Entry {
    kind: TypeKind<'static>,
    facts: Facts,
    /// The id of this type with a `?`, once that has been asked for.
    nullable: AtomicU32,
}

static TYPES: LazyLock<Interner<Entry>> = LazyLock::new(|| {
    let types = Interner::new();
    for kind in SEEDS {
        intern(&types, *kind);
    }
    types
});

macro_rules! seeds {
    ($($constant:ident $spelling:literal = $kind:expr,)*) => {
        const SEEDS: &[TypeKind<'static>] = &[$($kind),*];

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Seed { $($constant),* }

        impl Type {
            $(#[doc = concat!("`", $spelling, "`")] pub const $constant: Type = seed(Seed::$constant as u32, $kind);)*
        }
    };
}

const fn seed(index: u32, kind: TypeKind<'_>) -> Type {
    Type(Id::new(index, if matches!(kind, TypeKind::Unknown | TypeKind::Invalid) { UNUSUAL } else { 0 }))
}

seeds! {
    DYNAMIC "dynamic" = TypeKind::Dynamic,
    VOID "void" = TypeKind::Void,
    NEVER "Never" = TypeKind::Never,
    NULL "Null" = TypeKind::Null,
    UNKNOWN "_" = TypeKind::Unknown,
    INVALID "<invalid>" = TypeKind::Invalid,
}

macro_rules! core_types {
    ($($class:ident $spelling:literal,)*) => {
        impl Type {
            $(#[doc = concat!("`", $spelling, "`")] pub const $class: Type = Type::plain(ClassId::$class.0, false);)*
        }
    };
}

core_types! {
    OBJECT "Object",
    BOOL "bool",
    NUM "num",
    INT "int",
    DOUBLE "double",
    STRING "String",
    SYMBOL "Symbol",
    TYPE "Type",
    FUNCTION "Function",
    RECORD "Record",
    STACK_TRACE "StackTrace",
}

impl Type {
    /// `Object?`
    pub const NULLABLE_OBJECT: Type = Type::plain(ClassId::OBJECT.0, true);

    /// The outermost layer of the type.
    #[inline]
    pub fn kind(self) -> TypeKind<'static> {
        self.plain_kind().unwrap_or_else(|| TYPES.get(self.0).kind)
    }

    #[inline]
    pub(super) fn facts(self) -> Facts {
        facts(&TYPES, self)
    }

    #[inline]
    pub(super) fn intern(kind: TypeKind<'_>) -> Type {
        Type::plain_of(kind).unwrap_or_else(|| intern(&TYPES, kind))
    }

    /// The [`TypeKind::Nullable`] of this type.
    pub(super) fn with_question_mark(self) -> Type {
        if let Some(plain) = Type::plain_of(TypeKind::Nullable(self)) {
            return plain;
        }
        let known = &TYPES.get(self.0).nullable;
        Id::from_bits(known.load(Ordering::Acquire)).map(Type).unwrap_or_else(|| {
            let nullable = Type::intern(TypeKind::Nullable(self));
            known.store(nullable.0.to_bits(), Ordering::Release);
            nullable
        })
    }
}

#[inline]
fn facts(types: &Interner<Entry>, ty: Type) -> Facts {
    match ty.plain_kind() {
        Some(kind) => Facts::of_size(1 + u32::from(matches!(kind, TypeKind::Nullable(_)))),
        None => types.get(ty.0).facts,
    }
}

fn intern(types: &Interner<Entry>, kind: TypeKind<'_>) -> Type {
    let make = || {
        let facts = Facts::of(kind, |part| facts(types, part));
        (Entry { kind: keep(kind), facts, nullable: AtomicU32::new(0) }, facts.marks())
    };
    Type(types.intern(FxBuildHasher.hash_one(kind), |entry| entry.kind == kind, make))
}

/// A copy of `kind` that borrows nothing.
fn keep(kind: TypeKind<'_>) -> TypeKind<'static> {
    fn slice<T: Copy>(items: &[T]) -> &'static [T] {
        arena().alloc_slice_copy(items)
    }
    match kind {
        TypeKind::Dynamic => TypeKind::Dynamic,
        TypeKind::Void => TypeKind::Void,
        TypeKind::Never => TypeKind::Never,
        TypeKind::Null => TypeKind::Null,
        TypeKind::Unknown => TypeKind::Unknown,
        TypeKind::Invalid => TypeKind::Invalid,
        TypeKind::Interface(class, arguments) => TypeKind::Interface(class, slice(arguments)),
        TypeKind::Extension(class, arguments) => TypeKind::Extension(class, slice(arguments)),
        TypeKind::FutureOr(value) => TypeKind::FutureOr(value),
        TypeKind::Function(function) => TypeKind::Function(arena().alloc(FunctionType {
            bounds: slice(function.bounds),
            positional: slice(function.positional),
            required: function.required,
            named: slice(function.named),
            result: function.result,
        })),
        TypeKind::Record(record) => TypeKind::Record(
            arena().alloc(RecordType { positional: slice(record.positional), named: slice(record.named) }),
        ),
        TypeKind::Variable(TypeVariable { binder, index }) => {
            let binder = Binder { level: binder.level, names: slice(binder.names), bounds: slice(binder.bounds) };
            TypeKind::Variable(TypeVariable { binder: arena().alloc(binder), index })
        }
        TypeKind::Bound { depth, index } => TypeKind::Bound { depth, index },
        TypeKind::Promoted(variable, to) => TypeKind::Promoted(variable, to),
        TypeKind::Nullable(inner) => TypeKind::Nullable(inner),
        TypeKind::Legacy(inner) => TypeKind::Legacy(inner),
    }
}
