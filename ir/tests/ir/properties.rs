//! Laws of the type system, on seeded random types.

use fastrand::Rng;
use oche_ir::*;

use crate::support::World;

const LEAVES: [&str; 13] =
    ["dynamic", "void", "Never", "Null", "Object", "num", "int", "Function", "Record", "Count", "X", "N", "F"];

struct Generator {
    world: World,
    random: Rng,
    legacy: bool,
}

impl Generator {
    fn new(seed: u64, legacy: bool) -> Generator {
        let mut world = World::new();
        let sink = world.class("Sink<T>", &[]);
        world.module.classes[sink].variances = vec![Variance::Contravariant];
        world.extension_type("Count", "int", &["num"]);
        world.variables("<X, N extends num?, F extends FutureOr<int>>");
        Generator { world, random: Rng::with_seed(seed), legacy }
    }

    fn spelling(&mut self, depth: u32) -> String {
        if depth == 0 || self.random.u8(..4) == 0 {
            return self.random.choice(LEAVES).unwrap().into();
        }
        let (a, b) = (self.spelling(depth - 1), self.spelling(depth - 1));
        match self.random.u8(..13) {
            0 | 1 => format!("{a}?"),
            2 | 3 => format!("FutureOr<{a}>"),
            4 => format!("Future<{a}>"),
            5 => format!("List<{a}>"),
            6 => format!("Iterable<{a}>"),
            7 => format!("Sink<{a}>"),
            8 => format!("({a}, {{{b} x}})"),
            9 => format!("{a} Function([{b}])"),
            10 => format!("{a} Function({{{} {b} x}})", if self.random.bool() { "required" } else { "" }),
            11 => format!("<X extends num>({a}) -> {b}"),
            _ if self.legacy => format!("{a}*"),
            _ => format!("{a} Function({b})"),
        }
    }

    fn types(&mut self, count: usize, depth: u32) -> Vec<Type> {
        let mut spellings: Vec<String> = (0..count).map(|_| self.spelling(depth)).collect();
        spellings.extend(["X & int", "X & FutureOr<int>", "N & int?", "F & Future<Never>"].map(String::from));
        spellings.iter().map(|text| self.world.ty(text)).collect()
    }
}

/// The same type but for top types, so that `==` cannot answer for the rules.
fn respelled(ty: Type) -> Type {
    match ty {
        Type::DYNAMIC => Type::VOID,
        Type::VOID => Type::NULLABLE_OBJECT,
        _ => ty.map_parts(|part, _| respelled(part)),
    }
}

#[test]
fn subtyping_is_reflexive_up_to_top_types() {
    let mut generator = Generator::new(1, true);
    let index = generator.world.index();
    for ty in generator.types(2000, 4) {
        assert!(index.types().is_equivalent(ty, respelled(ty)), "{}", generator.world.show(ty));
    }
}

#[test]
fn subtyping_is_transitive_without_legacy_types() {
    let mut generator = Generator::new(2, false);
    let (index, all) = (generator.world.index(), generator.types(500, 2));
    let above: Vec<Vec<bool>> =
        all.iter().map(|&a| all.iter().map(|&b| index.types().is_subtype(a, b)).collect()).collect();
    let related = |a: usize| above[a].iter().enumerate().filter(|(_, holds)| **holds).map(|(b, _)| b);
    for (a, above_a) in above.iter().enumerate() {
        for (b, c) in related(a).flat_map(|b| related(b).map(move |c| (b, c))) {
            assert!(above_a[c], "{:?}", [a, b, c].map(|at| generator.world.show(all[at])));
        }
    }
}

#[test]
fn normalization_keeps_equivalence_and_is_idempotent() {
    let mut generator = Generator::new(3, false);
    let index = generator.world.index();
    for ty in generator.types(3000, 4) {
        let normal = index.types().normalize(ty);
        assert!(index.types().is_equivalent(ty, normal), "{}", generator.world.show(ty));
        assert!(index.types().normalize(normal) == normal, "{}", generator.world.show(ty));
    }
}

#[test]
fn closing_and_opening_a_binder_changes_nothing() {
    let mut generator = Generator::new(4, true);
    let variables = generator.world.scope.clone();
    for ty in generator.types(2000, 4).into_iter().filter(|ty| !ty.is_variable()) {
        assert!(!ty.close(&variables).mentions(&variables));
        assert!(ty.close(&variables).open(&variables) == ty, "{}", generator.world.show(ty));
    }
}

#[test]
fn any_type_reads_back_equal() {
    let mut generator = Generator::new(5, true);
    let types = generator.types(1000, 4);
    generator.world.module.constants = types.into_iter().map(Constant::Type).collect();
    assert!(Module::from_ron(&generator.world.module.to_ron()).unwrap() == generator.world.module);
}
