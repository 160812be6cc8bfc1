// Vectors of two or four lanes, and lists of them.

part of dart.typed_data;

abstract final class Float32x4List implements TypedDataList<Float32x4>, TypedData {
  static const int bytesPerElement = 16;

  external factory Float32x4List(int length);
  external factory Float32x4List.fromList(List<Float32x4> elements);
  external factory Float32x4List.view(ByteBuffer buffer, [int offsetInBytes = 0, int? length]);
  external factory Float32x4List.sublistView(TypedData data, [int start = 0, int? end]);

  Float32x4List asUnmodifiableView();
  List<Float32x4> operator +(List<Float32x4> other);
  Float32x4List sublist(int start, [int? end]);
}

abstract final class Int32x4List implements TypedDataList<Int32x4>, TypedData {
  static const int bytesPerElement = 16;

  external factory Int32x4List(int length);
  external factory Int32x4List.fromList(List<Int32x4> elements);
  external factory Int32x4List.view(ByteBuffer buffer, [int offsetInBytes = 0, int? length]);
  external factory Int32x4List.sublistView(TypedData data, [int start = 0, int? end]);

  Int32x4List asUnmodifiableView();
  List<Int32x4> operator +(List<Int32x4> other);
  Int32x4List sublist(int start, [int? end]);
}

abstract final class Float64x2List implements TypedDataList<Float64x2>, TypedData {
  static const int bytesPerElement = 16;

  external factory Float64x2List(int length);
  external factory Float64x2List.fromList(List<Float64x2> elements);
  external factory Float64x2List.view(ByteBuffer buffer, [int offsetInBytes = 0, int? length]);
  external factory Float64x2List.sublistView(TypedData data, [int start = 0, int? end]);

  List<Float64x2> operator +(List<Float64x2> other);
  Float64x2List asUnmodifiableView();
  Float64x2List sublist(int start, [int? end]);
}

