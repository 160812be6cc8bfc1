//! The verifier accepts a piece of code, and rejects it after one change.

use oche_ir::ExprKind::*;
use oche_ir::{
    Arguments, CastKind, Constant, ExprId, ExprKind, FunctionKind, LabelId, MemberFlags, MemberId, MemberKind,
    MemberName, Name, StmtId, StmtKind, Type,
};

use crate::support::{Code, World, arguments};

fn world() -> World {
    let mut world = World::new();
    world.method("take", "void Function(int, {required String name})");
    world.method("largest", "<T extends num>(T) -> T");
    world.method("List.add", "void Function(T)");
    world.member(MemberKind::Getter, "Iterable.first", "T");
    world.member(MemberKind::Getter, "Object.hashCode", "int");
    world
}

fn member(code: &Code<'_>, name: &str) -> MemberId {
    let module = &code.world.module;
    module.members.keys().find(|&member| module.qualified_name(member) == name).unwrap()
}

fn first_error(world: &World) -> Option<std::string::String> {
    world.module.verify().err().map(|errors| errors[0].to_string())
}

/// `build` makes the body of `main` from `good`, which must verify, and from `bad`, which must get the message.
#[track_caller]
fn check<T>([good, bad]: [T; 2], expected: &str, build: impl Fn(&mut Code<'_>, T) -> Vec<StmtId>) {
    let [good, bad] = [good, bad].map(|choice| {
        let mut world = world();
        world.main(|code| build(code, choice));
        first_error(&world)
    });
    assert_eq!(good, None);
    assert!(bad.as_ref().is_some_and(|error| error.contains(expected)), "{bad:?}");
}

/// As `check`, for the node that `make` builds around an operand of a good or a bad type.
#[track_caller]
fn check_operand(types: [&str; 2], expected: &str, result: &str, make: impl Fn(&mut Code<'_>, ExprId) -> ExprKind) {
    check(types, expected, |code, ty| {
        let operand = code.value(ty);
        let kind = make(code, operand);
        vec![code.evaluate(kind, result)]
    });
}

fn call_take(code: &mut Code<'_>, values: &[(Option<&str>, &str)]) -> Vec<StmtId> {
    let values = values.iter().map(|&(name, ty)| (name.map(Name::new), code.value(ty))).collect();
    vec![code.evaluate(StaticCall(member(code, "take"), Box::new(Arguments { types: vec![], values })), "void")]
}

#[test]
fn a_cast_removed_is_reported_with_its_member_node_and_position() {
    let expected =
        "app.dart:2:3: in `main` at expr1: the initializer has type `dynamic`, which is not a subtype of `int`";
    check([true, false], expected, |code, has_cast| {
        let (variable, value) = (code.variable("x", "int"), code.value("dynamic"));
        let cast = code.expr(Cast(value, CastKind::Implicit), "int");
        vec![code.stmt(StmtKind::Declare(variable, Some(if has_cast { cast } else { value })))]
    });
}

#[test]
fn arguments_must_match_parameters() {
    let (int, name) = ((None, "int"), (Some("name"), "String"));
    let good: &[_] = &[name, int];
    check([good, &[(None, "num"), name]], "the argument has type `num`", call_take);
    check([good, &[name]], "a required positional argument is missing", call_take);
    check([good, &[int]], "a required named argument is missing", call_take);
    check([good, &[int, int, name]], "too many positional arguments", call_take);
    check([good, &[int, name, name]], "given twice", call_take);
    check([good, &[int, name, (Some("other"), "int")]], "no parameter is named `other`", call_take);
}

#[test]
fn type_arguments_are_all_there_and_keep_their_bounds() {
    let call = |code: &mut Code<'_>, types: &[Type]| {
        let value = code.int(1);
        vec![code.evaluate(StaticCall(member(code, "largest"), arguments(types, &[value])), "Object")]
    };
    check([&[Type::NUM][..], &[Type::OBJECT]], "`Object` is outside its bound `num`", call);
    check([&[Type::NUM][..], &[]], "0 type arguments are given for 1", call);
}

#[test]
fn conditions_are_bool() {
    check(["bool", "dynamic"], "the condition has type `dynamic`", |code, ty| {
        let (condition, then) = (code.value(ty), code.stmt(StmtKind::Return(None)));
        vec![code.stmt(StmtKind::If(condition, then, None))]
    });
    check_operand(["bool", "bool?"], "the condition", "bool", |code, left| And(left, code.value("bool")));
    check_operand(["Never", "int"], "the condition", "int", |code, test| Conditional(test, code.int(1), code.int(2)));
}

#[test]
fn operands_need_no_implicit_check() {
    check_operand(["int", "int?"], "the thrown value", "Never", |_, value| Throw(value));
    check_operand(["String", "int"], "a part of `@CONCAT`", "String", |_, part| Concat(vec![part]));
    check_operand(["int", "Object"], "an element", "List<num>", |_, element| List(vec![element]));
    check_operand(["(int, int)", "(int,)"], "no field at position 1", "int", |_, record| RecordField(record, 1));
    let call = |_: &mut Code<'_>, function| FunctionCall(function, arguments(&[], &[]));
    check_operand(["int Function()", "int Function()?"], "is not a function type", "int", call);
}

#[test]
fn a_member_is_seen_through_its_receiver() {
    let first = |code: &mut Code<'_>, receiver| InterfaceGet(receiver, member(code, "Iterable.first"));
    check_operand(["List<int>", "List<num>"], "recomputed, has type `num`", "int", first);
    check_operand(["Never", "List<int>?"], "has no member `Iterable.first`", "int", first);
    check_operand(["List<num>", "List<String>"], "the argument has type `int`", "void", |code, list| {
        InterfaceCall(list, member(code, "List.add"), arguments(&[], &[code.int(1)]))
    });
    check(["Object.hashCode", "Iterable.first"], "has no member", |code, name| {
        let receiver = code.value("(int, int)?");
        vec![code.evaluate(InterfaceGet(receiver, member(code, name)), "int")]
    });
}

#[test]
fn a_dynamic_access_is_dynamic_unless_its_receiver_is_never() {
    let name = MemberName::public(Name::new("anything"));
    check_operand(["Never", "dynamic"], "has type `dynamic`", "Never", |_, receiver| DynamicGet(receiver, name));
}

#[test]
fn a_variable_is_used_in_its_scope_and_declared_once() {
    check([false, true], "the variable `x` is not in scope", |code, is_nested| {
        let variable = code.variable("x", "int?");
        let declaration = code.stmt(StmtKind::Declare(variable, None));
        let first = if is_nested { code.stmt(StmtKind::Block(vec![declaration])) } else { declaration };
        vec![first, code.evaluate(VariableGet(variable), "int?")]
    });
    check([1, 2], "declared twice", |code, count| {
        let variable = code.variable("x", "int?");
        (0..count).map(|_| code.stmt(StmtKind::Declare(variable, None))).collect()
    });
}

#[test]
fn a_type_variable_is_used_in_its_scope() {
    let mut world = world();
    world.variables("<X>");
    world.main(|code| vec![code.evaluate(List(vec![]), "List<X>")]);
    assert!(first_error(&world).unwrap().contains("the type variable `X` is not in scope"));
}

#[test]
fn a_break_leaves_no_closure_or_block_expression() {
    let label = LabelId::from_u32(0);
    let jump = |code: &mut Code<'_>, barrier| {
        let jump = code.stmt(StmtKind::Break(label));
        let (closure, value) = (Closure(code.function(Type::VOID, jump)), code.int(0));
        let body = match barrier {
            "closure" => code.evaluate(closure, "Function"),
            "block" => code.evaluate(Block(vec![jump], value), "int"),
            _ => jump,
        };
        vec![code.stmt(StmtKind::Labeled(label, body))]
    };
    check(["none", "closure"], "label0 is not in scope", jump);
    check(["none", "block"], "label0 is not in scope", jump);
}

