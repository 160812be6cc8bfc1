// `if` and `for` elements nest, and run in order.
import 'support/trace.dart';

void main() async {
  print([for (var i = 0; i < 3; i++) for (var j in [i, i * 10]) if (j.isEven) j else -j]);
  print({for (var (key, value) in [('a', 1), ('b', 2)]) trace(key, key): trace('$value', value)});
  print([if (trace<Object>('subject', 3) case int n when n > 2) n * 2 else 0]);
  print([for (var get in [for (var i = 0; i < 3; i++) () => i]) get()]);
  print([await for (var n in Stream.fromIterable([1, 2])) await Future.value(n + 1)]);
}
