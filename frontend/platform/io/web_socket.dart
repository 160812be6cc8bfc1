// Web sockets.

part of dart.io;

abstract class WebSocketStatus {
  static const int normalClosure = 1000;
  static const int goingAway = 1001;
  static const int protocolError = 1002;
  static const int unsupportedData = 1003;
  static const int reserved1004 = 1004;
  static const int noStatusReceived = 1005;
  static const int abnormalClosure = 1006;
  static const int invalidFramePayloadData = 1007;
  static const int policyViolation = 1008;
  static const int messageTooBig = 1009;
  static const int missingMandatoryExtension = 1010;
  static const int internalServerError = 1011;
  static const int reserved1015 = 1015;
}

class CompressionOptions {
  static const CompressionOptions compressionDefault = CompressionOptions();
  static const CompressionOptions compressionOff = CompressionOptions(enabled: false);

  final bool clientNoContextTakeover;
  final bool serverNoContextTakeover;
  final int? clientMaxWindowBits;
  final int? serverMaxWindowBits;
  final bool enabled;
  const CompressionOptions(
      {this.clientNoContextTakeover = false, this.serverNoContextTakeover = false, this.clientMaxWindowBits,
      this.serverMaxWindowBits, this.enabled = true});
}

abstract class WebSocketTransformer implements StreamTransformer<HttpRequest, WebSocket> {
  external factory WebSocketTransformer(
      {dynamic Function(List<String>)? protocolSelector,
      CompressionOptions compression = CompressionOptions.compressionDefault});
  external static Future<WebSocket> upgrade(
      HttpRequest request, {dynamic Function(List<String>)? protocolSelector,
      CompressionOptions compression = CompressionOptions.compressionDefault});
  external static bool isUpgradeRequest(HttpRequest request);
}

abstract class WebSocket implements Stream<dynamic>, StreamSink<dynamic> {
  static const int connecting = 0;
  static const int open = 1;
  static const int closing = 2;
  static const int closed = 3;

  external WebSocket();
  external factory WebSocket.fromUpgradedSocket(
      Socket socket, {String? protocol, bool? serverSide,
      CompressionOptions compression = CompressionOptions.compressionDefault});

  external static Future<WebSocket> connect(
      String url, {Iterable<String>? protocols, Map<String, dynamic>? headers,
      CompressionOptions compression = CompressionOptions.compressionDefault, HttpClient? customClient});
  external static String? get userAgent;
  external static set userAgent(String? userAgent);

  external Duration? pingInterval;
  int get readyState;
  String get extensions;
  String? get protocol;
  int? get closeCode;
  String? get closeReason;
  Future<dynamic> close([int? code, String? reason]);
  void add(dynamic data);
  Future<dynamic> addStream(Stream<dynamic> stream);
  void addUtf8Text(List<int> bytes);
}

class WebSocketException implements IOException {
  final String message;
  final int? httpStatusCode;
  const WebSocketException([this.message = '', this.httpStatusCode]);
  external String toString();
}
