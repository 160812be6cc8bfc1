//! The constructors that a constructor calls, and the parameters that its super parameters stand for.

use oche_frontend::hir::{self, InitializerKind, ParameterKind, ParameterRole};
use oche_ir::{ClassId, FunctionType, MemberId, MemberKind, MemberName, Name};

use super::{Entity, Origin, Outline, ParameterKey, TypeOf, TypeResolver, parameter_keys};

/// The calls in an initializer list.
pub(crate) trait ConstructorExt {
    /// Its `this(...)`.
    fn redirect(&self) -> Option<&hir::Initializer>;
    /// Its `super(...)`.
    fn super_call(&self) -> Option<&hir::Initializer>;
}

impl ConstructorExt for hir::Constructor {
    fn redirect(&self) -> Option<&hir::Initializer> {
        self.initializers.iter().find(|it| matches!(it.kind, InitializerKind::Redirect { .. }))
    }

    fn super_call(&self) -> Option<&hir::Initializer> {
        self.initializers.iter().find(|it| matches!(it.kind, InitializerKind::Super { .. }))
    }
}

/// Each parameter, and for a super parameter the place of its associated parameter in the super constructor.
pub fn associated_keys(parameters: &[hir::Parameter]) -> impl Iterator<Item = (&hir::Parameter, Option<ParameterKey>)> {
    let mut positional = 0..;
    parameter_keys(parameters).map(move |(key, parameter)| match (parameter.role, parameter.kind) {
        (ParameterRole::Super, ParameterKind::Named) => (parameter, Some(key)),
        (ParameterRole::Super, _) => (parameter, positional.next().map(ParameterKey::Positional)),
        _ => (parameter, None),
    })
}

impl Outline<'_> {
    /// The generative constructor of the superclass that a generative constructor calls, explicitly or not.
    pub fn super_constructor(&self, member: MemberId) -> Option<MemberId> {
        let info = &self.members[member];
        let call = match info.origin {
            Origin::Forwarder(target) => return Some(target),
            Origin::Constructor(constructor) => constructor.super_call(),
            _ => None,
        };
        let target = self.called(member, self.classes[info.class()?].superclass_id()?, call.and_then(called_name))?;
        (self.members[target].kind == MemberKind::Constructor).then_some(target)
    }

    /// The signature of the super constructor of `member`, a constructor of `class`, as `class` sees it.
    pub fn super_signature(
        &self,
        class: ClassId,
        member: MemberId,
        type_of: TypeOf<'_>,
    ) -> Option<&'static FunctionType<'static>> {
        let (_, arguments) = self.classes[class].superclass?.as_class()?;
        let declared = type_of(self.super_constructor(member)?).as_function()?;
        if declared.is_generic() { declared.instantiate(arguments).as_function() } else { Some(declared) }
    }

    /// The constructor that a redirecting constructor or factory names. Redirections may form a cycle.
    pub fn redirection_target(&self, member: MemberId) -> Option<MemberId> {
        let info = &self.members[member];
        let Origin::Constructor(constructor) = info.origin else { return None };
        let Some(target) = &constructor.redirection else {
            return self.called(member, info.class()?, called_name(constructor.redirect()?));
        };
        let hir::TypeKind::Named { prefix, name, .. } = self.file(info.source)[target.ty].kind else { return None };
        let mut unreported = Vec::new();
        let resolver = TypeResolver::for_member(self, member, &mut unreported);
        let (entity, name) = match resolver.entity_of(target.ty) {
            Some(entity) => (entity, target.name),
            None => (resolver.entity_named(prefix?.name)?, Some(name)),
        };
        let class = match entity {
            Entity::Class(class) => class,
            Entity::Alias(alias) => self.aliases[alias].aliased.without_suffix().as_class()?.0,
            _ => return None,
        };
        self.called(member, class, name)
    }

    fn called(&self, caller: MemberId, class: ClassId, name: Option<hir::Ident>) -> Option<MemberId> {
        self.constructor(class, MemberName::new(name.map_or(Name::NEW, |name| name.name), self.members[caller].library))
    }

    /// The default value of the written parameter at `index`, with the member that it is written in. An optional super
    /// parameter without one has that of its associated parameter.
    pub fn default_value(&self, mut member: MemberId, mut index: usize) -> Option<(MemberId, hir::ExprId)> {
        loop {
            let (parameter, key) = associated_keys(&self.function(member)?.parameters).nth(index)?;
            if let Some(default) = parameter.default {
                return Some((member, default));
            }
            let key = key.filter(|_| parameter.kind != ParameterKind::Positional)?;
            member = self.forwarded(self.super_constructor(member)?);
            index = parameter_keys(&self.function(member)?.parameters).position(|other| other.0 == key)?;
        }
    }
}

fn called_name(call: &hir::Initializer) -> Option<hir::Ident> {
    match call.kind {
        InitializerKind::Super { name, .. } | InitializerKind::Redirect { name, .. } => name,
        _ => None,
    }
}
