// A `sync*` body runs on demand, afresh for each iterator.
import 'support/trace.dart';

Iterable<int> countdown(int n) sync* {
  print('start');
  try {
    while (n > 0) {
      yield n--;
    }
  } finally {
    print('end');
  }
}

Iterable<Object> nested() sync* {
  yield* countdown(1);
  try {
    yield* [1, 0].map((n) => n == 0 ? throw 'inner' : n);
  } catch (error) {
    yield 'caught $error';
  }
  throw 'outer';
}

void main() {
  var numbers = countdown(2);
  print('made');
  print([numbers.toList(), numbers.first, numbers is Iterable<int>]);
  attempt('nested', () => nested()..forEach(print));
}
