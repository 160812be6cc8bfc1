import 'dart:math';

sealed class Shape {
  const Shape();

  double get area => switch (this) {
    Circle(:var radius) => pi * radius * radius,
    Square(:var side) => side * side,
  };
}

final class Circle extends Shape {
  const Circle(this.radius);

  final double radius;
}

final class Square extends Shape {
  const Square(this.side);

  final double side;
}
