//! Bytes to text: UTF-8, or UTF-16 after a byte-order mark.

use oche_ir::Span;

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

/// The first place where a file is not in its encoding.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed {
    /// The replacement character in the decoded text.
    pub span: Span,
    pub message: String,
}

impl Malformed {
    fn new(offset: usize, message: String) -> Malformed {
        Malformed { span: Span::new(offset as u32, (offset + REPLACEMENT.len_utf8()) as u32), message }
    }

    /// The message with its line in the decoded `text`, for a file that gets no diagnostics.
    pub fn with_line(&self, text: &str) -> String {
        let line = text.bytes().take(self.span.start as usize).filter(|&byte| byte == b'\n').count() + 1;
        format!("at line {line}, {}", self.message)
    }
}

/// The text of `bytes` without its byte-order mark, with U+FFFD for whatever is malformed.
pub fn decode(mut bytes: Vec<u8>) -> (String, Option<Malformed>) {
    match &bytes[..] {
        [0xFF, 0xFE, units @ ..] => utf16(units, u16::from_le_bytes),
        [0xFE, 0xFF, units @ ..] => utf16(units, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => utf8(bytes.split_off(3)),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> (String, Option<Malformed>) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => {
            let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let message = format!("the file is not valid UTF-8: the byte 0x{:02X} starts no character", bytes[offset]);
            (String::from_utf8_lossy(bytes).into_owned(), Some(Malformed::new(offset, message)))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Malformed>) {
    let (pairs, odd) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    let characters = characters.map(|result| result.map_err(|_| "a surrogate has no partner"));
    let (mut text, mut malformed) = (String::with_capacity(pairs.len()), None);
    for character in characters.chain(odd.iter().map(|_| Err("it ends in half a code unit"))) {
        if let (Err(why), None) = (character, &malformed) {
            malformed = Some(Malformed::new(text.len(), format!("the file is not valid UTF-16: {why}")));
        }
        text.push(character.unwrap_or(REPLACEMENT));
    }
    (text, malformed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_chooses_the_encoding_and_is_dropped() {
        let units = || "\u{FEFF}a😀".encode_utf16();
        let little = units().flat_map(u16::to_le_bytes).collect();
        let big = units().flat_map(u16::to_be_bytes).collect();
        for bytes in [little, big, "\u{FEFF}a😀".into(), "a😀".into()] {
            assert_eq!(decode(bytes), ("a😀".to_owned(), None));
        }
    }

    #[test]
    fn the_first_malformed_place_is_named() {
        let cases: [(&[u8], &str); 3] =
            [(b"a\xE9b\xFF", "UTF-8"), (b"\xFF\xFEa\0\0\xD8b\0", "UTF-16"), (b"\xFF\xFEa\0b", "UTF-16")];
        for (bytes, encoding) in cases {
            let malformed = decode(bytes.to_vec()).1.unwrap();
            assert_eq!(malformed.span, Span::new(1, 4));
            assert!(malformed.message.contains(encoding));
        }
    }
}
