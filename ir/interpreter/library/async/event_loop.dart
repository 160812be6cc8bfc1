// The event loop: microtasks, timers on a virtual clock, and zones.

import 'dart:_internal';
import 'dart:collection';

/// The hook that runs a whole program.
void _runMain(Function main, List<Object?> arguments) {
  var strings = List<String>.from(arguments, growable: false);
  var passed = main is Function(Never, Never) ? [strings, null] : [if (main is Function(Never)) strings];
  _current.runGuarded(() => Function.apply(main, passed));
  do {
    while (_firstMicrotask != null) {
      var task = _firstMicrotask!;
      _firstMicrotask = task.next;
      task.zone.runGuarded(task.callback);
    }
  } while (_Timer.fireNext());
}

class _Microtask {
  final Zone zone;
  final void Function() callback;
  _Microtask? next;

  _Microtask(this.zone, this.callback);
}

_Microtask? _firstMicrotask;
_Microtask? _lastMicrotask;

void scheduleMicrotask(void Function() callback) => _current.scheduleMicrotask(callback);

class Timer {
  factory Timer(Duration duration, void Function() callback) => _current.createTimer(duration, callback);

  factory Timer.periodic(Duration duration, void Function(Timer) callback) =>
      _current.createPeriodicTimer(duration, callback);

  static void run(void Function() callback) => Timer(Duration.zero, callback);
}

class _Timer implements Timer {
  /// The active timers, the next to fire last.
  static final List<_Timer> _waiting = [];

  final Zone _zone;
  final int _delay;
  final bool _repeats;
  final void Function(Timer) _callback;
  int _due = 0;
  int tick = 0;
  bool isActive = true;

  _Timer(this._zone, Duration delay, this._repeats, this._callback)
      : _delay = delay.isNegative ? 0 : delay.inMilliseconds * 1000 {
    _schedule();
  }

  /// Moves the clock on to the next timer and fires it, if there is one.
  static bool fireNext() {
    if (_waiting.isEmpty) return false;
    var timer = _waiting.removeLast();
    // Each turn takes a little time, so that timers without a delay cannot starve the others.
    skippedMicroseconds = (timer._due > skippedMicroseconds ? timer._due : skippedMicroseconds) + 10;
    timer.tick++;
    timer.isActive = timer._repeats;
    timer._zone.runGuarded(() => timer._callback(timer));
    if (timer.isActive) timer._schedule();
    return true;
  }

  void _schedule() {
    _due = skippedMicroseconds + _delay;
    _waiting.insert(_waiting.lastIndexWhere((other) => other._due > _due) + 1, this);
  }

  void cancel() {
    isActive = false;
    _waiting.remove(this);
  }
}

Zone _current = Zone.root;

R runZoned<R>(R Function() body,
    {Map<Object?, Object?>? zoneValues, ZoneSpecification? zoneSpecification, Function? onError}) {
  if (onError == null) return _current.fork(specification: zoneSpecification, zoneValues: zoneValues).run(body);
  var handler = _errorHandler(onError);
  return runZonedGuarded(body, handler, zoneValues: zoneValues, zoneSpecification: zoneSpecification) as R;
}

R? runZonedGuarded<R>(R Function() body, void Function(Object, StackTrace) onError,
    {Map<Object?, Object?>? zoneValues, ZoneSpecification? zoneSpecification}) {
  var zone = _ForkedZone(_current, zoneSpecification, zoneValues, onError);
  try {
    return zone.run(body);
  } catch (error, stackTrace) {
    zone.handleUncaughtError(error, stackTrace);
    return null;
  }
}

class Zone {
  static Zone get current => _current;
}

class _RootZone {
  Zone? get parent => null;
  Zone get errorZone => this;
  dynamic operator [](Object? key) => null;
  void handleUncaughtError(Object error, StackTrace stackTrace) => abort(error, stackTrace);
  bool inSameErrorZone(Zone otherZone) => identical(errorZone, otherZone.errorZone);
  AsyncError? errorCallback(Object error, StackTrace? stackTrace) => null;
  void print(String line) => writeOutput('$line\n');

