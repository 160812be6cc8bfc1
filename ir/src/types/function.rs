//! Function types and record types.

use smallvec::SmallVec;

use super::{Binder, Type, TypeKind};
use crate::Name;

/// A named parameter of a function type, or a named field of a record type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NamedType {
    /// The name.
    pub name: Name,
    /// The type.
    pub ty: Type,
    /// Whether a parameter is `required`. False for a record's field.
    pub required: bool,
}

/// The parts of a function type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionType<'a> {
    /// One entry a type parameter: its bound, if one was written. The parameters occur here and in the other parts
    /// as `Bound` indices.
    pub bounds: &'a [Option<Type>],
    /// The types of the positional parameters.
    pub positional: &'a [Type],
    /// How many of the positional parameters are required.
    pub required: usize,
    /// The named parameters, sorted by name.
    pub named: &'a [NamedType],
    /// The return type.
    pub result: Type,
}

/// The fields of a record type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecordType<'a> {
    /// The types of the positional fields.
    pub positional: &'a [Type],
    /// The named fields, sorted by name.
    pub named: &'a [NamedType],
}

impl<'a> FunctionType<'a> {
    /// `result Function(positional)`, with every parameter required.
    pub fn simple(positional: &'a [Type], result: Type) -> FunctionType<'a> {
        FunctionType { bounds: &[], positional, required: positional.len(), named: &[], result }
    }

    /// Whether the function has type parameters.
    pub fn is_generic(&self) -> bool {
        !self.bounds.is_empty()
    }

    /// The named parameter called `name`.
    #[inline]
    pub fn named(&self, name: Name) -> Option<&'a NamedType> {
        // To order two names takes their text, so a search by halves pays only in a long list.
        if self.named.len() > 128 {
            return self.named.get(self.named.binary_search_by_key(&name, |parameter| parameter.name).ok()?);
        }
        self.named.iter().find(|parameter| parameter.name == name)
    }

    /// The function type without type parameters that has `arguments` in their place.
    pub fn instantiate(&self, arguments: &[Type]) -> Type {
        FunctionType { bounds: &[], ..*self }.map(|part| part.open(arguments), |part| part.open(arguments))
    }

    /// Variables to [instantiate](Self::instantiate) the type with, which have its bounds and the given `level`.
    /// They are fresh for all types of a lower [level](Type::level).
    pub fn fresh_variables(&self, level: u32) -> Vec<Type> {
        let names: SmallVec<[Name; 4]> = self.bounds.iter().map(|_| Name::WILDCARD).collect();
        Binder { level, names: &names, bounds: self.bounds }.variables()
    }

    /// The type with `parameter` applied to each parameter type and `result` to the return type.
    pub fn map(&self, mut parameter: impl FnMut(Type) -> Type, result: impl FnOnce(Type) -> Type) -> Type {
        let positional: SmallVec<[Type; 8]> = self.positional.iter().map(|&ty| parameter(ty)).collect();
        let named = map_named(self.named, parameter);
        let function = FunctionType { positional: &positional, named: &named, result: result(self.result), ..*self };
        Type::intern(TypeKind::Function(&function))
    }
}

impl RecordType<'_> {
    /// The position among all fields, positional ones first, and the type of the field that the getter `name` reads.
    pub fn field(&self, name: Name) -> Option<(usize, Type)> {
        if let Some(index) = self.named.iter().position(|field| field.name == name) {
            return Some((self.positional.len() + index, self.named[index].ty));
        }
        let digits = name.as_str().strip_prefix('$').filter(|digits| !digits.starts_with('0'))?;
        let index = digits.parse::<usize>().ok()?.checked_sub(1)?;
        Some((index, *self.positional.get(index)?))
    }

    /// The types of all fields, positional ones first.
    pub fn fields(&self) -> impl Iterator<Item = Type> {
        self.positional.iter().copied().chain(self.named.iter().map(|field| field.ty))
    }

    /// Whether both have as many positional fields, and the same names.
    pub fn has_shape_of(&self, other: &RecordType<'_>) -> bool {
        self.positional.len() == other.positional.len()
            && self.named.iter().map(|field| field.name).eq(other.named.iter().map(|field| field.name))
    }

    /// The type with `field` applied to each field's type, positional ones first.
    pub fn map(&self, mut field: impl FnMut(Type) -> Type) -> Type {
        let positional: SmallVec<[Type; 8]> = self.positional.iter().map(|&ty| field(ty)).collect();
        Type::intern(TypeKind::Record(&RecordType { positional: &positional, named: &map_named(self.named, field) }))
    }
}

impl Type {
    /// The function type with these parts. The named parameters may be in any order.
    pub fn function(function: FunctionType<'_>) -> Type {
        if function.named.len() < 2 {
            return Type::intern(TypeKind::Function(&function));
        }
        Type::intern(TypeKind::Function(&FunctionType { named: &sorted(function.named), ..function }))
    }

    /// The record type with these fields. The named ones may be in any order.
    pub fn record(positional: &[Type], named: &[NamedType]) -> Type {
        Type::intern(TypeKind::Record(&RecordType { positional, named: &sorted(named) }))
    }

    /// Makes a function type without type parameters generic in `variables`, which may occur in it.
    pub fn generalize(self, variables: &[Type]) -> Type {
        let (Some(function), false) = (self.as_function(), variables.is_empty()) else { return self };
        let bound = |variable: &Type| Some(variable.as_variable()?.written_bound()?.close(variables));
        let bounds: SmallVec<[Option<Type>; 4]> = variables.iter().map(bound).collect();
        FunctionType { bounds: &bounds, ..*function }.map(|part| part.close(variables), |part| part.close(variables))
    }
}

fn sorted(named: &[NamedType]) -> SmallVec<[NamedType; 8]> {
    let mut named = SmallVec::from_slice(named);
    named.sort_by_key(|named: &NamedType| named.name);
    named
}

fn map_named(named: &[NamedType], mut map: impl FnMut(Type) -> Type) -> SmallVec<[NamedType; 8]> {
    named.iter().map(|named| NamedType { ty: map(named.ty), ..*named }).collect()
}
