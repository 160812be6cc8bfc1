// `catch` clauses, `rethrow`, and jumps through `finally`.
import 'support/trace.dart';

class Custom extends Error {}

int overridden() {
  try {
    throw 'lost';
  } finally {
    return 2;
  }
}

void main() {
  for (var thrown in [1, 'text', StateError('bad')]) {
    try {
      try {
        throw thrown;
      } on int {
        continue;
      } on String catch (text) {
        print('inner $text');
        rethrow;
      } finally {
        print('finally');
      }
    } catch (error, stackTrace) {
      print('outer $error ${'$stackTrace'.contains('exceptions.dart:18')}');
    }
  }
  print(overridden());
  var error = Custom();
  print(error.stackTrace);
  attempt('custom', () => throw error);
  print(error.stackTrace != null);
  try {
    assert(trace('condition', false), trace('message', 'why'));
  } on AssertionError catch (error) {
    print(error.message);
  }
}