  Zone fork({ZoneSpecification? specification, Map<Object?, Object?>? zoneValues}) =>
      _ForkedZone(this, specification, zoneValues, null);

  R run<R>(R Function() action) {
    var outer = _current;
    _current = this;
    try {
      return action();
    } finally {
      _current = outer;
    }
  }

  void runGuarded(void Function() action) {
    try {
      run(action);
    } catch (error, stackTrace) {
      handleUncaughtError(error, stackTrace);
    }
  }

  R runUnary<R, T>(R Function(T) action, T a) => run(() => action(a));
  R runBinary<R, T1, T2>(R Function(T1, T2) action, T1 a, T2 b) => run(() => action(a, b));
  void runUnaryGuarded<T>(void Function(T) action, T a) => runGuarded(() => action(a));
  void runBinaryGuarded<T1, T2>(void Function(T1, T2) action, T1 a, T2 b) => runGuarded(() => action(a, b));

  R Function() registerCallback<R>(R Function() callback) => callback;
  R Function(T) registerUnaryCallback<R, T>(R Function(T) callback) => callback;
  R Function(T1, T2) registerBinaryCallback<R, T1, T2>(R Function(T1, T2) callback) => callback;
  R Function() bindCallback<R>(R Function() callback) => () => run(callback);
  R Function(T) bindUnaryCallback<R, T>(R Function(T) callback) => (a) => runUnary(callback, a);
  R Function(T1, T2) bindBinaryCallback<R, T1, T2>(R Function(T1, T2) callback) => (a, b) => runBinary(callback, a, b);
  void Function() bindCallbackGuarded(void Function() callback) => () => runGuarded(callback);
  void Function(T) bindUnaryCallbackGuarded<T>(void Function(T) callback) => (a) => runUnaryGuarded(callback, a);

  void Function(T1, T2) bindBinaryCallbackGuarded<T1, T2>(void Function(T1, T2) callback) =>
      (a, b) => runBinaryGuarded(callback, a, b);

  Timer createTimer(Duration duration, void Function() callback) => _Timer(this, duration, false, (_) => callback());
  Timer createPeriodicTimer(Duration period, void Function(Timer) callback) => _Timer(this, period, true, callback);

  void scheduleMicrotask(void Function() callback) {
    var task = _Microtask(this, callback);
    if (_firstMicrotask != null) _lastMicrotask!.next = task;
    _firstMicrotask ??= task;
    _lastMicrotask = task;
  }

  dynamic noSuchMethod(Invocation invocation) => super.noSuchMethod(invocation);
}

final class _ForkedZone extends _RootZone {
  final Zone parent;
  final Map<Object?, Object?> _values;
  final void Function(Object, StackTrace)? _onError;

  _ForkedZone(this.parent, ZoneSpecification? specification, Map<Object?, Object?>? values, this._onError)
      : _values = {...?values} {
    if (specification != null) _applyZoneSpecification(specification);
  }

  /// Has no native, so that a program that needs it stops with an error.
  external static void _applyZoneSpecification(ZoneSpecification specification);

  Zone get errorZone => _onError == null ? parent.errorZone : this;
  dynamic operator [](Object? key) => _values.containsKey(key) ? _values[key] : parent[key];

  void handleUncaughtError(Object error, StackTrace stackTrace) =>
      parent.runBinaryGuarded(_onError ?? parent.handleUncaughtError, error, stackTrace);
}

class AsyncError {
  final Object error;
  final StackTrace stackTrace;

  AsyncError(this.error, StackTrace? stackTrace) : stackTrace = stackTrace ?? defaultStackTrace(error);

  static StackTrace defaultStackTrace(Object error) => (error is Error ? error.stackTrace : null) ?? StackTrace.empty;

  String toString() => '$error';
}

/// An error handler, which may or may not take the stack trace, as one that does.
dynamic Function(Object, StackTrace) _errorHandler(Function handler) {
  if (handler is dynamic Function(Object, StackTrace)) return handler;
  if (handler is dynamic Function(Object)) return (error, _) => handler(error);
  throw ArgumentError.value(handler, 'onError', 'Must take an Object, or an Object and a StackTrace');
}