abstract final class Float32x4 {
  static const int
      xxxx = 0x00, xxxy = 0x40, xxxz = 0x80, xxxw = 0xC0, xxyx = 0x10, xxyy = 0x50, xxyz = 0x90, xxyw = 0xD0,
      xxzx = 0x20, xxzy = 0x60, xxzz = 0xA0, xxzw = 0xE0, xxwx = 0x30, xxwy = 0x70, xxwz = 0xB0, xxww = 0xF0,
      xyxx = 0x04, xyxy = 0x44, xyxz = 0x84, xyxw = 0xC4, xyyx = 0x14, xyyy = 0x54, xyyz = 0x94, xyyw = 0xD4,
      xyzx = 0x24, xyzy = 0x64, xyzz = 0xA4, xyzw = 0xE4, xywx = 0x34, xywy = 0x74, xywz = 0xB4, xyww = 0xF4,
      xzxx = 0x08, xzxy = 0x48, xzxz = 0x88, xzxw = 0xC8, xzyx = 0x18, xzyy = 0x58, xzyz = 0x98, xzyw = 0xD8,
      xzzx = 0x28, xzzy = 0x68, xzzz = 0xA8, xzzw = 0xE8, xzwx = 0x38, xzwy = 0x78, xzwz = 0xB8, xzww = 0xF8,
      xwxx = 0x0C, xwxy = 0x4C, xwxz = 0x8C, xwxw = 0xCC, xwyx = 0x1C, xwyy = 0x5C, xwyz = 0x9C, xwyw = 0xDC,
      xwzx = 0x2C, xwzy = 0x6C, xwzz = 0xAC, xwzw = 0xEC, xwwx = 0x3C, xwwy = 0x7C, xwwz = 0xBC, xwww = 0xFC,
      yxxx = 0x01, yxxy = 0x41, yxxz = 0x81, yxxw = 0xC1, yxyx = 0x11, yxyy = 0x51, yxyz = 0x91, yxyw = 0xD1,
      yxzx = 0x21, yxzy = 0x61, yxzz = 0xA1, yxzw = 0xE1, yxwx = 0x31, yxwy = 0x71, yxwz = 0xB1, yxww = 0xF1,
      yyxx = 0x05, yyxy = 0x45, yyxz = 0x85, yyxw = 0xC5, yyyx = 0x15, yyyy = 0x55, yyyz = 0x95, yyyw = 0xD5,
      yyzx = 0x25, yyzy = 0x65, yyzz = 0xA5, yyzw = 0xE5, yywx = 0x35, yywy = 0x75, yywz = 0xB5, yyww = 0xF5,
      yzxx = 0x09, yzxy = 0x49, yzxz = 0x89, yzxw = 0xC9, yzyx = 0x19, yzyy = 0x59, yzyz = 0x99, yzyw = 0xD9,
      yzzx = 0x29, yzzy = 0x69, yzzz = 0xA9, yzzw = 0xE9, yzwx = 0x39, yzwy = 0x79, yzwz = 0xB9, yzww = 0xF9,
      ywxx = 0x0D, ywxy = 0x4D, ywxz = 0x8D, ywxw = 0xCD, ywyx = 0x1D, ywyy = 0x5D, ywyz = 0x9D, ywyw = 0xDD,
      ywzx = 0x2D, ywzy = 0x6D, ywzz = 0xAD, ywzw = 0xED, ywwx = 0x3D, ywwy = 0x7D, ywwz = 0xBD, ywww = 0xFD,
      zxxx = 0x02, zxxy = 0x42, zxxz = 0x82, zxxw = 0xC2, zxyx = 0x12, zxyy = 0x52, zxyz = 0x92, zxyw = 0xD2,
      zxzx = 0x22, zxzy = 0x62, zxzz = 0xA2, zxzw = 0xE2, zxwx = 0x32, zxwy = 0x72, zxwz = 0xB2, zxww = 0xF2,
      zyxx = 0x06, zyxy = 0x46, zyxz = 0x86, zyxw = 0xC6, zyyx = 0x16, zyyy = 0x56, zyyz = 0x96, zyyw = 0xD6,
      zyzx = 0x26, zyzy = 0x66, zyzz = 0xA6, zyzw = 0xE6, zywx = 0x36, zywy = 0x76, zywz = 0xB6, zyww = 0xF6,
      zzxx = 0x0A, zzxy = 0x4A, zzxz = 0x8A, zzxw = 0xCA, zzyx = 0x1A, zzyy = 0x5A, zzyz = 0x9A, zzyw = 0xDA,
      zzzx = 0x2A, zzzy = 0x6A, zzzz = 0xAA, zzzw = 0xEA, zzwx = 0x3A, zzwy = 0x7A, zzwz = 0xBA, zzww = 0xFA,
      zwxx = 0x0E, zwxy = 0x4E, zwxz = 0x8E, zwxw = 0xCE, zwyx = 0x1E, zwyy = 0x5E, zwyz = 0x9E, zwyw = 0xDE,
      zwzx = 0x2E, zwzy = 0x6E, zwzz = 0xAE, zwzw = 0xEE, zwwx = 0x3E, zwwy = 0x7E, zwwz = 0xBE, zwww = 0xFE,
      wxxx = 0x03, wxxy = 0x43, wxxz = 0x83, wxxw = 0xC3, wxyx = 0x13, wxyy = 0x53, wxyz = 0x93, wxyw = 0xD3,
      wxzx = 0x23, wxzy = 0x63, wxzz = 0xA3, wxzw = 0xE3, wxwx = 0x33, wxwy = 0x73, wxwz = 0xB3, wxww = 0xF3,
      wyxx = 0x07, wyxy = 0x47, wyxz = 0x87, wyxw = 0xC7, wyyx = 0x17, wyyy = 0x57, wyyz = 0x97, wyyw = 0xD7,
      wyzx = 0x27, wyzy = 0x67, wyzz = 0xA7, wyzw = 0xE7, wywx = 0x37, wywy = 0x77, wywz = 0xB7, wyww = 0xF7,
      wzxx = 0x0B, wzxy = 0x4B, wzxz = 0x8B, wzxw = 0xCB, wzyx = 0x1B, wzyy = 0x5B, wzyz = 0x9B, wzyw = 0xDB,
      wzzx = 0x2B, wzzy = 0x6B, wzzz = 0xAB, wzzw = 0xEB, wzwx = 0x3B, wzwy = 0x7B, wzwz = 0xBB, wzww = 0xFB,
      wwxx = 0x0F, wwxy = 0x4F, wwxz = 0x8F, wwxw = 0xCF, wwyx = 0x1F, wwyy = 0x5F, wwyz = 0x9F, wwyw = 0xDF,
      wwzx = 0x2F, wwzy = 0x6F, wwzz = 0xAF, wwzw = 0xEF, wwwx = 0x3F, wwwy = 0x7F, wwwz = 0xBF, wwww = 0xFF;

