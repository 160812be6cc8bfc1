// Extension members are static calls, and extension types are erased.
import 'support/trace.dart';

extension Ends<T> on List<T> {
  T get tail => trace('get tail', last);
  set tail(T value) => last = trace('set tail', value);
  Type get element => T;
  List<T> operator -() => reversed.toList();
}

extension type Meters(int value) implements Object {
  Meters.twice(int half) : value = half * 2;

  Meters operator +(Meters other) => Meters(value + other.value);
}

void main() {
  List<num> numbers = <int>[1, 2];
  trace('receiver', numbers).tail += trace('operand', 5);
  print([-numbers, numbers.element, Ends<Object>(numbers).element, (null as List<int>?)?.tail]);
  var distance = Meters(1);
  distance += Meters.twice(2);
  print([distance, distance is int, 3 is Meters, <Meters>[].runtimeType, Meters]);
}
