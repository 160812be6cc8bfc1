//! NORM: one spelling for each class of mutual subtypes, top types aside.

use super::{FunctionType, Type, TypeKind, TypeSystem};

impl TypeSystem<'_> {
    /// The normal form of a type. Two types are the same at run time when their erasures have the same normal form.
    pub fn normalize(self, ty: Type) -> Type {
        match ty.kind() {
            TypeKind::FutureOr(value) => match self.normalize(value) {
                value if value.is_top() || value.without_suffix() == Type::OBJECT => value,
                Type::NEVER => Type::future(Type::NEVER),
                Type::NULL => Type::future(Type::NULL).nullable(),
                value => Type::future_or(value),
            },
            TypeKind::Nullable(inner) => match self.normalize(inner) {
                inner if inner.is_nullable() && inner.without_suffix() == inner => inner,
                inner => inner.nullable(),
            },
            TypeKind::Variable(_) if ty.is_bottom() => Type::NEVER,
            TypeKind::Promoted(variable, to) => match self.normalize(to) {
                Type::NEVER => Type::NEVER,
                to if self.is_subtype(variable, to) => self.normalize(variable),
                to => Type::promoted(variable, to),
            },
            TypeKind::Function(function) if function.is_generic() => self.normalize_generic(function, ty.level()),
            _ => ty.map_parts(|part, _| self.normalize(part)),
        }
    }

    fn normalize_generic(self, function: &FunctionType<'_>, level: u32) -> Type {
        let fresh = function.fresh_variables(level.saturating_add(1));
        let part = |part: Type| self.normalize(part.open(&fresh)).close(&fresh);
        let written = |bound: &Option<Type>| bound.map(part).filter(|&bound| bound != Type::NULLABLE_OBJECT);
        let bounds: Vec<Option<Type>> = function.bounds.iter().map(written).collect();
        FunctionType { bounds: &bounds, ..*function }.map(part, part)
    }
}
