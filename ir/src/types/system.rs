//! The questions about types whose answers depend on class declarations.

use serde::{Deserialize, Serialize};

use super::{Subtyping, Type, TypeKind};
use crate::{ClassId, Name};

/// How subtyping of a generic class follows subtyping of one type argument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Variance {
    /// No modifier: covariant, and kept sound by checks at run time.
    #[default]
    Unchecked,
    /// `out`
    Covariant,
    /// `in`
    Contravariant,
    /// `inout`
    Invariant,
}

/// What the type system needs to know about classes.
pub trait Hierarchy: Sync {
    /// The name of the class.
    fn name(&self, class: ClassId) -> Name;

    /// The type variables that the class declares.
    fn type_parameters(&self, class: ClassId) -> &[Type];

    /// The variance of the class's type parameter at `index`.
    fn variance(&self, class: ClassId, index: usize) -> Variance;

    /// The instance of `ancestor` that `class` implements, directly or not, in terms of `class`'s type parameters.
    /// It is never asked with `ancestor` equal to `class`.
    fn supertype(&self, class: ClassId, ancestor: ClassId) -> Option<Type>;

    /// The representation type of an extension type, in terms of its type parameters.
    fn representation(&self, class: ClassId) -> Type;
}

/// Subtyping and the other operations on the types of one program.
#[derive(Clone, Copy)]
pub struct TypeSystem<'a> {
    pub(super) hierarchy: &'a dyn Hierarchy,
    pub(super) subtyping: Subtyping,
}

impl<'a> TypeSystem<'a> {
    /// The type system of the program that has these classes.
    pub fn new(hierarchy: &'a dyn Hierarchy) -> TypeSystem<'a> {
        TypeSystem { hierarchy, subtyping: Subtyping::Sound }
    }

    /// The same classes, under another relation.
    pub fn with(self, subtyping: Subtyping) -> TypeSystem<'a> {
        TypeSystem { subtyping, ..self }
    }

    /// The relation that [`is_subtype`](Self::is_subtype) decides.
    pub fn subtyping(self) -> Subtyping {
        self.subtyping
    }

