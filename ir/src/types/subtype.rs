//! Subtyping. The rules keep the names and the order of the language's algorithmic rules.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{FunctionType, Type, TypeKind, TypeSystem, Variance};
use crate::ClassId;

/// A query is answered "no" once it has taken this many steps or nested this deep, as only expansive declarations
/// such as `class C implements N<N<C>>` with a contravariant `N` make it do.
const MAX_STEPS: u32 = 1 << 20;
const MAX_DEPTH: u32 = 4096;
/// After this many steps a query remembers its answers. Unions and invariance would else double the work at each level.
const STEPS_BEFORE_REMEMBERING: u32 = 64;

/// A subtype relation. Each relates all the types that the ones before it do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Subtyping {
    /// That of Dart with null safety.
    #[default]
    Sound,
    /// That of Dart before null safety: `?`, `*` and `required` mean nothing, and `Null` is the bottom type.
    Legacy,
    /// As `Legacy`, with fuzzy arrows: a `dynamic` parameter of the supertype acts as the bottom type.
    Fuzzy,
}

impl Subtyping {
    pub(crate) fn is_sound(&self) -> bool {
        *self == Subtyping::Sound
    }
}

impl TypeSystem<'_> {
    /// Whether `sub <: sup`. In a schema, `_` matches anything, and so does the invalid type.
    #[inline]
    pub fn is_subtype(self, sub: Type, sup: Type) -> bool {
        sub == sup || self.is_other_subtype(sub, sup)
    }

    #[inline(never)]
    fn is_other_subtype(self, sub: Type, sup: Type) -> bool {
        // What the rules come to for two classes without type arguments, which most queries are about.
        if let (Some((c0, is_nullable0)), Some((c1, is_nullable1))) = (sub.as_plain(), sup.as_plain()) {
            return (is_nullable1 || !is_nullable0 || !self.subtyping.is_sound())
                && (c0 == c1 || c1 == ClassId::OBJECT || self.hierarchy.supertype(c0, c1).is_some());
        }
        Query { types: self, steps: 0, depth: 0, known: FxHashMap::default() }.holds(sub, sup)
    }

    /// Whether each type is a subtype of the other.
    pub fn is_equivalent(self, a: Type, b: Type) -> bool {
        self.is_subtype(a, b) && self.is_subtype(b, a)
    }
}

struct Query<'a> {
    types: TypeSystem<'a>,
    steps: u32,
    depth: u32,
    known: FxHashMap<(Type, Type), bool>,
}

