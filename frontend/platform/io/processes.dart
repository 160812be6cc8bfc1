// Processes and their standard streams.

part of dart.io;

abstract final class ProcessInfo {
  external static int get currentRss;
  external static int get maxRss;
}

final class ProcessStartMode {
  static const ProcessStartMode normal = ProcessStartMode._(0);
  static const ProcessStartMode inheritStdio = ProcessStartMode._(1);
  static const ProcessStartMode detached = ProcessStartMode._(2);
  static const ProcessStartMode detachedWithStdio = ProcessStartMode._(3);

  final int _id;
  const ProcessStartMode._(this._id);

  external static List<ProcessStartMode> get values;

  external String toString();
}

abstract interface class Process {
  external static Future<Process> start(
      String executable, List<String> arguments, {String? workingDirectory, Map<String, String>? environment,
      bool includeParentEnvironment = true, bool runInShell = false, ProcessStartMode mode = ProcessStartMode.normal});
  external static Future<ProcessResult> run(
      String executable, List<String> arguments, {String? workingDirectory, Map<String, String>? environment,
      bool includeParentEnvironment = true, bool runInShell = false, Encoding? stdoutEncoding = systemEncoding,
      Encoding? stderrEncoding = systemEncoding});
  external static ProcessResult runSync(
      String executable, List<String> arguments, {String? workingDirectory, Map<String, String>? environment,
      bool includeParentEnvironment = true, bool runInShell = false, Encoding? stdoutEncoding = systemEncoding,
      Encoding? stderrEncoding = systemEncoding});
  external static bool killPid(int pid, [ProcessSignal signal = ProcessSignal.sigterm]);

  Future<int> get exitCode;
  Stream<List<int>> get stdout;
  Stream<List<int>> get stderr;
  IOSink get stdin;
  int get pid;
  bool kill([ProcessSignal signal = ProcessSignal.sigterm]);
}

final class ProcessResult {
  external ProcessResult(int pid, int exitCode, dynamic stdout, dynamic stderr);
  external final int exitCode;
  external final dynamic stdout;
  external final dynamic stderr;
  external final int pid;
}

interface class ProcessSignal {
  static const ProcessSignal sighup = ProcessSignal._(1, 'SIGHUP');
  static const ProcessSignal sigint = ProcessSignal._(2, 'SIGINT');
  static const ProcessSignal sigquit = ProcessSignal._(3, 'SIGQUIT');
  static const ProcessSignal sigill = ProcessSignal._(4, 'SIGILL');
  static const ProcessSignal sigtrap = ProcessSignal._(5, 'SIGTRAP');
  static const ProcessSignal sigabrt = ProcessSignal._(6, 'SIGABRT');
  static const ProcessSignal sigbus = ProcessSignal._(7, 'SIGBUS');
  static const ProcessSignal sigfpe = ProcessSignal._(8, 'SIGFPE');
  static const ProcessSignal sigkill = ProcessSignal._(9, 'SIGKILL');
  static const ProcessSignal sigusr1 = ProcessSignal._(10, 'SIGUSR1');
  static const ProcessSignal sigsegv = ProcessSignal._(11, 'SIGSEGV');
  static const ProcessSignal sigusr2 = ProcessSignal._(12, 'SIGUSR2');
  static const ProcessSignal sigpipe = ProcessSignal._(13, 'SIGPIPE');
  static const ProcessSignal sigalrm = ProcessSignal._(14, 'SIGALRM');
  static const ProcessSignal sigterm = ProcessSignal._(15, 'SIGTERM');
  static const ProcessSignal sigchld = ProcessSignal._(17, 'SIGCHLD');
  static const ProcessSignal sigcont = ProcessSignal._(18, 'SIGCONT');
  static const ProcessSignal sigstop = ProcessSignal._(19, 'SIGSTOP');
  static const ProcessSignal sigtstp = ProcessSignal._(20, 'SIGTSTP');
  static const ProcessSignal sigttin = ProcessSignal._(21, 'SIGTTIN');
  static const ProcessSignal sigttou = ProcessSignal._(22, 'SIGTTOU');
  static const ProcessSignal sigurg = ProcessSignal._(23, 'SIGURG');
  static const ProcessSignal sigxcpu = ProcessSignal._(24, 'SIGXCPU');
  static const ProcessSignal sigxfsz = ProcessSignal._(25, 'SIGXFSZ');
  static const ProcessSignal sigvtalrm = ProcessSignal._(26, 'SIGVTALRM');
  static const ProcessSignal sigprof = ProcessSignal._(27, 'SIGPROF');
  static const ProcessSignal sigwinch = ProcessSignal._(28, 'SIGWINCH');
  static const ProcessSignal sigpoll = ProcessSignal._(29, 'SIGPOLL');
  static const ProcessSignal sigsys = ProcessSignal._(31, 'SIGSYS');

