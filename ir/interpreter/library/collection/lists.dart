// Lists, queues, and the extensions on iterables.

class ListBase<E> with Iterable<E> {
  static String listToString(List<Object?> list) => Iterable.iterableToFullString(list, '[', ']');

  Iterator<E> get iterator => IndexIterator<E>(this);
  E elementAt(int index) => this[index];
  bool get isEmpty => length == 0;
  E get first => isEmpty ? throw noElement() : this[0];
  E get last => isEmpty ? throw noElement() : this[length - 1];
  set first(E value) => isEmpty ? throw noElement() : this[0] = value;
  set last(E value) => isEmpty ? throw noElement() : this[length - 1] = value;
  E lastWhere(bool Function(E) test, {E Function()? orElse}) => reversed.firstWhere(test, orElse: orElse);

  Iterable<E> get reversed => IndexedIterable<E>(() => length, (index) => this[length - 1 - index]);
  List<R> cast<R>() => List.castFrom<E, R>(this);
  Map<int, E> asMap() => _ListMap<E>(this);
  List<E> operator +(List<E> other) => <E>[...this, ...other];
  String toString() => listToString(this);

  List<E> sublist(int start, [int? end]) {
    var stop = RangeError.checkValidRange(start, end, length);
    return <E>[for (var index = start; index < stop; index++) this[index]];
  }

  Iterable<E> getRange(int start, int end) {
    RangeError.checkValidRange(start, end, length);
    return IndexedIterable<E>(() => max(min(end, length) - start, 0), (index) => this[start + index]);
  }

  int indexOf(Object? element, [int start = 0]) => indexWhere((other) => other == element, start);
  int lastIndexOf(Object? element, [int? start]) => lastIndexWhere((other) => other == element, start);

  int indexWhere(bool Function(E) test, [int start = 0]) {
    for (var index = start < 0 ? 0 : start; index < length; index++) {
      if (test(this[index])) return index;
    }
    return -1;
  }

  int lastIndexWhere(bool Function(E) test, [int? start]) {
    for (var index = start == null || start >= length ? length - 1 : start; index >= 0; index--) {
      if (test(this[index])) return index;
    }
    return -1;
  }

  void add(E element) => this[length++] = element;
  void insert(int index, E element) => insertAll(index, <E>[element]);
  void insertAll(int index, Iterable<E> iterable) => replaceRange(index, index, iterable);
  void clear() => length = 0;
  void removeRange(int start, int end) => replaceRange(start, end, <E>[]);
  void removeWhere(bool Function(E) test) => retainWhere((element) => !test(element));
  void retainWhere(bool Function(E) test) => replaceRange(0, length, <E>[for (var each in this) if (test(each)) each]);

  // Setting the length to itself makes a list that cannot grow or shrink throw, whatever the arguments.

  void addAll(Iterable<E> iterable) {
    length = length;
    for (var element in iterable) {
      add(element);
    }
  }

  E removeLast() {
    length = length;
    var element = this[length - 1];
    length--;
    return element;
  }

  E removeAt(int index) {
    length = length;
    var element = this[index];
    removeRange(index, index + 1);
    return element;
  }

  bool remove(Object? element) {
    length = length;
    for (var index = 0; index < length; index++) {
      if (this[index] != element) continue;
      removeAt(index);
      return true;
    }
    return false;
  }

  void replaceRange(int start, int end, Iterable<E> newContents) {
    RangeError.checkValidRange(start, end, length);
    var rest = <E>[...newContents, ...sublist(end)];
    length = start;
    addAll(rest);
  }

  void setAll(int index, Iterable<E> iterable) {
    var elements = List<E>.of(iterable);
    RangeError.checkValidRange(index, index + elements.length, length);
    for (var element in elements) {
      this[index++] = element;
    }
  }

  void setRange(int start, int end, Iterable<E> iterable, [int skipCount = 0]) {
    RangeError.checkValidRange(start, end, length);
    var elements = List<E>.of(iterable.skip(skipCount).take(end - start));
    if (elements.length < end - start) throw StateError('Too few elements');
    setAll(start, elements);
  }

