// Type arguments are there at run time.
import 'dart:async';

class Box<T> {
  Type get argument => T;
  bool holds(Object? value) => value is T;
  Box<List<T>> wrap() => Box();
  List<(T, S)> Function() pairs<S>() => () => [];
}

Type typeOf<T>() => T;

void main() {
  print(Box<int>().wrap().wrap().argument);
  print([Box<int?>().holds(null), Box<int>().holds(null), Box<num>().holds(1.5)]);
  print(Box<int>().pairs<String>()().runtimeType);
  print([[1, 2.5].runtimeType, (1, name: 'a').runtimeType, ((int a, [String? b]) => a).runtimeType]);
  print([typeOf<FutureOr<Object>>() == Object, typeOf<Never?>() == Null, typeOf<dynamic>() == typeOf<Object?>()]);
  print([Box<int>() is Box<num>, Box<num>() is Box<int>, <int>[].runtimeType == List<int>]);
}
