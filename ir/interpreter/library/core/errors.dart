// Errors and exceptions.

// The hooks that make what the interpreter throws.
Object _typeError(String message) => _TypeError(message);
Object _lateError(String message) => _LateError(message);
Object _assertionError(Object? message) => AssertionError(message);
Object _externalError(String member) => _ExternalError(member);
Object _argumentError(Object? value) => ArgumentError(value);
Object _indexError(int index, int length) => RangeError.range(index, 0, length - 1, 'index');
Object _notFiniteError() => UnsupportedError('Infinity or NaN toInt');
Object _divisionByZero() => const IntegerDivisionByZeroException();
Object _outOfMemory() => const OutOfMemoryError();

class Error {
  /// The interpreter sets this when the error is first thrown.
  StackTrace? _stackTrace;

  Error();

  static String safeToString(Object? object) {
    if (object is! String) return Object._describe(object);
    return '"${object.replaceAll(r'\', r'\\').replaceAll('"', r'\"').replaceAll('\n', r'\n')}"';
  }

  static Never throwWithStackTrace(Object error, StackTrace stackTrace) => throwWithTrace(error, stackTrace);

  StackTrace? get stackTrace => _stackTrace;
}

class AssertionError {
  final Object? message;

  AssertionError([this.message]);

  String toString() => message == null ? 'Assertion failed' : 'Assertion failed: ${Error.safeToString(message)}';
}

class TypeError {
  TypeError();
}

class _TypeError extends Error implements TypeError {
  final String _message;

  _TypeError(this._message);

  String toString() => _message;
}

class _LateError extends Error {
  final String _message;

  _LateError(this._message);

  String toString() => 'LateInitializationError: $_message';
}

class ArgumentError {
  final dynamic invalidValue;
  final String? name;
  final dynamic message;
  final bool _hasValue;

  ArgumentError([this.message, this.name]) : invalidValue = null, _hasValue = false;
  ArgumentError.value(dynamic value, [this.name, this.message]) : invalidValue = value, _hasValue = true;
  ArgumentError.notNull([String? name]) : this('Must not be null', name);

  static T checkNotNull<T>(T? argument, [String? name]) => argument ?? (throw ArgumentError.notNull(name));

  String get _title => _hasValue ? 'Invalid argument' : 'Invalid argument(s)';
  String get _explanation => '';

  String toString() {
    var heading = '$_title${name == null ? '' : ' ($name)'}${message == null ? '' : ': $message'}';
    return _hasValue ? '$heading$_explanation: ${Error.safeToString(invalidValue)}' : heading;
  }
}

class RangeError {
  final num? start;
  final num? end;

  RangeError(dynamic message) : start = null, end = null, super(message);

  RangeError.value(num value, [String? name, String? message])
      : start = null, end = null, super.value(value, name, message ?? 'Value not in range');

  RangeError.range(num invalidValue, int? minValue, int? maxValue, [String? name, String? message])
      : start = minValue, end = maxValue, super.value(invalidValue, name, message ?? 'Invalid value');

  factory RangeError.index(int index, dynamic indexable, [String? name, String? message, int? length]) =>
      IndexError(index, indexable, name, message, length);

  static int checkValueInInterval(int value, int minValue, int maxValue, [String? name, String? message]) =>
      value < minValue || value > maxValue ? throw RangeError.range(value, minValue, maxValue, name, message) : value;

  static int checkValidIndex(int index, dynamic indexable, [String? name, int? length, String? message]) =>
      IndexError.check(index, length ?? indexable.length as int, indexable: indexable, name: name, message: message);

  static int checkValidRange(int start, int? end, int length, [String? startName, String? endName, String? message]) {
    checkValueInInterval(start, 0, length, startName ?? 'start', message);
    return checkValueInInterval(end ?? length, start, length, endName ?? 'end', message);
  }

  static int checkNotNegative(int value, [String? name, String? message]) =>
      value < 0 ? throw RangeError.range(value, 0, null, name ?? 'index', message) : value;

  num? get invalidValue => super.invalidValue as num?;
  String get _title => 'RangeError';

