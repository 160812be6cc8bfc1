//! Dispatch by name through superclasses and mixins.

use oche_ir::*;

use crate::support::World;

fn name(text: &str) -> MemberName {
    MemberName::public(Name::new(text))
}

#[test]
fn a_mixin_comes_before_the_superclass_and_is_held_by_its_application() {
    let mut world = World::new();
    let (base, _) = (world.class("Base", &[]), world.class("Mixin", &[]));
    let application = world.class("Applied", &["Base"]);
    world.module.classes[application].mixin = Some(world.ty("Mixin"));
    let leaf = world.class("Leaf", &["Applied"]);
    let [inherited, mixed_in, declared] =
        ["Base.m", "Mixin.m", "Leaf.m"].map(|name| world.method(name, "void Function()"));
    world.module.members[declared].flags = MemberFlags::ABSTRACT;

    let index = world.index();
    assert_eq!(index.dispatch(leaf, name("m"), Access::Get), Some(Target { member: mixed_in, holder: application }));
    assert_eq!(
        index.dispatch_super(application, name("m"), Access::Get),
        Some(Target { member: inherited, holder: base })
    );
    assert_eq!(index.dispatch(leaf, name("m"), Access::Set), None);
}

#[test]
fn a_final_field_is_a_setter_only_if_it_is_late() {
    let mut world = World::new();
    let class = world.class("C", &[]);
    let field = world.member(MemberKind::Field, "C.x", "int");
    for (flags, is_setter) in [(MemberFlags::FINAL, false), (MemberFlags::FINAL | MemberFlags::LATE, true)] {
        world.module.members[field].flags = flags;
        assert_eq!(world.index().dispatch(class, name("x"), Access::Set).is_some(), is_setter);
    }
}

#[test]
fn a_private_name_belongs_to_its_library() {
    let mut world = World::new();
    let class = world.class("C", &[]);
    let member = world.method("C._m", "void Function()");
    let own = world.module.members[member].name;
    assert!(world.index().dispatch(class, own, Access::Get).is_some());
    assert!(world.index().dispatch(class, MemberName::new(own.text, LibraryId::from_u32(0)), Access::Get).is_none());
}
