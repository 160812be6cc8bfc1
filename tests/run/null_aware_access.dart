// `?.` evaluates its receiver once, and skips the rest of the chain when it is null.
import 'support/trace.dart';

void main() {
  for (var cell in [Cell(1, Cell(2)), Cell(3), null]) {
    print('--');
    print(trace('receiver', cell)?.next?.touch(trace('argument', 0)).count.isEven);
    print(trace('receiver', cell)?[trace('index', 4)]);
    print(trace('receiver', cell)?.count = trace('value', 5));
    print(trace('receiver', cell)?[trace('index', 6)] += trace('value', 7));
    print(trace('receiver', cell)?.count++);
    print((trace('receiver', cell)?.next).toString().length > 4);
  }
}
