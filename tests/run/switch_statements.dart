// Shared bodies, `continue` to a label, and `break`.
void main() {
  rounds:
  for (var n = 0; n < 6; n++) {
    switch (n) {
      case 0:
      case 1 when n.isOdd:
        print('small $n');
        continue last;
      case 2:
        continue;
      case 3:
        if (n > 0) break;
        print('unreached');
      case 5:
        break rounds;
      last:
      default:
        print('default $n');
    }
    print('end of round $n');
  }
  for (var pair in [(1, 'a'), ('b', 2)]) {
    switch (pair) {
      case (int n, String s):
      case (String s, int n):
        print(s * n);
    }
  }
}
