// Field initializers, initializer lists, superclasses and bodies run in their order.
import 'support/trace.dart';

class Base {
  final a = trace('base field', 1);
  final int b;

  Base(int argument, {int extra = 5}) : b = trace('base list', argument + extra) {
    print('base body sees ${describe()}');
  }

  String describe() => 'base';
}

mixin Extra {
  var mixed = trace('mixin field', 2);
}

class Derived extends Base with Extra {
  var c = trace('derived field', 3);

  Derived(this.c, {super.extra}) : super(trace('super argument', c)) {
    print('derived body');
  }

  Derived.redirecting() : this(trace('redirect', 4));
  factory Derived.made(int c, {int extra}) = Derived;

  String describe() => 'derived $a $b $c $mixed';
}

void main() {
  Derived.redirecting();
  Derived.made(6);
  [7].map(Derived.new).toList();
}
