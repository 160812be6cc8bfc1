// HTTP messages and servers.

part of dart.io;

typedef BadCertificateCallback = bool Function(X509Certificate, String, int);

abstract class HttpStatus {
  static const int continue_ = 100;
  static const int switchingProtocols = 101;
  static const int processing = 102;
  static const int ok = 200;
  static const int created = 201;
  static const int accepted = 202;
  static const int nonAuthoritativeInformation = 203;
  static const int noContent = 204;
  static const int resetContent = 205;
  static const int partialContent = 206;
  static const int multiStatus = 207;
  static const int alreadyReported = 208;
  static const int imUsed = 226;
  static const int multipleChoices = 300;
  static const int movedPermanently = 301;
  static const int found = 302;
  static const int movedTemporarily = 302;
  static const int seeOther = 303;
  static const int notModified = 304;
  static const int useProxy = 305;
  static const int temporaryRedirect = 307;
  static const int permanentRedirect = 308;
  static const int badRequest = 400;
  static const int unauthorized = 401;
  static const int paymentRequired = 402;
  static const int forbidden = 403;
  static const int notFound = 404;
  static const int methodNotAllowed = 405;
  static const int notAcceptable = 406;
  static const int proxyAuthenticationRequired = 407;
  static const int requestTimeout = 408;
  static const int conflict = 409;
  static const int gone = 410;
  static const int lengthRequired = 411;
  static const int preconditionFailed = 412;
  static const int requestEntityTooLarge = 413;
  static const int requestUriTooLong = 414;
  static const int unsupportedMediaType = 415;
  static const int requestedRangeNotSatisfiable = 416;
  static const int expectationFailed = 417;
  static const int misdirectedRequest = 421;
  static const int unprocessableEntity = 422;
  static const int locked = 423;
  static const int failedDependency = 424;
  static const int upgradeRequired = 426;
  static const int preconditionRequired = 428;
  static const int tooManyRequests = 429;
  static const int requestHeaderFieldsTooLarge = 431;
  static const int connectionClosedWithoutResponse = 444;
  static const int unavailableForLegalReasons = 451;
  static const int clientClosedRequest = 499;
  static const int internalServerError = 500;
  static const int notImplemented = 501;
  static const int badGateway = 502;
  static const int serviceUnavailable = 503;
  static const int gatewayTimeout = 504;
  static const int httpVersionNotSupported = 505;
  static const int variantAlsoNegotiates = 506;
  static const int insufficientStorage = 507;
  static const int loopDetected = 508;
  static const int notExtended = 510;
  static const int networkAuthenticationRequired = 511;
  static const int networkConnectTimeoutError = 599;
  static const int CONTINUE = 100;
  static const int SWITCHING_PROTOCOLS = 101;
  static const int OK = 200;
  static const int CREATED = 201;
  static const int ACCEPTED = 202;
  static const int NON_AUTHORITATIVE_INFORMATION = 203;
  static const int NO_CONTENT = 204;
  static const int RESET_CONTENT = 205;
  static const int PARTIAL_CONTENT = 206;
  static const int MULTIPLE_CHOICES = 300;
  static const int MOVED_PERMANENTLY = 301;
  static const int FOUND = 302;
  static const int MOVED_TEMPORARILY = 302;
  static const int SEE_OTHER = 303;
  static const int NOT_MODIFIED = 304;
  static const int USE_PROXY = 305;
  static const int TEMPORARY_REDIRECT = 307;
  static const int BAD_REQUEST = 400;
  static const int UNAUTHORIZED = 401;
  static const int PAYMENT_REQUIRED = 402;
  static const int FORBIDDEN = 403;
  static const int NOT_FOUND = 404;
  static const int METHOD_NOT_ALLOWED = 405;
  static const int NOT_ACCEPTABLE = 406;
  static const int PROXY_AUTHENTICATION_REQUIRED = 407;
  static const int REQUEST_TIMEOUT = 408;
  static const int CONFLICT = 409;
  static const int GONE = 410;
  static const int LENGTH_REQUIRED = 411;
  static const int PRECONDITION_FAILED = 412;
  static const int REQUEST_ENTITY_TOO_LARGE = 413;
  static const int REQUEST_URI_TOO_LONG = 414;
  static const int UNSUPPORTED_MEDIA_TYPE = 415;
  static const int REQUESTED_RANGE_NOT_SATISFIABLE = 416;
  static const int EXPECTATION_FAILED = 417;
  static const int UPGRADE_REQUIRED = 426;
  static const int INTERNAL_SERVER_ERROR = 500;
  static const int NOT_IMPLEMENTED = 501;
  static const int BAD_GATEWAY = 502;
  static const int SERVICE_UNAVAILABLE = 503;
  static const int GATEWAY_TIMEOUT = 504;
  static const int HTTP_VERSION_NOT_SUPPORTED = 505;
  static const int NETWORK_CONNECT_TIMEOUT_ERROR = 599;
}

