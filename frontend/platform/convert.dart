// The signatures of dart:convert.

library dart.convert;

import 'dart:async';
import 'dart:typed_data';

typedef ByteConversionSinkBase = ByteConversionSink;
typedef StringConversionSinkBase = StringConversionSink;
typedef StringConversionSinkMixin = StringConversionSink;

final class AsciiCodec extends Encoding {
  final bool _isLenient;
  const AsciiCodec({bool allowInvalid = false}) : _isLenient = allowInvalid;
  external String get name;
  external Uint8List encode(String source);
  external String decode(List<int> bytes, {bool? allowInvalid});
  external AsciiEncoder get encoder;
  external AsciiDecoder get decoder;
}

class _UnicodeSubsetEncoder extends Converter<String, List<int>> {
  final int _highest;
  const _UnicodeSubsetEncoder(this._highest);
  external Uint8List convert(String string, [int start = 0, int? end]);
  external StringConversionSink startChunkedConversion(Sink<List<int>> sink);
  external Stream<List<int>> bind(Stream<String> stream);
}

final class AsciiEncoder extends _UnicodeSubsetEncoder {
  const AsciiEncoder() : super(127);
}

abstract class _UnicodeSubsetDecoder extends Converter<List<int>, String> {
  final int _highest;
  final bool _isLenient;
  const _UnicodeSubsetDecoder(this._highest, this._isLenient);
  external String convert(List<int> bytes, [int start = 0, int? end]);
  ByteConversionSink startChunkedConversion(Sink<String> sink);
  external Stream<String> bind(Stream<List<int>> stream);
}

final class AsciiDecoder extends _UnicodeSubsetDecoder {
  const AsciiDecoder({bool allowInvalid = false}) : super(127, allowInvalid);
  external ByteConversionSink startChunkedConversion(Sink<String> sink);
}

final class Base64Codec extends Codec<List<int>, String> {
  final bool _isForUrls;
  const Base64Codec() : _isForUrls = false;
  const Base64Codec.urlSafe() : _isForUrls = true;
  external Base64Encoder get encoder;
  external Base64Decoder get decoder;
  external Uint8List decode(String encoded);
  external String normalize(String source, [int start = 0, int? end]);
}

final class Base64Encoder extends Converter<List<int>, String> {
  final bool _isForUrls;
  const Base64Encoder() : _isForUrls = false;
  const Base64Encoder.urlSafe() : _isForUrls = true;
  external String convert(List<int> input);
  external ByteConversionSink startChunkedConversion(Sink<String> sink);
}

final class Base64Decoder extends Converter<String, List<int>> {
  const Base64Decoder();
  external Uint8List convert(String input, [int start = 0, int? end]);
  external StringConversionSink startChunkedConversion(Sink<List<int>> sink);
}

abstract mixin class ByteConversionSink implements ChunkedConversionSink<List<int>> {
  const ByteConversionSink();
  external factory ByteConversionSink.withCallback(void Function(List<int>) callback);
  external factory ByteConversionSink.from(Sink<List<int>> sink);
  external void addSlice(List<int> chunk, int start, int end, bool isLast);
}

abstract interface class ChunkedConversionSink<T> implements Sink<T> {
  external ChunkedConversionSink();
  external factory ChunkedConversionSink.withCallback(void Function(List<T>) callback);
  void add(T chunk);
  void close();
}

abstract mixin class Codec<S, T> {
  const Codec();

  external T encode(S input);
  external S decode(T encoded);
  Converter<S, T> get encoder;
  Converter<T, S> get decoder;
  external Codec<S, R> fuse<R>(Codec<T, R> other);
  external Codec<T, S> get inverted;
}

abstract mixin class Converter<S, T> implements StreamTransformerBase<S, T> {
  const Converter();

  external static Converter<TS, TT> castFrom<SS, ST, TS, TT>(Converter<SS, ST> source);

  T convert(S input);
  external Converter<S, TT> fuse<TT>(Converter<T, TT> other);
  external Sink<S> startChunkedConversion(Sink<T> sink);
  external Stream<T> bind(Stream<S> stream);
  external Converter<RS, RT> cast<RS, RT>();
}

