//! The members that a class needs although nobody wrote them.

use oche_ir::{ClassId, MemberId, MemberName, Type};

use super::names::sort_keys;
use crate::outline::{Access, ClassKind, Covariance, Key, Outline};

/// A method, getter or setter that lowering adds to a class.
#[derive(Clone, Debug)]
pub struct Stub {
    /// Its name.
    pub name: MemberName,
    /// Whether it is the setter of that name.
    pub access: Access,
    /// What it does.
    pub kind: StubKind,
    /// The member whose kind, parameter names and default values it has.
    pub model: MemberId,
    /// Its type, in terms of the type parameters of the class.
    pub ty: Type,
    /// The parameters that it checks.
    pub covariance: Covariance,
}

/// What a [`Stub`] does once it has checked its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StubKind {
    /// It calls `noSuchMethod` on `this`, and casts the result.
    NoSuchMethod,
    /// It throws a `NoSuchMethodError`: the member is private to another library.
    Throw,
    /// It calls the inherited implementation, its `model`, which does not check all that this class needs checked.
    Checking,
}

/// The `noSuchMethod` forwarders and covariance-checking stubs of a class, sorted by name. An abstract class has none:
/// its concrete subclasses get them.
pub fn stubs(outline: &Outline<'_>, class: ClassId) -> Vec<Stub> {
    let info = &outline.classes[class];
    if info.is_abstract() || info.kind == ClassKind::ExtensionType {
        return Vec::new();
    }
    let mut keys = outline.unsettled_keys(class);
    keys.retain(|&key| stub(outline, class, key).is_some());
    sort_keys(&mut keys);
    keys.into_iter().filter_map(|key| stub(outline, class, key)).collect()
}

fn stub(outline: &Outline<'_>, class: ClassId, (name, access): Key) -> Option<Stub> {
    let covariance = outline.interface_covariance(class, name, access);
    let (kind, model, ty) = match outline.concrete_member(class, name, access) {
        Some(member) if outline.covariance(member).checks_all(&covariance) => return None,
        Some(member) => {
            (StubKind::Checking, member, outline.inherited_type(class, member, outline.member_type(member)))
        }
        None => {
            let found = outline.interface_member(class, name, access)?;
            let is_foreign = name.library.is_some_and(|library| library != outline.classes[class].library);
            let kind = if is_foreign { StubKind::Throw } else { StubKind::NoSuchMethod };
            (kind, found.member, outline.interface_type(class, found, &|member| outline.member_type(member)))
        }
    };
    Some(Stub { name, access, kind, model, ty, covariance })
}

#[cfg(test)]
mod tests {
    use oche_frontend::{LoadOptions, load_sources};

    use super::*;

    /// The stubs of the class `C`.
    fn stubs_in(text: &str) -> Vec<String> {
        let program = load_sources(
            &[("main.dart", text), ("other.dart", "class Hidden { void _secret() {} }")],
            &LoadOptions::default(),
        );
        let (outline, errors) = crate::outline::build(&program);
        assert_eq!(errors, []);
        let class = outline.classes.iter().find(|(_, class)| class.name.as_str() == "C").map(|(class, _)| class);
        let show = |stub: Stub| {
            format!("{:?} {:?} {}: {}", stub.kind, stub.access, stub.name.text, outline.types().display(stub.ty))
        };
        class.into_iter().flat_map(|class| stubs(&outline, class)).map(show).collect()
    }

    #[test]
    fn a_member_without_an_implementation_is_forwarded_once() {
        let base = "abstract class I<T> { abstract T x; } class B implements I<int> { dynamic noSuchMethod(Invocation i) => 0; }";
        assert_eq!(stubs_in(&base.replace('B', "C")), ["NoSuchMethod Get x: int", "NoSuchMethod Set x: int"]);
        assert_eq!(stubs_in(&format!("{base} class C extends B {{}}")), [""; 0]);
    }

    #[test]
    fn a_private_member_of_another_library_throws() {
        assert_eq!(
            stubs_in("import 'other.dart'; class C implements Hidden {}"),
            ["Throw Get _secret: void Function()"]
        );
    }

    #[test]
    fn an_inherited_or_mixed_in_method_gets_the_checks_of_a_generic_interface() {
        let declarations = "abstract class I<T> { void add(T x); } mixin class B { void add(int x) {} }";
        for class in ["class C extends B implements I<int> {}", "class C extends I<int> with B {}"] {
            assert_eq!(stubs_in(&format!("{declarations} {class}")), ["Checking Get add: void Function(int)"]);
        }
    }
}