impl Query<'_> {
    fn holds(&mut self, t0: Type, t1: Type) -> bool {
        // Reflexivity
        if t0 == t1 {
            return true;
        }
        let remembers = self.steps >= STEPS_BEFORE_REMEMBERING;
        if remembers && let Some(&holds) = self.known.get(&(t0, t1)) {
            return holds;
        }
        if self.steps == MAX_STEPS || self.depth == MAX_DEPTH {
            return false;
        }
        self.steps += 1;
        self.depth += 1;
        let holds = if self.types.subtyping.is_sound() { self.rules(t0, t1) } else { self.legacy_rules(t0, t1) };
        self.depth -= 1;
        if remembers {
            self.known.insert((t0, t1), holds);
        }
        holds
    }

    /// LEGACY_SUBTYPE: the same rules, with every type taken to allow `null`.
    fn legacy_rules(&mut self, t0: Type, t1: Type) -> bool {
        match (t0.without_suffix(), t1.without_suffix()) {
            (Type::NULL, _) | (_, Type::OBJECT) => true,
            (t0, t1) => t0 == t1 || self.rules(t0, t1),
        }
    }

    fn rules(&mut self, t0: Type, t1: Type) -> bool {
        use TypeKind::*;
        match (t0.kind(), t1.kind()) {
            (Unknown | Invalid, _) | (_, Unknown | Invalid) => true,
            // Right Top
            (_, Dynamic | Void | Nullable(Type::OBJECT)) => true,
            // Left Top
            (Dynamic | Void, _) => self.holds(Type::NULLABLE_OBJECT, t1),
            // Left Bottom
            (Never, _) => true,
            // Right Object
            (left, Interface(ClassId::OBJECT, _)) => match left {
                Variable(x) => self.holds(x.bound(), t1),
                Promoted(_, s) | FutureOr(s) | Legacy(s) => self.holds(s, t1),
                Null | Nullable(_) => false,
                Extension(class, _) => self.types.hierarchy.supertype(class, ClassId::OBJECT).is_some(),
                _ => true,
            },
            // Left Null
            (Null, right) => match right {
                FutureOr(s) => self.holds(t0, s),
                right => matches!(right, Nullable(_) | Legacy(_)),
            },
            // Left Legacy
            (Legacy(s0), _) => self.holds(s0, t1),
            // Right Legacy
            (_, Legacy(s1)) => self.holds(t0, s1.nullable()),
            // Left FutureOr
            (FutureOr(s0), _) => self.holds(Type::future(s0), t1) && self.holds(s0, t1),
            // Left Nullable
            (Nullable(s0), _) => self.holds(s0, t1) && self.holds(Type::NULL, t1),
            // Type Variable Reflexivity 1
            (Promoted(x0, _), Variable(_)) if x0 == t1 => true,
            // Type Variable Reflexivity 2
            (Variable(_) | Promoted(..), Promoted(x1, s1)) if t0.demoted() == x1 => self.holds(t0, s1),
            // Right Promoted Variable
            (_, Promoted(x1, s1)) => self.holds(t0, x1) && self.holds(t0, s1),
            // Right FutureOr
            (_, FutureOr(s1)) => self.holds(t0, Type::future(s1)) || self.holds(t0, s1) || self.bound_holds(t0, t1),
            // Right Nullable. An extension type may be below neither `Object` nor `Null`, and still below a top type.
            (_, Nullable(s1)) => self.holds(t0, s1) || self.bound_holds(t0, t1) || t1.is_top(),
            // Left Promoted Variable, Left Type Variable Bound
            (Promoted(..) | Variable(_), _) => self.bound_holds(t0, t1),
            // Function Type/Function, Record Type/Record
            (Function(_), Interface(ClassId::FUNCTION, _)) | (Record(_), Interface(ClassId::RECORD, _)) => true,
            // Interface Compositionality, Super-Interface
            (Interface(..) | Extension(..), Interface(class, u) | Extension(class, u)) => {
                self.types.arguments_as(t0, class).is_some_and(|s| self.arguments(class, s, u))
            }
            // Positional Function Types, Named Function Types
            (Function(f0), Function(f1)) => self.generic_functions(f0, f1, t0.level().max(t1.level())),
            // Record Types
            (Record(r0), Record(r1)) => {
                r0.has_shape_of(r1) && r0.fields().zip(r1.fields()).all(|(s, u)| self.holds(s, u))
            }
            _ => false,
        }
    }

    /// Whether `t0` is `X` or `X & S`, and its bound or `S` is a subtype of `t1`.
    fn bound_holds(&mut self, t0: Type, t1: Type) -> bool {
        match t0.kind() {
            TypeKind::Variable(x) => self.holds(x.bound(), t1),
            TypeKind::Promoted(_, s) => self.holds(s, t1),
            _ => false,
        }
    }

    fn arguments(&mut self, class: ClassId, s: &[Type], u: &[Type]) -> bool {
        s.iter().zip(u).enumerate().all(|(index, (&s, &u))| match self.types.hierarchy.variance(class, index) {
            Variance::Unchecked | Variance::Covariant => self.holds(s, u),
            Variance::Contravariant => self.holds(u, s),
            Variance::Invariant => self.holds(s, u) && self.holds(u, s),
        })
    }

    fn generic_functions(&mut self, f0: &FunctionType<'_>, f1: &FunctionType<'_>, level: u32) -> bool {
        if f0.bounds.len() != f1.bounds.len() {
            return false;
        }
        if !f0.is_generic() {
            return self.functions(f0, f1);
        }
        let fresh = f0.fresh_variables(level.saturating_add(1));
        let bound = |bound: &Option<Type>| bound.map_or(Type::NULLABLE_OBJECT, |bound| bound.open(&fresh));
        let mut bounds = f0.bounds.iter().map(bound).zip(f1.bounds.iter().map(bound));
        bounds.all(|(b0, b1)| self.holds(b0, b1) && self.holds(b1, b0))
            && self.holds(f0.instantiate(&fresh), f1.instantiate(&fresh))
    }

    fn functions(&mut self, f0: &FunctionType<'_>, f1: &FunctionType<'_>) -> bool {
        let is_legacy = !self.types.subtyping.is_sound();
        let stays_required = |name| is_legacy || f1.named(name).is_some_and(|p1| p1.required || p1.ty.has_legacy());
        f0.required <= f1.required
            && f0.positional.len() >= f1.positional.len()
            && f1.positional.iter().zip(f0.positional).all(|(&s, &v)| self.parameter(s, v))
            && f1.named.iter().all(|p1| f0.named(p1.name).is_some_and(|p0| self.parameter(p1.ty, p0.ty)))
            && f0.named.iter().all(|p0| !p0.required || stays_required(p0.name))
            && self.holds(f0.result, f1.result)
    }

    /// Variant Subtyping: whether a parameter of type `taken` will do where one of type `given` is expected.
    fn parameter(&mut self, given: Type, taken: Type) -> bool {
        given == Type::DYNAMIC && self.types.subtyping == Subtyping::Fuzzy || self.holds(given, taken)
    }
}
