//! Identifiers and keywords.

use std::array;
use std::hash::BuildHasher;

use oche_ir::Name;
use rustc_hash::FxBuildHasher;

use super::Kind;

/// Whether `byte` can continue a word.
pub fn is_part(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

/// The kind and the name of a word.
#[inline(never)]
pub fn classify(text: &str) -> (Kind, Name) {
    (Kind::of_word(text), Name::new(text))
}

const CACHED_WORDS: usize = 4096;

/// The bytes of a short word, and then zeros.
type Spelling = [u64; 3];

const LONGEST_CACHED: usize = size_of::<Spelling>();

/// The words that a thread saw lately, so that most skip the keyword search and the interner that threads share.
pub struct Words(Box<[Word; CACHED_WORDS]>);

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Word {
    spelling: Spelling,
    kind: Kind,
    name: Name,
}

impl Default for Words {
    fn default() -> Words {
        Words(Box::new([Word { spelling: Spelling::default(), kind: Kind::Identifier, name: Name::EMPTY }; _]))
    }
}

impl Words {
    /// What [`classify`] gives for the `length` bytes at `start`. Gives `None` for a long word, and near the end of the
    /// text.
    #[inline]
    pub fn classify_short(&mut self, text: &str, start: usize, length: usize) -> Option<(Kind, Name)> {
        let [a, b, c] = spelling(text.as_bytes().get(start..)?.first_chunk()?, length)?;
        let word = &mut self.0[FxBuildHasher.hash_one((a, b, c)) as usize % CACHED_WORDS];
        if (word.spelling[0] ^ a) | (word.spelling[1] ^ b) | (word.spelling[2] ^ c) != 0 {
            word.spelling = [a, b, c];
            (word.kind, word.name) = classify(&text[start..start + length]);
        }
        Some((word.kind, word.name))
    }
}

/// The first `length` bytes of `window`, if it has that many, taken without a loop over them.
#[inline]
fn spelling(window: &[u8; LONGEST_CACHED], length: usize) -> Option<Spelling> {
    let masks = [[u8::MAX; LONGEST_CACHED], [0; LONGEST_CACHED]].as_flattened();
    let mask = &masks[LONGEST_CACHED.checked_sub(length)?..];
    let part = |bytes: &[u8], index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
    Some(array::from_fn(|index| part(window, index) & part(mask, index)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_word_is_told_from_its_prefixes_and_its_neighbours() {
        let (mut words, text) = (Words::default(), "finally_a_rather_long_name_for_a_variable_to_have");
        for (start, length) in (0..8).chain(0..8).flat_map(|start| (1..=25).map(move |length| (start, length))) {
            let expected = (length <= 24).then(|| classify(&text[start..start + length]));
            assert_eq!(words.classify_short(text, start, length), expected);
        }
    }
}
