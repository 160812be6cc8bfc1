//! Changes one token of a text. The fuzz targets use it too.

use fastrand::Rng;

const WORDS: &str =
    "int num double dynamic void Object Never Null null var final late const async await this ? ! ?. 0 1.5";

/// Drops one token, or replaces it with a token of the same text or one of `WORDS`, or adds one of those after it.
/// A text without a word has no mutant.
pub fn mutate(random: &mut Rng, text: &str) -> Option<String> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    let mut tokens: Vec<&[u8]> = text.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)).collect();
    let words: Vec<usize> = (0..tokens.len()).filter(|&at| is_word(&tokens[at][0])).collect();
    let visible: Vec<usize> = (0..tokens.len()).filter(|&at| !tokens[at][0].is_ascii_whitespace()).collect();
    let (word, other, any) = (*random.choice(&words)?, *random.choice(&words)?, *random.choice(&visible)?);
    let stock = random.choice(Vec::from_iter(WORDS.split(' ')))?.as_bytes();
    match random.u8(..4) {
        0 => tokens[any] = b" ",
        1 => tokens[word] = tokens[other],
        2 => tokens[word] = stock,
        _ => drop(tokens.splice(any + 1..any + 1, [b" ", stock, b" "])),
    }
    String::from_utf8(tokens.concat()).ok()
}
