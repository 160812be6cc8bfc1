// Implicit casts, int-to-double literals, `call` tear-offs and instantiation.
import 'support/trace.dart';

class Adder {
  int call(int n) => n + 1;
}

T identity<T>(T value) => value;

void main() {
  dynamic text = 'text';
  attempt('initializer', () {
    int number = text;
    return number;
  });
  attempt('condition', () => text ? 1 : 2);
  attempt('loop', () => [for (int n in [text]) n]);
  double whole = 3;
  print([whole, -0.0, <double>[-0, 0x10]]);
  int Function(int) add = Adder(), same = identity;
  print([add(1), add is Adder, same.runtimeType, same == identity<int>]);
}
