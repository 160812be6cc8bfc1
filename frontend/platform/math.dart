// The signatures of dart:math.

library dart.math;

class Point<T extends num> {
  final T x;
  final T y;
  const Point(this.x, this.y);

  external String toString();
  external bool operator ==(Object other);
  external int get hashCode;
  external Point<T> operator +(Point<T> other);
  external Point<T> operator -(Point<T> other);
  external Point<T> operator *(num factor);
  external double get magnitude;
  external double distanceTo(Point<T> other);
  external T squaredDistanceTo(Point<T> other);
}

abstract interface class Random {
  external factory Random([int? seed]);
  external factory Random.secure();
  int nextInt(int max);
  double nextDouble();
  bool nextBool();
}

abstract class _RectangleBase<T extends num> {
  const _RectangleBase();

  T get left;
  T get top;
  T get width;
  T get height;
  external T get right;
  external T get bottom;
  external String toString();
  external bool operator ==(Object other);
  external int get hashCode;
  external Rectangle<T>? intersection(Rectangle<T> other);
  external bool intersects(Rectangle<num> other);
  external Rectangle<T> boundingBox(Rectangle<T> other);
  external bool containsRectangle(Rectangle<num> another);
  external bool containsPoint(Point<num> another);
  external Point<T> get topLeft;
  external Point<T> get topRight;
  external Point<T> get bottomRight;
  external Point<T> get bottomLeft;
}

class Rectangle<T extends num> extends _RectangleBase<T> {
  final T left;
  final T top;
  final T width;
  final T height;
  const Rectangle(this.left, this.top, T width, T height)
      : width = width < 0 ? (width is int ? 0 : 0.0) as T : width,
        height = height < 0 ? (height is int ? 0 : 0.0) as T : height;
  external factory Rectangle.fromPoints(Point<T> a, Point<T> b);
}

class MutableRectangle<T extends num> extends _RectangleBase<T> implements Rectangle<T> {
  external MutableRectangle(T left, T top, T width, T height);
  external factory MutableRectangle.fromPoints(Point<T> a, Point<T> b);

  external T left;
  external T top;
  external T get width;
  external set width(T width);
  external T get height;
  external set height(T height);
}

const double e = 2.718281828459045;
const double ln10 = 2.302585092994046;
const double ln2 = 0.6931471805599453;
const double log2e = 1.4426950408889634;
const double log10e = 0.4342944819032518;
const double pi = 3.141592653589793;
const double sqrt1_2 = 0.7071067811865476;
const double sqrt2 = 1.4142135623730951;

external T min<T extends num>(T a, T b);
external T max<T extends num>(T a, T b);
external double atan2(num a, num b);
external num pow(num x, num exponent);
external double sin(num radians);
external double cos(num radians);
external double tan(num radians);
external double acos(num x);
external double asin(num x);
external double atan(num x);
external double sqrt(num x);
external double exp(num x);
external double log(num x);
