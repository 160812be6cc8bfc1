// Durations, stopwatches and dates. The local time zone is UTC.

String _padded(int value, int width) => '$value'.padLeft(width, '0');

class Duration {
  int get inMicroseconds => _microseconds;
  int get inMilliseconds => _microseconds ~/ microsecondsPerMillisecond;
  int get inSeconds => _microseconds ~/ microsecondsPerSecond;
  int get inMinutes => _microseconds ~/ microsecondsPerMinute;
  int get inHours => _microseconds ~/ microsecondsPerHour;
  int get inDays => _microseconds ~/ microsecondsPerDay;
  bool get isNegative => _microseconds < 0;

  Duration operator +(Duration other) => Duration(microseconds: _microseconds + other.inMicroseconds);
  Duration operator -(Duration other) => Duration(microseconds: _microseconds - other.inMicroseconds);
  Duration operator *(num factor) => Duration(microseconds: (_microseconds * factor).round());
  Duration operator ~/(int quotient) => Duration(microseconds: _microseconds ~/ quotient);
  Duration operator -() => Duration(microseconds: -_microseconds);
  Duration abs() => Duration(microseconds: _microseconds.abs());

  bool operator <(Duration other) => _microseconds < other.inMicroseconds;
  bool operator >(Duration other) => _microseconds > other.inMicroseconds;
  bool operator <=(Duration other) => _microseconds <= other.inMicroseconds;
  bool operator >=(Duration other) => _microseconds >= other.inMicroseconds;
  bool operator ==(Object other) => other is Duration && _microseconds == other.inMicroseconds;
  int get hashCode => _microseconds.hashCode;
  int compareTo(Duration other) => _microseconds.compareTo(other.inMicroseconds);

  String toString() {
    var minutes = _padded(inMinutes.abs() % 60, 2), seconds = _padded(inSeconds.abs() % 60, 2);
    var fraction = _padded(_microseconds.remainder(microsecondsPerSecond).abs(), 6);
    return '${isNegative ? '-' : ''}${inHours.abs()}:$minutes:$seconds.$fraction';
  }
}

int _monotonicMicroseconds() => elapsedMicroseconds() + skippedMicroseconds;

class Stopwatch {
  int _started = 0;
  int? _stopped = 0;

  Stopwatch();

  int get frequency => Duration.microsecondsPerSecond;
  bool get isRunning => _stopped == null;
  int get elapsedTicks => (_stopped ?? _monotonicMicroseconds()) - _started;
  int get elapsedMicroseconds => elapsedTicks;
  int get elapsedMilliseconds => elapsedTicks ~/ 1000;
  Duration get elapsed => Duration(microseconds: elapsedTicks);

  void stop() => _stopped ??= _monotonicMicroseconds();
  void reset() => _started = _stopped ?? _monotonicMicroseconds();

  void start() {
    var ticks = elapsedTicks;
    _started = _monotonicMicroseconds() - ticks;
    _stopped = null;
  }
}

int _floorDivide(int a, int b) => (a - a % b) ~/ b;

/// The days from the first of January 1970 to the first of a month, which may be outside 1 to 12.
int _daysBefore(int year, int month) {
  // Counting years from March puts the leap day last.
  var years = year + _floorDivide(month - 3, 12), months = (month - 3) % 12;
  var leapDays = _floorDivide(years, 4) - _floorDivide(years, 100) + _floorDivide(years, 400);
  return years * 365 + leapDays + (153 * months + 2) ~/ 5 - 719468;
}

int _instant(int year, int month, int day, int hour, int minute, int second, int millisecond, int microsecond) {
  var days = _daysBefore(year, month) + day - 1;
  return ((((days * 24 + hour) * 60 + minute) * 60 + second) * 1000 + millisecond) * 1000 + microsecond;
}

class DateTime {
  final int microsecondsSinceEpoch;
  final bool isUtc;

  DateTime(int year,
      [int month = 1, int day = 1, int hour = 0, int minute = 0, int second = 0, int millisecond = 0,
      int microsecond = 0])
      : this.fromMicrosecondsSinceEpoch(_instant(year, month, day, hour, minute, second, millisecond, microsecond));

