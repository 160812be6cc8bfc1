// List and map patterns call `length`, `[]`, `sublist` and `containsKey` as they need them.
import 'dart:collection';

import 'support/trace.dart';

class Loud extends ListBase<int> {
  final List<int> items;

  Loud(this.items);

  int get length => trace('length', items.length);
  set length(int length) => items.length = length;
  int operator [](int index) => trace('[$index]', items[index]);
  void operator []=(int index, int value) => items[index] = value;
  List<int> sublist(int start, [int? end]) => trace('sublist $start', items.sublist(start, end));
}

void main() {
  for (var items in [<int>[], [1, 2], [1, 3, 5, 7]]) {
    print(switch (Loud(items)) {
      [] => 'empty',
      [1, 2] => 'one two',
      [var first, ...var middle, var last] => '$first $middle $last',
      _ => 'other',
    });
  }
  for (var json in <Object>[{'id': 1, 'tag': null}, {'id': 2}, {'id': 'x'}]) {
    print(switch (json) {
      {'id': int id, 'tag': var tag} => 'tagged $id $tag',
      {'id': int id} => 'plain $id',
      _ => 'bad',
    });
  }
  attempt('refuted', () {
    var [only] = [1, 2];
    return only;
  });
}
