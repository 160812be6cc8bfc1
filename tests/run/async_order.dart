// Microtasks run before timers, and an `async` body runs at once up to its first `await`.
import 'dart:async';

Future<int> work(String name) async {
  print('$name starts');
  await null;
  print('$name resumes');
  await Future.value(0);
  print('$name ends');
  return name.length;
}

void main() async {
  Timer(Duration(milliseconds: 200), () => print('late timer'));
  Timer.run(() => print('timer'));
  Future(() => print('future')).then((_) => print('after future'));
  scheduleMicrotask(() => print('microtask'));
  var both = Future.wait([work('a'), work('bb')]);
  Future.value(1).then((n) => Future.value(n + 1)).then(print);
  Future.microtask(() => print('second microtask'));
  print('main waits');
  print(await both);
  var done = Completer<int>();
  Timer.periodic(Duration(milliseconds: 1), (timer) {
    timer.cancel();
    done.complete(3);
  });
  print(await done.future + await work('c'));
}
