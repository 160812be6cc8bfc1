// Zones.

part of dart.async;

typedef ZoneCallback<R> = R Function();
typedef ZoneUnaryCallback<R, T> = R Function(T);
typedef ZoneBinaryCallback<R, T1, T2> = R Function(T1, T2);
typedef HandleUncaughtErrorHandler = void Function(Zone, ZoneDelegate, Zone, Object, StackTrace);
typedef RunHandler = R Function<R>(Zone, ZoneDelegate, Zone, R Function());
typedef RunUnaryHandler = R Function<R, T>(Zone, ZoneDelegate, Zone, R Function(T), T);
typedef RunBinaryHandler = R Function<R, T1, T2>(Zone, ZoneDelegate, Zone, R Function(T1, T2), T1, T2);
typedef RegisterCallbackHandler = R Function() Function<R>(Zone, ZoneDelegate, Zone, R Function());
typedef RegisterUnaryCallbackHandler = R Function(T) Function<R, T>(Zone, ZoneDelegate, Zone, R Function(T));
typedef RegisterBinaryCallbackHandler =
    R Function(T1, T2) Function<R, T1, T2>(Zone, ZoneDelegate, Zone, R Function(T1, T2));
typedef ErrorCallbackHandler = AsyncError? Function(Zone, ZoneDelegate, Zone, Object, StackTrace?);
typedef ScheduleMicrotaskHandler = void Function(Zone, ZoneDelegate, Zone, void Function());
typedef CreateTimerHandler = Timer Function(Zone, ZoneDelegate, Zone, Duration, void Function());
typedef CreatePeriodicTimerHandler = Timer Function(Zone, ZoneDelegate, Zone, Duration, void Function(Timer));
typedef PrintHandler = void Function(Zone, ZoneDelegate, Zone, String);
typedef ForkHandler = Zone Function(Zone, ZoneDelegate, Zone, ZoneSpecification?, Map<Object?, Object?>?);

final class AsyncError implements Error {
  external AsyncError(Object error, StackTrace? stackTrace);
  external static StackTrace defaultStackTrace(Object error);
  external final Object error;
  external final StackTrace stackTrace;
  external String toString();
}

abstract final class ZoneSpecification {
  const factory ZoneSpecification(
      {HandleUncaughtErrorHandler? handleUncaughtError, RunHandler? run, RunUnaryHandler? runUnary,
      RunBinaryHandler? runBinary, RegisterCallbackHandler? registerCallback,
      RegisterUnaryCallbackHandler? registerUnaryCallback, RegisterBinaryCallbackHandler? registerBinaryCallback,
      ErrorCallbackHandler? errorCallback, ScheduleMicrotaskHandler? scheduleMicrotask,
      CreateTimerHandler? createTimer, CreatePeriodicTimerHandler? createPeriodicTimer, PrintHandler? print,
      ForkHandler? fork}) = _Handlers;
  external factory ZoneSpecification.from(
      ZoneSpecification other, {HandleUncaughtErrorHandler? handleUncaughtError, RunHandler? run,
      RunUnaryHandler? runUnary, RunBinaryHandler? runBinary, RegisterCallbackHandler? registerCallback,
      RegisterUnaryCallbackHandler? registerUnaryCallback, RegisterBinaryCallbackHandler? registerBinaryCallback,
      ErrorCallbackHandler? errorCallback, ScheduleMicrotaskHandler? scheduleMicrotask,
      CreateTimerHandler? createTimer, CreatePeriodicTimerHandler? createPeriodicTimer, PrintHandler? print,
      ForkHandler? fork});

  HandleUncaughtErrorHandler? get handleUncaughtError;
  RunHandler? get run;
  RunUnaryHandler? get runUnary;
  RunBinaryHandler? get runBinary;
  RegisterCallbackHandler? get registerCallback;
  RegisterUnaryCallbackHandler? get registerUnaryCallback;
  RegisterBinaryCallbackHandler? get registerBinaryCallback;
  ErrorCallbackHandler? get errorCallback;
  ScheduleMicrotaskHandler? get scheduleMicrotask;
  CreateTimerHandler? get createTimer;
  CreatePeriodicTimerHandler? get createPeriodicTimer;
  PrintHandler? get print;
  ForkHandler? get fork;
}

