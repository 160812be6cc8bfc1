//! Format 1 of the table of types. An entry refers to its parts by their indices, which are lower than its own.

use serde::{Deserialize, Serialize};

use super::wire::{Decoded, Wire, Written};
use crate::type_table::TypeTable;
use crate::{Binder, ClassId, FunctionType, Name, NamedType, Type, TypeKind};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum TypeEntry {
    Dynamic,
    Void,
    Never,
    Null,
    /// What `_` and the invalid type are written as. No file that holds one is accepted.
    Invalid,
    Interface(ClassId, Vec<u32>),
    Extension(ClassId, Vec<u32>),
    FutureOr(u32),
    Function {
        bounds: Vec<Option<u32>>,
        positional: Vec<u32>,
        required: usize,
        named: Vec<Written<NamedType>>,
        result: u32,
    },
    Record(Vec<u32>, Vec<(Name, u32)>),
    Variable {
        level: u32,
        index: u32,
        names: Vec<Name>,
        bounds: Vec<Option<u32>>,
    },
    Bound {
        depth: u32,
        index: u32,
    },
    Promoted(u32, u32),
    Nullable(u32),
    Legacy(u32),
}

impl TypeEntry {
    pub(super) fn encode(ty: Type, types: &TypeTable) -> TypeEntry {
        fn all<T: Wire>(items: &[T], types: &TypeTable) -> Vec<T::Written> {
            items.iter().map(|item| item.encode(types)).collect()
        }
        match ty.kind() {
            TypeKind::Dynamic => Self::Dynamic,
            TypeKind::Void => Self::Void,
            TypeKind::Never => Self::Never,
            TypeKind::Null => Self::Null,
            TypeKind::Unknown | TypeKind::Invalid => Self::Invalid,
            TypeKind::Interface(class, arguments) => Self::Interface(class, all(arguments, types)),
            TypeKind::Extension(class, arguments) => Self::Extension(class, all(arguments, types)),
            TypeKind::FutureOr(value) => Self::FutureOr(types.index(value)),
            TypeKind::Function(function) => Self::Function {
                bounds: all(function.bounds, types),
                positional: all(function.positional, types),
                required: function.required,
                named: all(function.named, types),
                result: types.index(function.result),
            },
            TypeKind::Record(record) => {
                let named = record.named.iter().map(|field| (field.name, types.index(field.ty)));
                Self::Record(all(record.positional, types), named.collect())
            }
            TypeKind::Variable(variable) => {
                let Binder { level, names, bounds } = *variable.binder;
                Self::Variable { level, index: variable.index, names: names.to_vec(), bounds: all(bounds, types) }
            }
            TypeKind::Bound { depth, index } => Self::Bound { depth, index },
            TypeKind::Promoted(variable, to) => Self::Promoted(types.index(variable), types.index(to)),
            TypeKind::Nullable(inner) => Self::Nullable(types.index(inner)),
            TypeKind::Legacy(inner) => Self::Legacy(types.index(inner)),
        }
    }

    pub(super) fn decode(self, earlier: &[Type]) -> Decoded<Type> {
        let one = |index| Type::decode(index, earlier);
        let all = |indices| Vec::<Type>::decode(indices, earlier);
        let optional = |indices| Vec::<Option<Type>>::decode(indices, earlier);
        Ok(match self {
            Self::Dynamic => Type::DYNAMIC,
            Self::Void => Type::VOID,
            Self::Never => Type::NEVER,
            Self::Null => Type::NULL,
            Self::Invalid => Type::INVALID,
            Self::Interface(class, arguments) => Type::interface(class, &all(arguments)?),
            Self::Extension(class, arguments) => Type::extension(class, &all(arguments)?),
            Self::FutureOr(value) => Type::future_or(one(value)?),
            Self::Function { bounds, positional, required, named, result } => Type::function(FunctionType {
                bounds: &optional(bounds)?,
                positional: &all(positional)?,
                required,
                named: &Vec::decode(named, earlier)?,
                result: one(result)?,
            }),
            Self::Record(positional, named) => {
                let named = named.into_iter().map(|(name, ty)| (name, ty, false)).collect();
                Type::record(&all(positional)?, &Vec::decode(named, earlier)?)
            }
            Self::Variable { level, index, names, bounds } => {
                Binder { level, names: &names, bounds: &optional(bounds)? }.variable(index)
            }
            Self::Bound { depth, index } => Type::bound(depth, index),
            Self::Promoted(variable, to) => Type::promoted(one(variable)?, one(to)?),
            Self::Nullable(inner) => one(inner)?.nullable(),
            Self::Legacy(inner) => one(inner)?.legacy(),
        })
    }
}
