// A deferred prefix cannot be used until its `loadLibrary` completes.
import 'support/trace.dart' deferred as lazy;

void attempt(Object? Function() action) {
  try {
    print(action());
  } on NoSuchMethodError {
    print('not loaded');
  }
}

void useAll() {
  attempt(() => lazy.trace('call', 1));
  attempt(() => new lazy.Cell(2).count);
  attempt(() => lazy.trace is Function);
}

void main() async {
  useAll();
  var loading = lazy.loadLibrary();
  attempt(() => lazy.Cell);
  await loading;
  useAll();
}
