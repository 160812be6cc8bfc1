//! What linking keeps, and that it renumbers every reference.

use oche_ir::*;

use crate::support::{APP, CORE, World, arguments};

/// A platform with more than the program uses, declared first so that what is kept must move.
fn world() -> World {
    let mut world = World::new();
    world.library = LibraryId::from_u32(CORE);
    world.class("Unused", &[]);
    world.class("Bound", &[]);
    world.class("Shape", &[]);
    world.class("Circle", &["Shape"]);
    let unused = world.method("unused", "Unused Function()");
    let [area, ..] = ["Shape.area", "Circle.area", "Circle.radius"].map(|name| world.method(name, "int Function()"));
    let make = world.method("make", "Circle Function()");
    world.library = LibraryId::from_u32(APP);
    world.class("Own<T extends Bound>", &[]);
    world.member(MemberKind::Field, "Own.value", "List<T>");
    let [_, two, one] = [9, 2, 1].map(|value| world.module.constants.push(Constant::Int(value)));
    let list = world.module.constants.push(Constant::List(Type::INT, vec![one, two]));
    world.main(|code| {
        code.evaluate(ExprKind::StaticCall(unused, arguments(&[], &[])), "Unused");
        code.variable("dead", "Unused");
        let circle = code.expr(ExprKind::StaticCall(make, arguments(&[], &[])), "Circle");
        let call = code.evaluate(ExprKind::InterfaceCall(circle, area, arguments(&[], &[])), "int");
        vec![call, code.evaluate(ExprKind::Constant(list), "List<int>")]
    });
    world
}

fn link(dispatch: bool) -> Module {
    let mut options = LinkOptions::new([LibraryId::from_u32(APP)]);
    options.dispatch = dispatch;
    world().module.link(&options)
}

fn member_names(module: &Module) -> Vec<String> {
    module.members.keys().map(|member| module.qualified_name(member)).collect()
}

#[test]
fn keeps_what_live_code_refers_to() {
    let module = link(false);
    let classes: Vec<&str> =
        module.classes.values().skip(ClassId::CORE.len()).map(|class| class.name.as_str()).collect();
    assert_eq!(classes, ["Bound", "Shape", "Circle", "Own"]);
    assert_eq!(member_names(&module), ["Shape.area", "make", "Own.value", "main"]);
    assert_eq!(module.main, module.find_top_level("app.dart", "main"));
}

#[test]
fn can_keep_what_dispatch_reaches() {
    assert_eq!(member_names(&link(true)), ["Shape.area", "Circle.area", "make", "Own.value", "main"]);
}

#[test]
fn keeps_the_meaning() {
    let (module, options) = (link(false), TextOptions::default());
    assert_eq!(module.verify(), Ok(()));
    assert_eq!(module.to_text(&options), world().module.to_text(&options));
}

#[test]
fn numbers_constants_by_first_use() {
    let constants = link(false).constants;
    assert_eq!(constants.as_values_slice()[..2], [Constant::Int(1), Constant::Int(2)]);
    assert_eq!(constants.len(), 3);
}

#[test]
fn linking_again_changes_nothing() {
    assert!(link(false).link(&LinkOptions::new([LibraryId::from_u32(APP)])) == link(false));
}
