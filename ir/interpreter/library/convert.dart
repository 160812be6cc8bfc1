// JSON, UTF-8 and lines, each for a whole input at a time.

String jsonEncode(Object? object, {Object? Function(Object?)? toEncodable}) =>
    json.encode(object, toEncodable: toEncodable);

dynamic jsonDecode(String source, {Object? Function(Object?, Object?)? reviver}) =>
    json.decode(source, reviver: reviver);

class JsonCodec {
  JsonEncoder get encoder => JsonEncoder(_beforeEncoding);
  JsonDecoder get decoder => JsonDecoder(_afterDecoding);

  String encode(Object? value, {Object? Function(dynamic)? toEncodable}) =>
      JsonEncoder(toEncodable ?? _beforeEncoding).convert(value);

  dynamic decode(String source, {Object? Function(Object?, Object?)? reviver}) =>
      JsonDecoder(reviver ?? _afterDecoding).convert(source);
}

class JsonUnsupportedObjectError {
  final Object? unsupportedObject;
  final Object? cause;
  final String? partialResult;

  JsonUnsupportedObjectError(this.unsupportedObject, {this.cause, this.partialResult});

  String toString() => 'Converting object to an encodable object failed: ${Error.safeToString(unsupportedObject)}';
}

class JsonCyclicError {
  JsonCyclicError(super.object);

  String toString() => 'Cyclic error in JSON stringify';
}

/// The characters that JSON writes as a backslash and a letter, and their letters.
const String _escaped = '"\\\b\f\n\r\t/';
const String _escapes = r'"\bfnrt/';

class JsonEncoder {
  String convert(Object? object) => _encode(object, '\n', []);

  /// `margin` starts a line at this depth, and `parents` are the objects that are being written.
  String _encode(Object? object, String margin, List<Object?> parents) {
    if (object == null || object is bool || object is num && object.isFinite) return '$object';
    if (object is String) return '"${object.runes.map(_escape).join()}"';
    if (parents.any((parent) => identical(parent, object))) throw JsonCyclicError(object);
    var inner = '$margin${indent ?? ''}';
    String part(Object? value) => _encode(value, inner, [...parents, object]);
    String group(String open, List<String> parts, String close) => indent == null || parts.isEmpty
        ? '$open${parts.join(',')}$close'
        : '$open$inner${parts.join(',$inner')}$margin$close';

    if (object is List<Object?>) return group('[', object.map(part).toList(), ']');
    if (object is Map<Object?, Object?> && object.keys.every((key) => key is String)) {
      var colon = indent == null ? ':' : ': ';
      return group('{', [for (var entry in object.entries) '${part(entry.key)}$colon${part(entry.value)}'], '}');
    }
    return _encode(_encodable(object), margin, [...parents, object]);
  }

  Object? _encodable(dynamic object) {
    var convert = _beforeEncoding;
    try {
      return convert == null ? object.toJson() : convert(object);
    } catch (error) {
      throw JsonUnsupportedObjectError(object, cause: error);
    }
  }

  static String _escape(int rune) {
    var character = String.fromCharCode(rune);
    if (character != '/' && _escaped.contains(character)) return '\\${_escapes[_escaped.indexOf(character)]}';
    return rune < 0x20 || rune & ~0x7ff == 0xd800 ? '\\u${rune.toRadixString(16).padLeft(4, '0')}' : character;
  }
}

class JsonDecoder {
  dynamic convert(String input) {
    var reader = _JsonReader(input, _afterDecoding ?? (_, value) => value);
    var value = reader.read(null);
    return reader.peek().isEmpty ? value : reader.fail();
  }
}

class _JsonReader {
  static final RegExp _number = RegExp(r'^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$');

  final String _text;
  final Object? Function(Object?, Object?) _revive;
  int _at = 0;

  _JsonReader(this._text, this._revive);

  Never fail() =>
      throw FormatException(_at < _text.length ? 'Unexpected character' : 'Unexpected end of input', _text, _at);

  void _skipAny(String characters) {
    while (_at < _text.length && characters.contains(_text[_at])) {
      _at++;
    }
  }

  /// The next character after any white space, or an empty string.
  String peek() {
    _skipAny(' \t\r\n');
    return _at < _text.length ? _text[_at] : '';
  }

  bool _takes(String token) {
    peek();
    if (!_text.startsWith(token, _at)) return false;
    _at += token.length;
    return true;
  }

