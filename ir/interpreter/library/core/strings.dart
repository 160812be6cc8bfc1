// Strings and their buffers. Natives implement the members of String that are not here.

bool _isWhitespace(int unit) {
  if (unit < 0x85) return unit == 0x20 || unit >= 0x09 && unit <= 0x0d;
  const others = [0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff];
  return unit >= 0x2000 && unit <= 0x200a || others.contains(unit);
}

class String {
  /// The concatenation of strings and code units.
  external static String _join(List<Object> parts);
  external String _slice(int start, int end);
  external bool _hasAt(String part, int start);

  factory String.fromCharCode(int charCode) {
    var above = RangeError.checkValueInInterval(charCode, 0, 0x10ffff) - 0x10000;
    return _join(above < 0 ? [charCode] : [0xd800 | above >> 10, 0xdc00 | above & 0x3ff]);
  }

  factory String.fromCharCodes(Iterable<int> charCodes, [int start = 0, int? end]) {
    var codes = (end == null ? charCodes : charCodes.take(end)).skip(start);
    return _join([for (var code in codes) String.fromCharCode(code)]);
  }

  bool get isEmpty => length == 0;
  bool get isNotEmpty => length != 0;
  List<int> get codeUnits => _CodeUnits(this);
  Runes get runes => Runes(this);

  String substring(int start, [int? end]) => _slice(start, RangeError.checkValidRange(start, end, length));
  String padLeft(int width, [String padding = ' ']) => padding * (width - length) + this;
  String padRight(int width, [String padding = ' ']) => this + padding * (width - length);
  String trim() => trimLeft().trimRight();

  String trimLeft() {
    var start = 0;
    while (start < length && _isWhitespace(codeUnitAt(start))) {
      start++;
    }
    return _slice(start, length);
  }

  String trimRight() {
    var end = length;
    while (end > 0 && _isWhitespace(codeUnitAt(end - 1))) {
      end--;
    }
    return _slice(0, end);
  }

  bool endsWith(String other) => other.length <= length && _hasAt(other, length - other.length);
  bool contains(Pattern other, [int startIndex = 0]) => indexOf(other, startIndex) >= 0;

  bool startsWith(Pattern pattern, [int index = 0]) =>
      _matchesAt(pattern, RangeError.checkValueInInterval(index, 0, length));

  bool _matchesAt(Pattern pattern, int index) =>
      pattern is String ? _hasAt(pattern, index) : pattern.matchAsPrefix(this, index) != null;

  int indexOf(Pattern pattern, [int start = 0]) {
    for (var index = RangeError.checkValueInInterval(start, 0, length, 'start'); index <= length; index++) {
      if (_matchesAt(pattern, index)) return index;
    }
    return -1;
  }

  int lastIndexOf(Pattern pattern, [int? start]) {
    for (var index = RangeError.checkValueInInterval(start ?? length, 0, length); index >= 0; index--) {
      if (_matchesAt(pattern, index)) return index;
    }
    return -1;
  }

  Match? matchAsPrefix(String string, [int start = 0]) =>
      string.startsWith(this, start) ? _Match(this, string, [start, start + length]) : null;

  Iterable<Match> allMatches(String string, [int start = 0]) sync* {
    while (start <= string.length && (start = string.indexOf(this, start)) >= 0) {
      yield _Match(this, string, [start, start + length]);
      start += isEmpty ? 1 : length;
    }
  }

  String replaceRange(int start, int? end, String replacement) {
    var rest = substring(RangeError.checkValidRange(start, end, length));
    return _slice(0, start) + replacement + rest;
  }

  String replaceFirst(Pattern from, String to, [int startIndex = 0]) => replaceFirstMapped(from, (_) => to, startIndex);

  String replaceFirstMapped(Pattern from, String Function(Match) replace, [int startIndex = 0]) {
    var match = from.allMatches(this, RangeError.checkValueInInterval(startIndex, 0, length, 'startIndex')).firstOrNull;
    return match == null ? this : replaceRange(match.start, match.end, replace(match));
  }

