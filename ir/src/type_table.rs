//! The distinct types of a module, in an order that depends on the module alone.

use crate::Type;

/// Visits the types that `ty` is built from: its parts or, for a variable, the bounds in its binder.
pub(crate) fn for_each_dependency(ty: Type, visit: impl FnMut(Type)) {
    match ty.as_variable() {
        Some(variable) => variable.binder.bounds.iter().flatten().copied().for_each(visit),
        None => ty.kind().for_each_part(visit),
    }
}
