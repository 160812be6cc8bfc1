//! What one class or extension itself declares, by name.

use cranelift_entity::packed_option::PackedOption;
use oche_ir::{MemberId, MemberName, Name};
use rustc_hash::FxHashMap;

use super::{Binding, Entity, MemberInfo};

/// Static and instance members, and constructors. Of two with one name, the first stays.
#[derive(Default)]
pub(super) struct MemberScope {
    /// The getter and the setter of each name.
    members: FxHashMap<Name, [PackedOption<MemberId>; 2]>,
    /// Most classes have no other constructor, and so need no table.
    unnamed_constructor: PackedOption<MemberId>,
    named_constructors: FxHashMap<MemberName, MemberId>,
}

impl MemberScope {
    pub(super) fn reserve(&mut self, members: usize) {
        self.members.reserve(members);
    }

    pub(super) fn declare(&mut self, member: MemberId, info: &MemberInfo<'_>) {
        let fill = |place: &mut PackedOption<MemberId>, applies: bool| {
            *place = place.expand().or(applies.then_some(member)).into();
        };
        match (info.is_constructor(), info.name.text) {
            (true, Name::NEW) => fill(&mut self.unnamed_constructor, true),
            (true, _) => _ = self.named_constructors.entry(info.name).or_insert(member),
            (false, Name::EMPTY) => {}
            (false, name) => {
                let [getter, setter] = self.members.entry(name).or_default();
                fill(getter, info.has_getter());
                fill(setter, info.has_setter());
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, name: Name) -> Binding {
        let [getter, setter] = self.members.get(&name).copied().unwrap_or_default();
        Binding { getter: getter.map(Entity::Member), setter: setter.expand() }
    }

    /// How many names [`MemberScope::get`] finds.
    pub(super) fn count_names(&self) -> usize {
        self.members.len()
    }

    #[inline]
    pub(super) fn constructor(&self, name: MemberName) -> Option<MemberId> {
        if name.text == Name::NEW {
            self.unnamed_constructor.expand()
        } else {
            self.named_constructors.get(&name).copied()
        }
    }

    /// The constructors, in no fixed order.
    pub(super) fn constructors(&self) -> impl Iterator<Item = MemberId> {
        self.named_constructors.values().copied().chain(self.unnamed_constructor.expand())
    }
}
