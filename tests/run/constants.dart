// Equal constants are one object, and cannot be changed.
import 'support/trace.dart';

class Pair<T> {
  final T first;
  final int sum;

  const Pair(this.first, int a, [int b = 10]) : sum = a + b;
}

void main() {
  print([identical(const Pair('a', 1), const Pair('a', 6, 5)), identical(const Pair('a', 1), Pair('a', 1))]);
  print([identical(const <int>[], const <int>[]), identical(const <int>[], const <num>[])]);
  print([identical(const Duration(), Duration.zero), identical(#a, const Symbol('a')), #a == Symbol('a')]);
  const table = {'a': [1, if (true) 2], ...{'b': <int>[]}};
  print([table, const {3, 1, 2}, const (1, b: 'two'), '${1 + 2}${'x' * 2}']);
  attempt('list', () => table['a']!..add(3));
  attempt('map', () => table.remove('a'));
  attempt('set', () => const {1}.add(2));
}
