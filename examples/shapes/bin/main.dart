import 'package:shapes/shapes.dart';

void main() {
  var shapes = [Circle(1), Square(2)];
  var largest = shapes.largestBy((shape) => shape.area);
  print('The largest area is ${largest?.area}.');
}
