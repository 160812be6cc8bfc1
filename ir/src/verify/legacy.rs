//! The looser rules of code that was written without null safety.

use super::declarations::Context;
use crate::{FunctionType, NamedType, Type, TypeKind};

impl Context<'_> {
    /// A constant belongs to no library, and legacy code may have made it.
    pub(super) fn for_constants(self) -> Self {
        Context { is_legacy: self.has_legacy, ..self }
    }

    pub(super) fn is_subtype(self, sub: Type, sup: Type) -> bool {
        self.types.is_subtype(sub, sup) || self.is_legacy && self.types.is_subtype(erasure(sub), erasure(sup))
    }

    /// Legacy code uses the members of a nullable receiver unchecked.
    pub(super) fn as_receiver(self, ty: Type) -> Type {
        if self.is_legacy { ty.non_null() } else { ty }
    }
}

/// LEGACY_ERASURE: the type with `*` on every part, `Null` for `Never`, and no `required`.
fn erasure(ty: Type) -> Type {
    let erased = ty.without_suffix().map_parts(|part, _| erasure(part));
    match erased.kind() {
        TypeKind::Never => Type::NULL,
        TypeKind::Function(function) => {
            let named: Vec<NamedType> = function.named.iter().map(|&it| NamedType { required: false, ..it }).collect();
            Type::function(FunctionType { named: &named, ..*function }).legacy()
        }
        _ => erased.legacy(),
    }
}
