// Endless recursion throws, and deep recursion works.
int endless(int n) => endless(n + 1) + 1;
int sum(int n) => n == 0 ? 0 : n + sum(n - 1);

void main() {
  try {
    endless(0);
  } on StackOverflowError catch (error) {
    print(error);
  }
  print(sum(5000));
}
