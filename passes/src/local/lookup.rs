//! Finding an instance member from the type of its receiver.

use oche_frontend::hir::Ident;
use oche_ir::{ClassId, MemberId, MemberKind, MemberName, Name, Type, TypeKind};

use super::clues::Lack;
use super::extension::Applied;
use super::{Checker, codes};
use crate::flow::Reference;
use crate::outline::{Access, ClassKind, InterfaceMember, Owner};
use crate::typed::{Expr, Target};

/// What an instance member is looked up on.
#[derive(Clone, Copy)]
pub(super) enum Receiver<'a> {
    /// A value, with what makes its fields promotable.
    Value(&'a Expr<'a>, Option<Reference>),
    Super,
    /// A value seen through one extension: `E(value)`, or the implicit `this` of a member of `E`.
    Extension(&'a Expr<'a>, Applied<'a>),
}

/// The result of a lookup.
#[derive(Clone, Copy)]
pub(super) enum Found<'a> {
    /// A member and its type as the receiver sees it. A dynamic access has type `dynamic`, or `Never` on `Never`.
    Member(Target<'a>, Type),
    RecordField(&'a Expr<'a>, u32, Type),
    /// The `call` of a function.
    Call(&'a Expr<'a>),
    /// An error was reported.
    Invalid,
}

impl Found<'_> {
    pub(super) fn ty(self) -> Type {
        match self {
            Found::Member(_, ty) | Found::RecordField(_, _, ty) => ty,
            Found::Call(function) => function.ty.resolve_to_bound(),
            Found::Invalid => Type::INVALID,
        }
    }
}

/// The other member that shares a base name: the setter of a getter, `[]=` of `[]`, and the reverse.
pub(super) fn sibling(name: MemberName, access: Access) -> (MemberName, Access) {
    match (name.text, access) {
        (Name::INDEX_GET, _) => (MemberName::public(Name::INDEX_SET), Access::Get),
        (Name::INDEX_SET, _) => (MemberName::public(Name::INDEX_GET), Access::Get),
        (_, Access::Get) => (name, Access::Set),
        (_, Access::Set) => (name, Access::Get),
    }
}

impl<'a> Checker<'a> {
    #[inline(always)]
    pub(super) fn interface_member(&self, class: ClassId, name: MemberName, access: Access) -> Option<InterfaceMember> {
        self.outline.interface_member_with(class, name, access, &|member| self.member_type(member))
    }

    /// Finds the member `name` of a receiver, or reports that there is none.
    #[inline]
    pub(super) fn lookup(&mut self, receiver: Receiver<'a>, name: Ident, access: Access) -> Found<'a> {
        match receiver {
            _ if name.is_missing() => Found::Invalid,
            Receiver::Value(value, _) => {
                let value = self.not_void(value);
                self.find(value, name, access).unwrap_or_else(|| self.report_missing(value, name, access))
            }
            Receiver::Super => self.lookup_super(name, access),
            Receiver::Extension(value, applied) => self.lookup_in_extension(value, applied, name, access),
        }
    }

    /// Finds a member of a value's type, or of an extension on it.
    pub(super) fn find(&mut self, value: &'a Expr<'a>, ident: Ident, access: Access) -> Option<Found<'a>> {
        let name = self.member_name(ident.name);
        let mut bound = value.ty.resolve_to_bound();
        if let TypeKind::Legacy(inner) = bound.kind() {
            bound = inner;
        }
        let class = match bound.kind() {
            TypeKind::Interface(ClassId::FUNCTION, _) | TypeKind::Function(_) if name.text == Name::CALL => {
                return (access == Access::Get).then_some(Found::Call(value));
            }
            TypeKind::Interface(class, _) | TypeKind::Extension(class, _) => class,
            TypeKind::Invalid => return Some(Found::Invalid),
            TypeKind::Never => return Some(Found::Member(Target::Dynamic(value, name), Type::NEVER)),
            TypeKind::Function(_) => ClassId::FUNCTION,
            TypeKind::Record(record) => match record.field(name.text) {
                Some((index, ty)) => {
                    return (access == Access::Get).then_some(Found::RecordField(value, index as u32, ty));
                }
                None => ClassId::RECORD,
            },
            _ => ClassId::OBJECT,
        };
        if let Some(found) = self.interface_member(class, name, access) {
            return Some(self.through_interface(value, bound, class, found));
        }
        if bound == Type::DYNAMIC {
            self.trace_dynamic(ident, value.ty);
            return Some(Found::Member(Target::Dynamic(value, name), Type::DYNAMIC));
        }
        let (other, other_access) = sibling(name, access);
        if self.interface_member(class, other, other_access).is_some() {
            return None;
        }
        let missing = self.outline.classes[class].has_invalid_supertype.then_some(Found::Invalid);
        self.find_in_extensions(value, ident, access).or(missing)
    }

