// Integers wrap at 64 bits, and doubles print in the fewest digits.
import 'dart:math';

import 'support/trace.dart';

void main() {
  var most = 0x7fffffffffffffff;
  print([most + 1, -7 ~/ 2, -7 % 3, (-7).remainder(3), 7 / 2, -1 >>> 60, 1 << 64, -8 >> 1, 5.5 % -2]);
  print([1e21, 1e20, 1e-7, 0.1 + 0.2, -0.0, 1 / 0, 0 / 0, 100.0, 1 == 1.0, identical(0.0, -0.0)]);
  print([2.5.round(), (-2.5).round(), 2.7.floor(), (-2.7).truncate(), 5.clamp(1, 3), 0.0.compareTo(-0.0)]);
  print([3.14159.toStringAsFixed(2), 1234.5.toStringAsExponential(2), 0.000123.toStringAsPrecision(2)]);
  print([255.toRadixString(16), int.parse('-ff', radix: 16), int.tryParse('9223372036854775808'), num.parse('1e2')]);
  print([12.gcd(18), 3.modPow(200, 1000), 3.modInverse(7), 255.bitLength, 200.toSigned(8), (-1).toUnsigned(4)]);
  print([pow(2, 10), pow(2, -1), sqrt(16), max(1, 2.5), min(-0.0, 0.0), Point(3, 4).magnitude]);
  attempt('division', () => 1 ~/ (most - most));
  attempt('infinity', () => double.infinity.toInt());
  print([Duration(hours: 1, milliseconds: 5) * 2, DateTime.utc(2024, 2, 28, 23).add(Duration(days: 1, hours: 2))]);
}