abstract class Encoding extends Codec<String, List<int>> {
  const Encoding();
  external static Encoding? getByName(String? name);
  Converter<String, List<int>> get encoder;
  Converter<List<int>, String> get decoder;
  external Future<String> decodeStream(Stream<List<int>> byteStream);
  String get name;
}

final class HtmlEscapeMode {
  static const HtmlEscapeMode unknown =
      HtmlEscapeMode(name: 'unknown', escapeLtGt: true, escapeQuot: true, escapeApos: true, escapeSlash: true);
  static const HtmlEscapeMode attribute = HtmlEscapeMode(name: 'attribute', escapeLtGt: true, escapeQuot: true);
  static const HtmlEscapeMode sqAttribute = HtmlEscapeMode(name: 'attribute', escapeLtGt: true, escapeApos: true);
  static const HtmlEscapeMode element = HtmlEscapeMode(name: 'element', escapeLtGt: true);

  final bool escapeLtGt;
  final bool escapeQuot;
  final bool escapeApos;
  final bool escapeSlash;
  final String _label;
  const HtmlEscapeMode(
      {String name = 'custom', this.escapeLtGt = false, this.escapeQuot = false, this.escapeApos = false,
      this.escapeSlash = false})
      : _label = name;

  external String toString();
}

final class HtmlEscape extends Converter<String, String> {
  final HtmlEscapeMode mode;
  const HtmlEscape([this.mode = HtmlEscapeMode.unknown]);
  external String convert(String text);
  external StringConversionSink startChunkedConversion(Sink<String> sink);
}

class JsonUnsupportedObjectError extends Error {
  external JsonUnsupportedObjectError(Object? unsupportedObject, {Object? cause, String? partialResult});
  external final Object? unsupportedObject;
  external final Object? cause;
  external final String? partialResult;
  external String toString();
}

class JsonCyclicError extends JsonUnsupportedObjectError {
  external JsonCyclicError(Object? object);
  external String toString();
}

final class JsonCodec extends Codec<Object?, String> {
  final Object? Function(Object?, Object?)? _afterDecoding;
  final Object? Function(dynamic)? _beforeEncoding;
  const JsonCodec({Object? Function(Object?, Object?)? reviver, Object? Function(dynamic)? toEncodable})
      : _afterDecoding = reviver, _beforeEncoding = toEncodable;
  external JsonCodec.withReviver(dynamic Function(Object?, Object?) reviver);
  external dynamic decode(String source, {Object? Function(Object?, Object?)? reviver});
  external String encode(Object? value, {Object? Function(dynamic)? toEncodable});
  external JsonEncoder get encoder;
  external JsonDecoder get decoder;
}

final class JsonEncoder extends Converter<Object?, String> {
  final String? indent;
  final Object? Function(dynamic)? _beforeEncoding;
  const JsonEncoder([Object? Function(dynamic)? toEncodable]) : this.withIndent(null, toEncodable);
  const JsonEncoder.withIndent(this.indent, [Object? Function(dynamic)? toEncodable]) : _beforeEncoding = toEncodable;

  external String convert(Object? object);
  external ChunkedConversionSink<Object?> startChunkedConversion(Sink<String> sink);
  external Stream<String> bind(Stream<Object?> stream);
  external Converter<Object?, T> fuse<T>(Converter<String, T> other);
}

final class JsonUtf8Encoder extends Converter<Object?, List<int>> {
  external JsonUtf8Encoder([String? indent, dynamic Function(dynamic)? toEncodable, int? bufferSize]);
  external List<int> convert(Object? object);
  external ChunkedConversionSink<Object?> startChunkedConversion(Sink<List<int>> sink);
  external Stream<List<int>> bind(Stream<Object?> stream);
}

