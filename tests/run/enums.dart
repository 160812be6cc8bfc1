// Enums with members, mixins and type arguments.
mixin Shouts on Enum {
  String get loud => name.toUpperCase();
}

enum Level<T> with Shouts implements Comparable<Level<Object?>> {
  low<int>(1),
  high('much');

  final T amount;

  const Level(this.amount);

  int compareTo(Level<Object?> other) => other.index - index;
}

void main() {
  print(Level.values);
  print([for (var level in Level.values) (level.index, level.loud, level.amount, level.runtimeType)]);
  print([...Level.values]..sort());
  print([Level.values.byName('high'), {Level.low: 1}[Level.low]]);
}
