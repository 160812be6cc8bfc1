// Streams, their controllers and their transformers.

part of dart.async;

typedef ControllerCallback = void Function();
typedef ControllerCancelCallback = FutureOr<void> Function();

abstract mixin class Stream<T> {
  const Stream();
  const factory Stream.empty({bool broadcast}) = _EmptyStream<T>;
  external factory Stream.value(T value);
  external factory Stream.error(Object error, [StackTrace? stackTrace]);
  external factory Stream.fromFuture(Future<T> future);
  external factory Stream.fromFutures(Iterable<Future<T>> futures);
  external factory Stream.fromIterable(Iterable<T> elements);
  external factory Stream.multi(void Function(MultiStreamController<T>) onListen, {bool isBroadcast = false});
  external factory Stream.periodic(Duration period, [T Function(int)? computation]);
  external factory Stream.eventTransformed(Stream<dynamic> source, EventSink<dynamic> Function(EventSink<T>) mapSink);

  external static Stream<T> castFrom<S, T>(Stream<S> source);

  external bool get isBroadcast;
  external Stream<T> asBroadcastStream(
      {void Function(StreamSubscription<T>)? onListen, void Function(StreamSubscription<T>)? onCancel});
  StreamSubscription<T> listen(
      void Function(T)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
  external Stream<T> where(bool Function(T) test);
  external Stream<S> map<S>(S Function(T) convert);
  external Stream<E> asyncMap<E>(FutureOr<E> Function(T) convert);
  external Stream<E> asyncExpand<E>(Stream<E>? Function(T) convert);
  external Stream<T> handleError(Function onError, {bool Function(dynamic)? test});
  external Stream<S> expand<S>(Iterable<S> Function(T) convert);
  external Future<dynamic> pipe(StreamConsumer<T> streamConsumer);
  external Stream<S> transform<S>(StreamTransformer<T, S> streamTransformer);
  external Future<T> reduce(T Function(T, T) combine);
  external Future<S> fold<S>(S initialValue, S Function(S, T) combine);
  external Future<String> join([String separator = '']);
  external Future<bool> contains(Object? needle);
  external Future<void> forEach(void Function(T) action);
  external Future<bool> every(bool Function(T) test);
  external Future<bool> any(bool Function(T) test);
  external Future<int> get length;
  external Future<bool> get isEmpty;
  external Stream<R> cast<R>();
  external Future<List<T>> toList();
  external Future<Set<T>> toSet();
  external Future<E> drain<E>([E? futureValue]);
  external Stream<T> take(int count);
  external Stream<T> takeWhile(bool Function(T) test);
  external Stream<T> skip(int count);
  external Stream<T> skipWhile(bool Function(T) test);
  external Stream<T> distinct([bool Function(T, T)? equals]);
  external Future<T> get first;
  external Future<T> get last;
  external Future<T> get single;
  external Future<T> firstWhere(bool Function(T) test, {T Function()? orElse});
  external Future<T> lastWhere(bool Function(T) test, {T Function()? orElse});
  external Future<T> singleWhere(bool Function(T) test, {T Function()? orElse});
  external Future<T> elementAt(int index);
  external Stream<T> timeout(Duration timeLimit, {void Function(EventSink<T>)? onTimeout});
}

abstract interface class StreamSubscription<T> {
  Future<void> cancel();
  void onData(void Function(T)? handleData);
  void onError(Function? handleError);
  void onDone(void Function()? handleDone);
  void pause([Future<void>? resumeSignal]);
  void resume();
  bool get isPaused;
  Future<E> asFuture<E>([E? futureValue]);
}

abstract interface class EventSink<T> implements Sink<T> {
  void add(T event);
  void addError(Object error, [StackTrace? stackTrace]);
  void close();
}

class StreamView<T> extends Stream<T> {
  final Stream<T> _source;
  const StreamView(Stream<T> stream) : _source = stream;
  external bool get isBroadcast;
  external Stream<T> asBroadcastStream(
      {void Function(StreamSubscription<T>)? onListen, void Function(StreamSubscription<T>)? onCancel});
  external StreamSubscription<T> listen(
      void Function(T)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
}

abstract interface class StreamConsumer<S> {
  Future<dynamic> addStream(Stream<S> stream);
  Future<dynamic> close();
}

abstract interface class StreamSink<S> implements EventSink<S>, StreamConsumer<S> {
  Future<dynamic> close();
  Future<dynamic> get done;
}

abstract interface class StreamTransformer<S, T> {
  const factory StreamTransformer(StreamSubscription<T> Function(Stream<S>, bool) onListen) =
      _ListeningTransformer<S, T>;
  external factory StreamTransformer.fromHandlers(
      {void Function(S, EventSink<T>)? handleData, void Function(Object, StackTrace, EventSink<T>)? handleError,
      void Function(EventSink<T>)? handleDone});
  external factory StreamTransformer.fromBind(Stream<T> Function(Stream<S>) bind);
  external static StreamTransformer<TS, TT> castFrom<SS, ST, TS, TT>(StreamTransformer<SS, ST> source);
  Stream<T> bind(Stream<S> stream);
  StreamTransformer<RS, RT> cast<RS, RT>();
}

abstract class StreamTransformerBase<S, T> implements StreamTransformer<S, T> {
  const StreamTransformerBase();
  external StreamTransformer<RS, RT> cast<RS, RT>();
}

abstract interface class StreamIterator<T> {
  external factory StreamIterator(Stream<T> stream);
  Future<bool> moveNext();
  T get current;
  Future<dynamic> cancel();
}

abstract interface class MultiStreamController<T> implements StreamController<T> {
  void addSync(T value);
  void addErrorSync(Object error, [StackTrace? stackTrace]);
  void closeSync();
}

abstract interface class StreamController<T> implements StreamSink<T> {
  external factory StreamController(
      {void Function()? onListen, void Function()? onPause, void Function()? onResume,
      FutureOr<void> Function()? onCancel, bool sync = false});
  external factory StreamController.broadcast(
      {void Function()? onListen, void Function()? onCancel, bool sync = false});

  Stream<T> get stream;
  void Function()? get onListen;
  set onListen(void Function()? value);
  void Function()? get onPause;
  set onPause(void Function()? value);
  void Function()? get onResume;
  set onResume(void Function()? value);
  FutureOr<void> Function()? get onCancel;
  set onCancel(FutureOr<void> Function()? value);
  StreamSink<T> get sink;
  bool get isClosed;
  bool get isPaused;
  bool get hasListener;
  void add(T event);
  void addError(Object error, [StackTrace? stackTrace]);
  Future<dynamic> close();
  Future<dynamic> get done;
  Future<dynamic> addStream(Stream<T> source, {bool? cancelOnError});
}

abstract interface class SynchronousStreamController<T> implements StreamController<T> {
  void add(T data);
  void addError(Object error, [StackTrace? stackTrace]);
  Future<dynamic> close();
}

class _EmptyStream<T> extends Stream<T> {
  final bool isBroadcast;
  const _EmptyStream({bool broadcast = true}) : isBroadcast = broadcast;
  external StreamSubscription<T> listen(
      void Function(T)? onData, {Function? onError, void Function()? onDone, bool? cancelOnError});
}

class _ListeningTransformer<S, T> extends StreamTransformerBase<S, T> {
  final StreamSubscription<T> Function(Stream<S>, bool) _onListen;
  const _ListeningTransformer(this._onListen);
  external Stream<T> bind(Stream<S> stream);
}
