//! The supertypes of a class, direct or not, and the merging of two that differ only in their top types.

use oche_ir::{ClassId, Hierarchy, Type, TypeKind};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::layered::Layered;
use super::written::MAX_TYPE_SIZE;
use super::{Outline, with_stack};

impl Outline<'_> {
    /// Every proper supertype of the class, in terms of its type parameters. The order means nothing, but is the same
    /// in every run.
    pub fn supertypes(&self, class: ClassId) -> impl Iterator<Item = (ClassId, Type)> {
        self.supertype_table(class).iter().map(|(ancestor, &instance)| (ancestor, instance))
    }

    /// Whether `class` is `ancestor`, or has it among its supertypes.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || self.supertype(class, ancestor).is_some()
    }

    /// The class type `direct` and each of its supertypes.
    pub(crate) fn instances_through(&self, direct: Type) -> impl Iterator<Item = (ClassId, Type)> {
        direct.as_class().into_iter().flat_map(move |(class, arguments)| {
            let parameters = &self.classes[class].type_parameters;
            let through = move |(ancestor, ty): (_, Type)| (ancestor, capped(ty.substitute(parameters, arguments)));
            self.supertypes(class).map(through).chain([(class, direct)])
        })
    }

    #[inline]
    pub(super) fn supertype_table(&self, class: ClassId) -> &Layered<ClassId, Type> {
        self.classes[class].supertypes.get_or_init(|| with_stack(|| self.collect_supertypes(class)))
    }

    /// The direct supertype with the most supertypes, whose table the class extends.
    pub(crate) fn base_supertype(&self, class: ClassId) -> Option<Type> {
        let weight = |direct: &Type| direct.as_class().map(|(direct, _)| self.supertype_table(direct).weight());
        self.classes[class].direct_supertypes().max_by_key(weight)
    }

    /// Whether the class is the first on its way down the hierarchy at which a supertype grows too large.
    pub(crate) fn has_oversized_supertype(&self, class: ClassId) -> bool {
        let mut directs = self.classes[class].direct_supertypes().filter_map(Type::as_class);
        directs.any(|(direct, arguments)| {
            let variables = &self.classes[direct].type_parameters;
            arguments.iter().any(|argument| argument.size() > 1)
                && !self.supertypes(direct).any(|(_, ty)| ty.has_invalid())
                && self.supertypes(direct).any(|(_, ty)| ty.substitute(variables, arguments).size() > MAX_TYPE_SIZE)
        })
    }

    fn collect_supertypes(&self, class: ClassId) -> Layered<ClassId, Type> {
        let info = &self.classes[class];
        let Some((base_type, (base, _))) = self.base_supertype(class).and_then(|ty| Some((ty, ty.as_class()?))) else {
            return Layered::default();
        };
        let inherited = self.supertype_table(base);
        let mut added = FxHashMap::default();
        added.insert(base, base_type);
        if base_type != self.classes[base].this_type {
            added.extend(self.instances_through(base_type).filter(|(key, ty)| inherited.get(key) != Some(ty)));
        }
        for direct in info.direct_supertypes().filter(|&direct| direct != base_type) {
            for (ancestor, instance) in self.instances_through(direct) {
                match added.get(&ancestor).or_else(|| inherited.get(&ancestor)) {
                    Some(&known) if known == instance => None,
                    Some(&known) => added.insert(ancestor, self.top_merge(known, instance).unwrap_or(known)),
                    None => added.insert(ancestor, instance),
                };
            }
        }
        inherited.extended(added)
    }

    /// NNBD_TOP_MERGE of the normal forms of two types, if it is defined.
    pub(crate) fn top_merge(&self, a: Type, b: Type) -> Option<Type> {
        if a == b { Some(a) } else { merge(self.types().normalize(a), self.types().normalize(b)) }
    }
}

/// Type arguments can double with each step down a hierarchy. Those past the limit become invalid, which the
/// declaration checks report.
fn capped(instance: Type) -> Type {
    if instance.size() > MAX_TYPE_SIZE { instance.map_parts(|_, _| Type::INVALID) } else { instance }
}

fn merge(a: Type, b: Type) -> Option<Type> {
    match (a.kind(), b.kind()) {
        _ if a == b => Some(a),
        (TypeKind::Invalid, _) | (_, TypeKind::Invalid) => Some(Type::INVALID),
        _ if a.is_top() && b.is_top() => Some(Type::NULLABLE_OBJECT),
        (TypeKind::Legacy(Type::NEVER), TypeKind::Null) | (TypeKind::Null, TypeKind::Legacy(Type::NEVER)) => {
            Some(Type::NULL)
        }
        (TypeKind::Legacy(a), TypeKind::Legacy(b)) => merge(a, b).map(Type::legacy),
        (TypeKind::Nullable(a) | TypeKind::Legacy(a), TypeKind::Nullable(b) | TypeKind::Legacy(b)) => {
            merge(a, b).map(Type::nullable)
        }
        (TypeKind::Legacy(a), _) => merge(a, b),
        (_, TypeKind::Legacy(b)) => merge(a, b),
        _ => merge_parts(a, b),
    }
}

fn merge_parts(a: Type, b: Type) -> Option<Type> {
    let shape = |ty: Type| ty.map_parts(|_, _| Type::OBJECT);
    if shape(a) != shape(b) {
        return None;
    }
    let mut others: SmallVec<[Type; 8]> = SmallVec::new();
    b.kind().for_each_part(|part| others.push(part));
    let (mut others, mut is_defined) = (others.into_iter(), true);
    let merged = a.map_parts(|part, _| {
        let merged = others.next().and_then(|other| merge(part, other));
        is_defined &= merged.is_some();
        merged.unwrap_or(part)
    });
    is_defined.then_some(merged)
}
