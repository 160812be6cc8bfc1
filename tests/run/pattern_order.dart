// A switch evaluates its subject once, and reads each getter once, however many cases ask for it.
import 'support/trace.dart';

String classify(Cell cell) => switch (trace('subject', cell)) {
  Cell(count: 0) => 'zero',
  Cell(count: 1, next: null) => 'one alone',
  Cell(count: var n, next: Cell(count: var m)) when trace('guard', n < m) => 'rising',
  Cell(next: Cell(count: > 0 && < 5)) => 'falling',
  _ => 'other',
};

void main() {
  for (var cell in [Cell(0), Cell(1), Cell(1, Cell(2)), Cell(9, Cell(3)), Cell(9)]) {
    print(classify(cell));
  }
  var (a, b) = (trace('a', 1), trace('b', 2));
  (a, b) = (b, a);
  print([a, b]);
}
