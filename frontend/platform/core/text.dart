// Strings and patterns.

part of dart.core;

abstract interface class Pattern {
  Iterable<Match> allMatches(String string, [int start = 0]);
  Match? matchAsPrefix(String string, [int start = 0]);
}

abstract interface class Match {
  int get start;
  int get end;
  String? group(int group);
  String? operator [](int group);
  List<String?> groups(List<int> groupIndices);
  int get groupCount;
  String get input;
  Pattern get pattern;
}

abstract interface class RegExp implements Pattern {
  external factory RegExp(
      String source, {bool multiLine = false, bool caseSensitive = true, bool unicode = false, bool dotAll = false});

  external static String escape(String text);

  RegExpMatch? firstMatch(String input);
  Iterable<RegExpMatch> allMatches(String input, [int start = 0]);
  bool hasMatch(String input);
  String? stringMatch(String input);
  String get pattern;
  bool get isMultiLine;
  bool get isCaseSensitive;
  bool get isUnicode;
  bool get isDotAll;
}

abstract interface class RegExpMatch implements Match {
  String? namedGroup(String name);
  Iterable<String> get groupNames;
  RegExp get pattern;
}

abstract final class String implements Comparable<String>, Pattern {
  external factory String.fromCharCodes(Iterable<int> charCodes, [int start = 0, int? end]);
  external factory String.fromCharCode(int charCode);
  external const factory String.fromEnvironment(String name, {String defaultValue = ''});

  String operator [](int index);
  int codeUnitAt(int index);
  int get length;
  int get hashCode;
  bool operator ==(Object other);
  int compareTo(String other);
  bool endsWith(String other);
  bool startsWith(Pattern pattern, [int index = 0]);
  int indexOf(Pattern pattern, [int start = 0]);
  int lastIndexOf(Pattern pattern, [int? start]);
  bool get isEmpty;
  bool get isNotEmpty;
  String operator +(String other);
  String substring(int start, [int? end]);
  String trim();
  String trimLeft();
  String trimRight();
  String operator *(int times);
  String padLeft(int width, [String padding = ' ']);
  String padRight(int width, [String padding = ' ']);
  bool contains(Pattern other, [int startIndex = 0]);
  String replaceFirst(Pattern from, String to, [int startIndex = 0]);
  String replaceFirstMapped(Pattern from, String Function(Match) replace, [int startIndex = 0]);
  String replaceAll(Pattern from, String replace);
  String replaceAllMapped(Pattern from, String Function(Match) replace);
  String replaceRange(int start, int? end, String replacement);
  List<String> split(Pattern pattern);
  String splitMapJoin(Pattern pattern, {String Function(Match)? onMatch, String Function(String)? onNonMatch});
  List<int> get codeUnits;
  Runes get runes;
  String toLowerCase();
  String toUpperCase();
}

final class Runes extends Iterable<int> {
  external Runes(String string);
  external final String string;
  external RuneIterator get iterator;
  external int get last;
}

final class RuneIterator implements Iterator<int> {
  external RuneIterator(String string);
  external RuneIterator.at(String string, int index);

  external final String string;
  external int get rawIndex;
  external set rawIndex(int rawIndex);
  external void reset([int rawIndex = 0]);
  external int get current;
  external int get currentSize;
  external String get currentAsString;
  external bool moveNext();
  external bool movePrevious();
}

class StringBuffer implements StringSink {
  external StringBuffer([Object content = '']);

  external int get length;
  external bool get isEmpty;
  external bool get isNotEmpty;
  external void write(Object? obj);
  external void writeCharCode(int charCode);
  external void writeAll(Iterable<dynamic> objects, [String separator = '']);
  external void writeln([Object? obj = '']);
  external void clear();
  external String toString();
}

abstract interface class StringSink {
  void write(Object? object);
  void writeAll(Iterable<dynamic> objects, [String separator = '']);
  void writeln([Object? object = '']);
  void writeCharCode(int charCode);
}
