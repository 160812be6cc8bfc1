// Strings are sequences of UTF-16 code units.
import 'support/trace.dart';

class Named {
  String toString() => trace('toString', 'named');
}

void main() {
  var text = 'a\u{1F600}é';
  print([text.length, text.runes.toList(), text.codeUnits, text.toUpperCase(), String.fromCharCodes(text.runes)]);
  print(['a,b,,c'.split(','), 'abc'.split(''), ''.split(','), ' x '.trim(), '7'.padLeft(3, '0'), 'ab' * 2]);
  print(['banana'.indexOf('an', 2), 'banana'.lastIndexOf('a'), 'banana'.replaceAll('an', '-'), 'a'.compareTo('b')]);
  var date = RegExp(r'(?<year>\d{4})-(\d\d)?').firstMatch('in 2024-x')!;
  print([date.start, date.namedGroup('year'), date[2], 'a1b22'.replaceAllMapped(RegExp(r'\d+'), (m) => '<${m[0]}>')]);
  print('${trace('first', 1)} ${Named()}');
  print(StringBuffer('a')..writeAll([1, 2], '+')..writeCharCode(33));
  attempt('index', () => text[4]);
}
