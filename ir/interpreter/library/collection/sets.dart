// Sets.

/// A hook.
Set<E> _setLiteral<E>(List<Object?> items) {
  var set = _Set<E>(_HashTable<E>());
  for (var index = 0; index < items.length; index++) {
    set.add(items[index] as E);
  }
  return set;
}

/// A hook.
Set<E> _constantSet<E>(List<Object?> items) => UnmodifiableSetView<E>(_setLiteral<E>(items));

class SetBase<E> with Iterable<E> {
  static String setToString(Set<dynamic> set) => Iterable.iterableToFullString(set, '{', '}');

  bool get isEmpty => length == 0;
  Set<R> cast<R>() => Set.castFrom<E, R>(this);
  String toString() => SetBase.setToString(this);

  void clear() => removeAll(this);
  void addAll(Iterable<E> elements) => elements.forEach(add);
  void removeAll(Iterable<Object?> elements) => elements.toList().forEach(remove);
  void retainAll(Iterable<Object?> elements) => removeAll(toSet()..removeAll(elements));
  void removeWhere(bool Function(E) test) => removeAll(where(test));
  void retainWhere(bool Function(E) test) => removeWhere((element) => !test(element));

  bool containsAll(Iterable<Object?> other) => other.every(contains);
  Set<E> union(Set<E> other) => toSet()..addAll(other);
  Set<E> intersection(Set<Object?> other) => toSet()..retainWhere(other.contains);
  Set<E> difference(Set<Object?> other) => toSet()..removeWhere(other.contains);
}

class _Set<E> extends SetBase<E> implements LinkedHashSet<E>, HashSet<E> {
  final _HashTable<E> _table;

  _Set(this._table);

  int get length => _table.length;
  Iterator<E> get iterator => _TableIterator<E, E>(_table, (entry) => entry.key);
  bool contains(Object? element) => _table.find(element) != null;
  E? lookup(Object? element) => _table.find(element)?.key;
  bool remove(Object? value) => _table.remove(value) != null;
  void clear() => _table.clear();
  Set<E> toSet() => _Set<E>(_HashTable<E>(_table._equals, _table._hash, _table._isValidKey))..addAll(this);

  bool add(E value) {
    var before = length;
    _table.obtain(value);
    return length > before;
  }
}

class LinkedHashSet<E> {
  factory LinkedHashSet({bool Function(E, E)? equals, int Function(E)? hashCode, bool Function(dynamic)? isValidKey}) =>
      _Set<E>(_HashTable<E>(equals, hashCode, isValidKey));

  factory LinkedHashSet.identity() => LinkedHashSet<E>(equals: identical, hashCode: identityHashCode);
  factory LinkedHashSet.from(Iterable<dynamic> elements) => LinkedHashSet<E>.of(elements.cast<E>());
  factory LinkedHashSet.of(Iterable<E> elements) => LinkedHashSet<E>()..addAll(elements);
}

class HashSet<E> {
  factory HashSet({bool Function(E, E)? equals, int Function(E)? hashCode, bool Function(dynamic)? isValidKey}) =>
      _Set<E>(_HashTable<E>(equals, hashCode, isValidKey));

  factory HashSet.identity() => HashSet<E>(equals: identical, hashCode: identityHashCode);
  factory HashSet.from(Iterable<dynamic> elements) => HashSet<E>.of(elements.cast<E>());
  factory HashSet.of(Iterable<E> elements) => HashSet<E>()..addAll(elements);
}

class SplayTreeSet<E> with _Set<E>, SetBase<E>, Iterable<E> {
  final _SortedTable<E> _table;

  SplayTreeSet([int Function(E, E)? compare, bool Function(dynamic)? isValidKey])
      : _table = _SortedTable<E>(compare, isValidKey);

  factory SplayTreeSet.from(Iterable<dynamic> elements,
          [int Function(E, E)? compare, bool Function(dynamic)? isValidKey]) =>
      SplayTreeSet<E>.of(elements.cast<E>(), compare, isValidKey);

  factory SplayTreeSet.of(Iterable<E> elements, [int Function(E, E)? compare, bool Function(dynamic)? isValidKey]) =>
      SplayTreeSet<E>(compare, isValidKey)..addAll(elements);

  Set<E> toSet() => SplayTreeSet<E>.of(this, _table.compare, _table.isValidKey);
}

Never _unmodifiableSet() => throw UnsupportedError('Cannot change an unmodifiable set');

mixin _UnmodifiableSetMixin<E> {
  bool add(E value) => _unmodifiableSet();
  void clear() => _unmodifiableSet();
  void addAll(Iterable<E> elements) => _unmodifiableSet();
  void removeAll(Iterable<Object?> elements) => _unmodifiableSet();
  void retainAll(Iterable<Object?> elements) => _unmodifiableSet();
  void removeWhere(bool Function(E) test) => _unmodifiableSet();
  void retainWhere(bool Function(E) test) => _unmodifiableSet();
  bool remove(Object? value) => _unmodifiableSet();
}

class UnmodifiableSetView<E> {
  final Set<E> _source;

  UnmodifiableSetView(Set<E> source) : _source = source;

  int get length => _source.length;
  Iterator<E> get iterator => _source.iterator;
  bool contains(Object? element) => _source.contains(element);
  E? lookup(Object? element) => _source.lookup(element);
  Set<E> toSet() => _source.toSet();
}
