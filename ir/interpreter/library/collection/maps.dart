// Maps.

/// The hook for a literal, whose keys and values alternate in `items`.
Map<K, V> _mapLiteral<K, V>(List<Object?> items) {
  var map = _Map<K, V>(_HashTable<K>());
  for (var index = 0; index < items.length; index += 2) {
    map[items[index] as K] = items[index + 1] as V;
  }
  return map;
}

/// A hook.
Map<K, V> _constantMap<K, V>(List<Object?> items) => UnmodifiableMapView<K, V>(_mapLiteral<K, V>(items));

class MapBase<K, V> {
  static String mapToString(Map<Object?, Object?> m) =>
      printCollection(m, '{', '}', () => m.entries.map((entry) => '${entry.key}: ${entry.value}'));

  int get length => keys.length;
  bool get isEmpty => keys.isEmpty;
  bool get isNotEmpty => !isEmpty;
  Iterable<V> get values => keys.map((key) => this[key] as V);
  Iterable<MapEntry<K, V>> get entries => keys.map((key) => MapEntry<K, V>(key, this[key] as V));
  bool containsKey(Object? key) => keys.contains(key);
  bool containsValue(Object? value) => values.contains(value);
  Map<RK, RV> cast<RK, RV>() => Map.castFrom<K, V, RK, RV>(this);
  String toString() => MapBase.mapToString(this);

  void forEach(void Function(K, V) action) => entries.forEach((entry) => action(entry.key, entry.value));
  void addAll(Map<K, V> other) => other.forEach((key, value) => this[key] = value);
  void addEntries(Iterable<MapEntry<K, V>> newEntries) => newEntries.forEach((entry) => this[entry.key] = entry.value);
  void updateAll(V Function(K, V) update) => forEach((key, value) => this[key] = update(key, value));
  V putIfAbsent(K key, V Function() ifAbsent) => containsKey(key) ? this[key] as V : this[key] = ifAbsent();

  Map<K2, V2> map<K2, V2>(MapEntry<K2, V2> Function(K, V) transform) =>
      Map<K2, V2>.fromEntries(entries.map((entry) => transform(entry.key, entry.value)));

  V update(K key, V Function(V) update, {V Function()? ifAbsent}) {
    if (containsKey(key)) return this[key] = update(this[key] as V);
    return this[key] = ifAbsent == null ? throw ArgumentError.value(key, 'key', 'Key not in map.') : ifAbsent();
  }

  void removeWhere(bool Function(K, V) test) =>
      [for (var entry in entries) if (test(entry.key, entry.value)) entry.key].forEach(remove);
}

class _Map<K, V> extends MapBase<K, V> implements LinkedHashMap<K, V>, HashMap<K, V> {
  final _Table<K> _table;

  _Map(this._table);

  int get length => _table.length;
  bool get isEmpty => _table.length == 0;
  Iterable<K> get keys => _TableIterable<K, K>(_table, (entry) => entry.key);
  Iterable<V> get values => _TableIterable<K, V>(_table, (entry) => entry.value as V);

  Iterable<MapEntry<K, V>> get entries =>
      _TableIterable<K, MapEntry<K, V>>(_table, (entry) => MapEntry<K, V>(entry.key, entry.value as V));

  bool containsKey(Object? key) => _table.find(key) != null;
  V? operator [](Object? key) => _table.find(key)?.value as V?;
  void operator []=(K key, V value) => _table.obtain(key).value = value;
  V? remove(Object? key) => _table.remove(key)?.value as V?;
  void clear() => _table.clear();
}

/// The ways to fill a new map, which the constructors share.
extension _Filling<K, V> on Map<K, V> {
  void addCast(Map<dynamic, dynamic> other) => other.forEach((key, value) => this[key as K] = value as V);

  void addComputed(Iterable<dynamic> elements, K Function(dynamic)? key, V Function(dynamic)? value) {
    for (var element in elements) {
      this[key == null ? element as K : key(element)] = value == null ? element as V : value(element);
    }
  }

  void addPairs(Iterable<K> keys, Iterable<V> values) {
    var allKeys = keys.toList(), allValues = values.toList();
    if (allKeys.length != allValues.length) throw ArgumentError('Iterables do not have same length.');
    for (var index = 0; index < allKeys.length; index++) {
      this[allKeys[index]] = allValues[index];
    }
  }
}

class LinkedHashMap<K, V> {
  factory LinkedHashMap({bool Function(K, K)? equals, int Function(K)? hashCode, bool Function(dynamic)? isValidKey}) =>
      _Map<K, V>(_HashTable<K>(equals, hashCode, isValidKey));

  factory LinkedHashMap.identity() => LinkedHashMap<K, V>(equals: identical, hashCode: identityHashCode);
  factory LinkedHashMap.from(Map<dynamic, dynamic> other) => LinkedHashMap<K, V>()..addCast(other);
  factory LinkedHashMap.of(Map<K, V> other) => LinkedHashMap<K, V>()..addAll(other);
  factory LinkedHashMap.fromEntries(Iterable<MapEntry<K, V>> entries) => LinkedHashMap<K, V>()..addEntries(entries);

