//! A call through a fuzzy arrow throws exactly when the argument does not fit the function that it reaches.

use fastrand::Rng;

use super::pick;
use crate::project::Project;

const VALUES: [&str; 6] = ["1", "2.5", "'text'", "<int>[]", "<String>[]", "null"];

/// A parameter type, and those of the values that it takes.
const PARAMETERS: [(&str, &[&str]); 6] = [
    ("int", &["1", "null"]),
    ("num", &["1", "2.5", "null"]),
    ("String", &["'text'", "null"]),
    ("List<num>", &["<int>[]", "null"]),
    ("Iterable<Object>", &["<int>[]", "<String>[]", "null"]),
    ("Object", &VALUES),
];

/// The ways in which the function `#` gets the argument `@`.
const ROUTES: [&str; 8] = [
    "void Function(dynamic) f = #; f(@);",
    "void Function(dynamic) f = #; f.call(@);",
    "void Function(dynamic) f = #; void Function(Object) g = f; g(@);",
    "Holder(#).f(@);",
    "apply(#, @);",
    "applyGeneric<dynamic>(#, @);",
    "<void Function(dynamic)>[#].first(@);",
    "<dynamic>[@].forEach(#);",
];

const DECLARATIONS: &str = "// @dart=2.9
class Holder { final void Function(dynamic) f; Holder(this.f); }
void apply(void f(x), x) => f(x);
void applyGeneric<T>(void Function(T) f, T x) => f(x);
";

#[test]
fn a_wrong_argument_throws_before_the_function_runs() {
    let mut random = Rng::with_seed(3);
    let (mut body, mut expected) = (String::new(), String::new());
    for number in 0..200 {
        let ((parameter, takes), value) = (pick(&mut random, &PARAMETERS), pick(&mut random, &VALUES));
        let function = format!("({parameter} x) {{ print('{number} ran'); }}");
        let call = pick(&mut random, &ROUTES).replace('@', value).replace('#', &function);
        body += &format!("try {{ {call} }} on TypeError {{ print('{number} threw'); }}\n");
        expected += &format!("{number} {}\n", if takes.contains(&value) { "ran" } else { "threw" });
    }
    let project = Project::new(&[("a.dart", &format!("{DECLARATIONS}void main() {{\n{body}}}"))]);
    let run = project.run("run a.dart --legacy --enable-experiment=fuzzy-arrows --check-soundness", 0);
    assert_eq!(run.stdout, expected);
}
