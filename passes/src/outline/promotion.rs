//! Which fields flow analysis may promote.

use oche_frontend::Feature;
use oche_ir::{ClassId, LibraryId, MemberFlags, MemberId, MemberKind, Name};
use rustc_hash::FxHashMap;

use super::{Access, ClassKind, Outline};

/// Why reading a member twice may give two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotPromotable {
    /// It is a getter with a body, a method, or no instance member.
    NotAField,
    /// Its name is public, so another library could override it.
    NotPrivate,
    /// It is not final.
    NotFinal,
    /// It is external.
    External,
    /// This getter, or this field that cannot be promoted, has the same name in the same library.
    Conflict(MemberId),
    /// This class implements the name through `noSuchMethod`.
    NoSuchMethod(ClassId),
    /// The library's language version is below 3.2.
    LanguageVersion,
}

impl Outline<'_> {
    /// Whether a read of the member can be promoted.
    pub fn is_promotable_field(&self, member: MemberId) -> bool {
        self.why_not_promotable(member).is_none()
    }

    /// Why a read of the member cannot be promoted, or `None` if it can.
    pub fn why_not_promotable(&self, member: MemberId) -> Option<NotPromotable> {
        let info = &self.members[member];
        let Some(class) = info.class().filter(|_| info.is_instance()) else { return Some(NotPromotable::NotAField) };
        if let Some(reason) = self.instability(member) {
            return Some(reason);
        }
        if info.name.library.is_none() {
            return Some(NotPromotable::NotPrivate);
        }
        if self.classes[class].kind == ClassKind::ExtensionType {
            return None;
        }
        let names = self.libraries[info.library].unpromotable_names.get_or_init(|| self.unstable_names(info.library));
        let is_enabled = self.features(info.library).has(Feature::PrivateFieldPromotion);
        names.get(&info.name.text).copied().or((!is_enabled).then_some(NotPromotable::LanguageVersion))
    }

    fn instability(&self, member: MemberId) -> Option<NotPromotable> {
        let info = &self.members[member];
        match info.kind {
            MemberKind::Getter if info.is_abstract() => None,
            MemberKind::Field if info.flags.contains(MemberFlags::EXTERNAL) => Some(NotPromotable::External),
            MemberKind::Field if !info.flags.contains(MemberFlags::FINAL) => Some(NotPromotable::NotFinal),
            MemberKind::Field => None,
            _ => Some(NotPromotable::NotAField),
        }
    }

    /// The private names that something in the library implements with an unstable getter.
    fn unstable_names(&self, library: LibraryId) -> FxHashMap<Name, NotPromotable> {
        let mut names = FxHashMap::default();
        let classes = self.libraries[library].classes.iter().map(|&class| (class, &self.classes[class]));
        for (class, info) in classes.filter(|(_, info)| info.kind != ClassKind::ExtensionType) {
            for &member in &info.members {
                let it = &self.members[member];
                let is_read = it.is_instance() && matches!(it.kind, MemberKind::Field | MemberKind::Getter);
                if is_read && it.name.library.is_some() && self.instability(member).is_some() {
                    names.entry(it.name.text).or_insert(NotPromotable::Conflict(member));
                }
            }
            if info.is_abstract() || !self.has_no_such_method(class) {
                continue;
            }
            for ((name, access), slot) in self.interface_slots(class) {
                let is_own_getter = access == Access::Get && name.library == Some(library) && !self.is_method(slot);
                if is_own_getter && self.concrete_member(class, name, access).is_none() {
                    names.entry(name.text).or_insert(NotPromotable::NoSuchMethod(class));
                }
            }
        }
        names
    }
}