abstract class HttpServer implements Stream<HttpRequest> {
  external factory HttpServer.listenOn(ServerSocket serverSocket);

  external static Future<HttpServer> bind(
      dynamic address, int port, {int backlog = 0, bool v6Only = false, bool shared = false});
  external static Future<HttpServer> bindSecure(
      dynamic address, int port, SecurityContext context, {int backlog = 0, bool v6Only = false,
      bool requestClientCertificate = false, bool shared = false});

  external String? serverHeader;
  external bool autoCompress;
  external Duration? idleTimeout;
  HttpHeaders get defaultResponseHeaders;
  Future<dynamic> close({bool force = false});
  int get port;
  InternetAddress get address;
  set sessionTimeout(int timeout);
  HttpConnectionsInfo connectionsInfo();
}

class HttpConnectionsInfo {
  external HttpConnectionsInfo();
  external int total;
  external int active;
  external int idle;
  external int closing;
}

abstract interface class HttpHeaders {
  static const String acceptHeader = 'accept';
  static const String acceptCharsetHeader = 'accept-charset';
  static const String acceptEncodingHeader = 'accept-encoding';
  static const String acceptLanguageHeader = 'accept-language';
  static const String acceptRangesHeader = 'accept-ranges';
  static const String accessControlAllowCredentialsHeader = 'access-control-allow-credentials';
  static const String accessControlAllowHeadersHeader = 'access-control-allow-headers';
  static const String accessControlAllowMethodsHeader = 'access-control-allow-methods';
  static const String accessControlAllowOriginHeader = 'access-control-allow-origin';
  static const String accessControlExposeHeadersHeader = 'access-control-expose-headers';
  static const String accessControlMaxAgeHeader = 'access-control-max-age';
  static const String accessControlRequestHeadersHeader = 'access-control-request-headers';
  static const String accessControlRequestMethodHeader = 'access-control-request-method';
  static const String ageHeader = 'age';
  static const String allowHeader = 'allow';
  static const String authorizationHeader = 'authorization';
  static const String cacheControlHeader = 'cache-control';
  static const String connectionHeader = 'connection';
  static const String contentEncodingHeader = 'content-encoding';
  static const String contentLanguageHeader = 'content-language';
  static const String contentLengthHeader = 'content-length';
  static const String contentLocationHeader = 'content-location';
  static const String contentMD5Header = 'content-md5';
  static const String contentRangeHeader = 'content-range';
  static const String contentTypeHeader = 'content-type';
  static const String dateHeader = 'date';
  static const String etagHeader = 'etag';
  static const String expectHeader = 'expect';
  static const String expiresHeader = 'expires';
  static const String fromHeader = 'from';
  static const String hostHeader = 'host';
  static const String ifMatchHeader = 'if-match';
  static const String ifModifiedSinceHeader = 'if-modified-since';
  static const String ifNoneMatchHeader = 'if-none-match';
  static const String ifRangeHeader = 'if-range';
  static const String ifUnmodifiedSinceHeader = 'if-unmodified-since';
  static const String lastModifiedHeader = 'last-modified';
  static const String locationHeader = 'location';
  static const String maxForwardsHeader = 'max-forwards';
  static const String pragmaHeader = 'pragma';
  static const String proxyAuthenticateHeader = 'proxy-authenticate';
  static const String proxyAuthorizationHeader = 'proxy-authorization';
  static const String rangeHeader = 'range';
  static const String refererHeader = 'referer';
  static const String retryAfterHeader = 'retry-after';
  static const String serverHeader = 'server';
  static const String teHeader = 'te';
  static const String trailerHeader = 'trailer';
  static const String transferEncodingHeader = 'transfer-encoding';
  static const String upgradeHeader = 'upgrade';
  static const String userAgentHeader = 'user-agent';
  static const String varyHeader = 'vary';
  static const String viaHeader = 'via';
  static const String warningHeader = 'warning';
  static const String wwwAuthenticateHeader = 'www-authenticate';
  static const String contentDisposition = 'content-disposition';
  static const String cookieHeader = 'cookie';
  static const String setCookieHeader = 'set-cookie';
  static const List<String> generalHeaders = ['cache-control', 'connection', 'date', 'pragma', 'trailer', 'transfer-encoding', 'upgrade', 'via', 'warning'];
  static const List<String> entityHeaders = ['allow', 'content-encoding', 'content-language', 'content-length', 'content-location', 'content-md5', 'content-range', 'content-type', 'expires', 'last-modified'];
  static const List<String> responseHeaders = ['accept-ranges', 'age', 'etag', 'location', 'proxy-authenticate', 'retry-after', 'server', 'vary', 'www-authenticate', 'content-disposition'];
  static const List<String> requestHeaders = ['accept', 'accept-charset', 'accept-encoding', 'accept-language', 'authorization', 'expect', 'from', 'host', 'if-match', 'if-modified-since', 'if-none-match', 'if-range', 'if-unmodified-since', 'max-forwards', 'proxy-authorization', 'range', 'referer', 'te', 'user-agent'];