  /// The value that is stored under `key`.
  Object? read(Object? key) => _revive(key, _value());

  Object? _value() {
    if (peek() == '"') return _string();
    if (_takes('null')) return null;
    if (_takes('true')) return true;
    if (_takes('false')) return false;
    if (_takes('[')) {
      var list = <dynamic>[];
      _parts(']', () => list.add(read(list.length)));
      return list;
    }
    if (_takes('{')) {
      var map = <String, dynamic>{};
      _parts('}', () {
        var key = _string();
        map[key] = _takes(':') ? read(key) : fail();
      });
      return map;
    }
    var start = _at;
    _skipAny('+-.0123456789eE');
    var digits = _text.substring(start, _at);
    return _number.hasMatch(digits) ? num.parse(digits) : fail();
  }

  void _parts(String close, void Function() readPart) {
    if (_takes(close)) return;
    do {
      readPart();
    } while (_takes(','));
    if (!_takes(close)) fail();
  }

  String _string() {
    if (!_takes('"')) fail();
    var text = StringBuffer();
    for (var character = _next(); character != '"'; character = _next()) {
      text.write(character == r'\' ? _escape() : character);
    }
    return '$text';
  }

  String _next() => _at < _text.length && _text.codeUnitAt(_at) >= 0x20 ? _text[_at++] : fail();

  String _escape() {
    var letter = _next();
    if (letter != 'u') return _escapes.contains(letter) ? _escaped[_escapes.indexOf(letter)] : fail();
    return String.fromCharCode(int.tryParse('0x${_next()}${_next()}${_next()}${_next()}') ?? fail());
  }
}

class Utf8Codec {
  String get name => 'utf-8';
  Utf8Encoder get encoder => const Utf8Encoder();
  Utf8Decoder get decoder => Utf8Decoder(allowMalformed: _isLenient);
  Uint8List encode(String string) => encoder.convert(string);

  String decode(List<int> codeUnits, {bool? allowMalformed}) =>
      Utf8Decoder(allowMalformed: allowMalformed ?? _isLenient).convert(codeUnits);
}

class Utf8Encoder {
  Uint8List convert(String string, [int start = 0, int? end]) {
    var bytes = <int>[];
    for (var rune in string.substring(start, end).runes) {
      if (rune & ~0x7ff == 0xd800) rune = unicodeReplacementCharacterRune;
      var more = rune < 0x80 ? 0 : rune < 0x800 ? 1 : rune < 0x10000 ? 2 : 3;
      bytes.add(const [0, 0xc0, 0xe0, 0xf0][more] | rune >> 6 * more);
      while (more > 0) {
        bytes.add(0x80 | rune >> 6 * --more & 0x3f);
      }
    }
    return Uint8List.fromList(bytes);
  }
}

class Utf8Decoder {
  String convert(List<int> codeUnits, [int start = 0, int? end]) {
    var bytes = codeUnits.sublist(start, end), runes = <int>[];
    for (var at = 0; at < bytes.length;) {
      var first = at, lead = bytes[at++];
      var more = lead < 0xc0 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      var rune = more == 0 ? lead : lead & 0x3f >> more;
      while (at <= first + more && at < bytes.length && bytes[at] & ~0x3f == 0x80) {
        rune = rune << 6 | bytes[at++] & 0x3f;
      }
      var isWhole = at == first + more + 1 && lead & ~0x3f != 0x80 && lead < 0xf8;
      var isValid = isWhole && rune >= const [0, 0x80, 0x800, 0x10000][more] && rune <= 0x10ffff;
      if (isValid && rune & ~0x7ff != 0xd800) {
        if (first > 0 || rune != unicodeBomCharacterRune) runes.add(rune);
      } else {
        runes.add(_isLenient ? unicodeReplacementCharacterRune : throw FormatException('Invalid UTF-8', null, first));
      }
    }
    return String.fromCharCodes(runes);
  }
}

class LineSplitter {
  static Iterable<String> split(String lines, [int start = 0, int? end]) =>
      const LineSplitter().convert(lines.substring(start, end));

  List<String> convert(String data) {
    var lines = data.replaceAll('\r\n', '\n').replaceAll('\r', '\n').split('\n');
    return lines.last.isEmpty ? (lines..removeLast()) : lines;
  }
}
