// Arguments are evaluated as they are written, wherever the named ones stand.
import 'support/trace.dart';

String join(int a, int b, {int x = -1, int y = -2}) => '$a $b $x $y';

class Pair {
  final String text;

  Pair(int a, {int x = 0, int y = 0}) : text = '$a $x $y';
  Pair.swapped() : this(y: trace('y', 1), trace('a', 2), x: trace('x', 3));

  String method(int a, {required int x}) => '$a $x';
  String Function(int, {required int x}) get getter => trace('getter', method);
}

void main() {
  print(join(y: trace('y', 1), trace('a', 2), x: trace('x', 3), trace('b', 4)));
  print(trace('function', join)(trace('a', 1), trace('b', 2), y: trace('y', 3)));
  var pair = Pair.swapped();
  print(pair.text);
  print(trace('receiver', pair).method(x: trace('x', 1), trace('a', 2)));
  print(trace('receiver', pair).getter(x: trace('x', 1), trace('a', 2)));
  print(trace<dynamic>('dynamic', pair).getter(trace('a', 1), x: trace('x', 2)));
  print((z: trace('z', 1), trace('first', 2), a: trace('a', 3)));
}
