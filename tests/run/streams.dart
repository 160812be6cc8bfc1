// Controllers, subscriptions and the methods of Stream.
import 'dart:async';

Stream<int> upTo(int n) => Stream.fromIterable([for (var i = 1; i <= n; i++) i]);

void main() async {
  print(await upTo(9).where((n) => n.isOdd).map((n) => n * n).skip(1).take(3).toList());
  print(await upTo(3).asyncMap((n) async => n ~/ 2).distinct().expand((n) => [n, n]).join('-'));
  print([await upTo(4).reduce((a, b) => a + b), await upTo(4).last, await upTo(0).isEmpty, await upTo(3).contains(2)]);
  var doubler = StreamTransformer<int, String>.fromHandlers(handleData: (n, sink) => sink..add('$n')..add('$n'));
  print(await upTo(2).transform(doubler).toList());

  var controller = StreamController<int>(
      onListen: () => print('listen'), onPause: () => print('pause'), onCancel: () => print('cancel'));
  controller..add(1)..addError('oops');
  var subscription = controller.stream.listen(print, onError: print, onDone: () => print('done'));
  subscription.pause(Future.delayed(Duration.zero));
  controller.add(2);
  await controller.close();

  var broadcast = StreamController<int>.broadcast()..add(0);
  broadcast.stream..listen((n) => print('first $n'))..listen((n) => print('second $n'));
  broadcast..add(1)..add(2);
  await broadcast.close();
}