  DateTime.utc(int year,
      [int month = 1, int day = 1, int hour = 0, int minute = 0, int second = 0, int millisecond = 0,
      int microsecond = 0])
      : this.fromMicrosecondsSinceEpoch(_instant(year, month, day, hour, minute, second, millisecond, microsecond),
            isUtc: true);

  DateTime.now() : this.fromMicrosecondsSinceEpoch(epochMicroseconds() + skippedMicroseconds);
  DateTime.timestamp() : this.fromMicrosecondsSinceEpoch(epochMicroseconds() + skippedMicroseconds, isUtc: true);
  DateTime.fromMicrosecondsSinceEpoch(this.microsecondsSinceEpoch, {this.isUtc = false});

  DateTime.fromMillisecondsSinceEpoch(int millisecondsSinceEpoch, {bool isUtc = false})
      : this.fromMicrosecondsSinceEpoch(millisecondsSinceEpoch * 1000, isUtc: isUtc);

  int get millisecondsSinceEpoch => _floorDivide(microsecondsSinceEpoch, 1000);
  String get timeZoneName => 'UTC';
  Duration get timeZoneOffset => Duration.zero;

  int get _days => _floorDivide(microsecondsSinceEpoch, Duration.microsecondsPerDay);

  /// The months since January of the year 0.
  int get _months {
    var months = 1970 * 12 + (_days / 30.436875).floor() + 1;
    while (_daysBefore(0, months + 1) > _days) {
      months--;
    }
    return months;
  }

  int get year => _floorDivide(_months, 12);
  int get month => _months % 12 + 1;
  int get day => _days - _daysBefore(0, _months + 1) + 1;
  int get weekday => (_days + 3) % 7 + 1;
  int get hour => _floorDivide(microsecondsSinceEpoch, Duration.microsecondsPerHour) % 24;
  int get minute => _floorDivide(microsecondsSinceEpoch, Duration.microsecondsPerMinute) % 60;
  int get second => _floorDivide(microsecondsSinceEpoch, Duration.microsecondsPerSecond) % 60;
  int get millisecond => millisecondsSinceEpoch % 1000;
  int get microsecond => microsecondsSinceEpoch % 1000;

  bool operator ==(dynamic other) => other is DateTime && isAtSameMomentAs(other) && isUtc == other.isUtc;
  int get hashCode => microsecondsSinceEpoch.hashCode;
  int compareTo(DateTime other) => microsecondsSinceEpoch.compareTo(other.microsecondsSinceEpoch);
  bool isBefore(DateTime other) => compareTo(other) < 0;
  bool isAfter(DateTime other) => compareTo(other) > 0;
  bool isAtSameMomentAs(DateTime other) => compareTo(other) == 0;

  DateTime toLocal() => DateTime.fromMicrosecondsSinceEpoch(microsecondsSinceEpoch);
  DateTime toUtc() => DateTime.fromMicrosecondsSinceEpoch(microsecondsSinceEpoch, isUtc: true);
  DateTime subtract(Duration duration) => add(-duration);
  Duration difference(DateTime other) => Duration(microseconds: microsecondsSinceEpoch - other.microsecondsSinceEpoch);

  DateTime add(Duration duration) =>
      DateTime.fromMicrosecondsSinceEpoch(microsecondsSinceEpoch + duration.inMicroseconds, isUtc: isUtc);

  String toString() => _format(' ');
  String toIso8601String() => _format('T');

  String _format(String separator) {
    var date = '${year < 0 ? '-' : ''}${_padded(year.abs(), 4)}-${_padded(month, 2)}-${_padded(day, 2)}';
    var time = '${_padded(hour, 2)}:${_padded(minute, 2)}:${_padded(second, 2)}.${_padded(millisecond, 3)}';
    return '$date$separator$time${microsecond == 0 ? '' : _padded(microsecond, 3)}${isUtc ? 'Z' : ''}';
  }
}
