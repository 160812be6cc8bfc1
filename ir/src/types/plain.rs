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
            TypeKind::Nullable(inner) => {
                inner.0.as_literal().filter(|bits| bits & QUESTION_MARK == 0).map(|bits| Type::plain(bits >> 1, true))
            }
            _ => None,
        }
    }

    /// The kind of this type, if it is plain.
    #[inline]
    pub(super) fn plain_kind(self) -> Option<TypeKind<'static>> {
        self.0.as_literal().map(|bits| match bits & QUESTION_MARK {
            0 => TypeKind::Interface(ClassId::from_u32(bits >> 1), &[]),
            _ => TypeKind::Nullable(Type::plain(bits >> 1, false)),
        })
    }
}
