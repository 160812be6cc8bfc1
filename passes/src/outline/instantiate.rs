//! Applying a generic declaration to type arguments: variance, instantiation to bounds, and well-boundedness.

use std::sync::LazyLock;

use oche_ir::{Binder, ClassId, Hierarchy, Name, Position, Type, TypeKind, Variance};

use super::written::MAX_TYPE_SIZE;
use super::{CLASS_LEVEL, ClassKind, Entity, Outline};

bitflags::bitflags! {
    /// The kinds of position in which something occurs in a type.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Polarity: u8 {
        const COVARIANT = 1;
        const CONTRAVARIANT = 1 << 1;
        const INVARIANT = Self::COVARIANT.bits() | Self::CONTRAVARIANT.bits();
    }
}

impl Polarity {
    pub(crate) fn of(variance: Variance) -> Polarity {
        match variance {
            Variance::Unchecked | Variance::Covariant => Polarity::COVARIANT,
            Variance::Contravariant => Polarity::CONTRAVARIANT,
            Variance::Invariant => Polarity::INVARIANT,
        }
    }

    /// The polarity of an `inner` position that lies within a position of this polarity.
    pub(crate) fn then(self, inner: Polarity) -> Polarity {
        match (self, inner) {
            _ if self.is_empty() || inner.is_empty() => Polarity::empty(),
            (Polarity::INVARIANT, _) | (_, Polarity::INVARIANT) => Polarity::INVARIANT,
            _ if self == inner => Polarity::COVARIANT,
            _ => Polarity::CONTRAVARIANT,
        }
    }
}

/// A type argument that is not a subtype of its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoundViolation {
    /// Its position among the type arguments.
    pub index: usize,
    /// The bound, with the type arguments in place of the type parameters.
    pub bound: Type,
}

/// What the name of a generic type stands for without type arguments.
#[derive(Default)]
pub(super) struct Defaults {
    arguments: Vec<Type>,
    /// The same, pinned.
    pinned: Vec<Type>,
}

// An expansion forgets two things that instantiation to bounds and super-bounded types depend on. They therefore work on
// *pinned* types, which keep those things in wrappers: extension types of core classes, which nothing else can be.

/// Wraps an argument of an invariant parameter. With `typedef F<X> = X Function(X)`, the `T` of `F<T>` is in one
/// invariant position, while the expansion has it in a covariant and a contravariant one.
const INVARIANT: ClassId = ClassId::OBJECT;
/// Wraps an expansion together with the arguments that it does not use, on which a bound still depends.
const UNUSED: ClassId = ClassId::NULL;

fn unpinned(ty: Type) -> Type {
    match ty.kind() {
        _ if !ty.has_extension_type() => ty,
        TypeKind::Extension(INVARIANT | UNUSED, &[wrapped, ..]) => unpinned(wrapped),
        _ => ty.map_parts(|part, _| unpinned(part)),
    }
}

static FUTURE_OR_PARAMETER: LazyLock<[Type; 1]> =
    LazyLock::new(|| [Binder { level: CLASS_LEVEL, names: &[Name::new("T")], bounds: &[None] }.variable(0)]);

