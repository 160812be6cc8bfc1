//! A class that is not abstract implements every member of its interface.

use oche_ir::{ClassId, MemberId, MemberKind};

use super::names::sort_keys;
use super::overriding::Fault;
use super::{Checker, codes};
use crate::outline::{Access, ClassKind, Entity, Key, Outline, Owner, Slot};

/// How many missing members a message lists.
const MAX_LISTED: usize = 8;

impl Outline<'_> {
    /// The members that the class, or an abstract superclass below its nearest concrete one, adds or redeclares, but
    /// for those that are their own implementation. The concrete superclass answers for the rest.
    pub(super) fn unsettled_keys(&self, class: ClassId) -> Vec<Key> {
        let mut keys = Vec::new();
        let mut next = Some(class);
        while let Some(current) = next {
            let info = &self.classes[current];
            let is_unsettled = |&member: &MemberId| info.mixin.is_some() || self.members[member].is_abstract();
            keys.extend(self.own_instance_members(current).filter(is_unsettled).flat_map(|it| self.members[it].keys()));
            let superclass = info.superclass_id();
            for direct in info.direct_superclasses().filter(|&direct| Some(direct) != superclass) {
                let is_new = |&(key, slot): &(Key, Slot)| superclass.and_then(|it| self.slot(it, key)) != Some(slot);
                keys.extend(self.interface_slots(direct).filter(is_new).map(|(key, _)| key));
            }
            next = superclass.filter(|&superclass| self.classes[superclass].is_abstract());
        }
        let is_settled = |key: Key| match self.slot(class, key) {
            Some(Slot::Declared(it)) => self.members[it].class() == Some(class) && !self.members[it].is_abstract(),
            _ => false,
        };
        keys.retain(|&key| !is_settled(key));
        keys
    }

    /// Whether the class, which has no implementation under `key`, has or inherits a forwarder to `noSuchMethod` there.
    pub(super) fn forwards_to_no_such_method(&self, class: ClassId, key: Key) -> bool {
        let mut chain = std::iter::successors(Some(class), |&class| self.classes[class].superclass_id());
        chain.find(|&class| !self.classes[class].is_abstract()).is_some_and(|class| self.slot(class, key).is_some())
    }
}

impl Checker<'_, '_> {
    pub(super) fn implementations(&mut self, class: ClassId) {
        let (outline, info) = (self.outline, &self.outline.classes[class]);
        if info.is_abstract() || info.has_invalid_supertype {
            return;
        }
        let (mut missing, mut unfit) = (Vec::new(), Vec::new());
        for key @ (name, access) in outline.unsettled_keys(class) {
            match outline.concrete_member(class, name, access) {
                Some(member) => unfit.extend(self.unfit(class, member, key).map(|_| key)),
                // A private member of another library cannot be implemented here, so its forwarder throws.
                None if name.library.is_some_and(|library| library != self.library) => {}
                // The clash of names is the error.
                None if name.text == info.name || self.has_static(class, key) => {}
                None => missing.push(key),
            }
        }
        sort_keys(&mut unfit);
        unfit.dedup_by_key(|key| key.0);
        for key @ (name, access) in unfit {
            let member = outline.concrete_member(class, name, access);
            if let Some((member, (expected, fault))) = member.and_then(|it| Some((it, self.unfit(class, it, key)?))) {
                self.report_override(class, member, expected, &fault);
            }
        }
        if !missing.is_empty() && !outline.has_no_such_method(class) {
            sort_keys(&mut missing);
            if info.kind == ClassKind::Enum {
                missing.retain(|&key| !self.report_abstract_in_enum(class, key));
            }
            self.report_missing(class, &missing);
        }
    }

    fn has_static(&self, class: ClassId, (name, access): Key) -> bool {
        let binding = self.outline.declared_in(Owner::Class(class), name.text);
        matches!(binding.get(access), Some(Entity::Member(member)) if !self.outline.members[member].is_instance())
    }

    /// Reports the member under `key` if the enum itself declares it, and says whether it does.
    fn report_abstract_in_enum(&mut self, class: ClassId, key: Key) -> bool {
        let Some(Slot::Declared(member)) = self.outline.slot(class, key) else { return false };
        let is_own = self.outline.members[member].class() == Some(class);
        if is_own && self.outline.members[member].keys().next() == Some(key) {
            let message = format!("`{}` has no implementation, and an enum cannot be abstract", key.0.text);
            self.report(self.at_member(codes::MISSING_IMPLEMENTATION, member, message));
        }
        is_own
    }

    /// The member of the class's interface that an inherited implementation does not correctly override, and why.
    fn unfit(&self, class: ClassId, member: MemberId, key @ (name, access): Key) -> Option<(MemberId, Fault)> {
        let outline = self.outline;
        let slot = outline.slot(class, key).filter(|&slot| slot != Slot::Declared(member))?;
        if outline.is_method(slot) != (outline.members[member].kind == MemberKind::Method) {
            return None;
        }
        let expected = outline.interface_member(class, name, access)?;
        let ty = outline.interface_type(class, expected, &|member| outline.member_type(member));
        let fault = self.implementation_fault(class, member, access, ty);
        fault.map(|fault| (expected.member, fault)).or_else(|| self.covariance_fault(class, member, key))
    }

    fn report_missing(&mut self, class: ClassId, missing: &[Key]) {
        let (outline, info) = (self.outline, &self.outline.classes[class]);
        if missing.is_empty() {
            return;
        }
        let listed = &missing[..missing.len().min(MAX_LISTED)];
        let spell = |&(name, access): &Key| format!("`{}{}`", name.text, if access == Access::Set { "=" } else { "" });
        let mut names = listed.iter().map(spell).collect::<Vec<_>>().join(", ");
        if missing.len() > listed.len() {
            names = format!("{names} and {} more", missing.len() - listed.len());
        }
        let mut error =
            self.at_class(codes::MISSING_IMPLEMENTATION, class, format!("`{}` does not implement {names}", info.name));
        let mut members: Vec<MemberId> =
            listed.iter().filter_map(|&key| outline.any_declaration(outline.slot(class, key)?)).collect();
        members.dedup();
        for member in members {
            error = error.related(outline.members[member].source, outline.members[member].span, "declared here");
        }
        let is_enum = info.kind == ClassKind::Enum;
        self.report(error.hint(if is_enum {
            "add what is missing"
        } else {
            "add what is missing, or make the class `abstract`"
        }));
    }
}
