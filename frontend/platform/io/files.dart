// The file system.

part of dart.io;

abstract interface class Directory implements FileSystemEntity {
  external factory Directory(String path);
  external factory Directory.fromRawPath(Uint8List path);
  external factory Directory.fromUri(Uri uri);

  external static Directory get current;
  external static set current(dynamic path);
  external static Directory get systemTemp;

  String get path;
  Uri get uri;
  Future<Directory> create({bool recursive = false});
  void createSync({bool recursive = false});
  Future<Directory> createTemp([String? prefix]);
  Directory createTempSync([String? prefix]);
  Future<String> resolveSymbolicLinks();
  String resolveSymbolicLinksSync();
  Future<Directory> rename(String newPath);
  Directory renameSync(String newPath);
  Future<FileSystemEntity> delete({bool recursive = false});
  void deleteSync({bool recursive = false});
  Directory get absolute;
  Stream<FileSystemEntity> list({bool recursive = false, bool followLinks = true});
  List<FileSystemEntity> listSync({bool recursive = false, bool followLinks = true});
  String toString();
}

class FileMode {
  static const FileMode read = FileMode._(0);
  static const FileMode write = FileMode._(1);
  static const FileMode append = FileMode._(2);
  static const FileMode writeOnly = FileMode._(3);
  static const FileMode writeOnlyAppend = FileMode._(4);

  final int _id;
  const FileMode._(this._id);
}

class FileLock {
  static const FileLock shared = FileLock._(1);
  static const FileLock exclusive = FileLock._(2);
  static const FileLock blockingShared = FileLock._(3);
  static const FileLock blockingExclusive = FileLock._(4);
  final int _id;
  const FileLock._(this._id);
}

abstract interface class File implements FileSystemEntity {
  external factory File(String path);
  external factory File.fromUri(Uri uri);
  external factory File.fromRawPath(Uint8List rawPath);

  Future<File> create({bool recursive = false, bool exclusive = false});
  void createSync({bool recursive = false, bool exclusive = false});
  Future<File> rename(String newPath);
  File renameSync(String newPath);
  Future<FileSystemEntity> delete({bool recursive = false});
  void deleteSync({bool recursive = false});
  Future<File> copy(String newPath);
  File copySync(String newPath);
  Future<int> length();
  int lengthSync();
  File get absolute;
  Future<DateTime> lastAccessed();
  DateTime lastAccessedSync();
  Future<dynamic> setLastAccessed(DateTime time);
  void setLastAccessedSync(DateTime time);
  Future<DateTime> lastModified();
  DateTime lastModifiedSync();
  Future<dynamic> setLastModified(DateTime time);
  void setLastModifiedSync(DateTime time);
  Future<RandomAccessFile> open({FileMode mode = FileMode.read});
  RandomAccessFile openSync({FileMode mode = FileMode.read});
  Stream<List<int>> openRead([int? start, int? end]);
  IOSink openWrite({FileMode mode = FileMode.write, Encoding encoding = utf8});
  Future<Uint8List> readAsBytes();
  Uint8List readAsBytesSync();
  Future<String> readAsString({Encoding encoding = utf8});
  String readAsStringSync({Encoding encoding = utf8});
  Future<List<String>> readAsLines({Encoding encoding = utf8});
  List<String> readAsLinesSync({Encoding encoding = utf8});
  Future<File> writeAsBytes(List<int> bytes, {FileMode mode = FileMode.write, bool flush = false});
  void writeAsBytesSync(List<int> bytes, {FileMode mode = FileMode.write, bool flush = false});
  Future<File> writeAsString(
      String contents, {FileMode mode = FileMode.write, Encoding encoding = utf8, bool flush = false});
  void writeAsStringSync(
      String contents, {FileMode mode = FileMode.write, Encoding encoding = utf8, bool flush = false});
  String get path;
}

abstract interface class RandomAccessFile {
  Future<void> close();
  void closeSync();
  Future<int> readByte();
  int readByteSync();
  Future<Uint8List> read(int count);
  Uint8List readSync(int count);
  Future<int> readInto(List<int> buffer, [int start = 0, int? end]);
  int readIntoSync(List<int> buffer, [int start = 0, int? end]);
  Future<RandomAccessFile> writeByte(int value);
  int writeByteSync(int value);
  Future<RandomAccessFile> writeFrom(List<int> buffer, [int start = 0, int? end]);
  void writeFromSync(List<int> buffer, [int start = 0, int? end]);
  Future<RandomAccessFile> writeString(String string, {Encoding encoding = utf8});
  void writeStringSync(String string, {Encoding encoding = utf8});
  Future<int> position();
  int positionSync();
  Future<RandomAccessFile> setPosition(int position);
  void setPositionSync(int position);
  Future<RandomAccessFile> truncate(int length);
  void truncateSync(int length);
  Future<int> length();
  int lengthSync();
  Future<RandomAccessFile> flush();
  void flushSync();
  Future<RandomAccessFile> lock([FileLock mode = FileLock.exclusive, int start = 0, int end = -1]);
  void lockSync([FileLock mode = FileLock.exclusive, int start = 0, int end = -1]);
  Future<RandomAccessFile> unlock([int start = 0, int end = -1]);
  void unlockSync([int start = 0, int end = -1]);
  String toString();
  String get path;
}

