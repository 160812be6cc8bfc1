// An external member of the program has no implementation.
import 'support/trace.dart';

external int function();

class Foreign {
  Foreign();
  external Foreign.named();
  external int get size;
}

void main() {
  attempt('function', function);
  attempt('constructor', Foreign.named);
  attempt('getter', () => Foreign().size);
}