#[test]
fn some_nodes_need_their_surroundings() {
    check([Null, This], "there is no `this`", |code, kind| vec![code.evaluate(kind, "dynamic")]);
    check([Null, Rethrow], "outside a `catch` clause", |code, kind| vec![code.evaluate(kind, "dynamic")]);
    check([FunctionKind::Async, FunctionKind::Sync], "not asynchronous", |code, kind| {
        code.root().kind = kind;
        let future = code.value("Future<int>");
        vec![code.evaluate(Await(future), "int")]
    });
    check([FunctionKind::SyncStar, FunctionKind::Async], "not a generator", |code, kind| {
        code.root().kind = kind;
        let value = code.int(1);
        vec![code.stmt(StmtKind::Yield(value))]
    });
}

#[test]
fn an_asynchronous_function_returns_its_value_or_a_future_of_it() {
    check(["Future<int>", "Future<num>"], "the returned value has type `num`", |code, ty| {
        (code.root().kind, code.root().result) = (FunctionKind::Async, Type::future(Type::INT));
        let values = [code.int(1), code.value(ty)];
        values.map(|value| code.stmt(StmtKind::Return(Some(value)))).into()
    });
}

#[test]
fn a_body_has_the_type_of_its_member() {
    let mut world = world();
    let function = world.method("f", "void Function(int)");
    world.define(function, |_| vec![]);
    assert!(
        first_error(&world).unwrap().contains("in `f` at function0: the member's function has type `void Function()`")
    );
}

#[test]
fn a_concrete_member_has_a_body() {
    let mut world = world();
    let function = world.method("f", "void Function()");
    world.module.members[function].flags = MemberFlags::STATIC;
    assert!(first_error(&world).unwrap().contains("in `f`: it has no body"));
}

#[test]
fn the_parts_of_a_constant_have_its_types() {
    let mut world = world();
    let null = world.module.constants.push(Constant::Null);
    world.module.constants.push(Constant::List(Type::INT, vec![null]));
    assert!(first_error(&world).unwrap().contains("in constant1: an element has type `Null`"));
}

#[test]
fn legacy_code_is_not_held_to_nullability_or_required() {
    let error = |is_legacy, ty| {
        let mut world = world();
        world.module.libraries[world.library].subtyping =
            if is_legacy { oche_ir::Subtyping::Legacy } else { oche_ir::Subtyping::Sound };
        world.main(|code| call_take(code, &[(None, ty)]));
        first_error(&world)
    };
    assert_eq!(error(true, "Null"), None);
    assert!(error(true, "String*").unwrap().contains("the argument has type `String*`"));
    assert!(error(false, "Null").unwrap().contains("the argument has type `Null`"));
}