class FileSystemException implements IOException {
  final String message;
  final String? path;
  final OSError? osError;
  const FileSystemException([this.message = '', this.path = '', this.osError]);
  external String toString();
}

class PathAccessException extends FileSystemException {
  const PathAccessException(String path, OSError osError, [String message = '']) : super(message, path, osError);
  external String toString();
}

class PathExistsException extends FileSystemException {
  const PathExistsException(String path, OSError osError, [String message = '']) : super(message, path, osError);
  external String toString();
}

class PathNotFoundException extends FileSystemException {
  const PathNotFoundException(String path, OSError osError, [String message = '']) : super(message, path, osError);
  external String toString();
}

abstract interface class ReadPipe implements Stream<List<int>> {}

abstract interface class WritePipe implements IOSink {}

abstract interface class Pipe {
  external factory Pipe.createSync();
  external static Future<Pipe> create();
  ReadPipe get read;
  WritePipe get write;
}

final class FileSystemEntityType {
  static const FileSystemEntityType file = FileSystemEntityType._(0);
  static const FileSystemEntityType directory = FileSystemEntityType._(1);
  static const FileSystemEntityType link = FileSystemEntityType._(2);
  static const FileSystemEntityType unixDomainSock = FileSystemEntityType._(3);
  static const FileSystemEntityType pipe = FileSystemEntityType._(4);
  static const FileSystemEntityType notFound = FileSystemEntityType._(5);
  static const FileSystemEntityType NOT_FOUND = FileSystemEntityType._(5);

  final int _id;
  const FileSystemEntityType._(this._id);

  external String toString();
}

interface class FileStat {
  external FileStat._();

  external static FileStat statSync(String path);
  external static Future<FileStat> stat(String path);

  external final DateTime changed;
  external final DateTime modified;
  external final DateTime accessed;
  external final FileSystemEntityType type;
  external final int mode;
  external final int size;
  external String toString();
  external String modeString();
}

abstract class FileSystemEntity {
  external static Future<bool> identical(String path1, String path2);
  external static bool identicalSync(String path1, String path2);
  external static bool get isWatchSupported;
  external static Future<FileSystemEntityType> type(String path, {bool followLinks = true});
  external static FileSystemEntityType typeSync(String path, {bool followLinks = true});
  external static Future<bool> isLink(String path);
  external static Future<bool> isFile(String path);
  external static Future<bool> isDirectory(String path);
  external static bool isLinkSync(String path);
  external static bool isFileSync(String path);
  external static bool isDirectorySync(String path);
  external static String parentOf(String path);

  String get path;
  external Uri get uri;
  Future<bool> exists();
  bool existsSync();
  Future<FileSystemEntity> rename(String newPath);
  FileSystemEntity renameSync(String newPath);
  external Future<String> resolveSymbolicLinks();
  external String resolveSymbolicLinksSync();
  external Future<FileStat> stat();
  external FileStat statSync();
  external Future<FileSystemEntity> delete({bool recursive = false});
  external void deleteSync({bool recursive = false});
  external Stream<FileSystemEvent> watch({int events = 15, bool recursive = false});
  external bool get isAbsolute;
  FileSystemEntity get absolute;
  external Directory get parent;
}

sealed class FileSystemEvent {
  static const int create = 1;
  static const int modify = 2;
  static const int delete = 4;
  static const int move = 8;
  static const int all = 15;

  external FileSystemEvent._();

  external final int type;
  external final String path;
  external final bool isDirectory;
}

final class FileSystemCreateEvent extends FileSystemEvent {
  external FileSystemCreateEvent(String path, bool isDirectory);
  external String toString();
}

final class FileSystemModifyEvent extends FileSystemEvent {
  external FileSystemModifyEvent(String path, bool isDirectory, bool contentChanged);
  external final bool contentChanged;
  external String toString();
}

final class FileSystemDeleteEvent extends FileSystemEvent {
  external FileSystemDeleteEvent(String path, bool isDirectory);
  external String toString();
  external bool get isDirectory;
}

final class FileSystemMoveEvent extends FileSystemEvent {
  external FileSystemMoveEvent(String path, bool isDirectory, String? destination);
  external final String? destination;
  external String toString();
}

abstract interface class Link implements FileSystemEntity {
  external factory Link(String path);
  external factory Link.fromRawPath(Uint8List rawPath);
  external factory Link.fromUri(Uri uri);

  Future<Link> create(String target, {bool recursive = false});
  void createSync(String target, {bool recursive = false});
  void updateSync(String target);
  Future<Link> update(String target);
  Future<String> resolveSymbolicLinks();
  String resolveSymbolicLinksSync();
  Future<Link> rename(String newPath);
  Link renameSync(String newPath);
  Future<FileSystemEntity> delete({bool recursive = false});
  void deleteSync({bool recursive = false});
  Link get absolute;
  Future<String> target();
  String targetSync();
}
