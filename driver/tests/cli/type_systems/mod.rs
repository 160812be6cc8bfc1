//! Properties of the experimental type systems, on programs generated from a fixed seed.

mod fuzzy_arrows;
mod imaginary_types;
mod legacy;
mod minimal_substitution;

use fastrand::Rng;

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
