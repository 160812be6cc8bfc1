// Logical, relational, cast, null-check and record patterns.
import 'support/trace.dart';

sealed class Shape {}

class Square implements Shape {
  final int side;
  Square(this.side);
}

class Circle implements Shape {
  final double radius;
  Circle(this.radius);
}

num size(Shape shape) => switch (shape) { Square(side: num n) || Circle(radius: num n) => n };

String describe(Object? value) => switch (value) {
  null => 'null',
  int n && (< 0 || >= 100) => 'far $n',
  == 1 => 'one',
  (int x, y: int y) when x == y => 'diagonal',
  (var x?, _) => 'first $x',
  String(isEmpty: false, :var length) => 'text of $length',
  _ => 'other',
};

void main() {
  print([size(Square(2)), size(Circle(0.5))]);
  print([null, -4, 1, 1.0, (2, y: 2), (3, 4), (null, 4), 'abc', ''].map(describe).toList());
  attempt('cast', () {
    var (number as int, text!) = (1 as Object, null as String?);
    return '$number $text';
  });
}
