// The receiver, the index, the old value, the operand and the store come in that order.
import 'support/trace.dart';

class Derived extends Cell {
  Derived() : super(10);

  int bump() => super[trace('index', 1)] *= trace('operand', 2);
}

void main() {
  var cell = Cell(1);
  print(trace('receiver', cell).count += trace('operand', 2));
  print(trace('receiver', cell)[trace('index', 0)] <<= trace('operand', 3));
  print(trace<dynamic>('dynamic', cell)[trace('index', 5)] ~/= trace('operand', 5));
  print(Derived().bump());
  var local = 1;
  local += local = 10;
  print(local);
  var list = [1, 2, 3], index = 0;
  list[index++] += list[index++] + index;
  print('$list $index');
}
