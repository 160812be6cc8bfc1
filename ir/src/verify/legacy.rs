//! The looser rules of code that was written without null safety.

use super::declarations::Context;
use crate::{LibraryId, Type};

impl Context<'_> {
    /// Code is held to the relation of its own library.
    pub(super) fn for_library(self, library: LibraryId) -> Self {
        Context { types: self.types.with(self.module.libraries[library].subtyping), ..self }
    }

    /// A constant belongs to no library, and legacy code may have made it.
    pub(super) fn for_constants(self) -> Self {
        Context { types: self.index.types(), ..self }
    }

    pub(super) fn is_legacy(self) -> bool {
        !self.types.subtyping().is_sound()
    }

    /// Legacy code uses the members of a nullable receiver unchecked.
    pub(super) fn as_receiver(self, ty: Type) -> Type {
        if self.is_legacy() { ty.non_null() } else { ty }
    }
}
