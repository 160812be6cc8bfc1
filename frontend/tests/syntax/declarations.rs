//! Directives, declarations and members.

use expect_test::expect;

use crate::tree;

#[test]
fn directives() {
    expect![[r#"
        (@ a) (library b.c)
        (import "a" (if dart.library.io "true" "b") (if k "v" "c") deferred (as p) (show x y) (hide z))
        (export "ab")
        (part "c")
    "#]]
    .assert_eq(&tree(
        "@a library b.c;
         import 'a' if (dart.library.io) 'b' if (k == 'v') 'c' deferred as p show x, y hide z;
         export 'a' 'b';
         part 'c';",
    ));
}

#[test]
fn types_and_their_headers() {
    expect![[r#"
        (class abstract base mixin A (type-parameter T (extends (B T))) (extends C) (with D E) (implements F))
        (mixin-application final G (extends A) (with D))
        (mixin base M (on A B))
        (enum E (type-parameter T) (with M)
          (value a)
          (value b (. named) (<> int) 1)
          (constructor const named (positional x)))
        (extension (type-parameter T) (on T?))
        (extension on (on on))
        (alias Old (type-parameter T) (function-type (positional T) (optional g (: (function-type (positional x) (-> int))?)) (-> int)))
        (alias New (function-type (type-parameter T) (positional (: T)) (named required c (: int)) (-> (record-type int (@ a) b: int)?)))
    "#]].assert_eq(&tree(
        "abstract base mixin class A<T extends B<T>> extends C with D, E implements F {}
         final class G = A with D;
         base mixin M on A, B {}
         enum E<T> with M { a, b<int>.named(1); const E.named(x); }
         extension<T> on T? {}
         extension on on on {}
         typedef int Old<T>(T, [int g(x)?]);
         typedef New = (int, {@a int b})? Function<T>(T, {required int c});",
    ));
}

#[test]
fn members() {
    expect![[r#"
        (class C
          (variables static late final (: int) a (= b 1))
          (@ (call (.b (instantiate A int))) c) (variables (: (record-type int int)) operator)
          (get external get)
          (set set (positional covariant x))
          (function Function (positional x) (-> int))
          (operator unary-)
          (operator []= (positional a) (positional b))
          (constructor const (positional this a) (named required super b) (initializers (assert a) (= c (as a int?)) (super.d 1)))
          (constructor e (initializers (= f (paren a))) (block))
          (constructor const factory g (redirect (p.D int) h)))
    "#]].assert_eq(&tree(
        "class C {
           static late final int a, b = 1;
           @A<int>.b() @c (int, int) operator;
           external get get;
           set set(covariant x);
           int Function(x);
           operator -();
           operator []=(a, b);
           const C.new(this.a, {required super.b}) : assert(a), c = a as int?, super.d(1);
           C.e() : f = (a) {}
           const factory C.g() = p.D<int>.h;
         }",
    ));
}

#[test]
fn a_primary_constructor_is_fields_and_a_constructor() {
    expect![[r#"
        (class P
          (variables final (: int) x)
          (variables covariant var z)
          (constructor primary const of (positional declaring x (: int)) (positional y) (named required declaring z) (initializers (assert y)))
          (variables (: int) (= w 0))
          (constructor origin (initializers (this.of 0 0)))
          (constructor factory (=> (throw 0))))
        (extension-type Id (type-parameter T) (implements int)
          (variables final (: int) value)
          (constructor primary const _ (positional (@ a) declaring value (: int))))
    "#]].assert_eq(&tree(
        "class const P.of(final int x, y, {required covariant var z}) {
           int w = 0;
           this : assert(y);
           new origin() : this.of(0, 0);
           factory() => throw 0;
         }
         extension type const Id<T>._(@a int value) implements int;",
    ));
}