  external factory Float32x4(double x, double y, double z, double w);
  external factory Float32x4.splat(double v);
  external factory Float32x4.zero();
  external factory Float32x4.fromInt32x4Bits(Int32x4 x);
  external factory Float32x4.fromFloat64x2(Float64x2 v);

  Float32x4 operator +(Float32x4 other);
  Float32x4 operator -();
  Float32x4 operator -(Float32x4 other);
  Float32x4 operator *(Float32x4 other);
  Float32x4 operator /(Float32x4 other);
  Int32x4 lessThan(Float32x4 other);
  Int32x4 lessThanOrEqual(Float32x4 other);
  Int32x4 greaterThan(Float32x4 other);
  Int32x4 greaterThanOrEqual(Float32x4 other);
  Int32x4 equal(Float32x4 other);
  Int32x4 notEqual(Float32x4 other);
  Float32x4 scale(double s);
  Float32x4 abs();
  Float32x4 clamp(Float32x4 lowerLimit, Float32x4 upperLimit);
  double get x;
  double get y;
  double get z;
  double get w;
  int get signMask;
  Float32x4 shuffle(int mask);
  Float32x4 shuffleMix(Float32x4 other, int mask);
  Float32x4 withX(double x);
  Float32x4 withY(double y);
  Float32x4 withZ(double z);
  Float32x4 withW(double w);
  Float32x4 min(Float32x4 other);
  Float32x4 max(Float32x4 other);
  Float32x4 sqrt();
  Float32x4 reciprocal();
  Float32x4 reciprocalSqrt();
}

