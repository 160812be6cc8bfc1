//! How the signature of a member in the IR differs from the one in the source.

use oche_ir::{FunctionType, MemberId, MemberKind, Type};

use crate::outline::{ClassKind, Outline, Owner};

/// The type of the first parameter of the static function that an instance member of an extension, or of an extension
/// type, becomes.
pub(super) fn receiver_type(outline: &Outline<'_>, member: MemberId) -> Option<Type> {
    let info = &outline.members[member];
    match info.owner {
        _ if !info.is_instance() => None,
        Owner::Extension(extension) => Some(outline.extensions[extension].on),
        Owner::Class(class) if outline.classes[class].kind == ClassKind::ExtensionType => {
            Some(outline.classes[class].this_type)
        }
        _ => None,
    }
}

/// Whether the member is the field of an extension type that holds its representation.
pub(super) fn is_representation(outline: &Outline<'_>, member: MemberId) -> bool {
    outline.members[member].class().is_some_and(|class| outline.classes[class].representation == Some(member))
}

/// Whether the member is a generative constructor of an enum, which takes the value's index and name first.
pub(super) fn is_enum_constructor(outline: &Outline<'_>, member: MemberId) -> bool {
    let info = &outline.members[member];
    info.kind == MemberKind::Constructor && info.class().is_some_and(|it| outline.classes[it].kind == ClassKind::Enum)
}

/// The types of the parameters that come before the written ones.
pub(crate) fn leading_parameters(outline: &Outline<'_>, member: MemberId) -> Vec<Type> {
    if is_enum_constructor(outline, member) {
        return vec![Type::INT, Type::STRING];
    }
    receiver_type(outline, member).into_iter().collect()
}

/// The member's type in the IR.
pub(super) fn member_type(outline: &Outline<'_>, member: MemberId) -> Type {
    let (info, ty) = (&outline.members[member], outline.member_type(member));
    let mut positional = leading_parameters(outline, member);
    if positional.is_empty() {
        return ty;
    }
    let inner = outline.inner_signature(member, ty);
    let required = positional.len() + inner.required;
    positional.extend(inner.positional);
    let variables = [outline.owner_type_parameters(info.owner), &info.type_parameters].concat();
    Type::function(FunctionType { positional: &positional, required, ..*inner }).generalize(&variables)
}
