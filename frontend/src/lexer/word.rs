//! Identifiers and keywords.

use std::cell::RefCell;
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

const CACHED_WORDS: usize = 4096;

/// The words that a thread saw lately, so that most skip the keyword search and the interner that threads share.
pub struct Words(Box<[(&'static str, Kind, Name)]>);

impl Words {
    /// Runs `action` with this thread's cache.
    pub fn with<T>(action: impl FnOnce(&mut Words) -> T) -> T {
        thread_local! {
            static WORDS: RefCell<Words> = RefCell::new(Words(vec![("", Kind::Identifier, Name::EMPTY); CACHED_WORDS].into()));
        }
        WORDS.with_borrow_mut(action)
    }

    pub fn look_up(&mut self, text: &str) -> (Kind, Name) {
        let entry = &mut self.0[FxBuildHasher.hash_one(text.as_bytes()) as usize % CACHED_WORDS];
        if entry.0 != text {
            let name = Name::new(text);
            *entry = (name.as_str(), Kind::of_word(text), name);
        }
        (entry.1, entry.2)
    }
}
