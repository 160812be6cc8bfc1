//! A short way to write long programs.

/// `«text»×3` is the text three times. In each copy, `#` is its number from 1, and `@` the number before.
pub fn expand(text: &str) -> String {
    let repeat = |piece: &str| {
        let Some((repeated, rest)) = piece.split_once("»×") else { return piece.to_owned() };
        let (count, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let copy = |before: u32| repeated.replace('#', &(before + 1).to_string()).replace('@', &before.to_string());
        (0..count.parse().unwrap()).map(copy).collect::<String>() + rest
    };
    text.split('«').map(repeat).collect()
}
