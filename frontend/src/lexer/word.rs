//! Runs of letters and digits: identifiers, keywords, and the digits of numbers.

use std::array;
use std::hash::BuildHasher;

use oche_ir::Name;
use rustc_hash::FxBuildHasher;
use wide::u8x32;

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
pub fn classify(text: &str) -> (Kind, Name) {
    (Kind::of_word(text), Name::new(text))
}

const CACHED_WORDS: usize = 4096;

/// The bytes of a word, and then zeros.
type Spelling = [u64; 3];

/// The words that a thread saw lately, so that most skip the keyword search and the interner that threads share.
pub struct Words(Box<[(Spelling, Kind, Name)]>);

impl Default for Words {
    fn default() -> Words {
        Words(vec![(Spelling::default(), Kind::Identifier, Name::EMPTY); CACHED_WORDS].into())
    }
}

impl Words {
    /// The length, kind and name of the word at `start`, found without a loop over its bytes. Gives `None` for a long
    /// word, and near the end of the text.
    #[inline]
    pub fn short_word(&mut self, text: &str, start: usize) -> Option<(usize, Kind, Name)> {
        let window = u8x32::from_array(*text.as_bytes().get(start..)?.first_chunk()?);
        let length = Some(word_length(window)).filter(|&length| length <= size_of::<Spelling>())?;
        let [a, b, c] = spelling(window, length);
        let entry = &mut self.0[..CACHED_WORDS][FxBuildHasher.hash_one((a, b, c)) as usize % CACHED_WORDS];
        if (entry.0[0] ^ a) | (entry.0[1] ^ b) | (entry.0[2] ^ c) != 0 {
            let (kind, name) = classify(&text[start..start + length]);
            *entry = ([a, b, c], kind, name);
        }
        Some((length, entry.1, entry.2))
    }
}

/// How many bytes at the start of `window` [can continue a word](is_part).
#[inline]
fn word_length(window: u8x32) -> usize {
    let is_letter = within(window | u8x32::splat(b'a' - b'A'), b'a', b'z');
    let is_mark = window.simd_eq(u8x32::splat(b'_')) | window.simd_eq(u8x32::splat(b'$'));
    (is_letter | is_mark | within(window, b'0', b'9')).to_bitmask().trailing_ones() as usize
}

/// An offset after at most the decimal digits at `at`, found without a loop over them.
#[inline]
pub fn decimal_digits_end(bytes: &[u8], at: usize) -> usize {
    let Some(&window) = bytes.get(at..).and_then(<[u8]>::first_chunk) else { return at };
    at + within(u8x32::from_array(window), b'0', b'9').to_bitmask().trailing_ones() as usize
}

/// A mask of the bytes from `first` to `last`.
#[inline]
fn within(bytes: u8x32, first: u8, last: u8) -> u8x32 {
    bytes.max(u8x32::splat(first)).min(u8x32::splat(last)).simd_eq(bytes)
}

#[inline]
fn spelling(window: u8x32, length: usize) -> Spelling {
    let positions = u8x32::from_array(array::from_fn(|index| index as u8 + 1));
    let is_kept = positions.min(u8x32::splat(length as u8)).simd_eq(positions);
    let bytes = (window & is_kept).to_array();
    array::from_fn(|index| u64::from_le_bytes(bytes.as_chunks().0[index]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_word_ends_where_a_loop_over_its_bytes_would() {
        let mut words = Words::default();
        for (length, next) in (1..=25).flat_map(|length| ('\0'..='ÿ').map(move |next| (length, next))) {
            let text = format!("{}{next}{:32}", "k".repeat(length), "");
            let end = text.bytes().position(|byte| !is_part(byte)).unwrap();
            let expected = (end <= 24).then(|| (end, Kind::Identifier, Name::new(&text[..end])));
            assert_eq!(words.short_word(&text, 0), expected, "{text:?}");
        }
    }
}