impl Outline<'_> {
    /// The type parameters of a class, an alias, an extension or `FutureOr`.
    #[inline(always)]
    pub fn type_parameters_of(&self, entity: Entity) -> &[Type] {
        match entity {
            Entity::Class(class) => &self.classes[class].type_parameters,
            Entity::Alias(alias) => &self.aliases[alias].type_parameters,
            Entity::Extension(extension) => &self.extensions[extension].type_parameters,
            Entity::FutureOr => &*FUTURE_OR_PARAMETER,
            _ => &[],
        }
    }

    /// The type `entity<arguments>`, with an alias expanded. It is invalid if the entity is no type.
    pub fn apply(&self, entity: Entity, arguments: &[Type]) -> Type {
        match (entity, arguments) {
            // Until the headers are resolved, a class has no `this_type`.
            (Entity::Class(class), [])
                if let info = &self.classes[class]
                    && info.type_parameters.is_empty()
                    && info.this_type != Type::INVALID =>
            {
                info.this_type
            }
            (Entity::Class(class), _) if self.classes[class].kind == ClassKind::ExtensionType => {
                Type::extension(class, arguments)
            }
            (Entity::Class(class), _) => Type::interface(class, arguments),
            (Entity::Alias(alias), _) => {
                self.aliases[alias].aliased.substitute(&self.aliases[alias].type_parameters, arguments)
            }
            (Entity::FutureOr, &[value]) => Type::future_or(value),
            (Entity::Dynamic, _) => Type::DYNAMIC,
            (Entity::Never, _) => Type::NEVER,
            _ => Type::INVALID,
        }
    }

    /// The type arguments that the name of a generic type stands for when it is written without any.
    pub fn default_type_arguments(&self, entity: Entity) -> Vec<Type> {
        self.defaults(entity, false).to_vec()
    }

    pub(super) fn defaults(&self, entity: Entity, is_pinned: bool) -> &[Type] {
        let defaults = match entity {
            Entity::Class(class) => &self.classes[class].defaults,
            Entity::Alias(alias) => &self.aliases[alias].defaults,
            Entity::Extension(extension) => &self.extensions[extension].defaults,
            Entity::FutureOr => return &[Type::DYNAMIC],
            _ => return &[],
        };
        if is_pinned { &defaults.pinned } else { &defaults.arguments }
    }

    /// Instantiates a declaration to bounds, given its type variables with pinned bounds.
    pub(super) fn compute_defaults(&self, entity: Entity, variables: &[Type]) -> Defaults {
        let pinned = self.complete(variables, &[], |index| self.parameter_polarity(entity, index));
        Defaults { arguments: pinned.iter().copied().map(unpinned).collect(), pinned }
    }

    /// [`Outline::apply`], to a pinned type.
    pub(super) fn apply_pinned(&self, entity: Entity, arguments: &[Type]) -> Type {
        let Entity::Alias(alias) = entity else { return self.apply(entity, arguments) };
        let positions = || arguments.iter().copied().zip(self.aliases[alias].polarities.iter().copied());
        let pin = |(ty, polarity)| if polarity == Polarity::INVARIANT { Type::extension(INVARIANT, &[ty]) } else { ty };
        let mut parts = vec![self.apply(entity, &positions().map(pin).collect::<Vec<_>>())];
        parts.extend(positions().filter(|(ty, polarity)| polarity.is_empty() && ty.has_variable()).map(|it| it.0));
        if let [expansion] = parts[..] { expansion } else { Type::extension(UNUSED, &parts) }
    }

    /// Instantiation to bounds, for the type parameters of a function.
    pub fn instantiate_to_bounds(&self, variables: &[Type]) -> Vec<Type> {
        self.instantiate_rest_to_bounds(variables, &[])
    }

    /// Instantiation to bounds of the variables that have no type in `chosen`.
    pub fn instantiate_rest_to_bounds(&self, variables: &[Type], chosen: &[Option<Type>]) -> Vec<Type> {
        self.complete(variables, chosen, |_| Polarity::COVARIANT)
    }

    /// The first argument that is outside its bound.
    pub fn check_type_arguments(&self, variables: &[Type], arguments: &[Type]) -> Option<BoundViolation> {
        variables.iter().zip(arguments).enumerate().find_map(|(index, (variable, &argument))| {
            let bound = variable.as_variable()?.written_bound()?.substitute(variables, arguments);
            (!self.types().is_subtype(argument, bound) && !bound.has_invalid())
                .then_some(BoundViolation { index, bound })
        })
    }

    /// Whether `entity<arguments>` meets its bounds once its top types are exchanged for `Never`, and in contravariant
    /// positions its bottom types for `Object?`.
    pub fn is_super_bounded(&self, entity: Entity, arguments: &[Type]) -> bool {
        let invert =
            |(index, &argument)| unpinned(self.invert_extremes(argument, self.parameter_polarity(entity, index)));
        let inverted: Vec<Type> = arguments.iter().enumerate().map(invert).collect();
        self.check_type_arguments(self.type_parameters_of(entity), &inverted).is_none()
    }

    fn invert_extremes(&self, ty: Type, polarity: Polarity) -> Type {
        match polarity {
            Polarity::CONTRAVARIANT if ty.is_bottom() || ty.has_legacy() && ty.is_null() => Type::NULLABLE_OBJECT,
            Polarity::CONTRAVARIANT if ty.is_top() => ty,
            _ if ty.is_top() => Type::NEVER,
            _ => ty.map_parts(|part, position| match position {
                Position::Bound => part,
                _ => self.invert_extremes(part, polarity.then(self.position_polarity(position))),
            }),
        }
    }

    /// The positions in which `variable` occurs in `ty`.
    pub(crate) fn polarity(&self, variable: Type, ty: Type) -> Polarity {
        if ty == variable {
            return Polarity::COVARIANT;
        }
        let mut found = Polarity::empty();
        if ty.has_variable() {
            ty.map_parts(|part, position| {
                found |= self.position_polarity(position).then(self.polarity(variable, part));
                part
            });
        }
        found
    }

    pub(crate) fn position_polarity(&self, position: Position) -> Polarity {
        match position {
            Position::Covariant => Polarity::COVARIANT,
            Position::Parameter => Polarity::CONTRAVARIANT,
            Position::Argument(INVARIANT, _) => Polarity::INVARIANT,
            Position::Argument(class, index) => Polarity::of(self.variance(class, index)),
            Position::Bound => Polarity::INVARIANT,
        }
    }

    fn parameter_polarity(&self, entity: Entity, index: usize) -> Polarity {
        match entity {
            Entity::Class(class) => Polarity::of(self.variance(class, index)),
            Entity::Alias(alias) => self.aliases[alias].polarities.get(index).copied().unwrap_or(Polarity::COVARIANT),
            _ => Polarity::COVARIANT,
        }
    }

    /// Starts from the bounds. Variables on a cycle of bounds become `dynamic` within that cycle, and then each variable
    /// becomes its own result elsewhere. In a contravariant position both become `Never`.
    fn complete(&self, variables: &[Type], chosen: &[Option<Type>], polarity: impl Fn(usize) -> Polarity) -> Vec<Type> {
        let choice = |index: usize| chosen.get(index).copied().flatten();
        let bound = |variable: &Type| variable.as_variable().and_then(|it| it.written_bound()).unwrap_or(Type::DYNAMIC);
        let mut results: Vec<Type> =
            variables.iter().enumerate().map(|(index, it)| choice(index).unwrap_or_else(|| bound(it))).collect();
        if !results.iter().any(|result| result.has_variable()) {
            return results;
        }
        let dependencies = |index: usize| -> Vec<usize> {
            let is_mentioned =
                |&other: &usize| choice(index).is_none() && results[index].mentions(&variables[other..=other]);
            (0..variables.len()).filter(is_mentioned).collect()
        };
        let edges: Vec<Vec<usize>> = (0..variables.len()).map(dependencies).collect();
        for component in super::graph::components(edges.len(), |node| edges[node].iter().copied()) {
            for &index in component.iter().filter(|&&index| choice(index).is_none()) {
                let replacement = |ty: Type, polarity: Polarity| {
                    let other = variables.iter().position(|&variable| variable == ty)?;
                    Some(match polarity {
                        Polarity::CONTRAVARIANT if choice(other).is_none() => Type::NEVER,
                        _ if component.contains(&other) => Type::DYNAMIC,
                        _ => results[other],
                    })
                };
                let result = self.replace(results[index], polarity(index), &replacement);
                if result.size() > MAX_TYPE_SIZE {
                    // Later results could double it again. Whoever uses these reports that the type is too large.
                    return vec![result; variables.len()];
                }
                results[index] = result;
            }
        }
        results
    }

    fn replace(&self, ty: Type, polarity: Polarity, replacement: &impl Fn(Type, Polarity) -> Option<Type>) -> Type {
        if !ty.has_variable() {
            return ty;
        }
        replacement(ty, polarity).unwrap_or_else(|| {
            ty.map_parts(|part, at| self.replace(part, polarity.then(self.position_polarity(at)), replacement))
        })
    }
}
