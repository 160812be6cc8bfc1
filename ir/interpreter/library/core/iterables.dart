// Iterable, the constructors of the collections, and `sync*`.

class Iterable<E> {
  factory Iterable.generate(int count, [E Function(int)? generator]) {
    var generate = generator ?? ((int index) => index) as E Function(int);
    return IndexedIterable<E>(() => count < 0 ? 0 : count, generate);
  }

  factory Iterable.withIterator(Iterator<E> Function() iteratorFactory) => IteratorIterable<E>(iteratorFactory);

  static Iterable<T> castFrom<S, T>(Iterable<S> source) => MappedIterable<S, T>(source, (element) => element as T);

  static String iterableToShortString(Iterable<dynamic> iterable,
          [String leftDelimiter = '(', String rightDelimiter = ')']) =>
      printCollection(iterable, leftDelimiter, rightDelimiter, () => abbreviate(iterable));

  static String iterableToFullString(Iterable<dynamic> iterable,
          [String leftDelimiter = '(', String rightDelimiter = ')']) =>
      printCollection(iterable, leftDelimiter, rightDelimiter, () => iterable);

  Iterable<R> cast<R>() => Iterable.castFrom<E, R>(this);
  Iterable<T> map<T>(T Function(E) toElement) => MappedIterable<E, T>(this, toElement);
  Iterable<E> take(int count) => firstOf<E>(this, RangeError.checkNotNegative(count, 'count'));
  Iterable<E> skip(int count) => restOf<E>(this, RangeError.checkNotNegative(count, 'count'));

  Iterable<E> followedBy(Iterable<E> other) sync* {
    yield* this;
    yield* other;
  }

  Iterable<E> where(bool Function(E) test) sync* {
    for (var element in this) {
      if (test(element)) yield element;
    }
  }

  Iterable<T> whereType<T>() sync* {
    for (Object? element in this) {
      if (element is T) yield element;
    }
  }

  Iterable<T> expand<T>(Iterable<T> Function(E) toElements) sync* {
    for (var element in this) {
      yield* toElements(element);
    }
  }

  Iterable<E> takeWhile(bool Function(E) test) sync* {
    for (var element in this) {
      if (!test(element)) return;
      yield element;
    }
  }

  Iterable<E> skipWhile(bool Function(E) test) sync* {
    var skipping = true;
    for (var element in this) {
      skipping = skipping && test(element);
      if (!skipping) yield element;
    }
  }

  bool contains(Object? element) => any((other) => other == element);
  bool every(bool Function(E) test) => !any((element) => !test(element));

  bool any(bool Function(E) test) {
    for (var element in this) {
      if (test(element)) return true;
    }
    return false;
  }

  void forEach(void Function(E) action) {
    for (var element in this) {
      action(element);
    }
  }

  E reduce(E Function(E, E) combine) {
    var elements = iterator;
    if (!elements.moveNext()) throw noElement();
    var value = elements.current;
    while (elements.moveNext()) {
      value = combine(value, elements.current);
    }
    return value;
  }

  T fold<T>(T initialValue, T Function(T, E) combine) {
    var value = initialValue;
    for (var element in this) {
      value = combine(value, element);
    }
    return value;
  }

  String join([String separator = '']) => (StringBuffer()..writeAll(this, separator)).toString();
  List<E> toList({bool growable = true}) => List<E>.of(this, growable: growable);
  Set<E> toSet() => Set<E>.of(this);

  int get length {
    var count = 0;
    for (var elements = iterator; elements.moveNext();) {
      count++;
    }
    return count;
  }

  bool get isEmpty => !iterator.moveNext();
  bool get isNotEmpty => !isEmpty;
  E get first => firstWhere((_) => true);
  E get last => lastWhere((_) => true);
  E get single => singleWhere((_) => true);

  E firstWhere(bool Function(E) test, {E Function()? orElse}) {
    for (var element in this) {
      if (test(element)) return element;
    }
    return orElse == null ? throw noElement() : orElse();
  }

  E lastWhere(bool Function(E) test, {E Function()? orElse}) {
    var found = <E>[];
    for (var element in this) {
      if (test(element)) found = [element];
    }
    return found.firstWhere((_) => true, orElse: orElse);
  }

  E singleWhere(bool Function(E) test, {E Function()? orElse}) {
    var found = <E>[];
    for (var element in this) {
      if (test(element)) found.add(element);
      if (found.length > 1) throw tooManyElements();
    }
    return found.firstWhere((_) => true, orElse: orElse);
  }

  E elementAt(int index) {
    RangeError.checkNotNegative(index, 'index');
    var count = 0;
    for (var elements = iterator; elements.moveNext();) {
      if (count++ == index) return elements.current;
    }
    throw IndexError.withLength(index, count, indexable: this, name: 'index');
  }

  String toString() => Iterable.iterableToShortString(this);
}

