//! An accepted program is plain Dart, with the same types, once its type arguments are written and `imag` is removed.

use fastrand::Rng;
use oche::{Compiler, Input, Report};

use super::pick;

const DECLARATIONS: &str = "class Option<imag T> {} \
    class Stack<imag T> { void push(T x) {} Option<T> pop() => Option(); } \
    Option<T> none<imag T>() => Option(); Option<T> some<T>(T x) => Option(); T same<T>(T x) => x; \
    void move<imag T>(Option<T> from, Stack<T> to) {} bool flag = true;\n";

const VALUES: [&str; 5] = ["1", "1", "2.5", "'text'", "b"];

/// Statements about the options `a` and `b` and the stack `s`, with `#` for a value.
const STATEMENTS: [&str; 14] = [
    "a = some(#);",
    "b = some(#);",
    "s.push(#);",
    "a = b;",
    "b = none();",
    "a = s.pop();",
    "move(b, s);",
    "{ var c = same(a); c = some(#); }",
    "{ var c = flag ? a : some(#); }",
    "{ var c = [b, some(#)]; }",
    "{ Option<num> c = a; }",
    "{ var c = () { s.push(#); return b; }; }",
    "if (a is Option<int>) {}",
    "while (flag) { var c = s.pop(); b = c; }",
];

fn function(number: usize, random: &mut Rng) -> String {
    let statement = |random: &mut Rng| pick(random, &STATEMENTS).replace('#', pick(random, &VALUES));
    let body: String = (0..random.usize(3..8)).map(|_| statement(random)).collect();
    format!("void f{number}() {{ var a = none(); var b = Option(); var s = Stack(); {body} }}\n")
}

/// Puts each inferred list of type arguments after the name of its call, or before its literal.
fn with_type_arguments(lines: &[String], report: &Report) -> String {
    let mut lines = lines.to_vec();
    for fact in report.facts().iter().rev().filter(|fact| fact.kind == "type-arguments") {
        let (line, start) = (&mut lines[fact.location.line as usize - 1], fact.location.column as usize - 1);
        let end = start + line[start..].find(['(', '[']).unwrap();
        line.insert_str(end, &format!("<{}>", fact.ty));
    }
    lines.concat().replace("imag ", "")
}

fn other_facts(report: &Report) -> Vec<(u32, &str, &str)> {
    let facts = report.facts().iter().filter(|fact| fact.kind != "type-arguments");
    facts.map(|fact| (fact.location.line, fact.kind, fact.ty.as_str())).collect()
}

#[test]
fn an_accepted_program_is_plain_dart_with_its_arguments_written() {
    let mut random = Rng::with_seed(5);
    let compiler = Compiler::new().enable_experiment("imaginary-types").unwrap();
    let functions = (0..600).map(|number| function(number, &mut random));
    let lines: Vec<String> = [DECLARATIONS.to_owned()].into_iter().chain(functions).collect();
    let all = compiler.check(&Input::source(lines.concat())).unwrap();
    let is_accepted = |line: u32| all.diagnostics().iter().all(|error| error.location.line != line);
    let accepted: Vec<String> = lines.into_iter().zip(1..).filter(|it| is_accepted(it.1)).map(|it| it.0).collect();
    assert!(accepted.len() > 100, "{} functions are accepted", accepted.len());

    let input = Input::source(accepted.concat());
    compiler.compile(&input).unwrap().module().unwrap().verify().unwrap();
    let inferred = compiler.types(&input).unwrap();
    let plain = Compiler::new().types(&Input::source(with_type_arguments(&accepted, &inferred))).unwrap();
    assert_eq!(plain.diagnostics(), []);
    assert!(plain.facts().iter().all(|fact| fact.kind != "type-arguments"));
    assert_eq!(other_facts(&plain), other_facts(&inferred));
}
