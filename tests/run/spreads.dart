// A spread is evaluated and iterated before the elements after it.
import 'support/trace.dart';

Iterable<int> counted(String name) sync* {
  yield trace('$name yields', 1);
  yield trace('$name yields', 2);
}

void main() {
  print([trace('before', 0), ...trace('spread', counted('list')), trace('after', 3)]);
  print({...counted('set'), ...?trace<List<int>?>('nothing', null), trace('again', 1)});
  print({trace('key', 'a'): trace('value', 1), ...trace('entries', {'b': 2, 'a': 3})});
  dynamic mixed = <Object>[1, 'two'];
  attempt('elements are cast', () => <int>[...mixed]);
  attempt('each on its own', () => <int>[...(<Object>[1, 2] as dynamic)]);
  attempt('not iterable', () => [...(3 as dynamic)]);
}
