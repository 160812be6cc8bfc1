//! The Dart sources that give bodies to the members of the platform libraries.

use oche_ir::Module;

/// Dart source to lay over one platform library, before it is compiled for [`run`](crate::run).
///
/// - A class or extension that the library declares keeps its header there. Each member of the patch is added to it,
///   in place of any with the same name.
/// - If the patch gives such a class a `with` clause, it names other classes of the patches. A member that is still
///   `external` is copied from the first of them that has it.
/// - Any other declaration or import is added to the library, in place of any with the same name.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    /// The URI of the library.
    pub library: &'static str,
    /// The source.
    pub text: &'static str,
}

macro_rules! patches {
    ($($library:literal: $($file:literal)*;)*) => {
        &[$($(Patch { library: $library, text: include_str!(concat!("../library/", $file, ".dart")) },)*)*]
    };
}

/// The patches that `program` needs. Those of the rarer libraries are left out if it reaches none of them, because
/// every run compiles the library anew.
pub fn patches(program: &Module) -> impl Iterator<Item = Patch> {
    let is_reached = |patch: &Patch| program.libraries.values().any(|library| library.uri == patch.library);
    COMMON.iter().chain(if RARE.iter().any(is_reached) { RARE } else { &[] }).copied()
}

const RARE: &[Patch] = patches! {
    "dart:convert": "convert";
    "dart:io": "io";
    "dart:typed_data": "typed_data";
};

const COMMON: &[Patch] = patches! {
    "dart:_internal": "internal/runtime" "internal/iterables";
    "dart:core":
        "core/objects" "core/errors" "core/iterables" "core/numbers" "core/strings" "core/patterns" "core/time";
    "dart:collection": "collection/lists" "collection/tables" "collection/maps" "collection/sets";
    "dart:async": "async/event_loop" "async/futures" "async/coroutines" "async/controllers" "async/streams";
    "dart:math": "math";
};
