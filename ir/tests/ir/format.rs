//! Writing RON and reading it back.

use oche_ir::*;

use crate::support::World;

fn with_constants(constants: impl IntoIterator<Item = Constant>) -> Module {
    let mut module = World::new().module;
    module.constants = constants.into_iter().collect();
    module
}

#[track_caller]
fn assert_reads_back(module: &Module) {
    assert!(Module::from_ron(&module.to_ron()).unwrap() == *module);
}

#[test]
fn starts_with_its_version() {
    assert!(World::new().module.to_ron().starts_with("(format: 1,\n"));
}

#[test]
fn numbers_read_back_to_the_bit() {
    let doubles = [f64::NAN, -f64::NAN, -0.0, 0.1, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 5e-324];
    assert_reads_back(&with_constants(doubles.map(|value| Constant::Double(Double::new(value)))));
    assert_reads_back(&with_constants([i64::MIN, i64::MAX].map(Constant::Int)));
}

#[test]
fn strings_read_back_to_the_code_unit() {
    let texts = [Text::from("\"*/\\\n\0é😀"), Text::from(""), Text::from_units([0xDC00, 0x41, 0xD800])];
    assert_reads_back(&with_constants(texts.map(Constant::String)));
}

#[test]
fn a_type_that_doubles_takes_a_line_a_step() {
    let lines = |steps| {
        let ty = (0..steps).fold(Type::INT, |ty, _| Type::record(&[ty, ty], &[]));
        with_constants([Constant::Type(ty)]).to_ron().lines().count()
    };
    assert_eq!(lines(60) - lines(10), 50);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let mut world = World::new();
    for number in 0..5000 {
        let member = world.method(&format!("f{number}"), "void Function()");
        world.define(member, |code| vec![code.evaluate(ExprKind::Null, &format!("({{int x{}}})?", number % 1700))]);
    }
    let with = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| world.module.to_ron())
    };
    assert!(with(1) == with(3));
    assert_reads_back(&world.module);
}