abstract final class Int32x4 {
  static const int
      xxxx = 0x00, xxxy = 0x40, xxxz = 0x80, xxxw = 0xC0, xxyx = 0x10, xxyy = 0x50, xxyz = 0x90, xxyw = 0xD0,
      xxzx = 0x20, xxzy = 0x60, xxzz = 0xA0, xxzw = 0xE0, xxwx = 0x30, xxwy = 0x70, xxwz = 0xB0, xxww = 0xF0,
      xyxx = 0x04, xyxy = 0x44, xyxz = 0x84, xyxw = 0xC4, xyyx = 0x14, xyyy = 0x54, xyyz = 0x94, xyyw = 0xD4,
      xyzx = 0x24, xyzy = 0x64, xyzz = 0xA4, xyzw = 0xE4, xywx = 0x34, xywy = 0x74, xywz = 0xB4, xyww = 0xF4,
      xzxx = 0x08, xzxy = 0x48, xzxz = 0x88, xzxw = 0xC8, xzyx = 0x18, xzyy = 0x58, xzyz = 0x98, xzyw = 0xD8,
      xzzx = 0x28, xzzy = 0x68, xzzz = 0xA8, xzzw = 0xE8, xzwx = 0x38, xzwy = 0x78, xzwz = 0xB8, xzww = 0xF8,
      xwxx = 0x0C, xwxy = 0x4C, xwxz = 0x8C, xwxw = 0xCC, xwyx = 0x1C, xwyy = 0x5C, xwyz = 0x9C, xwyw = 0xDC,
      xwzx = 0x2C, xwzy = 0x6C, xwzz = 0xAC, xwzw = 0xEC, xwwx = 0x3C, xwwy = 0x7C, xwwz = 0xBC, xwww = 0xFC,
      yxxx = 0x01, yxxy = 0x41, yxxz = 0x81, yxxw = 0xC1, yxyx = 0x11, yxyy = 0x51, yxyz = 0x91, yxyw = 0xD1,
      yxzx = 0x21, yxzy = 0x61, yxzz = 0xA1, yxzw = 0xE1, yxwx = 0x31, yxwy = 0x71, yxwz = 0xB1, yxww = 0xF1,
      yyxx = 0x05, yyxy = 0x45, yyxz = 0x85, yyxw = 0xC5, yyyx = 0x15, yyyy = 0x55, yyyz = 0x95, yyyw = 0xD5,
      yyzx = 0x25, yyzy = 0x65, yyzz = 0xA5, yyzw = 0xE5, yywx = 0x35, yywy = 0x75, yywz = 0xB5, yyww = 0xF5,
      yzxx = 0x09, yzxy = 0x49, yzxz = 0x89, yzxw = 0xC9, yzyx = 0x19, yzyy = 0x59, yzyz = 0x99, yzyw = 0xD9,
      yzzx = 0x29, yzzy = 0x69, yzzz = 0xA9, yzzw = 0xE9, yzwx = 0x39, yzwy = 0x79, yzwz = 0xB9, yzww = 0xF9,
      ywxx = 0x0D, ywxy = 0x4D, ywxz = 0x8D, ywxw = 0xCD, ywyx = 0x1D, ywyy = 0x5D, ywyz = 0x9D, ywyw = 0xDD,
      ywzx = 0x2D, ywzy = 0x6D, ywzz = 0xAD, ywzw = 0xED, ywwx = 0x3D, ywwy = 0x7D, ywwz = 0xBD, ywww = 0xFD,
      zxxx = 0x02, zxxy = 0x42, zxxz = 0x82, zxxw = 0xC2, zxyx = 0x12, zxyy = 0x52, zxyz = 0x92, zxyw = 0xD2,
      zxzx = 0x22, zxzy = 0x62, zxzz = 0xA2, zxzw = 0xE2, zxwx = 0x32, zxwy = 0x72, zxwz = 0xB2, zxww = 0xF2,
      zyxx = 0x06, zyxy = 0x46, zyxz = 0x86, zyxw = 0xC6, zyyx = 0x16, zyyy = 0x56, zyyz = 0x96, zyyw = 0xD6,
      zyzx = 0x26, zyzy = 0x66, zyzz = 0xA6, zyzw = 0xE6, zywx = 0x36, zywy = 0x76, zywz = 0xB6, zyww = 0xF6,
      zzxx = 0x0A, zzxy = 0x4A, zzxz = 0x8A, zzxw = 0xCA, zzyx = 0x1A, zzyy = 0x5A, zzyz = 0x9A, zzyw = 0xDA,
      zzzx = 0x2A, zzzy = 0x6A, zzzz = 0xAA, zzzw = 0xEA, zzwx = 0x3A, zzwy = 0x7A, zzwz = 0xBA, zzww = 0xFA,
      zwxx = 0x0E, zwxy = 0x4E, zwxz = 0x8E, zwxw = 0xCE, zwyx = 0x1E, zwyy = 0x5E, zwyz = 0x9E, zwyw = 0xDE,
      zwzx = 0x2E, zwzy = 0x6E, zwzz = 0xAE, zwzw = 0xEE, zwwx = 0x3E, zwwy = 0x7E, zwwz = 0xBE, zwww = 0xFE,
      wxxx = 0x03, wxxy = 0x43, wxxz = 0x83, wxxw = 0xC3, wxyx = 0x13, wxyy = 0x53, wxyz = 0x93, wxyw = 0xD3,
      wxzx = 0x23, wxzy = 0x63, wxzz = 0xA3, wxzw = 0xE3, wxwx = 0x33, wxwy = 0x73, wxwz = 0xB3, wxww = 0xF3,
      wyxx = 0x07, wyxy = 0x47, wyxz = 0x87, wyxw = 0xC7, wyyx = 0x17, wyyy = 0x57, wyyz = 0x97, wyyw = 0xD7,
      wyzx = 0x27, wyzy = 0x67, wyzz = 0xA7, wyzw = 0xE7, wywx = 0x37, wywy = 0x77, wywz = 0xB7, wyww = 0xF7,
      wzxx = 0x0B, wzxy = 0x4B, wzxz = 0x8B, wzxw = 0xCB, wzyx = 0x1B, wzyy = 0x5B, wzyz = 0x9B, wzyw = 0xDB,
      wzzx = 0x2B, wzzy = 0x6B, wzzz = 0xAB, wzzw = 0xEB, wzwx = 0x3B, wzwy = 0x7B, wzwz = 0xBB, wzww = 0xFB,
      wwxx = 0x0F, wwxy = 0x4F, wwxz = 0x8F, wwxw = 0xCF, wwyx = 0x1F, wwyy = 0x5F, wwyz = 0x9F, wwyw = 0xDF,
      wwzx = 0x2F, wwzy = 0x6F, wwzz = 0xAF, wwzw = 0xEF, wwwx = 0x3F, wwwy = 0x7F, wwwz = 0xBF, wwww = 0xFF;

