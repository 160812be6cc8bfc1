// `??=` evaluates its receiver and index once, and its right side only if the target is null.
import 'support/trace.dart';

int? global;

class Derived extends Cell {
  int? fill() => super.value ??= trace('super value', 9);
}

void main() {
  var cell = Cell();
  print(trace('receiver', cell).value ??= trace('first', 1));
  print(trace('receiver', cell).value ??= trace('second', 2));
  var map = <String, int>{};
  print(trace('map', map)[trace<String>('key', 'a')] ??= trace('first', 3));
  print(trace('map', map)[trace<String>('key', 'a')] ??= trace('second', 4));
  print(global ??= trace('global', 5));
  print(global ??= trace('global', 6));
  print(trace<Cell?>('nothing', null)?.value ??= trace('skipped', 7));
  print(trace<int?>('left', null) ?? trace<int?>('middle', 8) ?? trace('right', 9));
  print(Derived().fill());
}
