//! Source files: their text, and the lines and columns in it.

pub(crate) mod decode;
pub(crate) mod files;
pub(crate) mod uri;

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::OnceLock;

use oche_ir::LibraryId;

use crate::{Features, hir};

/// One file of a program.
#[derive(Debug)]
pub struct SourceFile {
    /// A `dart:`, `package:` or `file:` URI.
    pub uri: String,
    /// A path that opens from the working directory. A platform file has none.
    pub path: Option<PathBuf>,
    /// The decoded text, without a byte-order mark. Spans index it.
    pub text: Cow<'static, str>,
    /// The syntax tree.
    pub hir: hir::File,
    /// The language that the file is written in.
    pub features: Features,
    /// The library that the file defines or is a part of.
    pub library: LibraryId,
    pub(crate) lines: OnceLock<Lines>,
}

impl SourceFile {
    /// What messages call the file: its path, or else its URI.
    pub fn name(&self) -> Cow<'_, str> {
        self.path.as_ref().map_or(Cow::Borrowed(&self.uri), |path| path.to_string_lossy())
    }

    /// The offset at which each line starts.
    pub fn line_starts(&self) -> &[u32] {
        &self.lines().starts
    }

    /// How many lines the file has. A line end at its very end starts none.
    pub fn line_count(&self) -> usize {
        self.line_starts().partition_point(|&start| (start as usize) < self.text.len())
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: u32) -> Position {
        self.lines().position(&self.text, offset)
    }

    /// The offset of `position`, if the file has such a place.
    pub fn offset(&self, position: Position) -> Option<u32> {
        let line = position.line.checked_sub(1)? as usize;
        let start = *self.line_starts().get(line)?;
        let (within, _) = self.lines_text(line, line).char_indices().nth(position.column.checked_sub(1)? as usize)?;
        Some(start + within as u32)
    }

    /// The lines `first..=last`, counted from 0, with their line ends.
    pub(crate) fn lines_text(&self, first: usize, last: usize) -> &str {
        let start = |line| self.line_starts().get(line).map_or(self.text.len(), |&start: &u32| start as usize);
        &self.text[start(first)..start(last + 1)]
    }

    /// Most files are never asked for a position, so the index is built on first use.
    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.text))
    }
}

/// A place as an editor shows it. Both numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CR and CRLF each end one.
    pub line: u32,
    /// The column, in Unicode code points. A tab is one.
    pub column: u32,
}

#[derive(Debug)]
pub(crate) struct Lines {
    starts: Vec<u32>,
    is_ascii: bool,
}

impl Lines {
    fn new(text: &str) -> Lines {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        Lines { starts: std::iter::once(0).chain(ends.map(|at| at as u32 + 1)).collect(), is_ascii: text.is_ascii() }
    }

    fn position(&self, text: &str, offset: u32) -> Position {
        let offset = text.floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start as usize <= offset);
        let before = &text[self.starts[line - 1] as usize..offset];
        let column = if self.is_ascii { before.len() } else { before.chars().count() };
        Position { line: line as u32, column: column as u32 + 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place_of_x(text: &str) -> (u32, u32) {
        let position = Lines::new(text).position(text, text.find('x').unwrap() as u32);
        (position.line, position.column)
    }

    #[test]
    fn every_line_end_counts_once() {
        for text in ["a\n\n x", "a\r\n\r\n x", "a\r\r x", "a\n\r x"] {
            assert_eq!(place_of_x(text), (3, 2), "{text:?}");
        }
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(place_of_x("é\n\t日😀x"), (2, 4));
    }

    #[test]
    fn an_offset_past_the_end_is_the_end() {
        assert_eq!(Lines::new("a\nb").position("a\nb", 99), Position { line: 2, column: 2 });
    }
}
