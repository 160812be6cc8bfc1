// Covariant parameters, fields, bounds and results are checked.
import 'support/trace.dart';

class Box<T> {
  T value;
  void Function(T) callback = (T _) {};

  Box(this.value);

  void put(T value) {}
  void bounded<S extends T>() {}
  Future<void> later(T value) async {}
}

class Animal {
  void chase(Animal other) {}
}

class Cat extends Animal {
  void chase(covariant Cat other) {}
}

class Plain {
  void put(int value) {}
}

abstract class Takes<T> {
  void put(T value);
}

class Inherits extends Plain implements Takes<int> {}

void main() {
  Box<num> box = Box<int>(1);
  attempt('fits', () => box.value = 2);
  attempt('field', () => box.value = 2.5);
  attempt('parameter', () => box..put(2.5));
  attempt('async parameter', () => box.later(2.5));
  attempt('bound', () => box..bounded<double>());
  attempt('instantiation', () => box.bounded<double>);
  attempt('result', () => box.callback);
  attempt('declared', () => (Cat() as Animal)..chase(Animal()));
  attempt('inherited', () => (Inherits() as Takes<num>)..put(2.5));
  attempt('list', () => (<int>[] as List<Object>)..add('text'));
  print(box.put.runtimeType);
}
