//! The solver's choice is the least of all solutions, which are enumerated in a model where a type is a set.

use fastrand::Rng;
use oche::{Compiler, Input};

use super::pick;

/// A lattice of types. The bits stand for integers, doubles, other objects and `null`.
const TYPES: [(&str, u8); 10] = [
    ("Never", 0b0000),
    ("int", 0b0001),
    ("double", 0b0010),
    ("num", 0b0011),
    ("Object", 0b0111),
    ("Null", 0b1000),
    ("int?", 0b1001),
    ("double?", 0b1010),
    ("num?", 0b1011),
    ("Object?", 0b1111),
];

/// A type with a hole `#`, and whether the hole is in a covariant and in a contravariant position.
type Shape = (&'static str, bool, bool);

const SHAPES: [Shape; 6] = [
    ("bool", false, false),
    ("#", true, false),
    ("List<#>", true, false),
    ("void Function(void Function(#))", true, false),
    ("void Function(#)", false, true),
    ("# Function(#)", true, true),
];

/// Whether `shape` with `a` in its hole is a subtype of `shape` with `b`.
fn is_below((_, is_covariant, is_contravariant): Shape, a: u8, b: u8) -> bool {
    (!is_covariant || a & b == a) && (!is_contravariant || a & b == b)
}

/// One type parameter of a function, with the parameters that mention it and the arguments for them.
struct Variable {
    name: &'static str,
    bound: (&'static str, u8),
    arguments: Vec<(Shape, (&'static str, u8))>,
    result: Shape,
}

impl Variable {
    fn new(name: &'static str, random: &mut Rng) -> Variable {
        let bound = if random.bool() { TYPES[9] } else { pick(random, &TYPES[1..]) };
        let arguments = (0..random.usize(..3)).map(|_| (pick(random, &SHAPES), pick(random, &TYPES))).collect();
        Variable { name, bound, arguments, result: pick(random, &SHAPES) }
    }

    /// The solutions whose result is a subtype of that of every other.
    fn least_solutions(&self) -> Vec<&'static str> {
        let fits = |ty: u8| self.arguments.iter().all(|&(shape, (_, given))| is_below(shape, given, ty));
        let solutions = TYPES.iter().filter(|&&(_, ty)| ty & self.bound.1 == ty && fits(ty));
        let is_least = |ty: u8| solutions.clone().all(|other| is_below(self.result, ty, other.1));
        solutions.clone().filter(|it| is_least(it.1)).map(|it| it.0).collect()
    }
}

/// One line that declares a generic function and calls it.
fn case(number: usize, [x, y]: &[Variable; 2]) -> String {
    let (mut declared, mut given, mut passed) = (String::new(), String::new(), String::new());
    for variable in [x, y] {
        for (index, &((shape, ..), (ty, _))) in variable.arguments.iter().enumerate() {
            let name = format!("a{}{index}", variable.name);
            declared += &format!("{} {name}, ", shape.replace('#', variable.name));
            given += &format!("{} {name}, ", shape.replace('#', ty));
            passed += &format!("{name}, ");
        }
    }
    let result = format!("({}, {})", x.result.0.replace('#', "X"), y.result.0.replace('#', "Y"));
    let callee =
        format!("{result} f{number}<X extends {}, Y extends {}>({declared}) => throw 0;", x.bound.0, y.bound.0);
    format!("{callee} void g{number}({given}) {{ f{number}({passed}); }}\n")
}

#[test]
fn the_choice_is_least_and_fails_only_when_nothing_is() {
    let mut random = Rng::with_seed(4);
    let cases: Vec<_> = (0..600).map(|_| ["X", "Y"].map(|name| Variable::new(name, &mut random))).collect();
    let lines: Vec<String> = cases.iter().enumerate().map(|(number, it)| case(number, it)).collect();
    let compiler = Compiler::new().enable_experiment("minimal-substitution").unwrap();
    let report = compiler.types(&Input::source(lines.concat())).unwrap();
    let mut accepted = 0;
    for ((variables, text), line) in cases.iter().zip(&lines).zip(1..) {
        let least = variables.each_ref().map(Variable::least_solutions);
        let is_rejected = report.diagnostics().iter().any(|error| error.location.line == line);
        assert_eq!(is_rejected, least.iter().any(Vec::is_empty), "{text}");
        if !is_rejected {
            let chosen = &report.facts().iter().find(|fact| fact.location.line == line).unwrap().ty;
            assert!(chosen.split(", ").zip(&least).all(|(ty, least)| least.contains(&ty)), "{chosen} in {text}");
            accepted += 1;
        }
    }
    assert!((150..450).contains(&accepted), "{accepted} cases are accepted");
}