abstract final class ZoneDelegate {
  void handleUncaughtError(Zone zone, Object error, StackTrace stackTrace);
  R run<R>(Zone zone, R Function() f);
  R runUnary<R, T>(Zone zone, R Function(T) f, T arg);
  R runBinary<R, T1, T2>(Zone zone, R Function(T1, T2) f, T1 arg1, T2 arg2);
  R Function() registerCallback<R>(Zone zone, R Function() f);
  R Function(T) registerUnaryCallback<R, T>(Zone zone, R Function(T) f);
  R Function(T1, T2) registerBinaryCallback<R, T1, T2>(Zone zone, R Function(T1, T2) f);
  AsyncError? errorCallback(Zone zone, Object error, StackTrace? stackTrace);
  void scheduleMicrotask(Zone zone, void Function() f);
  Timer createTimer(Zone zone, Duration duration, void Function() f);
  Timer createPeriodicTimer(Zone zone, Duration period, void Function(Timer) f);
  void print(Zone zone, String line);
  Zone fork(Zone zone, ZoneSpecification? specification, Map<dynamic, dynamic>? zoneValues);
}

abstract final class Zone {
  static const Zone root = _RootZone();

  external Zone._();

  external static Zone get current;

  void handleUncaughtError(Object error, StackTrace stackTrace);
  Zone? get parent;
  Zone get errorZone;
  bool inSameErrorZone(Zone otherZone);
  Zone fork({ZoneSpecification? specification, Map<Object?, Object?>? zoneValues});
  R run<R>(R Function() action);
  R runUnary<R, T>(R Function(T) action, T argument);
  R runBinary<R, T1, T2>(R Function(T1, T2) action, T1 argument1, T2 argument2);
  void runGuarded(void Function() action);
  void runUnaryGuarded<T>(void Function(T) action, T argument);
  void runBinaryGuarded<T1, T2>(void Function(T1, T2) action, T1 argument1, T2 argument2);
  R Function() registerCallback<R>(R Function() callback);
  R Function(T) registerUnaryCallback<R, T>(R Function(T) callback);
  R Function(T1, T2) registerBinaryCallback<R, T1, T2>(R Function(T1, T2) callback);
  R Function() bindCallback<R>(R Function() callback);
  R Function(T) bindUnaryCallback<R, T>(R Function(T) callback);
  R Function(T1, T2) bindBinaryCallback<R, T1, T2>(R Function(T1, T2) callback);
  void Function() bindCallbackGuarded(void Function() callback);
  void Function(T) bindUnaryCallbackGuarded<T>(void Function(T) callback);
  void Function(T1, T2) bindBinaryCallbackGuarded<T1, T2>(void Function(T1, T2) callback);
  AsyncError? errorCallback(Object error, StackTrace? stackTrace);
  void scheduleMicrotask(void Function() callback);
  Timer createTimer(Duration duration, void Function() callback);
  Timer createPeriodicTimer(Duration period, void Function(Timer) callback);
  void print(String line);
  dynamic operator [](Object? key);
}

final class _RootZone implements Zone {
  const _RootZone();
  external dynamic noSuchMethod(Invocation invocation);
}

final class _Handlers implements ZoneSpecification {
  final HandleUncaughtErrorHandler? handleUncaughtError;
  final RunHandler? run;
  final RunUnaryHandler? runUnary;
  final RunBinaryHandler? runBinary;
  final RegisterCallbackHandler? registerCallback;
  final RegisterUnaryCallbackHandler? registerUnaryCallback;
  final RegisterBinaryCallbackHandler? registerBinaryCallback;
  final ErrorCallbackHandler? errorCallback;
  final ScheduleMicrotaskHandler? scheduleMicrotask;
  final CreateTimerHandler? createTimer;
  final CreatePeriodicTimerHandler? createPeriodicTimer;
  final PrintHandler? print;
  final ForkHandler? fork;
  const _Handlers(
      {this.handleUncaughtError, this.run, this.runUnary, this.runBinary, this.registerCallback,
      this.registerUnaryCallback, this.registerBinaryCallback, this.errorCallback, this.scheduleMicrotask,
      this.createTimer, this.createPeriodicTimer, this.print, this.fork});
}

external R runZoned<R>(
    R Function() body, {Map<Object?, Object?>? zoneValues, ZoneSpecification? zoneSpecification, Function? onError});
external R? runZonedGuarded<R>(
    R Function() body, void Function(Object, StackTrace) onError, {Map<Object?, Object?>? zoneValues,
    ZoneSpecification? zoneSpecification});
