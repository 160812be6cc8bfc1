// A cascade evaluates its target once, and gives it back.
import 'support/trace.dart';

void main() {
  var cell = Cell(0, Cell(5));
  var result = trace('target', cell)
    ..count = trace('value', 1)
    ..touch('a').touch('b')
    ..[trace('index', 2)] += 3
    ..next?.count += 1;
  print(identical(result, cell));
  print(trace<Cell?>('nothing', null)?..touch(trace('skipped', 0))..count = 1);
  var first = [1], second = [2], list = first;
  list..add((list = second).length)..add(9);
  print([first, second]);
  print([]..add([]..add(1)..add(2))..add(3));
}
