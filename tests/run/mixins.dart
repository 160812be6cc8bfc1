// `super` in a mixin means the class that it is applied to.
class Base {
  String name() => 'Base';
}

mixin A on Base {
  var hits = 0;
  String name() => 'A${++hits} ${super.name()}';
}

mixin B<T> on Base {
  String name() => 'B<$T> ${super.name()}';
  String Function() get above => super.name;
}

class AB = Base with A, B<int>;

class BA extends Base with B<String>, A {
  String name() => 'BA ${super.name()}';
}

void main() {
  print(AB().name());
  print(BA().name());
  print(AB().above());
  print([AB() is A, AB() is B<num>, BA() is B<int>]);
}
