//! Text that holds no token: the byte-order mark, the `#!` line and comments.

use memchr::{memchr, memchr2};
use wide::u8x32;

/// The offset after the byte-order mark and the `#!` line, if the text has them.
pub fn preamble_end(text: &str) -> usize {
    let start = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
    if text[start..].starts_with("#!") { line_end(text.as_bytes(), start) } else { start }
}

/// The offset of the first line break at or after `at`, or of the end of the text.
#[inline]
pub fn line_end(bytes: &[u8], mut at: usize) -> usize {
    // Lines are short, so a call to `memchr2` would cost more than the search.
    while let Some(&chunk) = bytes[at..].first_chunk() {
        let chunk = u8x32::from_array(chunk);
        match (chunk.simd_eq(u8x32::splat(b'\n')) | chunk.simd_eq(u8x32::splat(b'\r'))).to_bitmask() {
            0 => at += size_of::<u8x32>(),
            breaks => return at + breaks.trailing_zeros() as usize,
        }
    }
    memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |length| at + length)
}

/// The offset of the line break that ends the `//` comment at `at`, and those on the lines right after it.
#[inline]
pub fn line_comments_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        let end = line_end(bytes, at);
        at = indentation_end(bytes, end + 1);
        if bytes.get(at..at + 2) != Some(b"//") {
            return end;
        }
    }
}

/// An offset after at most the spaces at `at`. It takes them eight at a time, and leaves those in the last few bytes.
fn indentation_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let spaces = (u64::from_le_bytes(*chunk) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() as usize / 8;
        at += spaces;
        if spaces < 8 {
            break;
        }
    }
    at
}

/// The offset after the comment whose `/*` is at `start`, unless it never ends. Such comments nest.
pub fn block_comment_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut depth = 1_usize;
    let mut at = start + 2;
    while depth > 0 {
        let slash = at + memchr(b'/', &bytes[at..])?;
        let closes = slash > at && bytes[slash - 1] == b'*';
        at = slash + 1;
        if closes {
            depth -= 1;
        } else if bytes.get(at) == Some(&b'*') {
            depth += 1;
            at += 1;
        }
    }
    Some(at)
}
