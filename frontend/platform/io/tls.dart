// Secure sockets.

part of dart.io;

class SecureServerSocket extends Stream<SecureSocket> implements _ServerSocketBase<SecureSocket> {
  external SecureServerSocket._();
  external static Future<SecureServerSocket> bind(
      dynamic address, int port, SecurityContext? context, {int backlog = 0, bool v6Only = false,
      bool requestClientCertificate = false, bool requireClientCertificate = false, List<String>? supportedProtocols,
      bool shared = false});
  external StreamSubscription<SecureSocket> listen(
      void Function(SecureSocket)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
  external int get port;
  external InternetAddress get address;
  external Future<SecureServerSocket> close();
}

class RawSecureServerSocket extends Stream<RawSecureSocket> {
  external RawSecureServerSocket._();

  external static Future<RawSecureServerSocket> bind(
      dynamic address, int port, SecurityContext? context, {int backlog = 0, bool v6Only = false,
      bool requestClientCertificate = false, bool requireClientCertificate = false, List<String>? supportedProtocols,
      bool shared = false});

  external final bool requestClientCertificate;
  external final bool requireClientCertificate;
  external final List<String>? supportedProtocols;
  external StreamSubscription<RawSecureSocket> listen(
      void Function(RawSecureSocket)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
  external int get port;
  external InternetAddress get address;
  external Future<RawSecureServerSocket> close();
}

abstract interface class SecureSocket implements Socket {
  external SecureSocket._();

  external static Future<SecureSocket> connect(
      dynamic host, int port, {SecurityContext? context, bool Function(X509Certificate)? onBadCertificate,
      void Function(String)? keyLog, List<String>? supportedProtocols, Duration? timeout});
  external static Future<ConnectionTask<SecureSocket>> startConnect(
      dynamic host, int port, {SecurityContext? context, bool Function(X509Certificate)? onBadCertificate,
      void Function(String)? keyLog, List<String>? supportedProtocols});
  external static Future<SecureSocket> secure(
      Socket socket, {dynamic host, SecurityContext? context, bool Function(X509Certificate)? onBadCertificate,
      void Function(String)? keyLog, List<String>? supportedProtocols});
  external static Future<SecureSocket> secureServer(
      Socket socket, SecurityContext? context, {List<int>? bufferedData, bool requestClientCertificate = false,
      bool requireClientCertificate = false, List<String>? supportedProtocols});

  X509Certificate? get peerCertificate;
  String? get selectedProtocol;
  void renegotiate(
      {bool useSessionCache = true, bool requestClientCertificate = false, bool requireClientCertificate = false});
}

abstract interface class RawSecureSocket implements RawSocket {
  external static Future<RawSecureSocket> connect(
      dynamic host, int port, {SecurityContext? context, bool Function(X509Certificate)? onBadCertificate,
      void Function(String)? keyLog, List<String>? supportedProtocols, Duration? timeout});
  external static Future<ConnectionTask<RawSecureSocket>> startConnect(
      dynamic host, int port, {SecurityContext? context, bool Function(X509Certificate)? onBadCertificate,
      void Function(String)? keyLog, List<String>? supportedProtocols});
  external static Future<RawSecureSocket> secure(
      RawSocket socket, {StreamSubscription<RawSocketEvent>? subscription, dynamic host, SecurityContext? context,
      bool Function(X509Certificate)? onBadCertificate, void Function(String)? keyLog,
      List<String>? supportedProtocols});
  external static Future<RawSecureSocket> secureServer(
      RawSocket socket, SecurityContext? context, {StreamSubscription<RawSocketEvent>? subscription,
      List<int>? bufferedData, bool requestClientCertificate = false, bool requireClientCertificate = false,
      List<String>? supportedProtocols});

  void renegotiate(
      {bool useSessionCache = true, bool requestClientCertificate = false, bool requireClientCertificate = false});
  X509Certificate? get peerCertificate;
  String? get selectedProtocol;
}

abstract interface class X509Certificate {
  external X509Certificate._();

  Uint8List get der;
  String get pem;
  Uint8List get sha1;
  String get subject;
  String get issuer;
  DateTime get startValidity;
  DateTime get endValidity;
}

class TlsException implements IOException {
  final String type;
  final String message;
  final OSError? osError;
  const TlsException([String message = '', OSError? osError]) : this._('TlsException', message, osError);
  const TlsException._(this.type, this.message, this.osError);
  external String toString();
}

class HandshakeException extends TlsException {
  const HandshakeException([String message = '', OSError? osError])
      : super._('HandshakeException', message, osError);
}

class CertificateException extends TlsException {
  const CertificateException([String message = '', OSError? osError])
      : super._('CertificateException', message, osError);
}

class TlsProtocolVersion {
  static const TlsProtocolVersion tls1_2 = TlsProtocolVersion._(771);
  static const TlsProtocolVersion tls1_3 = TlsProtocolVersion._(772);
  final int _id;
  const TlsProtocolVersion._(this._id);
}

abstract final class SecurityContext {
  external factory SecurityContext({bool withTrustedRoots = false});

  external static SecurityContext get defaultContext;
  external static bool get alpnSupported;

  void usePrivateKey(String file, {String? password});
  void usePrivateKeyBytes(List<int> keyBytes, {String? password});
  void setTrustedCertificates(String file, {String? password});
  void setTrustedCertificatesBytes(List<int> certBytes, {String? password});
  void useCertificateChain(String file, {String? password});
  void useCertificateChainBytes(List<int> chainBytes, {String? password});
  void setClientAuthorities(String file, {String? password});
  void setClientAuthoritiesBytes(List<int> authCertBytes, {String? password});
  void setAlpnProtocols(List<String> protocols, bool isServer);
  bool get allowLegacyUnsafeRenegotiation;
  set allowLegacyUnsafeRenegotiation(bool value);
  TlsProtocolVersion get minimumTlsProtocolVersion;
  set minimumTlsProtocolVersion(TlsProtocolVersion value);
}
