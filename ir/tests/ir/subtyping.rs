//! The rules of subtyping, one test a rule, in the order in which they apply.

use oche_ir::{Subtyping, Variance};

use crate::support::World;

fn world() -> World {
    let mut world = World::new();
    world.class("A", &[]);
    world.class("B", &["A"]);
    world.class("Pair<T>", &["Object", "Map<T, List<T>>"]);
    world.class("Knot", &["Object", "Future<Future<Knot>>"]);
    for (header, variance) in [("Sink<T>", Variance::Contravariant), ("Cell<T>", Variance::Invariant)] {
        let class = world.class(header, &[]);
        world.module.classes[class].variances = vec![variance];
    }
    world.class("Expansive<T>", &["Object", "Sink<Sink<Expansive<Expansive<T>>>>"]);
    world.extension_type("Id", "int", &[]);
    world.extension_type("Count", "int", &["num"]);
    world.variables("<X, N extends num, M extends N, O extends Object, F extends FutureOr<B>, Q extends int?>");
    world
}

/// Each claim is `S <: T` or `S </: T`.
#[track_caller]
fn check(claims: &[&str]) {
    check_under(Subtyping::Sound, claims);
}

#[track_caller]
fn check_under(subtyping: Subtyping, claims: &[&str]) {
    let world = world();
    let index = world.index();
    for claim in claims {
        let (sub, sup) = claim.split_once(" <: ").or(claim.split_once(" </: ")).unwrap();
        assert_eq!(
            index.types().with(subtyping).is_subtype(world.ty(sub), world.ty(sup)),
            claim.contains(" <: "),
            "{claim}"
        );
    }
}

#[test]
fn reflexivity() {
    check(&["A <: A", "X <: X", "void <: void", "<T>(T) -> T <: <U>(U) -> U"]);
}

#[test]
fn right_top() {
    check(&["A? <: dynamic", "X <: void", "dynamic <: Object?", "void <: FutureOr<Object?>"]);
}

#[test]
fn left_top() {
    check(&["dynamic </: Object", "void </: A?", "dynamic <: FutureOr<Object>?", "dynamic <: Object*"]);
}

#[test]
fn left_bottom() {
    check(&["Never <: Null", "Never <: X", "Never <: X & int", "Null </: Never"]);
}

#[test]
fn right_object() {
    check(&["N <: Object", "X </: Object", "X & int <: Object", "X & int? </: Object", "A* <: Object"]);
    check(&["FutureOr<A> <: Object", "FutureOr<A?> </: Object", "Null </: Object", "A? </: Object", "() <: Object"]);
}

#[test]
fn left_null() {
    check(&["Null </: X", "Null </: Q", "Null </: X & Null", "Null <: FutureOr<A?>", "Null </: FutureOr<A>"]);
    check(&["Null <: A?", "Null <: A*", "Null </: A"]);
}

#[test]
fn left_and_right_legacy() {
    check(&["B* <: A", "A* </: B", "B? <: A*", "A? </: B*", "List<A*> <: List<A>", "List<A?> <: List<A*>"]);
}

#[test]
fn legacy_types_break_transitivity() {
    check(&["A? <: A*", "A* <: A", "A? </: A"]);
}

#[test]
fn left_future_or() {
    check(&["FutureOr<B> <: FutureOr<A>", "FutureOr<A> </: A", "FutureOr<A> </: Future<A>"]);
    check(&["FutureOr<Never> <: Future<Never>"]);
}

#[test]
fn left_nullable() {
    check(&["B? <: A?", "B? </: A", "A? </: B?", "B? <: FutureOr<A?>"]);
}

#[test]
fn type_variable_reflexivity() {
    check(&["X & int <: X", "X & int <: X & num", "X & num </: X & int", "N <: N & num", "X </: X & int"]);
}

#[test]
fn right_promoted_variable() {
    check(&["M <: N & num", "M </: N & int", "int </: N & int"]);
}

#[test]
fn right_future_or() {
    check(&["Future<B> <: FutureOr<A>", "B <: FutureOr<A>", "X & FutureOr<B> <: FutureOr<A>", "A </: FutureOr<B>"]);
}

#[test]
fn a_bound_is_tried_both_before_and_after_a_union() {
    check(&["F <: FutureOr<A>", "F </: A", "F </: Future<A>", "O <: FutureOr<O>", "Object </: FutureOr<O>"]);
}

#[test]
fn future_or_types_can_be_related_when_their_arguments_are_not() {
    check(&["FutureOr<Knot> <: FutureOr<Future<Knot>>", "Knot </: Future<Knot>"]);
}

#[test]
fn right_nullable() {
    check(&["B <: A?", "Q <: num?", "X & int? <: num?", "X <: X?", "Q </: num"]);
}