class _EmptyIterable<E> {
  Iterator<E> get iterator => <E>[].iterator;
}

class List<E> {
  factory List._legacy([int? length]) => length == null ? <E>[] : List<E>.filled(length, null as E);

  factory List.filled(int length, E fill, {bool growable = false}) =>
      NativeList.filled<E>(RangeError.checkNotNegative(length, 'length'), fill, growable);

  factory List.empty({bool growable = false}) => NativeList.filled<E>(0, null, growable);

  factory List.from(Iterable<dynamic> elements, {bool growable = true}) {
    var list = <E>[for (var element in elements) element as E];
    return growable ? list : NativeList.copy<E>(list, true);
  }

  factory List.of(Iterable<E> elements, {bool growable = true}) => List<E>.from(elements, growable: growable);

  factory List.generate(int length, E Function(int) generator, {bool growable = true}) {
    RangeError.checkNotNegative(length, 'length');
    var list = <E>[for (var index = 0; index < length; index++) generator(index)];
    return growable ? list : NativeList.copy<E>(list, true);
  }

  factory List.unmodifiable(Iterable<dynamic> elements) => NativeList.copy<E>(List<E>.from(elements), false);
  factory List.unmodifiableOf(Iterable<E> elements) => List<E>.unmodifiable(elements);

  static List<T> castFrom<S, T>(List<S> source) => CastList<S, T>(source);
  static void writeIterable<T>(List<T> target, int at, Iterable<T> source) => target.setAll(at, source);

  static void copyRange<T>(List<T> target, int at, List<T> source, [int? start, int? end]) =>
      target.setAll(at, source.sublist(start ?? 0, end));
}

class Map<K, V> {
  factory Map() => LinkedHashMap<K, V>();
  factory Map.identity() => LinkedHashMap<K, V>.identity();
  factory Map.from(Map<dynamic, dynamic> other) => LinkedHashMap<K, V>.from(other);
  factory Map.of(Map<K, V> other) => LinkedHashMap<K, V>.of(other);
  factory Map.unmodifiable(Map<dynamic, dynamic> other) => UnmodifiableMapView<K, V>(Map<K, V>.from(other));
  factory Map.unmodifiableOf(Map<K, V> other) => Map<K, V>.unmodifiable(other);
  factory Map.fromIterables(Iterable<K> keys, Iterable<V> values) => LinkedHashMap<K, V>.fromIterables(keys, values);
  factory Map.fromEntries(Iterable<MapEntry<K, V>> entries) => LinkedHashMap<K, V>.fromEntries(entries);

  factory Map.fromIterable(Iterable<dynamic> iterable, {K Function(dynamic)? key, V Function(dynamic)? value}) =>
      LinkedHashMap<K, V>.fromIterable(iterable, key: key, value: value);

  static Map<K2, V2> castFrom<K, V, K2, V2>(Map<K, V> source) => CastMap<K, V, K2, V2>(source);
}

class MapEntry<K, V> {
  String toString() => 'MapEntry($key: $value)';
}

class Set<E> {
  factory Set() => LinkedHashSet<E>();
  factory Set.identity() => LinkedHashSet<E>.identity();
  factory Set.from(Iterable<dynamic> elements) => LinkedHashSet<E>.from(elements);
  factory Set.of(Iterable<E> elements) => LinkedHashSet<E>.of(elements);
  factory Set.unmodifiable(Iterable<E> elements) => UnmodifiableSetView<E>(Set<E>.of(elements));

  static Set<T> castFrom<S, T>(Set<S> source, {Set<R> Function<R>()? newSet}) => CastSet<S, T>(source);
}

/// A hook.
Iterable<T> _runSyncStar<T>(Coroutine body) => IteratorIterable<T>(() => _SyncStarIterator<T>(body.restart()));

class _SyncStarIterator<T> implements Iterator<T> {
  /// The body, unless it is running or has ended.
  Coroutine? _body;

  /// The operand of the `yield*` that the body is at.
  Iterator<T>? _inner;
  T? _current;

  _SyncStarIterator(this._body);

  T get current => _current as T;

  bool moveNext() {
    var body = _body;
    if (body == null) return false;
    _body = null;
    var hasNext = _advance(body);
    if (hasNext) _body = body;
    return hasNext;
  }

  bool _advance(Coroutine body) {
    _current = null;
    for (var stop = _inner == null ? body.resume(null) : Coroutine.yieldedAll; stop != Coroutine.returned;) {
      if (stop == Coroutine.yielded) {
        _current = body.operand as T;
        return true;
      }
      try {
        var inner = _inner ??= (body.operand as Iterable<T>).iterator;
        if (inner.moveNext()) {
          _current = inner.current;
          return true;
        }
      } catch (error, stackTrace) {
        _inner = null;
        stop = body.raise(error, stackTrace);
        continue;
      }
      _inner = null;
      stop = body.resume(null);
    }
    return false;
  }
}
