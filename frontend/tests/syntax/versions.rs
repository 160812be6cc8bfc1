//! Syntax that depends on the language version, and the comment that selects one.

use expect_test::expect;
use oche_frontend::parser::version_override;
use oche_frontend::{Feature, Features, LanguageVersion};

use crate::{check_errors, errors};

fn version(major: u32, minor: u32) -> Features {
    Features::new(LanguageVersion::new(major, minor))
}

#[test]
fn syntax_that_is_too_new_names_its_version() {
    let files = [
        "int? a;",
        "late int a;",
        "typedef A = int;",
        "var a = b >>> c;",
        "var a = C.new;",
        "enum E { a(1) }",
        "class A { A(super.b); }",
        "var a = f(b: 1, 2);",
        "library;",
        "var a = (1, 2);",
        "f() { var (a, b) = c; }",
        "sealed class A {}",
        "extension type E(int a) {}",
        "var a = 1_0;",
        "var a = [?b];",
        "var a = .b;",
        "class A { A({this._b}); }",
        "class A(int b);",
        "class A<out T> {}",
    ];
    check_errors(
        version(2, 9),
        &files,
        expect![[r#"
        int? a;
            `?` feature-not-enabled: null safety needs language version 2.12
        late int a;
            `late` feature-not-enabled: null safety needs language version 2.12
        typedef A = int;
            `=` feature-not-enabled: an alias of a type other than a function type needs language version 2.13
        var a = b >>> c;
            `>>>` feature-not-enabled: the operator `>>>` needs language version 2.14
        var a = C.new;
            `new` feature-not-enabled: a constructor tear-off or explicit instantiation needs language version 2.15
        enum E { a(1) }
            `(` feature-not-enabled: an enhanced enum needs language version 2.17
        class A { A(super.b); }
            `super` feature-not-enabled: a super parameter needs language version 2.17
        var a = f(b: 1, 2);
            `2` feature-not-enabled: a named argument before a positional one needs language version 2.17
        library;
            `library` feature-not-enabled: a library directive without a name needs language version 2.19
        var a = (1, 2);
            `(1, 2)` feature-not-enabled: a record needs language version 3.0
        f() { var (a, b) = c; }
            `(` feature-not-enabled: a pattern needs language version 3.0
        sealed class A {}
            `sealed` feature-not-enabled: a class modifier needs language version 3.0
        extension type E(int a) {}
            `type` feature-not-enabled: an extension type needs language version 3.3
        var a = 1_0;
            `1_0` feature-not-enabled: a digit separator needs language version 3.6
        var a = [?b];
            `?` feature-not-enabled: a null-aware element needs language version 3.8
        var a = .b;
            `.` feature-not-enabled: a dot shorthand needs language version 3.10
        class A { A({this._b}); }
            `_b` feature-not-enabled: a private named parameter needs language version 3.12
        class A(int b);
            `(` feature-not-enabled: primary constructor syntax needs language version 3.13
        class A<out T> {}
            `out` feature-not-enabled: this needs the experiment `variance`
    "#]],
    );
}

#[test]
fn syntax_that_later_versions_dropped() {
    for (features, text) in [
        (version(2, 9), "class late { required f(late required) => required; }"),
        (version(2, 19), "f({a: 1}) { switch (a) { case 1 + 2: } }"),
        (version(3, 12), "f(final a, var b) {}"),
        (version(3, 12), "class A { factory(); }"),
    ] {
        assert_eq!(errors(text, features), [""; 0]);
        assert_ne!(errors(text, Features::default()), [""; 0]);
    }
}

#[test]
fn experiments_add_modifiers_of_type_parameters() {
    let features = Features::default().with(Feature::Variance).with(Feature::ImaginaryTypes);
    assert_eq!(errors("class A<in T, out imag U, inout V, imag> {}", features), [""; 0]);
    assert_eq!(errors("f<out T>() {}", features).len(), 1);
}

#[test]
fn the_first_version_comment_before_any_code_counts() {
    let selected = |text| version_override(text).map(|(version, _)| version.to_string());
    assert_eq!(selected("#!dart\n/* // @dart=2.1 */\n  //  @dart = 3.4 \n// @dart=3.5"), Some("3.4".into()));
    assert_eq!(selected("/// @dart=3.4\n// @dart=3.4.0\n// @dart=3.4 a\nlibrary;\n// @dart=3.4"), None);
}
