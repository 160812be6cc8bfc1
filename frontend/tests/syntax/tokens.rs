//! Where tokens start and end.

use oche_frontend::lex;
use oche_ir::SourceId;

fn spellings(text: &str) -> Vec<&str> {
    let (tokens, _) = lex(SourceId::from_u32(0), text);
    tokens.iter().map(|token| &text[token.span.start as usize..token.span.end as usize]).collect()
}

#[test]
fn tokens_are_the_same_at_every_offset() {
    let (word, digits) = ("w".repeat(70), "1".repeat(50));
    let text = format!("a.b..c=r'x'=>\t{word}\r\n{digits}tail_of_more_than_14 // d\n .5==bar/*e*/r'$f' '$g h'");
    let words =
        ["a", ".", "b", "..", "c", "=", "r'x'", "=>", &word, &digits, "tail_of_more_than_14", ".5", "==", "bar"];
    let strings = ["r'$f'", "'", "$", "g", "", " h'", ""];
    for offset in 0..=128 {
        assert_eq!(spellings(&format!("{:offset$}{text}", "")), [&words[..], &strings].concat(), "at {offset}");
    }
}
