//! Statements, and how a declaration is told from an expression.

use expect_test::expect;

use crate::tree;

#[test]
fn declarations_and_expressions_that_look_alike() {
    expect![[r#"
        (function f (block
          (?: a b c)
          (?: a (= b 1) c)
          (variables (: a?) (= b (?: c 1 2)))
          (variables (: (a b)) c)
          (as a b)
          (variables (: (record-type a b)) c)
          (pattern= (record a b) c)
          (pattern= (map "k" a) b)
          (variables final (record (var a) (var b)) c)
          (const a.b)
          (variables const (: a.b) (= c 1))
          (call late 1)
          (call await 1)
          (function g (type-parameter T) (positional a) (block))
          (function h (-> (function-type (-> a?))) (=> i))))
    "#]]
    .assert_eq(&tree(
        "f() {
           a ? b : c;
           a ? b = 1 : c;
           a? b = c ? 1 : 2;
           a<b> c;
           a as b;
           (a, b) c;
           (a, b) = c;
           {'k': a} = b;
           final (a, b) = c;
           const a.b();
           const a.b c = 1;
           late(1);
           await(1);
           g<T>(a) {}
           a? Function() h() => i;
         }",
    ));
}

#[test]
fn control_flow() {
    expect![[r#"
        (function f async* (block
          (labeled outer
            (for (variables var (= i 0) j) (while (< i 1)) (then (post++ i) (post-- j))
              (continue outer)))
          (for var (record (var a) (var b)) (in c)
            (if a
              (yield* b)
              (break)))
          (do
            (assert a b) a)
          (switch a
            again: (case (constant 1)) (case (_) (when b))
              (return)
            default)
          (try
            (block)
            (catch (: (record-type int int)) (block))
            (catch (: E) e s (block
              (rethrow)))
            (finally (block)))
          (= on 1)))
    "#]]
    .assert_eq(&tree(
        "f() async* {
           outer: for (var i = 0, j; i < 1; i++, j--) continue outer;
           for (var (a, b) in c) if (a) yield* b; else break;
           do assert(a, b,); while (a);
           switch (a) { case 1: again: case _ when b: return; default: }
           try {} on (int, int) {} on E catch (e, s) { rethrow; } finally {}
           on = 1;
         }",
    ));
}
