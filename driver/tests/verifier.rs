//! The verifier rejects a compiled program after one change to its IR.

use oche::ir::{Body, CastKind, ExprId, ExprKind, Module, StmtKind, Type};
use oche::{Compiler, Input};

const PROGRAM: &str = "
int half(int number, {required bool round}) => round ? (number + 1) ~/ 2 : number ~/ 2;

void main() {
  dynamic input = 7;
  int number = input;
  if (number > 0) {
    var result = half(number, round: true);
    print(result);
  }
  print('done');
}
";

fn compiled() -> Module {
    Compiler::new().compile(&Input::source(PROGRAM)).unwrap().into_module().unwrap()
}

#[track_caller]
fn assert_rejected(change: impl FnOnce(&mut Body), line: u32, expected: &str) {
    let mut module = compiled();
    let main = module.main.unwrap();
    change(module.members[main].body.as_mut().unwrap());
    let error = module.verify().unwrap_err()[0].to_string();
    assert!(error.contains(&format!(":{line}:")) && error.contains("in `main`") && error.contains(expected), "{error}");
}

fn find(body: &Body, wanted: impl Fn(&ExprKind) -> bool) -> ExprId {
    body.exprs.iter().find(|(_, expr)| wanted(&expr.kind)).unwrap().0
}

fn arguments_of_half(body: &mut Body) -> &mut Vec<(Option<oche::ir::Name>, ExprId)> {
    let calls = body.exprs.values_mut().filter_map(|expr| match &mut expr.kind {
        ExprKind::StaticCall(_, arguments) if arguments.values.len() == 2 => Some(&mut arguments.values),
        _ => None,
    });
    calls.last().unwrap()
}

fn make_null(body: &mut Body, expr: ExprId) {
    (body.exprs[expr].kind, body.exprs[expr].ty) = (ExprKind::Null, Type::NULL);
}

#[test]
fn the_program_verifies_and_reads_back_equal() {
    let module = compiled();
    assert_eq!(module.verify(), Ok(()));
    assert!(Module::from_ron(&module.to_ron()).unwrap() == module);
}

#[test]
fn a_cast_removed() {
    let remove = |body: &mut Body| {
        let cast = find(body, |kind| matches!(kind, ExprKind::Cast(_, CastKind::Implicit)));
        let ExprKind::Cast(operand, _) = body.exprs[cast].kind else { unreachable!() };
        body.exprs[cast] = body.exprs[operand].clone();
    };
    assert_rejected(remove, 6, "has type `dynamic`, which is not a subtype of `int`");
}

#[test]
fn a_wrong_argument_type() {
    let replace = |body: &mut Body| {
        let (_, argument) = arguments_of_half(body)[0];
        make_null(body, argument);
    };
    assert_rejected(replace, 8, "the argument has type `Null`");
}

#[test]
fn a_missing_argument() {
    assert_rejected(|body| _ = arguments_of_half(body).remove(0), 8, "positional argument is missing");
    assert_rejected(|body| _ = arguments_of_half(body).remove(1), 8, "named argument is missing");
}

#[test]
fn a_condition_that_is_not_bool() {
    let replace = |body: &mut Body| make_null(body, find(body, |kind| matches!(kind, ExprKind::InterfaceCall(..))));
    assert_rejected(replace, 7, "the condition has type `Null`");
}

#[test]
fn a_variable_out_of_scope() {
    let escape = |body: &mut Body| {
        let declared = body.stmts.values().filter_map(|stmt| match stmt.kind {
            StmtKind::Declare(variable, _) => Some(variable),
            _ => None,
        });
        let (result, done) = (declared.max().unwrap(), find(body, |kind| matches!(kind, ExprKind::String(_))));
        (body.exprs[done].kind, body.exprs[done].ty) = (ExprKind::VariableGet(result), Type::INT);
    };
    assert_rejected(escape, 11, "the variable `result` is not in scope");
}
