//! The typed intermediate representation of Dart that oche writes: the contract with backends.

#![warn(missing_docs)]

mod entities;
mod intern;
mod name;
mod span;
mod text;

pub use entities::*;
pub use name::Name;
pub use span::Span;
pub use text::Text;
