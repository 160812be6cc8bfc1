//! Where each inferred type is written, and when it goes in a comment.

use oche::ir::TextOptions;
use oche::{Compiler, Input};

const OTHER: &str = "class Shown {} class Hidden {} class _Private {}
Shown shown() => Shown(); Hidden hidden() => Hidden(); _Private private() => _Private();";

/// Asserts the annotated text, and that it is a valid program with the same IR.
#[track_caller]
fn check(source: &str, expected: &str) {
    let input = |text: &str| Input::sources([("main.dart", text), ("other.dart", OTHER)]);
    assert_eq!(Compiler::new().annotate(&input(source), "main.dart").unwrap(), expected);
    let [before, after] = [source, expected].map(|text| {
        let report = Compiler::new().compile(&input(text)).unwrap();
        report.module().unwrap_or_else(|| panic!("{}", report.diagnostics()[0])).to_text(&TextOptions::default())
    });
    assert_eq!(before, after);
}

#[test]
fn variables_keep_their_modifiers_comments_and_layout() {
    check(
        "var /* a */ a = 1; // é\r\nlate   final b = 2.5;\nconst c = ''; late var d;",
        "int /* a */ a = 1; // é\r\nlate   final double b = 2.5;\nconst String c = ''; late dynamic d;",
    );
}

#[test]
fn the_variables_of_one_declaration_share_a_type_only_if_they_can() {
    check("var a = 1, b = 2;", "int a = 1, b = 2;");
    check("var a = 1, b = '';", "var /* int */ a = 1, /* String */ b = '';");
}

#[test]
fn members_get_their_return_and_parameter_types() {
    check(
        "class A { final int x; A(this.x); get hashCode => x; operator ==(o) => true; set y(v) {} }",
        "class A { final int x; A(int this.x); int get hashCode => x; bool operator ==(Object o) => true; set y(dynamic v) {} }",
    );
}

#[test]
fn locals_of_loops_patterns_and_catches() {
    check(
        "void f(List<(int, {bool b})> l) { for (var (a, :b) in l) {} if (l case [var r]) {} try {} catch (e) {} }",
        "void f(List<(int, {bool b})> l) { for (var (int a, :bool b) in l) {} if (l case [(int, {bool b}) r]) {} try {} catch (/* Object */ e) {} }",
    );
}

#[test]
fn type_arguments_go_after_the_class_or_the_function() {
    check(
        "class C<T> { const C(); const C.of(T x); factory C.to(T x) = C.of; } void f() { new C.of(1); const [C()]; 1<[2].length; }",
        "class C<T> { const C(); const C.of(T x); factory C.to(T x) = C<T>.of; } void f() { new C<int>.of(1); const <C<dynamic>>[C<dynamic>()]; 1< <int>[2].length; }",
    );
    check("enum E<T> { a, b(1); const E([T? x]); }", "enum E<T> { a<dynamic>(), b<int>(1); const E([T? x]); }");
    check(
        "T id<T>(T x) => x; int Function(int) f = id; int n = (id)(1);",
        "T id<T>(T x) => x; int Function(int) f = id<int>; int n = (id)<int>(1);",
    );
    check(
        "extension A<T> on T { void m() {} } extension B on int { void m() {} } void f() { A(1).m(); B(1).m(); }",
        "extension A<T> on T { void m() {} } extension B on int { void m() {} } void f() { A<int>(1).m(); B(1).m(); }",
    );
    check(
        "class A<T> {} mixin M<T> on A<T> {} mixin N {} class C extends A<int> with M, N {} class D = A<bool> with N, M;",
        "class A<T> {} mixin M<T> on A<T> {} mixin N {} class C extends A<int> with M<int>, N {} class D = A<bool> with N, M<bool>;",
    );
}

#[test]
fn syntax_with_no_place_for_a_type_gets_a_comment() {
    check("int Function(int) f = (x) => x;", "int Function(int) f = /* int */ (int x) => x;");
    check("List<int> l = .empty();", "List<int> l = .empty/*<int>*/();");
}

#[test]
fn a_type_that_is_out_of_scope_goes_in_a_comment() {
    check(
        "import 'other.dart' hide Hidden; var a = shown(), b = a; var c = hidden(); var d = [private()];",
        "import 'other.dart' hide Hidden; Shown a = shown(), b = a; var /* Hidden */ c = hidden(); var /* List<_Private> */ d = /*<_Private>*/[private()];",
    );
    check("void f(int String) { var s = ''; }", "void f(int String) { var /* String */ s = ''; }");
    check(
        "class C<T> { void m<T>(C<int> c) { var x = this; } }",
        "class C<T> { void m<T>(C<int> c) { var /* C<T> */ x = this; } }",
    );
}

#[test]
fn an_import_prefix_is_used_unless_it_is_hidden() {
    check(
        "import 'other.dart' as o; var a = o.shown(); void f(int o) { var b = a; }",
        "import 'other.dart' as o; o.Shown a = o.shown(); void f(int o) { var /* Shown */ b = a; }",
    );
}

#[test]
fn a_promoted_type_variable_goes_in_a_comment() {
    check(
        "void f<T>(T t) { if (t is int) { var x = t; x.isEven; } }",
        "void f<T>(T t) { if (t is int) { var /* T & int */ x = t; x.isEven; } }",
    );
}

#[test]
fn a_generic_function_type_takes_names_that_are_free() {
    check(
        "X id<X extends num>(X x) => x; void f<T>() { var g = id; }",
        "X id<X extends num>(X x) => x; void f<T>() { U Function<U extends num>(U) g = id; }",
    );
}