  final int signalNumber;
  final String name;
  const ProcessSignal._(this.signalNumber, this.name);

  external String toString();
  external Stream<ProcessSignal> watch();
}

class SignalException implements IOException {
  final String message;
  final dynamic osError;
  const SignalException(this.message, [this.osError]);
  external String toString();
}

class ProcessException implements IOException {
  final String executable;
  final List<String> arguments;
  final String message;
  final int errorCode;
  const ProcessException(this.executable, this.arguments, [this.message = '', this.errorCode = 0]);
  external String toString();
}

class _StdStream extends Stream<List<int>> {
  external StreamSubscription<List<int>> listen(
      void Function(List<int>)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
}

class Stdin extends _StdStream implements Stream<List<int>> {
  external Stdin._();

  external String? readLineSync({Encoding encoding = systemEncoding, bool retainNewlines = false});
  external bool get echoMode;
  external set echoMode(bool enabled);
  external bool get echoNewlineMode;
  external set echoNewlineMode(bool enabled);
  external bool get lineMode;
  external set lineMode(bool enabled);
  external bool get supportsAnsiEscapes;
  external int readByteSync();
  external bool get hasTerminal;
}

class Stdout extends _StdSink implements IOSink {
  external Stdout._();
  external bool get hasTerminal;
  external int get terminalColumns;
  external int get terminalLines;
  external bool get supportsAnsiEscapes;
  external IOSink get nonBlocking;
}

class StdoutException implements IOException {
  final String message;
  final OSError? osError;
  const StdoutException(this.message, [this.osError]);
  external String toString();
}

class StdinException implements IOException {
  final String message;
  final OSError? osError;
  const StdinException(this.message, [this.osError]);
  external String toString();
}

class _StdSink implements IOSink {
  external String get lineTerminator;
  external set lineTerminator(String lineTerminator);
  external Encoding get encoding;
  external set encoding(Encoding encoding);
  external void write(Object? object);
  external void writeln([Object? object = '']);
  external void writeAll(Iterable<dynamic> objects, [String sep = '']);
  external void add(List<int> data);
  external void addError(Object error, [StackTrace? stackTrace]);
  external void writeCharCode(int charCode);
  external Future<dynamic> addStream(Stream<List<int>> stream);
  external Future<dynamic> flush();
  external Future<dynamic> close();
  external Future<dynamic> get done;
}

final class StdioType {
  static const StdioType terminal = StdioType._('terminal');
  static const StdioType pipe = StdioType._('pipe');
  static const StdioType file = StdioType._('file');
  static const StdioType other = StdioType._('other');

  final String name;
  const StdioType._(this.name);

  external String toString();
}

external Never exit(int code);
external set exitCode(int code);
external int get exitCode;
external void sleep(Duration duration);
external int get pid;
external Stdin get stdin;
external Stdout get stdout;
external Stdout get stderr;
external StdioType stdioType(dynamic object);
