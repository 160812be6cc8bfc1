// Operands are evaluated left to right, and `==` is not called with null.
import 'support/trace.dart';

class Loud {
  bool operator ==(Object other) => trace('==', true);
  int get hashCode => 0;
  Loud operator -() => trace('negate', this);
  Loud operator *(Object other) => trace('times', this);
}

void main() {
  Loud? loud = trace<Loud?>('make', Loud());
  print([trace('left', loud) == trace('right', 1), loud != trace<Object?>('null', null), null == loud]);
  -trace('a', loud!) * trace('b', 2) * trace('c', 3);
  print(trace('a', false) && trace('b', true) || trace('c', true) || trace('d', true));
  print(trace('condition', false) ? trace('then', 1) : trace('else', 2));
  print([(1, a: loud) == (1, a: 2), (1, 2) == (1, b: 2)]);
}