    /// The classes of the program.
    pub fn hierarchy(self) -> &'a dyn Hierarchy {
        self.hierarchy
    }

    /// The type arguments of the instance of `ancestor` that `ty` or its bound implements. A `?` is not looked through.
    pub fn arguments_as(self, ty: Type, ancestor: ClassId) -> Option<&'static [Type]> {
        match ty.kind() {
            TypeKind::Interface(class, arguments) | TypeKind::Extension(class, arguments) => {
                if class == ancestor {
                    return Some(arguments);
                }
                let supertype = self.hierarchy.supertype(class, ancestor)?.without_suffix();
                Some(supertype.substitute(self.hierarchy.type_parameters(class), arguments).as_class()?.1)
            }
            TypeKind::Variable(variable) => self.arguments_as(variable.bound(), ancestor),
            TypeKind::Promoted(_, inner) | TypeKind::Legacy(inner) => self.arguments_as(inner, ancestor),
            _ => None,
        }
    }

    /// `declared`, a type in the scope of the class `owner`, as seen through a receiver of type `receiver`.
    #[inline]
    pub fn as_member_of(self, declared: Type, owner: ClassId, receiver: Type) -> Type {
        if !declared.has_variable() {
            return declared;
        }
        let arguments = self.arguments_as(receiver, owner).unwrap_or_default();
        declared.substitute(self.hierarchy.type_parameters(owner), arguments)
    }

    /// Whether no value of the type is `null`.
    pub fn is_non_nullable(self, ty: Type) -> bool {
        self.is_subtype(ty, Type::OBJECT)
    }

    /// The extension type erasure: the type with each extension type replaced by its representation type.
    pub fn erase(self, ty: Type) -> Type {
        match ty.kind() {
            _ if !ty.has_extension_type() => ty,
            TypeKind::Extension(class, arguments) => {
                let parameters = self.hierarchy.type_parameters(class);
                let arguments: Vec<Type> = arguments.iter().map(|&argument| self.erase(argument)).collect();
                substitute_under_binders(self.erase(self.hierarchy.representation(class)), parameters, &arguments)
            }
            _ => ty.map_parts(|part, _| self.erase(part)),
        }
    }

    /// flatten: the type of `await e`, for an `e` of type `ty`.
    pub fn flatten(self, ty: Type) -> Type {
        match ty.kind() {
            TypeKind::Nullable(inner) => self.flatten(inner).nullable(),
            TypeKind::Legacy(inner) => self.flatten(inner).legacy(),
            TypeKind::Promoted(variable, to) if self.future_type(to).is_none() => match self.future_type(variable) {
                Some(_) => self.flatten(variable),
                None => ty,
            },
            _ => match self.future_type(ty).map(|future| (future, future.kind())) {
                Some((_, TypeKind::FutureOr(value) | TypeKind::Interface(_, &[value]))) => value,
                Some((future, _)) => self.flatten(future),
                None => ty,
            },
        }
    }

    /// The future type that `ty` derives: a `Future<S>` or a `FutureOr<S>`, perhaps with a suffix.
    fn future_type(self, ty: Type) -> Option<Type> {
        match ty.kind() {
            TypeKind::FutureOr(_) => Some(ty),
            TypeKind::Nullable(inner) => self.future_type(inner).map(Type::nullable),
            TypeKind::Legacy(inner) => self.future_type(inner).map(Type::legacy),
            TypeKind::Variable(variable) => self.future_type(variable.bound()),
            TypeKind::Promoted(_, to) => self.future_type(to),
            _ => self.arguments_as(ty, ClassId::FUTURE).map(|arguments| Type::interface(ClassId::FUTURE, arguments)),
        }
    }

    /// The type of the value that an `async` function with this return type, or return type schema, completes with.
    pub fn future_value_type(self, returned: Type) -> Type {
        match returned.kind() {
            TypeKind::Nullable(inner) | TypeKind::Legacy(inner) => self.future_value_type(inner),
            TypeKind::Interface(ClassId::FUTURE, &[value]) | TypeKind::FutureOr(value) => value,
            TypeKind::Void | TypeKind::Dynamic | TypeKind::Unknown | TypeKind::Invalid => returned,
            _ => Type::NULLABLE_OBJECT,
        }
    }

    /// The type of the elements that a generator with this return type, or return type schema, yields.
    /// `container` is `Iterable` for `sync*` and `Stream` for `async*`.
    pub fn generator_element_type(self, returned: Type, container: ClassId) -> Type {
        match returned.kind() {
            TypeKind::Nullable(inner) | TypeKind::Legacy(inner) | TypeKind::FutureOr(inner) => {
                self.generator_element_type(inner, container)
            }
            TypeKind::Unknown | TypeKind::Invalid => returned,
            _ => self
                .arguments_as(returned, container)
                .and_then(|arguments| arguments.first().copied())
                .unwrap_or(Type::DYNAMIC),
        }
    }
}

/// Substitution for `arguments` that come from inside a generic function type, whose indices must be shifted past
/// each binder of `ty`.
fn substitute_under_binders(ty: Type, variables: &[Type], arguments: &[Type]) -> Type {
    if arguments.iter().all(|argument| argument.is_closed()) || variables.contains(&ty) {
        return ty.substitute(variables, arguments);
    }
    let binders = u32::from(ty.as_function().is_some_and(|function| function.is_generic()));
    let arguments: Vec<Type> = arguments.iter().map(|&argument| shift(argument, 0, binders)).collect();
    ty.map_parts(|part, _| substitute_under_binders(part, variables, &arguments))
}

fn shift(ty: Type, inside: u32, by: u32) -> Type {
    match ty.kind() {
        _ if by == 0 || ty.is_closed() => ty,
        TypeKind::Bound { depth, index } if depth >= inside => Type::bound(depth + by, index),
        TypeKind::Function(function) if function.is_generic() => ty.map_parts(|part, _| shift(part, inside + 1, by)),
        _ => ty.map_parts(|part, _| shift(part, inside, by)),
    }
}
