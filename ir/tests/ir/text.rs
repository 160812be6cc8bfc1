//! The text form.

use expect_test::expect;
use oche_ir::*;

use crate::support::{World, arguments};

fn world() -> World {
    let mut world = World::new();
    world.class("Box<T extends num>", &["Object", "Iterable<T>"]);
    world.member(MemberKind::Field, "Box.value", "T");
    let create = world.member(MemberKind::Constructor, "Box.new", "Box<T> Function(T)");
    world.main(|code| {
        let (temporary, outer, inner) =
            (code.variable("", "dynamic"), code.variable("x", "int"), code.variable("x", "Object"));
        let (one, read) = (code.int(1), code.expr(ExprKind::VariableGet(temporary), "dynamic"));
        let cast = code.expr(ExprKind::Cast(read, CastKind::Implicit), "int");
        let value = code.expr(ExprKind::Let(temporary, one, cast), "int");
        let parts = (0..3).map(|_| code.expr(ExprKind::String("it's a rather long part, for $5\n".into()), "String"));
        let concat = ExprKind::Concat(parts.collect());
        let half = code.expr(ExprKind::Double(Double::new(0.5)), "double");
        let created = code.expr(ExprKind::StaticCall(create, arguments(&[Type::DOUBLE], &[half])), "Box<double>");
        let label = LabelId::from_u32(7);
        let block = vec![code.stmt(StmtKind::Declare(inner, Some(created))), code.stmt(StmtKind::Break(label))];
        let block = code.stmt(StmtKind::Block(block));
        let declaration = code.stmt(StmtKind::Declare(outer, Some(value)));
        vec![declaration, code.evaluate(concat, "String"), code.stmt(StmtKind::Labeled(label, block))]
    });
    world
}

fn text(choose: impl FnOnce(&mut TextOptions)) -> String {
    let mut options = TextOptions::default();
    choose(&mut options);
    world().module.to_text(&options)
}

#[test]
fn reads_like_dart() {
    expect![[r#"
        library 'app.dart';

        class Box<T extends num> implements Iterable<T> {
          T value;
          external Box.new: Box<T> Function<T extends num>(T);
        }

        void main() {
          int x = @LET(dynamic #0 = @INT(1) in @IMPLICIT_CAST<int>(#0));
          @CONCAT(
            'it\'s a rather long part, for \$5\n',
            'it\'s a rather long part, for \$5\n',
            'it\'s a rather long part, for \$5\n'
          );
          L0: {
            Object x#1 = new Box<double>(@DOUBLE(0.5));
            break L0;
          }
        }
    "#]]
    .assert_eq(&text(|_| {}));
}

#[test]
fn can_be_limited_to_a_member() {
    expect![[r#"
        library 'app.dart';

        class Box<T extends num> implements Iterable<T> {
          T value;
        }
    "#]]
    .assert_eq(&text(|options| options.member = Some("Box.value".into())));
    assert_eq!(text(|options| options.member = Some("missing".into())), "");
}

#[test]
fn shows_the_platform_on_request() {
    assert!(text(|options| options.platform = true).contains("class int extends num {}"));
    let core = text(|options| options.library = Some("dart:core".into()));
    assert!(core.contains("class Map<K, V> {}") && !core.contains("main"));
}

#[test]
fn colour_adds_only_escapes() {
    let coloured = text(|options| options.colour = true);
    let plain: String = coloured
        .split('\x1b')
        .enumerate()
        .map(|(at, run)| if at == 0 { run } else { run.split_once('m').unwrap().1 })
        .collect();
    assert_ne!(coloured, plain);
    assert_eq!(plain, text(|_| {}));
}
