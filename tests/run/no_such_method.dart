// Failed dynamic calls and forwarders reach `noSuchMethod`.
abstract class Service {
  int get size;
  set size(int value);
  int fetch<T>(String key, {int retries = 3});
}

class Recorder implements Service {
  dynamic noSuchMethod(Invocation call) {
    var kind = call.isMethod ? 'method' : call.isGetter ? 'getter' : 'setter';
    print('$kind ${call.memberName} ${call.typeArguments} ${call.positionalArguments} ${call.namedArguments}');
    return 1;
  }
}

void main() {
  Service service = Recorder();
  service.size += service.fetch<bool>('key');
  var fetch = service.fetch;
  fetch('torn off', retries: 0);
  dynamic anything = service;
  anything.missing<int>(1, name: 2);
  print(anything.other = anything[0] + -anything);
  anything(5);
}
