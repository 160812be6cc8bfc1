import 'dart:async';
import 'dart:math' as math;

class Tag<T> {
  final T value;
  const Tag(this.value);
  factory Tag.of(T value) = Tag;
}

enum Unit<T> {
  none,
  some.named(1);

  const Unit();
  const Unit.named(T _);
}

abstract class Shape {
  num get area;
  Shape scale(double by, {bool? flip});
}

class Square(final double side, [var label = 'square']) extends Shape {
  final corners = [side, side];
  final Object? _cache = null;

  this : assert([side].isNotEmpty);

  get area => _cache is num ? _cache : side * side;
  scale(by, {flip}) => Square(side * by);
}

class Named extends Tag<String> {
  const Named(super.value);
}

@Tag([1])
final generator = math.Random(1), origin = math.Point(0, 0);

Future<void> run(dynamic data, Object? token, FutureOr<int> pending) async {
  int count = data.length;
  final numbers = <int>[...data, await pending];
  final names = <String, bool>{...data};
  var lengths = {for (var name in names.keys) name: name.length};
  for (final MapEntry(:key, :value) in lengths.entries) {
    count += key.length + value;
  }
  if (token is int) token += 1;
  var (first, [second, ...rest]) = (count, numbers);
  twice(x) => (x, x);
  evens() sync* {
    yield first;
    yield* rest.where((it) => it.isEven);
  }

  try {
    await Future.delayed(Duration.zero).then((_) async => second);
  } on StateError catch (error, stack) {
    print('${[error, stack]} ${twice(evens())}');
  }
  num Function(num, num) larger = math.max;
  final sorted = numbers.map((it) => larger(it, 0.5)).toList()..sort((a, b) => a.compareTo(b));
  print(switch (sorted) { [] => null, [final only] => only, _ => Tag.of(sorted) });
}
