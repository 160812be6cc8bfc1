//! Walks that rebuild a type: substitution, and opening and closing binders.

use std::cell::RefCell;

use smallvec::SmallVec;

use super::{FunctionType, Type, TypeKind};
use crate::ClassId;

/// Where a type stands in the type that directly contains it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// A return type, a record's field, or the operand of `FutureOr`, `?`, `*` or `&`.
    Covariant,
    /// The type of a function's parameter.
    Parameter,
    /// The type argument at this index of this class.
    Argument(ClassId, usize),
    /// The bound of a generic function type's parameter.
    Bound,
}

impl TypeKind<'_> {
    /// Visits each type that stands directly in this one. A variable's bound is not part of it.
    pub fn for_each_part(self, mut visit: impl FnMut(Type)) {
        match self {
            TypeKind::Interface(_, arguments) | TypeKind::Extension(_, arguments) => {
                arguments.iter().copied().for_each(visit);
            }
            TypeKind::FutureOr(inner) | TypeKind::Nullable(inner) | TypeKind::Legacy(inner) => visit(inner),
            TypeKind::Function(function) => {
                let parameters = function.positional.iter().chain(function.named.iter().map(|named| &named.ty));
                function.bounds.iter().flatten().chain(parameters).chain([&function.result]).copied().for_each(visit);
            }
            TypeKind::Record(record) => record.fields().for_each(visit),
            TypeKind::Promoted(variable, to) => [variable, to].into_iter().for_each(visit),
            TypeKind::Dynamic | TypeKind::Void | TypeKind::Never | TypeKind::Null => {}
            TypeKind::Unknown | TypeKind::Invalid | TypeKind::Variable(_) | TypeKind::Bound { .. } => {}
        }
    }
}

impl Type {
    /// Rebuilds the type with `map` applied to each type that stands directly in it.
    pub fn map_parts(self, mut map: impl FnMut(Type, Position) -> Type) -> Type {
        let mut map_arguments = |class, arguments: &[Type]| -> SmallVec<[Type; 4]> {
            arguments.iter().enumerate().map(|(index, &ty)| map(ty, Position::Argument(class, index))).collect()
        };
        match self.kind() {
            TypeKind::Interface(_, []) | TypeKind::Extension(_, []) => self,
            TypeKind::Interface(class, arguments) => Type::interface(class, &map_arguments(class, arguments)),
            TypeKind::Extension(class, arguments) => Type::extension(class, &map_arguments(class, arguments)),
            TypeKind::FutureOr(value) => Type::future_or(map(value, Position::Covariant)),
            TypeKind::Nullable(inner) => map(inner, Position::Covariant).nullable(),
            TypeKind::Legacy(inner) => map(inner, Position::Covariant).legacy(),
            TypeKind::Function(function) => {
                let bounds: SmallVec<[Option<Type>; 4]> =
                    function.bounds.iter().map(|bound| bound.map(|bound| map(bound, Position::Bound))).collect();
                let map = RefCell::new(map);
                FunctionType { bounds: &bounds, ..*function }.map(
                    |parameter| map.borrow_mut()(parameter, Position::Parameter),
                    |result| map.borrow_mut()(result, Position::Covariant),
                )
            }
            TypeKind::Record(record) => record.map(|field| map(field, Position::Covariant)),
            TypeKind::Promoted(variable, to) => match map(variable, Position::Covariant) {
                variable if variable.as_variable().is_some() => Type::promoted(variable, map(to, Position::Covariant)),
                replacement => replacement,
            },
            TypeKind::Dynamic | TypeKind::Void | TypeKind::Never | TypeKind::Null => self,
            TypeKind::Unknown | TypeKind::Invalid | TypeKind::Variable(_) | TypeKind::Bound { .. } => self,
        }
    }

    /// Replaces each of `variables` by the argument at the same position, all at once.
    #[inline]
    pub fn substitute(self, variables: &[Type], arguments: &[Type]) -> Type {
        if arguments.is_empty() || !self.has_variable() { self } else { self.replace(variables, arguments) }
    }

    #[inline(never)]
    fn replace(self, variables: &[Type], arguments: &[Type]) -> Type {
        match variables.iter().position(|&variable| variable == self) {
            Some(index) => arguments.get(index).copied().unwrap_or(Type::INVALID),
            None => self.map_parts(|part, _| part.substitute(variables, arguments)),
        }
    }

    /// Whether any of `variables` occurs in the type.
    pub fn mentions(self, variables: &[Type]) -> bool {
        if !self.has_variable() {
            return false;
        }
        let mut found = variables.contains(&self);
        self.kind().for_each_part(|part| found = found || part.mentions(variables));
        found
    }

    /// Takes a part out of a generic function type or a binder, with `arguments` in place of its type parameters.
    pub fn open(self, arguments: &[Type]) -> Type {
        self.open_with(0, &|index| arguments.get(index as usize).copied().unwrap_or(Type::INVALID))
    }

    pub(super) fn open_with(self, depth: u32, argument: &impl Fn(u32) -> Type) -> Type {
        if self.is_closed() || u32::from(self.facts().open_depth) <= depth {
            return self;
        }
        match self.kind() {
            TypeKind::Bound { index, .. } => argument(index),
            _ => self.map_parts(|part, _| part.open_with(depth + self.binders(), argument)),
        }
    }

    /// The reverse of [`open`](Type::open): makes the type fit to be a part of a binder of `variables`.
    pub fn close(self, variables: &[Type]) -> Type {
        self.close_at(0, variables)
    }

    fn close_at(self, depth: u32, variables: &[Type]) -> Type {
        if !self.has_variable() {
            return self;
        }
        match variables.iter().position(|&variable| variable == self) {
            Some(index) => Type::bound(depth, index as u32),
            None => self.map_parts(|part, _| part.close_at(depth + self.binders(), variables)),
        }
    }

    /// How many binders a walk passes when it steps into this type's parts.
    fn binders(self) -> u32 {
        self.as_function().is_some_and(FunctionType::is_generic).into()
    }
}
