// The source of format-1.ron, which holds every kind of node. That file is never written again.
import 'dart:async';

enum Side { left }

extension type Meters(double value) {}

mixin Sized {
  int size = 0;
  int grow(int by) => size += by;
}

class Box<T extends Object> with Sized {
  final T item;
  Box(this.item);
  factory Box.of(T item) => Box(item);

  bool get isEmpty => size == 0;
  set content(T? value) => super.size = value! is num ? super.size : super.grow(1);
}

int total = 0;

T same<T>(T value) => value;

const table = (<Object?>[null, true, 1, 2.5, 'é', #name, int], {1}, {1: same}, typed: same<int>);

Iterable<int> count({required int to}) sync* {
  for (var i = 0; i < to && !(i > 9 || false); i++) {
    yield i;
  }
  yield* const [];
}

Stream<String> spell(Stream<int> numbers, FutureOr<Meters> length) async* {
  await for (final number in numbers) {
    yield '$number ${await length}';
  }
}

Object? reflect<T>(T value, dynamic any, [U Function<U>(U) choose = same]) {
  if (value is String) return (value, length: value.length).length;
  any.name = any.other();
  int size = any.size ?? choose<int>;
  return [T, {size}, {size: 0.5}, any as Side];
}

void main() {
  late final box = Box.of(1)..size = 2;
  final twice = (int n) => n * 2;
  do {
    while (box.isEmpty) {
      break;
    }
  } while (false);
  try {
    assert(total == 0, null);
    total = twice(box.item);
    if (total < 0) throw 'negative';
  } on String catch (error, stack) {
    rethrow;
  } finally {
    print(total);
  }
}
