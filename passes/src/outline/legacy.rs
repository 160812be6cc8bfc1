//! How a library without null safety sees a type.

use oche_ir::{FunctionType, NamedType, Type, TypeKind};

use super::Outline;

impl Outline<'_> {
    /// LEGACY_ERASURE: every `?` and every non-nullable type becomes `*`, and no parameter is `required`.
    pub fn legacy_erasure(&self, ty: Type) -> Type {
        if let TypeKind::Promoted(variable, to) = ty.without_suffix().kind() {
            return Type::promoted(variable, self.legacy_erasure(to));
        }
        let erased = ty.without_suffix().map_parts(|part, _| self.legacy_erasure(part));
        match erased.kind() {
            TypeKind::Never => Type::NULL,
            TypeKind::Function(function) if function.named.iter().any(|named| named.required) => {
                let named: Vec<NamedType> =
                    function.named.iter().map(|&it| NamedType { required: false, ..it }).collect();
                Type::function(FunctionType { named: &named, ..*function }).legacy()
            }
            _ => erased.legacy(),
        }
    }
}
