//! Checks uses of members, and arguments against parameters.

use super::checker::Checker;
use super::declarations::Context;
use super::expressions::distinct_names;
use super::{Checked, ensure};
use crate::{Arguments, ClassId, ClassKind, ExprId, FunctionType, Member, MemberId, MemberKind, Type, TypeKind};

impl<'a> Context<'a> {
    /// The type whose members, fields or parameters a value of type `ty` has.
    pub(super) fn shape(self, ty: Type) -> Type {
        let bound = self.as_receiver(ty.resolve_to_bound());
        if let TypeKind::Legacy(inner) = bound.kind() { inner } else { bound }
    }

    pub(super) fn static_member(self, id: MemberId) -> Checked<&'a Member> {
        let member = &self.module.members[id];
        ensure!(!member.is_instance_member(), "`{}` is used without a receiver", self.module.qualified_name(id));
        Ok(member)
    }

    /// The type of an instance member, seen through a receiver of type `receiver`.
    pub(super) fn member_type(self, id: MemberId, receiver: Type) -> Checked<Type> {
        let (member, name) = (&self.module.members[id], || self.module.qualified_name(id));
        let Some(owner) = member.class.filter(|_| member.is_instance_member()) else {
            return Err(format!("`{}` is not an instance member", name()));
        };
        let (parameters, receiver) = (&self.module.classes[owner].type_parameters, self.as_receiver(receiver));
        if let Some(arguments) = self.types.arguments_as(receiver, owner) {
            return Ok(member.ty.substitute(parameters, arguments));
        }
        // Every value has `Object`'s members, and functions, records and `Never` have supertypes by rule.
        let arguments = vec![Type::NEVER; parameters.len()];
        let has_member =
            owner == ClassId::OBJECT || self.types.is_subtype(receiver, Type::interface(owner, &arguments));
        ensure!(has_member, "a receiver of type `{}` has no member `{}`", self.types.display(receiver), name());
        Ok(member.ty.substitute(parameters, &arguments))
    }

    /// The type of reading a member that has type `ty`.
    pub(super) fn read(self, id: MemberId, ty: Type) -> Checked<Type> {
        ensure!(
            self.module.members[id].kind != MemberKind::Setter,
            "the setter `{}` is read",
            self.module.qualified_name(id)
        );
        Ok(ty)
    }

    /// The type that a function of type `ty` has with these type arguments.
    pub(super) fn instantiate(self, ty: Type, arguments: &[Type]) -> Checked<Type> {
        let function = self.function_type(ty)?;
        let (expected, found) = (function.bounds.len(), arguments.len());
        ensure!(expected == found, "{found} type arguments are given for {expected} type parameters");
        for (&argument, bound) in arguments.iter().zip(function.bounds) {
            let Some(bound) = bound.map(|bound| bound.open(arguments)) else { continue };
            let (types, holds) = (self.types, self.types.is_subtype(argument, bound));
            ensure!(
                holds,
                "the type argument `{}` is outside its bound `{}`",
                types.display(argument),
                types.display(bound)
            );
        }
        Ok(if function.is_generic() { function.instantiate(arguments) } else { ty })
    }

    fn function_type(self, ty: Type) -> Checked<&'static FunctionType<'static>> {
        self.shape(ty).as_function().ok_or_else(|| format!("`{}` is not a function type", self.types.display(ty)))
    }
}

impl Checker<'_> {
    /// Checks a receiver, and gives the type of its member.
    pub(super) fn through(&mut self, receiver: ExprId, member: MemberId) -> Checked<Type> {
        let receiver = self.expression(receiver)?;
        self.cx.member_type(member, receiver)
    }

    pub(super) fn through_super(&self, id: MemberId) -> Checked<Type> {
        let is_own = self.cx.module.members[id].class == self.member.class;
        ensure!(!is_own, "`super` does not reach `{}`", self.cx.module.qualified_name(id));
        self.cx.member_type(id, self.this()?)
    }

    pub(super) fn write(&mut self, id: MemberId, ty: Type, value: ExprId) -> Checked<Type> {
        ensure!(self.cx.module.members[id].is_writable(), "`{}` cannot be written", self.cx.module.qualified_name(id));
        self.expect(value, ty, "the assigned value")
    }

    pub(super) fn static_call(&mut self, id: MemberId, arguments: &Arguments) -> Checked<Type> {
        let member = self.cx.static_member(id)?;
        match (member.kind, member.class.map(|class| &self.cx.module.classes[class])) {
            (MemberKind::Constructor, Some(class)) => {
                let is_concrete = !class.is_abstract && matches!(class.kind, ClassKind::Class | ClassKind::Enum);
                ensure!(is_concrete, "`{}` cannot be instantiated", class.name);
                self.call(member.ty, arguments)
            }
            (MemberKind::Factory, _) => self.call(member.ty, arguments),
            _ => self.invoke(id, member.ty, arguments),
        }
    }

    /// Checks a call of a method that has type `ty`.
    pub(super) fn invoke(&mut self, id: MemberId, ty: Type, arguments: &Arguments) -> Checked<Type> {
        let is_method = self.cx.module.members[id].kind == MemberKind::Method;
        ensure!(is_method, "`{}` is called, but is not a method", self.cx.module.qualified_name(id));
        self.call(ty, arguments)
    }

    /// Checks the arguments of a call of a function of type `ty`, and gives the type of the result.
    pub(super) fn call(&mut self, ty: Type, arguments: &Arguments) -> Checked<Type> {
        let function = self.cx.function_type(self.cx.instantiate(ty, &arguments.types)?)?;
        distinct_names(&arguments.values)?;
        let (mut positional, mut required_named) = (0, 0);
        for &(name, value) in &arguments.values {
            let parameter = match name {
                Some(name) => {
                    let parameter = function.named(name).ok_or_else(|| format!("no parameter is named `{name}`"))?;
                    required_named += usize::from(parameter.required);
                    parameter.ty
                }
                None => {
                    positional += 1;
                    *function.positional.get(positional - 1).ok_or("there are too many positional arguments")?
                }
            };
            self.expect(value, parameter, "the argument")?;
        }
        ensure!(positional >= function.required, "a required positional argument is missing");
        let required = function.named.iter().filter(|parameter| parameter.required).count();
        ensure!(required_named == required || self.cx.is_legacy(), "a required named argument is missing");
        Ok(function.result)
    }
}