  void fillRange(int start, int end, [E? fill]) =>
      setAll(start, List<E>.filled(RangeError.checkValidRange(start, end, length) - start, fill as E));

  void sort([int Function(E, E)? compare]) => setAll(0, sorted<E>(List<E>.of(this), compare ?? compareAny));

  void shuffle([Random? random]) {
    random ??= Random();
    for (var end = length - 1; end > 0; end--) {
      var other = random.nextInt(end + 1), element = this[end];
      this[end] = this[other];
      this[other] = element;
    }
  }
}

class _ListMap<E> extends UnmodifiableMapBase<int, E> {
  final List<E> _list;

  _ListMap(this._list);

  Iterable<int> get keys => IndexedIterable<int>(() => _list.length, (index) => index);
  bool containsKey(Object? key) => key is int && key >= 0 && key < _list.length;
  E? operator [](Object? key) => containsKey(key) ? _list[key as int] : null;
}

class UnmodifiableListView<E> {
  final Iterable<E> _source;

  UnmodifiableListView(Iterable<E> source) : _source = source;

  List<R> cast<R>() => UnmodifiableListView<R>(_source.cast<R>());
  int get length => _source.length;
  E operator [](int index) => _source.elementAt(index);
}

class Queue<E> {
  factory Queue() => ListQueue<E>();
  factory Queue.from(Iterable<dynamic> elements) => ListQueue<E>.from(elements);
  factory Queue.of(Iterable<E> elements) => ListQueue<E>.of(elements);
}

class ListQueue<E> with ListIterable<E>, Iterable<E> {
  /// The elements are those of `_front`, reversed, and then those of `_back`.
  List<E> _front = <E>[];
  List<E> _back = <E>[];

  ListQueue([int? initialCapacity]);

  factory ListQueue.from(Iterable<dynamic> elements) => ListQueue<E>.of(List<E>.from(elements));
  factory ListQueue.of(Iterable<E> elements) => ListQueue<E>()..addAll(elements);

  int get length => _front.length + _back.length;

  E elementAt(int index) {
    IndexError.check(index, length, indexable: this);
    return index < _front.length ? _front[_front.length - 1 - index] : _back[index - _front.length];
  }

  Queue<R> cast<R>() => Queue.castFrom<E, R>(this);
  void add(E value) => _back.add(value);
  void addLast(E value) => _back.add(value);
  void addFirst(E value) => _front.add(value);
  void addAll(Iterable<E> elements) => _back.addAll(elements);
  bool remove(Object? value) => _flattened().remove(value);
  void removeWhere(bool Function(E) test) => _flattened().removeWhere(test);
  void retainWhere(bool Function(E) test) => _flattened().retainWhere(test);
  E removeFirst() => _pop(_front, _back);
  E removeLast() => _pop(_back, _front);
  String toString() => Iterable.iterableToFullString(this, '{', '}');

  void clear() {
    _front.clear();
    _back.clear();
  }

  List<E> _flattened() {
    _back = toList();
    _front = <E>[];
    return _back;
  }

  /// Takes the top of `stack`, which is first given half of `other` if it is empty.
  E _pop(List<E> stack, List<E> other) {
    if (stack.isEmpty) {
      if (other.isEmpty) throw noElement();
      if (other.length == 1) return other.removeLast();
      var half = other.length ~/ 2;
      stack.addAll(other.sublist(0, half).reversed);
      other.removeRange(0, half);
    }
    return stack.removeLast();
  }
}

extension NullableIterableExtensions<T extends Object> on Iterable<T?> {
  Iterable<T> get nonNulls => whereType<T>();
}

extension IterableExtensions<T> on Iterable<T> {
  Iterable<(int, T)> get indexed sync* {
    var index = 0;
    for (var element in this) {
      yield (index++, element);
    }
  }

  T? get firstOrNull {
    var elements = iterator;
    return elements.moveNext() ? elements.current : null;
  }

  T? get singleOrNull {
    var elements = take(2).toList();
    return elements.length == 1 ? elements[0] : null;
  }

  T? get lastOrNull => fold<T?>(null, (_, element) => element);
  T? elementAtOrNull(int index) => skip(index).firstOrNull;
}
