//! A program with a legacy library runs without sound null safety.

use crate::project::Project;

const OLDER: &str = "// @dart=2.9
import 'newer.dart';

void attempt(Object Function() compute) {
  try {
    print(compute());
  } on AssertionError {
    print('assertion');
  } on NoSuchMethodError {
    print('no such method');
  } on TypeError {
    print('type error');
  }
}

int runsOffItsEnd() {}

void main() async {
  int absent;
  bool undecided;
  num fraction = 0.5;
  attempt(() => [absent is int, absent is Object, absent as String, runsOffItsEnd()]);
  attempt(() => [cast(null), omitted(), <int>[absent] is List<Object>, holdsInts(<int>[])]);
  attempt(() => [List<int>(2), List()..add(1), const [1, null], absent?.isEven.toString().length]);
  attempt(() => absent = fraction);
  attempt(() => absent.isEven);
  attempt(() => 1 + absent);
  attempt(() => undecided ? 1 : 2);
  attempt(() => throw null);
  print(await absent);
}
";

const NEWER: &str = "int cast(Object? x) => x as int;
Object? omitted({required int x}) => x;
bool holdsInts(Object? x) => x is List<int>;
";

#[test]
fn null_passes_every_check_until_it_is_used() {
    let project = Project::new(&[("older.dart", OLDER), ("newer.dart", NEWER)]);
    let expected = [
        "[false, true, null, null]",
        "[null, null, true, true]",
        "[[null, null], [1], [1, null], 4]",
        "type error",
        "no such method",
        "no such method",
        "assertion",
        "type error",
        "null",
    ];
    let run = project.run("run older.dart --legacy --check-soundness", 0);
    assert_eq!(run.stdout.lines().collect::<Vec<_>>(), expected);
}
