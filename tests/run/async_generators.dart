// An `async*` body keeps in step with its listener, and stops at a `yield` when that cancels.
Stream<int> numbers(String name) async* {
  try {
    for (var n = 0; n < 3; n++) {
      print('$name yields $n');
      yield n;
    }
  } finally {
    await null;
    print('$name cleans up');
  }
}

Stream<int> outer() async* {
  yield* numbers('inner');
  throw 'failure';
}

void main() async {
  await for (var n in numbers('first')) {
    await Future.delayed(Duration.zero);
    print('got $n');
    if (n == 1) break;
  }
  print('after break');
  try {
    await for (var n in outer()) {
      print('got $n');
    }
  } catch (error) {
    print(error);
  }
}
