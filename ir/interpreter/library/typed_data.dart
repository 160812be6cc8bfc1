// Typed lists. They have no buffer, and so no views.

import 'dart:collection';

abstract base class _TypedList<E> extends ListBase<E> implements TypedDataList<E> {
  final List<E> _items;
  final int elementSizeInBytes;

  _TypedList(int length, E zero, this.elementSizeInBytes) : _items = List<E>.filled(length, zero);

  external ByteBuffer get buffer;
  external Never asUnmodifiableView();

  /// What is stored for `value`.
  E _narrow(E value) => value;

  int get offsetInBytes => 0;
  int get lengthInBytes => length * elementSizeInBytes;
  int get length => _items.length;
  set length(int newLength) => _items.length = newLength;
  E operator [](int index) => _items[index];
  void operator []=(int index, E value) => _items[index] = _narrow(value);
}

class Uint8List {
  factory Uint8List(int length) => _Uint8List(length);
  factory Uint8List.fromList(List<int> elements) => _Uint8List(elements.length)..setAll(0, elements);
}

final class _Uint8List extends _TypedList<int> implements Uint8List {
  _Uint8List(int length) : super(length, 0, 1);

  int _narrow(int value) => value.toUnsigned(8);
  Uint8List sublist(int start, [int? end]) => Uint8List.fromList(_items.sublist(start, end));
}

class Uint16List {
  factory Uint16List(int length) => _Uint16List(length);
  factory Uint16List.fromList(List<int> elements) => _Uint16List(elements.length)..setAll(0, elements);
}

final class _Uint16List extends _TypedList<int> implements Uint16List {
  _Uint16List(int length) : super(length, 0, 2);

  int _narrow(int value) => value.toUnsigned(16);
  Uint16List sublist(int start, [int? end]) => Uint16List.fromList(_items.sublist(start, end));
}

class Uint32List {
  factory Uint32List(int length) => _Uint32List(length);
  factory Uint32List.fromList(List<int> elements) => _Uint32List(elements.length)..setAll(0, elements);
}

final class _Uint32List extends _TypedList<int> implements Uint32List {
  _Uint32List(int length) : super(length, 0, 4);

  int _narrow(int value) => value.toUnsigned(32);
  Uint32List sublist(int start, [int? end]) => Uint32List.fromList(_items.sublist(start, end));
}

class Int32List {
  factory Int32List(int length) => _Int32List(length);
  factory Int32List.fromList(List<int> elements) => _Int32List(elements.length)..setAll(0, elements);
}

final class _Int32List extends _TypedList<int> implements Int32List {
  _Int32List(int length) : super(length, 0, 4);

  int _narrow(int value) => value.toSigned(32);
  Int32List sublist(int start, [int? end]) => Int32List.fromList(_items.sublist(start, end));
}

class Int64List {
  factory Int64List(int length) => _Int64List(length);
  factory Int64List.fromList(List<int> elements) => _Int64List(elements.length)..setAll(0, elements);
}

final class _Int64List extends _TypedList<int> implements Int64List {
  _Int64List(int length) : super(length, 0, 8);

  Int64List sublist(int start, [int? end]) => Int64List.fromList(_items.sublist(start, end));
}

class Float64List {
  factory Float64List(int length) => _Float64List(length);
  factory Float64List.fromList(List<double> elements) => _Float64List(elements.length)..setAll(0, elements);
}

final class _Float64List extends _TypedList<double> implements Float64List {
  _Float64List(int length) : super(length, 0, 8);

  Float64List sublist(int start, [int? end]) => Float64List.fromList(_items.sublist(start, end));
}