  external DateTime? date;
  external DateTime? expires;
  external DateTime? ifModifiedSince;
  external String? host;
  external int? port;
  external ContentType? contentType;
  external int contentLength;
  external bool persistentConnection;
  external bool chunkedTransferEncoding;
  List<String>? operator [](String name);
  String? value(String name);
  void add(String name, Object value, {bool preserveHeaderCase = false});
  void set(String name, Object value, {bool preserveHeaderCase = false});
  void remove(String name, Object value);
  void removeAll(String name);
  void forEach(void Function(String, List<String>) action);
  void noFolding(String name);
  void clear();
}

abstract interface class HeaderValue {
  external factory HeaderValue([String value = '', Map<String, String?> parameters = const {}]);
  external static HeaderValue parse(
      String value, {String parameterSeparator = ';', String? valueSeparator, bool preserveBackslash = false});
  String get value;
  Map<String, String?> get parameters;
  String toString();
}

abstract interface class HttpSession implements Map<dynamic, dynamic> {
  String get id;
  void destroy();
  set onTimeout(void Function() callback);
  bool get isNew;
}

abstract interface class ContentType implements HeaderValue {
  external factory ContentType(
      String primaryType, String subType, {String? charset, Map<String, String?> parameters = const {}});

  external static ContentType get text;
  external static ContentType get html;
  external static ContentType get json;
  external static ContentType get binary;
  external static ContentType parse(String value);

  String get mimeType;
  String get primaryType;
  String get subType;
  String? get charset;
}

final class SameSite {
  static const SameSite lax = SameSite._('Lax');
  static const SameSite strict = SameSite._('Strict');
  static const SameSite none = SameSite._('None');
  static const List<SameSite> values = [lax, strict, none];

  final String name;
  const SameSite._(this.name);

  external String toString();
}

abstract interface class Cookie {
  external factory Cookie(String name, String value);
  external factory Cookie.fromSetCookieValue(String value);

  external String name;
  external String value;
  external DateTime? expires;
  external int? maxAge;
  external String? domain;
  external String? path;
  external bool secure;
  external bool httpOnly;
  external SameSite? sameSite;
  String toString();
}

abstract interface class HttpRequest implements Stream<Uint8List> {
  int get contentLength;
  String get method;
  Uri get uri;
  Uri get requestedUri;
  HttpHeaders get headers;
  List<Cookie> get cookies;
  bool get persistentConnection;
  X509Certificate? get certificate;
  HttpSession get session;
  String get protocolVersion;
  HttpConnectionInfo? get connectionInfo;
  HttpResponse get response;
}

abstract interface class HttpResponse implements IOSink {
  external int contentLength;
  external int statusCode;
  external String reasonPhrase;
  external bool persistentConnection;
  external Duration? deadline;
  external bool bufferOutput;
  HttpHeaders get headers;
  List<Cookie> get cookies;
  Future<dynamic> redirect(Uri location, {int status = 302});
  Future<Socket> detachSocket({bool writeHeaders = true});
  HttpConnectionInfo? get connectionInfo;
}

abstract interface class HttpConnectionInfo {
  InternetAddress get remoteAddress;
  int get remotePort;
  int get localPort;
}

class HttpException implements IOException {
  final String message;
  final Uri? uri;
  const HttpException(this.message, {this.uri});
  external String toString();
}

class HttpDate {
  external HttpDate();
  external static String format(DateTime date);
  external static DateTime parse(String date);
}