  external factory Int32x4(int x, int y, int z, int w);
  external factory Int32x4.bool(bool x, bool y, bool z, bool w);
  external factory Int32x4.fromFloat32x4Bits(Float32x4 x);

  Int32x4 operator |(Int32x4 other);
  Int32x4 operator &(Int32x4 other);
  Int32x4 operator ^(Int32x4 other);
  Int32x4 operator +(Int32x4 other);
  Int32x4 operator -(Int32x4 other);
  int get x;
  int get y;
  int get z;
  int get w;
  int get signMask;
  Int32x4 shuffle(int mask);
  Int32x4 shuffleMix(Int32x4 other, int mask);
  Int32x4 withX(int x);
  Int32x4 withY(int y);
  Int32x4 withZ(int z);
  Int32x4 withW(int w);
  bool get flagX;
  bool get flagY;
  bool get flagZ;
  bool get flagW;
  Int32x4 withFlagX(bool x);
  Int32x4 withFlagY(bool y);
  Int32x4 withFlagZ(bool z);
  Int32x4 withFlagW(bool w);
  Float32x4 select(Float32x4 trueValue, Float32x4 falseValue);
}

abstract final class Float64x2 {
  external factory Float64x2(double x, double y);
  external factory Float64x2.splat(double v);
  external factory Float64x2.zero();
  external factory Float64x2.fromFloat32x4(Float32x4 v);

  Float64x2 operator +(Float64x2 other);
  Float64x2 operator -();
  Float64x2 operator -(Float64x2 other);
  Float64x2 operator *(Float64x2 other);
  Float64x2 operator /(Float64x2 other);
  Float64x2 scale(double s);
  Float64x2 abs();
  Float64x2 clamp(Float64x2 lowerLimit, Float64x2 upperLimit);
  double get x;
  double get y;
  int get signMask;
  Float64x2 withX(double x);
  Float64x2 withY(double y);
  Float64x2 min(Float64x2 other);
  Float64x2 max(Float64x2 other);
  Float64x2 sqrt();
}
