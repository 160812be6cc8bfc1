// JSON, UTF-8, typed lists and the standard output.
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

class Tagged {
  Object toJson() => {'tag': 'a"b\n\u0001/'};
}

void main() {
  var text = jsonEncode({'list': [1, 2.5, null, true], 'empty': {}, 'object': Tagged()});
  print(text);
  print(JsonEncoder.withIndent('  ').convert(jsonDecode(text)));
  print(json.decode(r' [-1e2, "\u00e9\/", {"a": 1}] ', reviver: (key, value) => key == 'a' ? 'revived' : value));
  for (var bad in ['', '[1,]', '{"a" 1}', '01', '"\\x"', 'true false']) {
    try {
      jsonDecode(bad);
    } on FormatException {
      stdout.write('bad ');
    }
  }
  stdout.writeln();
  var bytes = utf8.encode('aé€\u{1F600}');
  print([bytes, utf8.decode(bytes), utf8.decode([0x61, 0xff, 0xe2, 0x82], allowMalformed: true).runes]);
  print(LineSplitter().convert('a\r\nb\n\nc\n'));
  print([Uint8List(2)..[0] = 257, Int32List.fromList([1 << 31, 2]).sublist(0, 1), Float64List(1), bytes.lengthInBytes]);
}