  String replaceAll(Pattern from, String replace) => replaceAllMapped(from, (_) => replace);
  String replaceAllMapped(Pattern from, String Function(Match) replace) => splitMapJoin(from, onMatch: replace);

  String splitMapJoin(Pattern pattern, {String Function(Match)? onMatch, String Function(String)? onNonMatch}) {
    var between = onNonMatch ?? (String text) => text;
    var parts = <Object>[];
    var start = 0;
    for (var match in pattern.allMatches(this)) {
      parts.add(between(substring(start, match.start)));
      parts.add(onMatch == null ? match[0]! : onMatch(match));
      start = match.end;
    }
    return _join(parts..add(between(substring(start))));
  }

  List<String> split(Pattern pattern) {
    var parts = <String>[];
    var start = 0;
    for (var match in pattern.allMatches(this)) {
      // An empty match splits nothing off at either end of what is left.
      if (match.start == match.end && isEmpty) return parts;
      if (match.start == match.end && (match.start == start || match.start == length)) continue;
      parts.add(substring(start, match.start));
      start = match.end;
    }
    return parts..add(substring(start));
  }
}

class _CodeUnits extends UnmodifiableListBase<int> {
  final String _string;

  _CodeUnits(this._string);

  int get length => _string.length;
  int operator [](int index) => _string.codeUnitAt(index);
}

class Runes {
  final String string;

  Runes(this.string);

  RuneIterator get iterator => RuneIterator(string);
  int get last => super.last;
}

class RuneIterator {
  final String string;
  int _start;
  int _end;

  RuneIterator(String string) : this.at(string, 0);
  RuneIterator.at(this.string, int index) : _start = index, _end = index;

  int get rawIndex => _start == _end ? -1 : _start;
  int get currentSize => _end - _start;
  String get currentAsString => string.substring(_start, _end);

  int get current {
    if (currentSize < 2) return currentSize == 0 ? -1 : string.codeUnitAt(_start);
    return 0x10000 + ((string.codeUnitAt(_start) & 0x3ff) << 10) + (string.codeUnitAt(_start + 1) & 0x3ff);
  }

  set rawIndex(int rawIndex) {
    reset(IndexError.check(rawIndex, string.length));
    moveNext();
  }

  void reset([int rawIndex = 0]) => _start = _end = RangeError.checkValueInInterval(rawIndex, 0, string.length);

  bool moveNext() {
    _start = _end;
    if (_end < string.length) _end += _isPairAt(_end) ? 2 : 1;
    return _start != _end;
  }

  bool movePrevious() {
    _end = _start;
    if (_start > 0) _start -= _isPairAt(_start - 2) ? 2 : 1;
    return _start != _end;
  }

  bool _isPairAt(int index) =>
      index >= 0 &&
      index + 1 < string.length &&
      string.codeUnitAt(index) & 0xfc00 == 0xd800 &&
      string.codeUnitAt(index + 1) & 0xfc00 == 0xdc00;
}

class StringBuffer {
  final List<String> _parts = [];
  int _length = 0;

  StringBuffer([Object content = '']) {
    _add('$content');
  }

  int get length => _length;
  bool get isEmpty => length == 0;
  bool get isNotEmpty => !isEmpty;

  void _add(String text) {
    _parts.add(text);
    _length += text.length;
  }

  void write(Object? obj) => _add('$obj');
  void writeCharCode(int charCode) => _add(String.fromCharCode(charCode));
  void writeln([Object? obj = '']) => this..write(obj)..write('\n');

  void writeAll(Iterable<dynamic> objects, [String separator = '']) {
    var isFirst = true;
    for (var object in objects) {
      if (!isFirst) write(separator);
      write(object);
      isFirst = false;
    }
  }

  void clear() {
    _parts.clear();
    _length = 0;
  }

  String toString() => String._join(_parts);
}
