//! What an instance member is looked up by.

use oche_ir::{LibraryId, MemberName, Name};

use super::MemberInfo;

/// Which of the two members of one name is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Access {
    /// The getter, method or operator, `[]=` included.
    Get,
    /// The setter.
    Set,
}

pub(crate) type Key = (MemberName, Access);

/// A [`Key`] as the tables have it, in half the room.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PackedKey {
    text: Name,
    /// The access in the lowest bit, and above it one more than the library, or 0.
    rest: u32,
}

impl PackedKey {
    pub(super) fn new((name, access): Key) -> PackedKey {
        let library = name.library.map_or(0, |library| library.as_u32() + 1);
        PackedKey { text: name.text, rest: library << 1 | access as u32 }
    }

    pub(super) fn unpacked(self) -> Key {
        let library = (self.rest >> 1).checked_sub(1).map(LibraryId::from_u32);
        (MemberName { text: self.text, library }, if self.rest & 1 == 0 { Access::Get } else { Access::Set })
    }
}

impl MemberInfo<'_> {
    /// The one or two places that the member takes in an interface.
    pub(crate) fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let getter = self.has_getter().then_some((self.name, Access::Get));
        getter.into_iter().chain(self.has_setter().then_some((self.name, Access::Set)))
    }
}
