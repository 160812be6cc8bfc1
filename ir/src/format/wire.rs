//! Conversion between the IR's data types and those of the file.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::type_table::TypeTable;
use crate::{
    ClassId, ConstantId, Double, ExprId, FunctionId, LabelId, LibraryId, MemberFlags, MemberId, ModuleError, Name,
    Source, SourceId, Span, StmtId, Subtyping, Text, Type, VariableId, Variance,
};

pub(super) type Decoded<T> = Result<T, ModuleError>;

/// How a `T` is written.
pub(super) type Written<T> = <T as Wire>::Written;

/// A value that has a form in the file, in which each type is an index into the table of types.
pub(super) trait Wire: Sized {
    type Written: Serialize + DeserializeOwned;

    fn encode(&self, types: &TypeTable) -> Self::Written;

    fn decode(written: Self::Written, types: &[Type]) -> Decoded<Self>;
}

impl Wire for Type {
    type Written = u32;

    fn encode(&self, types: &TypeTable) -> u32 {
        types.index(*self)
    }

    fn decode(index: u32, types: &[Type]) -> Decoded<Type> {
        let undefined = || ModuleError::new(format!("type {index} is used where it is not yet defined"));
        types.get(index as usize).copied().ok_or_else(undefined)
    }
}

macro_rules! written_as_is {
    ($($ty:ty),*) => {$(
        impl Wire for $ty {
            type Written = $ty;

            #[inline]
            fn encode(&self, _: &TypeTable) -> $ty {
                self.to_owned()
            }

            fn decode(written: $ty, _: &[Type]) -> Decoded<$ty> {
                Ok(written)
            }
        }
    )*};
}

written_as_is!(bool, u32, i64, String, Name, Text, Span, Subtyping, Variance);
written_as_is!(SourceId, LibraryId, ClassId, MemberId, ConstantId, ExprId, StmtId, VariableId, LabelId, FunctionId);

impl Wire for Double {
    type Written = f64;

    fn encode(&self, _: &TypeTable) -> f64 {
        self.get()
    }

    fn decode(value: f64, _: &[Type]) -> Decoded<Double> {
        Ok(Double::new(value))
    }
}

/// As their names: `"STATIC | FINAL"`.
impl Wire for MemberFlags {
    type Written = String;

    fn encode(&self, _: &TypeTable) -> String {
        self.iter_names().map(|(name, _)| name).collect::<Vec<_>>().join(" | ")
    }

    fn decode(names: String, _: &[Type]) -> Decoded<MemberFlags> {
        bitflags::parser::from_str_strict(&names).map_err(|error| ModuleError::new(error.to_string()))
    }
}

/// With the distance from each line's start to the one before, which takes fewer digits than the offset.
impl Wire for Source {
    type Written = (String, Vec<u32>);

    fn encode(&self, _: &TypeTable) -> Self::Written {
        let previous = std::iter::once(&0).chain(&self.line_starts);
        (
            self.uri.clone(),
            self.line_starts.iter().zip(previous).map(|(start, last)| start.wrapping_sub(*last)).collect(),
        )
    }

    fn decode((uri, distances): Self::Written, _: &[Type]) -> Decoded<Source> {
        let mut start = 0u32;
        let starts = distances.into_iter().map(|distance| {
            start = start.wrapping_add(distance);
            start
        });
        Ok(Source::new(uri, starts.collect()))
    }
}

impl<T: Wire> Wire for Option<T> {
    type Written = Option<T::Written>;

    fn encode(&self, types: &TypeTable) -> Self::Written {
        self.as_ref().map(|value| value.encode(types))
    }

    fn decode(written: Self::Written, types: &[Type]) -> Decoded<Self> {
        written.map(|value| T::decode(value, types)).transpose()
    }
}

impl<T: Wire> Wire for Box<T> {
    type Written = Box<T::Written>;

    fn encode(&self, types: &TypeTable) -> Self::Written {
        Box::new(T::encode(self, types))
    }

    fn decode(written: Self::Written, types: &[Type]) -> Decoded<Self> {
        T::decode(*written, types).map(Box::new)
    }
}

impl<T: Wire> Wire for Vec<T> {
    type Written = Vec<T::Written>;

    fn encode(&self, types: &TypeTable) -> Self::Written {
        self.iter().map(|item| item.encode(types)).collect()
    }

    fn decode(written: Self::Written, types: &[Type]) -> Decoded<Self> {
        written.into_iter().map(|item| T::decode(item, types)).collect()
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    type Written = (A::Written, B::Written);

    fn encode(&self, types: &TypeTable) -> Self::Written {
        (self.0.encode(types), self.1.encode(types))
    }

    fn decode((first, second): Self::Written, types: &[Type]) -> Decoded<Self> {
        Ok((A::decode(first, types)?, B::decode(second, types)?))
    }
}

/// Defines the written form of structs of the IR: a tuple of the listed fields.
macro_rules! tuples {
    ($($name:ident($($field:ident: $ty:ty),*);)*) => {$(
        impl Wire for crate::$name {
            type Written = ($(Written<$ty>,)*);

            fn encode(&self, types: &TypeTable) -> Self::Written {
                ($(self.$field.encode(types),)*)
            }

            fn decode(($($field,)*): Self::Written, types: &[Type]) -> Decoded<Self> {
                Ok(Self { $($field: Wire::decode($field, types)?),* })
            }
        }
    )*};
}

/// Defines the written form of structs of the IR: the listed fields, by name. Those after `..` are not written.
macro_rules! structs {
    ($($name:ident { $($(#[$attribute:meta])* $field:ident: $ty:ty,)* $(.. $skipped:ident)? })*) => {$(
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name { $($(#[$attribute])* $field: Written<$ty>),* }

        impl Wire for crate::$name {
            type Written = $name;

            fn encode(&self, types: &TypeTable) -> $name {
                $name { $($field: self.$field.encode(types)),* }
            }

            fn decode(written: $name, types: &[Type]) -> Decoded<Self> {
                Ok(Self { $($field: Wire::decode(written.$field, types)?,)* $($skipped: Default::default())? })
            }
        }
    )*};
}

/// Defines the written form of enums of the IR: the same variants, with each field in its written form.
macro_rules! enums {
    ($($name:ident {
        $($variant:ident $(($($field:ident: $ty:ty),*))? $({ $($named:ident: $named_ty:ty),* })?,)*
    })*) => {$(
        #[derive(Serialize, Deserialize)]
        pub(super) enum $name { $($variant $(($(Written<$ty>),*))? $({ $($named: Written<$named_ty>),* })?),* }

        impl Wire for crate::$name {
            type Written = $name;

            fn encode(&self, _types: &TypeTable) -> $name {
                match self {$(
                    Self::$variant $(($($field),*))? $({ $($named),* })? =>
                        $name::$variant $(($($field.encode(_types)),*))? $({ $($named: $named.encode(_types)),* })?,
                )*}
            }

            fn decode(written: $name, _types: &[Type]) -> Decoded<Self> {
                Ok(match written {$(
                    $name::$variant $(($($field),*))? $({ $($named),* })? => Self::$variant
                        $(($(Wire::decode($field, _types)?),*))? $({ $($named: Wire::decode($named, _types)?),* })?,
                )*})
            }
        }
    )*};
}

pub(super) use {enums, structs, tuples};