  factory LinkedHashMap.fromIterables(Iterable<K> keys, Iterable<V> values) =>
      LinkedHashMap<K, V>()..addPairs(keys, values);

  factory LinkedHashMap.fromIterable(Iterable<dynamic> iterable,
          {K Function(dynamic)? key, V Function(dynamic)? value}) =>
      LinkedHashMap<K, V>()..addComputed(iterable, key, value);
}

class HashMap<K, V> {
  factory HashMap({bool Function(K, K)? equals, int Function(K)? hashCode, bool Function(dynamic)? isValidKey}) =>
      _Map<K, V>(_HashTable<K>(equals, hashCode, isValidKey));

  factory HashMap.identity() => HashMap<K, V>(equals: identical, hashCode: identityHashCode);
  factory HashMap.from(Map<dynamic, dynamic> other) => HashMap<K, V>()..addCast(other);
  factory HashMap.of(Map<K, V> other) => HashMap<K, V>()..addAll(other);
  factory HashMap.fromEntries(Iterable<MapEntry<K, V>> entries) => HashMap<K, V>()..addEntries(entries);
  factory HashMap.fromIterables(Iterable<K> keys, Iterable<V> values) => HashMap<K, V>()..addPairs(keys, values);

  factory HashMap.fromIterable(Iterable<dynamic> iterable, {K Function(dynamic)? key, V Function(dynamic)? value}) =>
      HashMap<K, V>()..addComputed(iterable, key, value);
}

class SplayTreeMap<K, V> with _Map<K, V>, MapBase<K, V> {
  final _SortedTable<K> _table;

  SplayTreeMap([int Function(K, K)? compare, bool Function(dynamic)? isValidKey])
      : _table = _SortedTable<K>(compare, isValidKey);

  factory SplayTreeMap.from(Map<Object?, Object?> other,
          [int Function(K, K)? compare, bool Function(dynamic)? isValidKey]) =>
      SplayTreeMap<K, V>(compare, isValidKey)..addCast(other);

  factory SplayTreeMap.of(Map<K, V> other, [int Function(K, K)? compare, bool Function(dynamic)? isValidKey]) =>
      SplayTreeMap<K, V>(compare, isValidKey)..addAll(other);

  factory SplayTreeMap.fromIterable(Iterable<dynamic> iterable,
          {K Function(dynamic)? key, V Function(dynamic)? value, int Function(K, K)? compare,
          bool Function(dynamic)? isValidKey}) =>
      SplayTreeMap<K, V>(compare, isValidKey)..addComputed(iterable, key, value);

  factory SplayTreeMap.fromIterables(Iterable<K> keys, Iterable<V> values,
          [int Function(K, K)? compare, bool Function(dynamic)? isValidKey]) =>
      SplayTreeMap<K, V>(compare, isValidKey)..addPairs(keys, values);

  K? firstKey() => _table.keyAt(0);
  K? lastKey() => _table.keyAt(length - 1);
  K? lastKeyBefore(K key) => _table.keyAt(_table.rank(key) - 1);
  K? firstKeyAfter(K key) => _table.keyAt(_table.rank(key) + (containsKey(key) ? 1 : 0));
}

Never _unmodifiableMap() => throw UnsupportedError('Cannot modify unmodifiable map');

mixin _UnmodifiableMapMixin<K, V> {
  void operator []=(K key, V value) => _unmodifiableMap();
  void addAll(Map<K, V> other) => _unmodifiableMap();
  void addEntries(Iterable<MapEntry<K, V>> entries) => _unmodifiableMap();
  void clear() => _unmodifiableMap();
  V? remove(Object? key) => _unmodifiableMap();
  void removeWhere(bool Function(K, V) test) => _unmodifiableMap();
  V putIfAbsent(K key, V Function() ifAbsent) => _unmodifiableMap();
  V update(K key, V Function(V) update, {V Function()? ifAbsent}) => _unmodifiableMap();
  void updateAll(V Function(K, V) update) => _unmodifiableMap();
}

class MapView<K, V> with MapBase<K, V> {
  int get length => _source.length;
  Iterable<K> get keys => _source.keys;
  Iterable<MapEntry<K, V>> get entries => _source.entries;
  Iterable<V> get values => _source.values;
  bool containsKey(Object? key) => _source.containsKey(key);
  V? operator [](Object? key) => _source[key];
  void operator []=(K key, V value) => _source[key] = value;
  V? remove(Object? key) => _source.remove(key);
  void clear() => _source.clear();
}

class UnmodifiableMapView<K, V> with MapBase<K, V> {
  UnmodifiableMapView(Map<K, V> map) : super(map);
}
