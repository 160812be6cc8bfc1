// Each round of a loop has its own variables, and closures share what they capture.
(int Function(), void Function()) counter() {
  var count = 0;
  return (() => count, () => count++);
}

void main() {
  var getters = <int Function()>[];
  for (var i = 0; i < 3; i++) {
    getters.add(() => i += 10);
  }
  for (var i = 0; i < 2; getters.add(() => i), i++) {}
  for (var n in [7, 8]) {
    getters.add(() => n);
  }
  print([for (var get in getters) get()]);
  var (read, bump) = counter();
  bump();
  bump();
  print([read(), counter().$1()]);
  int factorial(int n) => n == 0 ? 1 : n * factorial(n - 1);
  print(factorial(20));
}
