// Text on the standard output.

import 'dart:_internal';

final Stdout stdout = Stdout._();

class Stdout {
  Stdout._();
}

class _StdSink {
  void write(Object? object) => writeOutput('$object');
  void writeln([Object? object = '']) => write('$object\n');
  void writeAll(Iterable<dynamic> objects, [String sep = '']) => write(objects.join(sep));
  void writeCharCode(int charCode) => write(String.fromCharCode(charCode));
  Future<dynamic> flush() async {}
}
