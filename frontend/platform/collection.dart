// The signatures of dart:collection.

library dart.collection;

import 'dart:_internal';
import 'dart:math';

part 'collection/maps.dart';
part 'collection/queues.dart';
part 'collection/sets.dart';

typedef IterableMixin<E> = Iterable<E>;
typedef IterableBase<E> = Iterable<E>;
typedef ListMixin<E> = ListBase<E>;

class UnmodifiableListView<E> extends UnmodifiableListBase<E> {
  external UnmodifiableListView(Iterable<E> source);
  external List<R> cast<R>();
  external int get length;
  external E operator [](int index);
}

final class HasNextIterator<E> {
  external HasNextIterator(Iterator<E> iterator);
  external bool get hasNext;
  external E next();
}

abstract mixin class ListBase<E> implements List<E> {
  const ListBase();

  external static String listToString(List<Object?> list);

  external Iterator<E> get iterator;
  external E elementAt(int index);
  external Iterable<E> followedBy(Iterable<E> other);
  external void forEach(void Function(E) action);
  external bool get isEmpty;
  external bool get isNotEmpty;
  external E get first;
  external set first(E value);
  external E get last;
  external set last(E value);
  external E get single;
  external bool contains(Object? element);
  external bool every(bool Function(E) test);
  external bool any(bool Function(E) test);
  external E firstWhere(bool Function(E) test, {E Function()? orElse});
  external E lastWhere(bool Function(E) test, {E Function()? orElse});
  external E singleWhere(bool Function(E) test, {E Function()? orElse});
  external String join([String separator = '']);
  external Iterable<E> where(bool Function(E) test);
  external Iterable<T> whereType<T>();
  external Iterable<T> map<T>(T Function(E) f);
  external Iterable<T> expand<T>(Iterable<T> Function(E) f);
  external E reduce(E Function(E, E) combine);
  external T fold<T>(T initialValue, T Function(T, E) combine);
  external Iterable<E> skip(int count);
  external Iterable<E> skipWhile(bool Function(E) test);
  external Iterable<E> take(int count);
  external Iterable<E> takeWhile(bool Function(E) test);
  external List<E> toList({bool growable = true});
  external Set<E> toSet();
  external void add(E element);
  external void addAll(Iterable<E> iterable);
  external bool remove(Object? element);
  external void removeWhere(bool Function(E) test);
  external void retainWhere(bool Function(E) test);
  external void clear();
  external List<R> cast<R>();
  external E removeLast();
  external void sort([int Function(E, E)? compare]);
  external void shuffle([Random? random]);
  external Map<int, E> asMap();
  external List<E> operator +(List<E> other);
  external List<E> sublist(int start, [int? end]);
  external Iterable<E> getRange(int start, int end);
  external void removeRange(int start, int end);
  external void fillRange(int start, int end, [E? fill]);
  external void setRange(int start, int end, Iterable<E> iterable, [int skipCount = 0]);
  external void replaceRange(int start, int end, Iterable<E> newContents);
  external int indexOf(Object? element, [int start = 0]);
  external int indexWhere(bool Function(E) test, [int start = 0]);
  external int lastIndexOf(Object? element, [int? start]);
  external int lastIndexWhere(bool Function(E) test, [int? start]);
  external void insert(int index, E element);
  external E removeAt(int index);
  external void insertAll(int index, Iterable<E> iterable);
  external void setAll(int index, Iterable<E> iterable);
  external Iterable<E> get reversed;
  external String toString();
}

extension NullableIterableExtensions<T extends Object> on Iterable<T?> {
  external Iterable<T> get nonNulls;
}

extension IterableExtensions<T> on Iterable<T> {
  external Iterable<(int, T)> get indexed;
  external T? get firstOrNull;
  external T? get lastOrNull;
  external T? get singleOrNull;
  external T? elementAtOrNull(int index);
}
