//! Splits a type into the parts that make it up, and gives the types of their properties.

use oche_ir::{ClassId, Constant, MemberId, Type, TypeKind};

use super::space::{Key, Property, Restriction};
use super::{Checker, Undecided};
use crate::outline::{Access, ClassKind, Polarity};

/// The values of a type that meet a restriction.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) ty: Type,
    pub(super) restriction: Restriction,
    /// The declaration, if the part is one value of an enum.
    pub(super) enum_value: Option<MemberId>,
}

impl Part {
    pub(super) fn of(ty: Type) -> Part {
        Part { ty, restriction: Restriction::Open, enum_value: None }
    }
}

impl Checker<'_> {
    /// The parts that together have all the values of `part`, unless it cannot be split. Lists are split by length
    /// if there is a `list_length` beyond which no pattern tells them apart.
    pub(super) fn expand(&self, part: Part, list_length: Option<usize>) -> Result<Option<Vec<Part>>, Undecided> {
        let ty = part.ty;
        let types = |types: &[Type]| types.iter().map(|&ty| self.erase(ty).map(Part::of)).collect::<Result<_, _>>();
        let restricted = |restriction| Part { restriction, ..part };
        Ok(Some(match ty.kind() {
            _ if part.restriction != Restriction::Open => return Ok(None),
            TypeKind::Never => Vec::new(),
            TypeKind::Dynamic | TypeKind::Void => types(&[Type::OBJECT, Type::NULL])?,
            TypeKind::Nullable(inner) => types(&[inner, Type::NULL])?,
            TypeKind::FutureOr(value) => types(&[value, Type::future(value)])?,
            TypeKind::Variable(variable) => types(&[variable.bound()])?,
            TypeKind::Promoted(_, to) => types(&[to])?,
            TypeKind::Interface(ClassId::BOOL, _) => [true, false]
                .map(|it| restricted(Restriction::Constant(self.constants.intern(Constant::Bool(it)))))
                .into(),
            TypeKind::Interface(class, _) if self.outline.classes[class].kind == ClassKind::Enum => {
                self.enum_values(class, ty)?
            }
            TypeKind::Interface(class, arguments) if self.outline.classes[class].is_sealed() => {
                let subclasses = self.outline.classes[class].sealed_subclasses.iter();
                types(&subclasses.filter_map(|&it| self.sealed_subtype(it, class, arguments)).collect::<Vec<_>>())?
            }
            _ => match list_length.filter(|_| self.types.arguments_as(ty, ClassId::LIST).is_some()) {
                Some(last) => (0..=last)
                    .map(|length| restricted(Restriction::Arity { length, has_rest: length == last }))
                    .collect(),
                None => return Ok(None),
            },
        }))
    }

    fn enum_values(&self, class: ClassId, ty: Type) -> Result<Vec<Part>, Undecided> {
        let widest = self.overapproximate(ty);
        let mut parts = Vec::new();
        for &member in &self.outline.classes[class].enum_values {
            let value = self.constants.variable(member).ok_or(Undecided::Reported)?;
            let ty = self.constants.type_of(value);
            if self.types.is_subtype(ty, widest) {
                parts.push(Part { ty, restriction: Restriction::Constant(value), enum_value: Some(member) });
            }
        }
        Ok(parts)
    }

    /// A type for the instances of `subclass` that are a `sealed<arguments>`, unless there can be none.
    fn sealed_subtype(&self, subclass: ClassId, sealed: ClassId, arguments: &[Type]) -> Option<Type> {
        let info = &self.outline.classes[subclass];
        let (own, inherited) = (&info.type_parameters, &self.outline.classes[sealed].type_parameters);
        if info.kind == ClassKind::ExtensionType {
            return None;
        }
        if own.is_empty() {
            let widest = self.overapproximate(Type::interface(sealed, arguments));
            return self.types.is_subtype(info.this_type, widest).then_some(info.this_type);
        }
        let bound = |variable: Type| variable.as_variable().map_or(Type::INVALID, |variable| variable.bound());
        let admits_as_much = |(&own_variable, &variable): (&Type, &Type)| {
            self.types.is_subtype(bound(variable).substitute(inherited, own), bound(own_variable))
        };
        let is_trivial_substitution = self.types.arguments_as(info.this_type, sealed) == Some(own)
            && own.iter().zip(inherited).all(admits_as_much);
        Some(if is_trivial_substitution {
            Type::interface(subclass, arguments)
        } else {
            self.overapproximate(info.this_type)
        })
    }

    /// A type without type variables that has the values of `ty`, whatever they stand for.
    fn overapproximate(&self, ty: Type) -> Type {
        self.widen(ty, Polarity::COVARIANT, &mut Vec::new())
    }

    fn widen(&self, ty: Type, polarity: Polarity, enclosing: &mut Vec<Type>) -> Type {
        match ty.as_variable() {
            _ if !ty.has_variable() => ty,
            Some(_) if polarity == Polarity::CONTRAVARIANT => Type::NEVER,
            Some(_) if enclosing.contains(&ty) => Type::NULLABLE_OBJECT,
            Some(variable) => {
                // Bounds can double at each step. Any supertype will do once the steps have run out.
                let bound = self.erase(variable.bound()).ok().filter(|it| self.spend(100 * it.size() as usize).is_ok());
                enclosing.push(ty);
                let widest = self.widen(bound.unwrap_or(Type::NULLABLE_OBJECT), polarity, enclosing);
                enclosing.pop();
                widest
            }
            None => ty.map_parts(|part, position| {
                self.widen(part, polarity.then(self.outline.position_polarity(position)), enclosing)
            }),
        }
    }

    /// The type that a property has on the values of `ty`, which may be narrower than a pattern sees it.
    pub(super) fn property_type(&self, ty: Type, property: &Property<'_>) -> Result<Type, Undecided> {
        let element = || self.types.arguments_as(ty, ClassId::LIST)?.first().copied();
        let found = match property.key {
            Key::Getter(name) => ty.as_class().and_then(|(class, _)| {
                let member = self.outline.interface_member(class, name, Access::Get)?;
                let declared = self.outline.interface_type(class, member, &|it| self.outline.member_type(it));
                Some(self.types.as_member_of(declared, class, ty))
            }),
            Key::Field(index) => ty.as_record().and_then(|record| record.fields().nth(index as usize)),
            Key::Head(_) | Key::Tail(_) => element(),
            Key::Rest(..) => element().map(|element| Type::interface(ClassId::LIST, &[element])),
            Key::Extension(..) => None,
        };
        self.erase(found.unwrap_or(property.ty))
    }
}
