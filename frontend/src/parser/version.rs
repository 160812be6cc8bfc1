//! The `// @dart = 3.7` comment, which is read before parsing because it decides the grammar.

use memchr::memchr2;
use oche_ir::Span;

use crate::LanguageVersion;
use crate::lexer::trivia;

/// The version that the first `// @dart=` comment before any code selects, and where that comment is.
pub fn version_override(text: &str) -> Option<(LanguageVersion, Span)> {
    let bytes = text.as_bytes();
    let mut at = trivia::preamble_end(text);
    loop {
        at = match bytes.get(at..)? {
            [b' ' | b'\t' | b'\n' | b'\r', ..] => at + 1,
            [b'/', b'*', ..] => trivia::block_comment_end(bytes, at)?,
            [b'/', b'/', rest @ ..] => {
                let end = at + 2 + memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
                if let Some(version) = selected_version(&text[at + 2..end]) {
                    return Some((version, Span::new(at as u32, end as u32)));
                }
                end
            }
            _ => return None,
        };
    }
}

fn selected_version(comment: &str) -> Option<LanguageVersion> {
    let assignment = comment.trim_start_matches(' ').strip_prefix("@dart")?;
    let (major, minor) = assignment.trim_start_matches(' ').strip_prefix('=')?.trim_matches(' ').split_once('.')?;
    let numeral = |digits: &str| {
        let is_numeral = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_numeral.then(|| digits.parse().unwrap_or(u32::MAX))
    };
    Some(LanguageVersion::new(numeral(major)?, numeral(minor)?))
}
