//! Substitution, normalization, flatten, erasure and display.

use oche_ir::{ClassId, Type, TypeSystem};

use crate::support::World;

fn world() -> World {
    let mut world = World::new();
    world.class("Task<T>", &["Object", "Future<List<T>>"]);
    world.extension_type("Box<T>", "List<T>", &[]);
    world.extension_type("Picker<T>", "<U>(U) -> Box<T>", &[]);
    world.variables("<X, Y, Z extends Never, F extends Future<int>, Q extends int?>");
    world
}

#[track_caller]
fn check(operation: impl Fn(TypeSystem<'_>, Type) -> Type, cases: &[(&str, &str)]) {
    let world = world();
    for (input, expected) in cases {
        let found = operation(world.index().types(), world.ty(input));
        assert!(found == world.ty(expected), "`{input}` gave `{}`, not `{expected}`", world.show(found));
    }
}

#[test]
fn substitution_is_simultaneous() {
    let [x, y] = ["X", "Y"].map(|name| world().ty(name));
    check(|_, ty| ty.substitute(&[x, y], &[y, x]), &[("Map<X, Y?>", "Map<Y, X?>"), ("(X, {Y y})", "(Y, {X y})")]);
}

#[test]
fn substitution_merges_suffixes() {
    let [x, nullable] = ["X", "int?"].map(|text| world().ty(text));
    check(|_, ty| ty.substitute(&[x], &[nullable]), &[("X?", "int?"), ("X*", "int?"), ("X & int", "int?")]);
    check(|_, ty| ty.substitute(&[x], &[Type::NEVER]), &[("X?", "Null")]);
}

#[test]
fn substitution_does_not_capture() {
    let [x, y] = ["X", "Y"].map(|name| world().ty(name));
    let cases = [("<Y extends X>(Y) -> X", "<T extends Y>(T) -> Y"), ("<X>(X) -> X", "<T>(T) -> T")];
    check(|_, ty| ty.substitute(&[x], &[y]), &cases);
}

#[test]
fn instantiation_opens_only_the_outermost_binder() {
    let cases = [("<T>(T) -> <U extends T>(U) -> T", "int Function(int)")];
    let twice = |ty: Type| ty.as_function().unwrap().instantiate(&[Type::INT]);
    check(|_, ty| twice(twice(ty).as_function().unwrap().result), &cases);
}

#[test]
fn a_variable_knows_a_bound_that_mentions_it() {
    let mut world = world();
    let variable = world.variables("<C extends List<C>>")[0];
    assert_eq!(variable.as_variable().unwrap().bound(), world.ty("List<C>"));
}

#[test]
fn normalization() {
    let cases = [
        ("FutureOr<Object>", "Object"),
        ("FutureOr<dynamic>", "dynamic"),
        ("FutureOr<Object?>", "Object?"),
        ("FutureOr<Never>", "Future<Never>"),
        ("FutureOr<Null>", "Future<Null>?"),
        ("FutureOr<int?>?", "FutureOr<int?>"),
        ("FutureOr<int>?", "FutureOr<int>?"),
        ("List<Z?>", "List<Null>"),
        ("X & Never", "Never"),
        ("Q & int?", "Q"),
        ("<T extends FutureOr<Never>>(Z) -> T", "<T extends Future<Never>>(Never) -> T"),
        ("<T extends Never>() -> T", "<T extends Never>() -> Never"),
    ];
    check(|types, ty| types.normalize(ty), &cases);
}

#[test]
fn flatten() {
    let cases = [
        ("int", "int"),
        ("Future<Future<int>>", "Future<int>"),
        ("FutureOr<int>?", "int?"),
        ("Task<int>", "List<int>"),
        ("F", "int"),
        ("X", "X"),
        ("X & Future<num>", "num"),
    ];
    check(|types, ty| types.flatten(ty), &cases);
}

#[test]
fn the_values_of_asynchronous_functions_and_generators() {
    let cases = [("Future<int>?", "int"), ("FutureOr<int>", "int"), ("void", "void"), ("Object", "Object?")];
    check(|types, ty| types.future_value_type(ty), &cases);
    let cases = [("Iterable<int>?", "int"), ("FutureOr<Iterable<int>>", "int"), ("Object", "dynamic")];
    check(|types, ty| types.generator_element_type(ty, ClassId::ITERABLE), &cases);
}

#[test]
fn non_null() {
    check(
        |_, ty| ty.non_null(),
        &[("int?", "int"), ("Null", "Never"), ("X?", "X & Object"), ("Q", "Q & int"), ("F", "F")],
    );
}

#[test]
fn erasure_goes_under_binders() {
    let cases = [("Box<Box<int>>?", "List<List<int>>?"), ("<T>() -> Picker<T>", "<T>() -> <U>(U) -> List<T>")];
    check(|types, ty| types.erase(ty), &cases);
}

#[test]
fn types_print_as_dart_spells_them() {
    let mut world = world();
    world.variables("<T>");
    for text in ["int Function(String, {required int x})?", "(int, {String s})", "(int,)", "X & num", "int*", "List<_>"]
    {
        assert_eq!(world.show(world.ty(text)), text);
    }
    assert_eq!(world.show(world.ty("({int b, int a})")), "({int a, int b})");
    assert_eq!(world.show(world.ty("<E extends num>([E]) -> T")), "T Function<U extends num>([U])");
}

#[test]
fn a_type_that_doubles_prints_briefly() {
    let huge = (0..60).fold(Type::INT, |ty, _| Type::record(&[ty, ty], &[]));
    assert!(world().show(huge).len() < 20_000);
}