  String get _explanation {
    var start = this.start, end = this.end;
    if (start == null) return end == null ? '' : ': Not less than or equal to $end';
    if (end == null) return ': Not greater than or equal to $start';
    if (end < start) return ': Valid value range is empty';
    return end == start ? ': Only valid value is $start' : ': Not in inclusive range $start..$end';
  }
}

class IndexError {
  final Object? indexable;
  final int length;

  IndexError(int invalidValue, dynamic indexable, [String? name, String? message, int? length])
      : this.withLength(invalidValue, length ?? indexable.length as int,
            indexable: indexable, name: name, message: message);

  IndexError.withLength(int invalidValue, this.length, {this.indexable, String? name, String? message})
      : super.value(invalidValue, name, message ?? 'Index out of range');

  static int check(int index, int length, {Object? indexable, String? name, String? message}) {
    if (index >= 0 && index < length) return index;
    throw IndexError.withLength(index, length, indexable: indexable, name: name ?? 'index', message: message);
  }

  int get invalidValue => super.invalidValue as int;
  int get start => 0;
  int get end => length - 1;
  String get _title => 'RangeError';

  String get _explanation {
    if (invalidValue < 0) return ': index must not be negative';
    return length == 0 ? ': no indices are valid' : ': index should be less than $length';
  }
}

class NoSuchMethodError {
  final Object? _receiver;
  final Invocation _call;

  NoSuchMethodError._(this._receiver, this._call);

  factory NoSuchMethodError.withInvocation(Object? receiver, Invocation invocation) =>
      NoSuchMethodError._(receiver, invocation);

  String toString() {
    var kind = _call.isMethod ? 'method' : _call.isGetter ? 'getter' : 'setter';
    var name = Symbol._text(_call.memberName);
    if (_receiver == null) return "NoSuchMethodError: The $kind '$name' was called on null.";
    var matching = _call.isMethod ? ' that takes these arguments' : '';
    return "NoSuchMethodError: Class '${_receiver.runtimeType}' has no instance $kind '$name'$matching.";
  }
}

class _ExternalError extends Error implements NoSuchMethodError {
  final String _member;

  _ExternalError(this._member);

  String toString() => "NoSuchMethodError: The external member '$_member' has no implementation.";
}

class UnsupportedError {
  final String? message;

  UnsupportedError(String this.message);

  String toString() => 'Unsupported operation: $message';
}

class UnimplementedError {
  final String? message;

  UnimplementedError([this.message]);

  String toString() => message == null ? 'UnimplementedError' : 'UnimplementedError: $message';
}

class StateError {
  final String message;

  StateError(this.message);

  String toString() => 'Bad state: $message';
}

class ConcurrentModificationError {
  final Object? modifiedObject;

  ConcurrentModificationError([this.modifiedObject]);

  String toString() {
    var object = modifiedObject == null ? '' : ': ${Error.safeToString(modifiedObject)}';
    return 'Concurrent modification during iteration$object.';
  }
}

class OutOfMemoryError {
  StackTrace? get stackTrace => null;
  String toString() => 'Out of Memory';
}

class StackOverflowError {
  StackTrace? get stackTrace => null;
  String toString() => 'Stack Overflow';
}

class Exception {
  factory Exception([dynamic message]) => _Exception(message);
}

class _Exception implements Exception {
  final dynamic message;

  _Exception(this.message);

  String toString() => message == null ? 'Exception' : 'Exception: $message';
}

class FormatException {
  String toString() {
    var heading = message.isEmpty ? 'FormatException' : 'FormatException: $message';
    var offset = this.offset;
    if (source is! String) return offset == null ? heading : '$heading (at offset $offset)';
    return offset == null ? '$heading\n$source' : '$heading (at character ${offset + 1})\n$source\n${' ' * offset}^\n';
  }
}

class IntegerDivisionByZeroException {
  String? get message => 'Division resulted in non-finite value';
  StackTrace? get stackTrace => null;
  String toString() => 'IntegerDivisionByZeroException';
}

class StackTrace {
  StackTrace();

  factory StackTrace.fromString(String stackTraceString) => _TextStackTrace(stackTraceString);

  static StackTrace get current => currentStackTrace();
}

class _TextStackTrace implements StackTrace {
  final String _text;

  _TextStackTrace(this._text);

  String toString() => _text;
}

class _EmptyStackTrace {
  String toString() => '';
}
