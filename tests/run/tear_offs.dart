// Which tear-offs are equal, and which identical.
class Point<T> {
  Point();
  Point.named();

  void move() {}
  S echo<S>(S value) => value;
  static void helper() {}
}

extension on int {
  int twice() => this * 2;
}

T identity<T>(T value) => value;

void main() {
  var a = Point<int>(), b = Point<int>();
  print([a.move == a.move, a.move == b.move, a.move.hashCode == a.move.hashCode]);
  print([identical(Point.helper, Point.helper), identical(Point.new, Point.new), Point.new == Point.named]);
  print([identical(identity<int>, identity<int>), identity<int> == identity<num>, a.echo<int> == a.echo<int>]);
  print([2.twice(), (3.twice)(), 2.twice == 2.twice]);
  print([Point<String>.named.runtimeType, Point<String>.named().runtimeType, '${a.move}']);
}
