// `late` variables and statics are initialized when first read.
import 'support/trace.dart';

final lazy = trace('global initializer', 1);
var overwritten = trace('never runs', 2);
var attempts = 0;
final int flaky = ++attempts < 2 ? throw 'first try fails' : attempts;

class Holder {
  late final int once;
  late var doubled = trace('field initializer', once * 2);
}

void main() {
  print('start');
  overwritten = 3;
  print(lazy + lazy + overwritten);
  attempt('flaky', () => flaky);
  attempt('flaky', () => flaky);
  var holder = Holder();
  attempt('unset', () => holder.doubled);
  holder.once = 4;
  attempt('set twice', () => holder.once = 5);
  print([holder.doubled, holder.doubled]);
  var seed = 1;
  late var local = trace('local initializer', seed);
  seed = 2;
  print([(() => local)(), local]);
  late int unset;
  if (seed < 0) unset = 0;
  attempt('local', () => unset);
}
