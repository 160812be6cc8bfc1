//! Seeded random types, as spellings for [`with_types`](super::with_types).

use fastrand::Rng;

const LEAVES: &str = "dynamic void Never Null Object num int double Function Record Left Right Count Opaque X Y N M F";

/// `count` types up to `depth` deep. About half of their leaves are among `holes`, if there are any.
pub fn spellings(seed: u64, count: usize, depth: u32, holes: &[&str]) -> Vec<String> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(|_| spelling(&mut random, depth, holes)).collect()
}

fn spelling(random: &mut Rng, depth: u32, holes: &[&str]) -> String {
    if depth == 0 || random.u8(..5) == 0 {
        let hole = random.choice(holes).copied().filter(|_| random.bool());
        return hole.or_else(|| random.choice(Vec::from_iter(LEAVES.split(' ')))).unwrap().to_owned();
    }
    let [a, b] = [(); 2].map(|()| spelling(random, depth - 1, holes));
    match random.u8(..15) {
        0 | 1 if a != "void" && !a.ends_with('?') => format!("{a}?"),
        0..=3 => format!("FutureOr<{a}>"),
        4 => format!("Future<{a}>"),
        5 => format!("List<{a}>"),
        6 => format!("Iterable<{a}>"),
        7 => format!("In<{a}>"),
        8 => format!("Both<{a}>"),
        9 => format!("({a}, {{{b} x}})"),
        10 => format!("{a} Function({b})"),
        11 => format!("{a} Function([{b}])"),
        12 => format!("{a} Function({{{b} x}})"),
        13 => format!("{a} Function({{required {b} x}})"),
        _ => format!("{a} Function<T extends num>(T, {b})"),
    }
}
