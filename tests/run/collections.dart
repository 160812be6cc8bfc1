// Lists, sets, maps and queues.
import 'dart:collection';

import 'support/trace.dart';

class Evens extends Iterable<int> {
  Iterator<int> get iterator => Iterable.generate(60, (n) => n * 2).iterator;
}

void main() {
  var list = [5, 3, 8]..insert(1, 9)..addAll([1, 3])..remove(3)..sort();
  print([list, list.reversed, list.sublist(1, 3), list.indexOf(8), list.asMap(), list.fold(0, (a, b) => a + b)]);
  print([Evens(), Evens().skip(57), Evens().take(3).indexed, Evens().firstWhere((n) => n > 9)]);
  var map = {'b': 1, 'a': 2}..remove('b')..['b'] = 3..update('a', (n) => n * 10)..putIfAbsent('c', () => 4);
  print([map, map.keys, map.map((key, value) => MapEntry(value, key)), SplayTreeMap.of(map), {(1, 2): 'x'}[(1, 2)]]);
  print([{1, 2, 3}.union({4}), {1, 2}.intersection({2.0}), {1, 2}.difference({2}), SplayTreeSet.of([3, 1, 2])]);
  var queue = Queue.of([1, 2, 3])..addFirst(0)..removeLast();
  print([queue.removeFirst(), queue.removeFirst(), queue]);
  var cycle = <Object>[];
  print(cycle..add(cycle));
  attempt('fixed length', () => List.filled(1, 0)..add(1));
  attempt('empty', () => <int>[].first);
  attempt('index', () => list[9]);
  try {
    list.forEach(list.remove);
  } on ConcurrentModificationError {
    print('modified');
  }
}
