// A postfix increment gives the old value and a prefix one the new, each with one read and one write.
import 'support/trace.dart';

class Steps {
  final int count;

  Steps(this.count);

  Steps operator +(int more) => trace('plus $more', Steps(count + more));
}

void main() {
  var cell = Cell(1);
  print(trace('receiver', cell).count++);
  print(++trace('receiver', cell).count);
  print(trace('receiver', cell)[trace('index', 2)]--);
  print(--trace('receiver', cell)[trace('index', 3)]);
  var steps = Steps(0);
  print([(steps++).count, (++steps).count].join(' '));
  var fraction = 0.5;
  print([fraction++, fraction--, --fraction]);
}