final class JsonDecoder extends Converter<String, Object?> {
  final Object? Function(Object?, Object?)? _afterDecoding;
  const JsonDecoder([Object? Function(Object?, Object?)? reviver]) : _afterDecoding = reviver;
  external dynamic convert(String input);
  external StringConversionSink startChunkedConversion(Sink<Object?> sink);
  external Stream<Object?> bind(Stream<String> stream);
}

final class Latin1Codec extends Encoding {
  final bool _isLenient;
  const Latin1Codec({bool allowInvalid = false}) : _isLenient = allowInvalid;
  external String get name;
  external Uint8List encode(String source);
  external String decode(List<int> bytes, {bool? allowInvalid});
  external Latin1Encoder get encoder;
  external Latin1Decoder get decoder;
}

final class Latin1Encoder extends _UnicodeSubsetEncoder {
  const Latin1Encoder() : super(255);
}

final class Latin1Decoder extends _UnicodeSubsetDecoder {
  const Latin1Decoder({bool allowInvalid = false}) : super(255, allowInvalid);
  external ByteConversionSink startChunkedConversion(Sink<String> sink);
}

final class LineSplitter extends StreamTransformerBase<String, String> {
  const LineSplitter();
  external static Iterable<String> split(String lines, [int start = 0, int? end]);
  external List<String> convert(String data);
  external StringConversionSink startChunkedConversion(Sink<String> sink);
  external Stream<String> bind(Stream<String> stream);
}

abstract mixin class StringConversionSink implements ChunkedConversionSink<String> {
  const StringConversionSink();
  external factory StringConversionSink.withCallback(void Function(String) callback);
  external factory StringConversionSink.from(Sink<String> sink);
  external factory StringConversionSink.fromStringSink(StringSink sink);

  void addSlice(String chunk, int start, int end, bool isLast);
  external void add(String str);
  external ByteConversionSink asUtf8Sink(bool allowMalformed);
  external ClosableStringSink asStringSink();
}

abstract interface class ClosableStringSink implements StringSink {
  external factory ClosableStringSink.fromStringSink(StringSink sink, void Function() onClose);
  void close();
}

final class Utf8Codec extends Encoding {
  final bool _isLenient;
  const Utf8Codec({bool allowMalformed = false}) : _isLenient = allowMalformed;
  external String get name;
  external String decode(List<int> codeUnits, {bool? allowMalformed});
  external Uint8List encode(String string);
  external Utf8Encoder get encoder;
  external Utf8Decoder get decoder;
}

final class Utf8Encoder extends Converter<String, List<int>> {
  const Utf8Encoder();
  external Uint8List convert(String string, [int start = 0, int? end]);
  external StringConversionSink startChunkedConversion(Sink<List<int>> sink);
  external Stream<List<int>> bind(Stream<String> stream);
}

final class Utf8Decoder extends Converter<List<int>, String> {
  final bool _isLenient;
  const Utf8Decoder({bool allowMalformed = false}) : _isLenient = allowMalformed;
  external String convert(List<int> codeUnits, [int start = 0, int? end]);
  external ByteConversionSink startChunkedConversion(Sink<String> sink);
  external Stream<String> bind(Stream<List<int>> stream);
  external Converter<List<int>, T> fuse<T>(Converter<String, T> next);
}

const AsciiCodec ascii = AsciiCodec();
const Base64Codec base64 = Base64Codec();
const Base64Codec base64Url = Base64Codec.urlSafe();
const HtmlEscape htmlEscape = HtmlEscape();
const JsonCodec json = JsonCodec();
const Latin1Codec latin1 = Latin1Codec();
const int unicodeReplacementCharacterRune = 65533;
const int unicodeBomCharacterRune = 65279;
const Utf8Codec utf8 = Utf8Codec();

external String base64Encode(List<int> bytes);
external String base64UrlEncode(List<int> bytes);
external Uint8List base64Decode(String source);
external String jsonEncode(Object? object, {Object? Function(Object?)? toEncodable});
external dynamic jsonDecode(String source, {Object? Function(Object?, Object?)? reviver});
