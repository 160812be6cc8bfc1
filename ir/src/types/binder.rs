//! Type variables and the declarations that introduce them.

use super::{Type, TypeKind};
use crate::Name;

/// The type parameters that one declaration introduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Binder<'a> {
    /// Tells this binder from the others that are in scope with it, which all have different levels. A class has
    /// level 1, its methods level 2, and so on inwards.
    pub level: u32,
    /// The name of each parameter.
    pub names: &'a [Name],
    /// The bound of each parameter, if one was written. The parameters occur here as `Bound` indices.
    pub bounds: &'a [Option<Type>],
}

impl Binder<'_> {
    /// The variables that the binder introduces, in order.
    pub fn variables(&self) -> Vec<Type> {
        (0..self.names.len() as u32).map(|index| self.variable(index)).collect()
    }

    /// The variable at `index`.
    pub fn variable(&self, index: u32) -> Type {
        Type::intern(TypeKind::Variable(TypeVariable { binder: self, index }))
    }
}

/// One of the type parameters of a [`Binder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVariable<'a> {
    /// The declaration that introduces the variable.
    pub binder: &'a Binder<'a>,
    /// The variable's position in it.
    pub index: u32,
}

impl TypeVariable<'_> {
    /// The name that the variable was declared with.
    pub fn name(self) -> Name {
        self.binder.names.get(self.index as usize).copied().unwrap_or(Name::EMPTY)
    }

    /// The bound, if one was written.
    pub fn written_bound(self) -> Option<Type> {
        let bound = (*self.binder.bounds.get(self.index as usize)?)?;
        Some(bound.open_with(0, &|index| self.binder.variable(index)))
    }

    /// The bound, which is `Object?` if none was written.
    pub fn bound(self) -> Type {
        self.written_bound().unwrap_or(Type::NULLABLE_OBJECT)
    }
}
