// zlib and gzip.

part of dart.io;

abstract final class ZLibOption {
  static const int minWindowBits = 8;
  static const int maxWindowBits = 15;
  static const int defaultWindowBits = 15;
  static const int minLevel = -1;
  static const int maxLevel = 9;
  static const int defaultLevel = 6;
  static const int minMemLevel = 1;
  static const int maxMemLevel = 9;
  static const int defaultMemLevel = 8;
  static const int strategyFiltered = 1;
  static const int strategyHuffmanOnly = 2;
  static const int strategyRle = 3;
  static const int strategyFixed = 4;
  static const int strategyDefault = 0;
}

final class ZLibCodec extends Codec<List<int>, List<int>> {
  final bool gzip;
  final int level;
  final int memLevel;
  final int strategy;
  final int windowBits;
  final bool raw;
  final List<int>? dictionary;
  const ZLibCodec._standard()
      : gzip = false, level = ZLibOption.defaultLevel, memLevel = ZLibOption.defaultMemLevel,
        strategy = ZLibOption.strategyDefault, windowBits = ZLibOption.defaultWindowBits, raw = false,
        dictionary = null;
  external ZLibCodec(
      {int level = 6, int windowBits = 15, int memLevel = 8, int strategy = 0, List<int>? dictionary,
      bool raw = false, bool gzip = false});

  external ZLibEncoder get encoder;
  external ZLibDecoder get decoder;
}

final class GZipCodec extends Codec<List<int>, List<int>> {
  final bool gzip;
  final int level;
  final int memLevel;
  final int strategy;
  final int windowBits;
  final List<int>? dictionary;
  final bool raw;
  const GZipCodec._standard()
      : gzip = true, level = ZLibOption.defaultLevel, memLevel = ZLibOption.defaultMemLevel,
        strategy = ZLibOption.strategyDefault, windowBits = ZLibOption.defaultWindowBits, raw = false,
        dictionary = null;
  external GZipCodec(
      {int level = 6, int windowBits = 15, int memLevel = 8, int strategy = 0, List<int>? dictionary,
      bool raw = false, bool gzip = true});

  external ZLibEncoder get encoder;
  external ZLibDecoder get decoder;
}

final class ZLibEncoder extends Converter<List<int>, List<int>> {
  external ZLibEncoder(
      {bool gzip = false, int level = 6, int windowBits = 15, int memLevel = 8, int strategy = 0,
      List<int>? dictionary, bool raw = false});

  external final bool gzip;
  external final int level;
  external final int memLevel;
  external final int strategy;
  external final int windowBits;
  external final List<int>? dictionary;
  external final bool raw;
  external List<int> convert(List<int> bytes);
  external ByteConversionSink startChunkedConversion(Sink<List<int>> sink);
}

final class ZLibDecoder extends Converter<List<int>, List<int>> {
  external ZLibDecoder({bool gzip = false, int windowBits = 15, List<int>? dictionary, bool raw = false});

  external final bool gzip;
  external final int windowBits;
  external final List<int>? dictionary;
  external final bool raw;
  external List<int> convert(List<int> bytes);
  external ByteConversionSink startChunkedConversion(Sink<List<int>> sink);
}

abstract interface class RawZLibFilter {
  external factory RawZLibFilter.deflateFilter(
      {bool gzip = false, int level = 6, int windowBits = 15, int memLevel = 8, int strategy = 0,
      List<int>? dictionary, bool raw = false});
  external factory RawZLibFilter.inflateFilter(
      {bool gzip = false, int windowBits = 15, List<int>? dictionary, bool raw = false});
  void process(List<int> data, int start, int end);
  List<int>? processed({bool flush = true, bool end = false});
}

const ZLibCodec zlib = ZLibCodec._standard();
const GZipCodec gzip = GZipCodec._standard();
