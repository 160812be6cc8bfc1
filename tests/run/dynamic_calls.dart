// A dynamic call checks the shape and the types of its arguments.
import 'support/trace.dart';

class Target {
  int field = 0;
  final fixed = 1;
  var function = (int n) => n * 2;

  String method(int a, [String b = 'default']) => '$a $b';
  String named({required int a, int b = 2}) => '$a $b';
  String generic<T extends num, S extends List<T>, U>() => '$T $S $U';
  String call() => 'called';
}

void main() {
  dynamic target = Target();
  attempt('optional', () => target.method(1));
  attempt('too few', () => target.method());
  attempt('wrong type', () => target.method('1'));
  attempt('named', () => target.named(a: 1));
  attempt('required', () => target.named(b: 1));
  attempt('default type arguments', () => target.generic());
  attempt('bound', () => target.generic<String, Never, int>());
  attempt('field', () => target.field = 'text');
  attempt('final field', () => target.fixed = 2);
  attempt('function in a field', () => target.function(4));
  attempt('callable', () => target());
  attempt('record', () => ((1, f: () => 2) as dynamic).f());
  attempt('null', () => (null as dynamic).length);
  attempt('apply', () => Function.apply(target.named, [], {#b: 4, #a: 3}));
}
