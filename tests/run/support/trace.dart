/// Prints `label`, and gives `value`.
T trace<T>(String label, T value) {
  print(label);
  return value;
}

/// Prints what `action` gives, or the kind of error that it throws.
void attempt(String label, Object? Function() action) {
  try {
    print('$label: ${action()}');
  } on TypeError {
    print('$label: TypeError');
  } on NoSuchMethodError {
    print('$label: NoSuchMethodError');
  } on RangeError {
    print('$label: RangeError');
  } on UnsupportedError {
    print('$label: UnsupportedError');
  } catch (error) {
    print('$label: $error');
  }
}

/// An object that prints each access to it.
class Cell {
  int? _value;
  Cell? _next;

  Cell([this._value, this._next]);

  int? get value => trace('get value', _value);
  set value(int? value) => _value = trace('set value $value', value);
  int get count => trace('get count', _value ?? 0);
  set count(int value) => _value = trace('set count $value', value);
  Cell? get next => trace('get next', _next);
  int operator [](int index) => trace('get [$index]', _value ?? 0);
  void operator []=(int index, int value) => _value = trace('set [$index] $value', value);
  Cell touch(Object? argument) => trace('touch $argument', this);
}