#[test]
fn left_variables_have_their_bounds() {
    check(&["X & int <: num", "M <: N", "M <: num", "N </: M", "N </: int"]);
}

#[test]
fn functions_and_records_have_a_class() {
    check(&["void Function() <: Function", "Function </: void Function()", "(int, A) <: Record", "Record </: ()"]);
}

#[test]
fn interface_compositionality_follows_variance() {
    check(&["List<B> <: List<A>", "List<A> </: List<B>", "Sink<A> <: Sink<B>", "Sink<B> </: Sink<A>"]);
    check(&["Cell<B> </: Cell<A>", "Cell<A> </: Cell<B>", "Cell<dynamic> <: Cell<Object?>"]);
}

#[test]
fn super_interface() {
    check(&["Pair<B> <: Map<A, Iterable<A>>", "Pair<A> </: Map<A, List<B>>", "A </: B"]);
}

#[test]
fn extension_types_have_only_their_declared_supertypes() {
    check(&["Id </: int", "int </: Id", "Id </: Object", "Id <: Object?", "Count <: num", "Count <: Object"]);
    check(&["Id <: FutureOr<Object>?", "Id </: FutureOr<Object>"]);
}

#[test]
fn positional_function_types() {
    check(&["B Function(A) <: A Function(B)", "A Function(B) </: A Function(A)", "A Function() </: B Function()"]);
    check(&[
        "A Function([A, A]) <: A Function(A)",
        "A Function(A) </: A Function([A])",
        "A Function() </: A Function(A)",
    ]);
}

#[test]
fn named_function_types() {
    check(&["A Function({A a, A b}) <: A Function({B b})", "A Function({A a}) </: A Function({A b})"]);
    check(&["A Function({A a}) <: A Function({required A a})", "A Function({required A a}) </: A Function({A a})"]);
    check(&["A Function({required A a}) </: A Function()", "A Function([A]) </: A Function({A a})"]);
}

#[test]
fn generic_function_types_need_equivalent_bounds() {
    check(&["<T extends B>(A) -> T <: <T extends B>(T) -> A", "<T extends A>() -> T </: <T extends B>() -> T"]);
    check(&[
        "<T>() -> T <: <T extends dynamic>() -> T",
        "<T>() -> A </: A Function()",
        "<T, U>(T) -> U </: <T, U>(U) -> T",
    ]);
    check(&["<T>() -> <U>(U) -> T </: <T>() -> <U>(T) -> U", "<T>() -> T </: <T>() -> X"]);
}

#[test]
fn record_types() {
    check(&["(B, {B b}) <: (A, {A b})", "(A, A) </: (A,)", "({A a}) </: ({A b})", "(A,) </: (B,)"]);
}

#[test]
fn the_unknown_type_matches_anything() {
    check(&["_ <: Never", "List<dynamic> <: List<_>", "Set<_> </: List<_>"]);
}

#[test]
fn an_expansive_hierarchy_gets_an_answer() {
    let query = std::thread::Builder::new().stack_size(64 << 20);
    query.spawn(|| check(&["Expansive<A> </: Sink<Expansive<A>>"])).unwrap().join().unwrap();
}

#[test]
fn legacy_subtyping_ignores_null() {
    let claims = ["Null <: A", "Null <: X", "B? <: A", "dynamic <: Object", "X <: Object", "A </: B", "A </: Null"];
    check_under(Subtyping::Legacy, &claims);
    check_under(
        Subtyping::Legacy,
        &["A Function({required A a}) <: A Function()", "A Function(A) </: A Function(dynamic)"],
    );
}

#[test]
fn a_fuzzy_arrow_takes_dynamic_parameters_as_bottom() {
    check_under(
        Subtyping::Fuzzy,
        &["A Function(A) <: A Function(dynamic)", "A Function({A a}) <: A Function({dynamic a})"],
    );
    check_under(
        Subtyping::Fuzzy,
        &["A Function(dynamic) <: A Function(A)", "A Function(A) </: A Function(Object)", "dynamic </: A"],
    );
}

#[test]
fn plain_classes_relate_as_they_do_inside_a_type_argument() {
    let world = world();
    let index = world.index();
    let plain = ["Object", "Object?", "A", "A?", "B", "B?", "int", "num?", "Function", "Knot"];
    for subtyping in [Subtyping::Sound, Subtyping::Legacy, Subtyping::Fuzzy] {
        let holds = |sub: &str, sup: &str| index.types().with(subtyping).is_subtype(world.ty(sub), world.ty(sup));
        for (sub, sup) in plain.into_iter().flat_map(|sub| plain.map(|sup| (sub, sup))) {
            let by_the_rules = holds(&format!("List<{sub}>"), &format!("List<{sup}>"));
            assert_eq!(holds(sub, sup), by_the_rules, "{sub} <: {sup} under {subtyping:?}");
        }
    }
}
