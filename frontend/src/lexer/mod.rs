//! Text to tokens.

pub mod trivia;
