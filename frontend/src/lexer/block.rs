//! Sorts 64 bytes at a time into blanks, parts of words and the rest, so that to skip a run of either takes no loop.

use wide::u8x32;

const LENGTH: usize = u64::BITS as usize;

/// A stretch of the text. Each mask has one bit a byte.
pub struct Block {
    start: usize,
    /// It ends before a word that may go on past its bytes, unless that word is all of it.
    pub end: usize,
    /// The bytes that are neither a space nor a line feed.
    visible: u64,
    /// The bytes that [can continue a word](super::word::is_part).
    word_parts: u64,
    /// Those of them that are no digits.
    word_starts: u64,
}

impl Block {
    /// The block at `start`, which is within `bytes`.
    #[inline]
    pub fn new(bytes: &[u8], start: usize) -> Block {
        let padded;
        let window = match bytes[start..].first_chunk() {
            Some(window) => window,
            None => {
                padded = pad(&bytes[start..]);
                &padded
            }
        };
        let word_starts = mask(window, is_word_start);
        let word_parts = word_starts | mask(window, is_digit);
        let unfinished = word_parts.leading_ones() % u64::BITS;
        let visible = !mask(window, |bytes| is(bytes, b' ') | is(bytes, b'\n')) & u64::MAX >> unfinished;
        Block { start, end: start + LENGTH - unfinished as usize, visible, word_parts, word_starts }
    }

    /// The offset of the first visible byte of the block at or after `at`.
    #[inline]
    pub fn next_visible(&self, at: usize) -> Option<usize> {
        let offset = at - self.start;
        if offset >= LENGTH || self.visible >> offset == 0 {
            return None;
        }
        Some(at + (self.visible >> offset).trailing_zeros() as usize)
    }

    /// The length of the word that starts at `at`, if one does. It is 64 for one that may go on past the block.
    #[inline]
    pub fn word_length(&self, at: usize) -> Option<usize> {
        let offset = at - self.start;
        (self.word_starts >> offset & 1 != 0)
            .then(|| (self.word_parts.cast_signed() >> offset).trailing_ones() as usize)
    }
}

/// An offset after at most the decimal digits at `at`, found without a loop over them.
#[inline]
pub fn decimal_digits_end(bytes: &[u8], at: usize) -> usize {
    let Some(&window) = bytes.get(at..).and_then(<[u8]>::first_chunk) else { return at };
    at + is_digit(u8x32::from_array(window)).to_bitmask().trailing_ones() as usize
}

#[cold]
fn pad(rest: &[u8]) -> [u8; LENGTH] {
    std::array::from_fn(|index| rest.get(index).copied().unwrap_or(b' '))
}

#[inline]
fn mask(window: &[u8; LENGTH], test: impl Fn(u8x32) -> u8x32) -> u64 {
    let half = |index: usize| u64::from(test(u8x32::from_array(window.as_chunks().0[index])).to_bitmask());
    half(0) | half(1) << 32
}

#[inline]
fn is_word_start(bytes: u8x32) -> u8x32 {
    within(bytes | u8x32::splat(b'a' - b'A'), b'a', b'z') | is(bytes, b'_') | is(bytes, b'$')
}

#[inline]
fn is_digit(bytes: u8x32) -> u8x32 {
    within(bytes, b'0', b'9')
}

#[inline]
fn is(bytes: u8x32, byte: u8) -> u8x32 {
    bytes.simd_eq(u8x32::splat(byte))
}

#[inline]
fn within(bytes: u8x32, first: u8, last: u8) -> u8x32 {
    bytes.max(u8x32::splat(first)).min(u8x32::splat(last)).simd_eq(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexer::word::is_part;

    #[test]
    fn the_masks_agree_with_a_look_at_each_byte() {
        for (at, byte) in (0..LENGTH - 1).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
            let mut bytes = vec![b' '; at];
            bytes.push(byte);
            let block = Block::new(&bytes, 0);
            assert_eq!(block.next_visible(0), (byte != b' ' && byte != b'\n').then_some(at));
            assert_eq!(block.word_length(at), (is_part(byte) && !byte.is_ascii_digit()).then_some(1));
        }
    }

    #[test]
    fn a_word_at_the_edge_is_left_to_the_next_block_unless_it_fills_this_one() {
        let text = format!("a;{}", "k".repeat(100));
        let (first, second) = (Block::new(text.as_bytes(), 0), Block::new(text.as_bytes(), 2));
        assert_eq!((first.next_visible(1), first.next_visible(2), first.end), (Some(1), None, 2));
        assert_eq!((second.next_visible(2), second.word_length(2), second.end), (Some(2), Some(64), 66));
        assert_eq!(second.word_length(60), Some(64));
    }
}