    fn through_interface(&self, value: &'a Expr<'a>, bound: Type, class: ClassId, found: InterfaceMember) -> Found<'a> {
        let owner = self.outline.members[found.member].class().unwrap_or(class);
        let ty = self.seen_through(bound, class, found);
        if self.outline.classes[owner].kind != ClassKind::ExtensionType {
            return Found::Member(Target::Interface(value, found.member), ty);
        }
        Found::Member(
            Target::Extension(value, found.member, self.types.arguments_as(bound, owner).unwrap_or_default()),
            ty,
        )
    }

    /// The type of a member of `class` on a receiver of type `receiver`.
    #[inline(always)]
    fn seen_through(&self, receiver: Type, class: ClassId, found: InterfaceMember) -> Type {
        match (found.merged, self.outline.members[found.member].class()) {
            (None, Some(owner)) => self.types.as_member_of(self.member_type(found.member), owner, receiver),
            (merged, _) => self.types.as_member_of(merged.unwrap_or(Type::INVALID), class, receiver),
        }
    }

    #[inline(never)]
    fn lookup_super(&mut self, name: Ident, access: Access) -> Found<'a> {
        let (Owner::Class(class), Some(this)) = (self.owner, self.this) else { return Found::Invalid };
        let key = self.member_name(name.name);
        if let Some(found) = self.outline.super_member(class, key, access) {
            return Found::Member(Target::Super(found.member), self.seen_through(this, class, found));
        }
        let info = &self.outline.classes[class];
        if !info.has_invalid_supertype {
            let is_abstract =
                info.superclass_id().and_then(|superclass| self.interface_member(superclass, key, access));
            let what = if is_abstract.is_some() { "implementation of the" } else { "" };
            let message =
                format!("the superclass has no {}", [what, &describe(name.name, access)].join(" ").trim_start());
            let error = self.error(codes::UNDEFINED_MEMBER, name.span, message);
            self.report(self.with_declaration(error, is_abstract.map(|found| found.member)));
        }
        Found::Invalid
    }

    #[cold]
    pub(super) fn report_missing(&mut self, value: &'a Expr<'a>, name: Ident, access: Access) -> Found<'a> {
        let (ty, what) = (self.show(value.ty), describe(name.name, access));
        let present = self.narrowed(value, value.ty.non_null());
        if present.ty != value.ty
            && present.ty != Type::NEVER
            && let Some(found) = self.find(present, name, access)
        {
            let message = format!("the {what} cannot be used on a value of type `{ty}`, which may be `null`");
            let error = self.error(codes::NULLABLE_RECEIVER, name.span, message);
            let error = error.hint("test the value first, or use `?.` or `!`");
            self.report(self.explain_type(error, value, Lack::NonNull));
            return found;
        }
        let class = value.ty.resolve_to_bound().as_class().map(|(class, _)| class);
        let getter = class.and_then(|class| self.interface_member(class, self.member_name(name.name), Access::Get));
        if let Some(getter) = getter.filter(|_| access == Access::Set) {
            self.report_read_only(name, getter.member);
        } else {
            let error = self.error(codes::UNDEFINED_MEMBER, name.span, format!("the type `{ty}` has no {what}"));
            let is_static =
                class.is_some_and(|class| !self.outline.declared_in(Owner::Class(class), name.name).is_empty());
            let error = if is_static && access == Access::Get {
                error.hint("a static member is reached through its class")
            } else {
                error
            };
            self.report(self.explain_type(error, value, Lack::Member(self.member_name(name.name), access)));
        }
        Found::Invalid
    }

    /// Reports an assignment to a member that has no setter.
    pub(super) fn report_read_only(&mut self, name: Ident, member: MemberId) {
        let reason = match self.outline.members[member].kind {
            MemberKind::Field => "it is final",
            MemberKind::Getter => "it has a getter but no setter",
            _ => "it is a function",
        };
        let error =
            self.error(codes::NOT_ASSIGNABLE, name.span, format!("`{}` cannot be assigned to: {reason}", name.name));
        self.report(self.with_declaration(error, Some(member)));
    }
}

/// How messages refer to a member: "setter `x`".
pub(super) fn describe(name: Name, access: Access) -> String {
    let is_operator =
        name == Name::NEGATE || !name.as_str().starts_with(|it: char| it.is_alphabetic() || "_$".contains(it));
    let what = match access {
        Access::Set => "setter",
        Access::Get if is_operator => "operator",
        Access::Get => "member",
    };
    format!("{what} `{name}`")
}
