export 'src/largest.dart';
export 'src/shape.dart';
