//! `C` and `C?`, for a class without type arguments. Most types are of this form, so their ids spell them out, and they
//! have no entry in the table.

use super::{Type, TypeKind};
use crate::ClassId;
use crate::intern::Id;

const QUESTION_MARK: u32 = 1;

impl Type {
    /// The class must be [small enough](Id::MAX_LITERAL).
    pub(super) const fn plain(class: u32, is_nullable: bool) -> Type {
        Type(Id::literal(class << 1 | is_nullable as u32))
    }

    /// The type of this kind, if it is plain.
    #[inline]
    pub(super) fn plain_of(kind: TypeKind<'_>) -> Option<Type> {
        match kind {
            TypeKind::Interface(class, []) if class.as_u32() <= Id::MAX_LITERAL >> 1 => {
                Some(Type::plain(class.as_u32(), false))
            }
            TypeKind::Nullable(inner) if let Some((class, false)) = inner.as_plain() => {
                Some(Type::plain(class.as_u32(), true))
            }
            _ => None,
        }
    }

    /// The class of this type and whether it has a `?`, if it is plain.
    #[inline]
    pub(super) fn as_plain(self) -> Option<(ClassId, bool)> {
        self.0.as_literal().map(|bits| (ClassId::from_u32(bits >> 1), bits & QUESTION_MARK != 0))
    }

    /// The kind of this type, if it is plain.
    #[inline]
    pub(super) fn plain_kind(self) -> Option<TypeKind<'static>> {
        self.as_plain().map(|(class, is_nullable)| match is_nullable {
            false => TypeKind::Interface(class, &[]),
            true => TypeKind::Nullable(Type::plain(class.as_u32(), false)),
        })
    }
}
