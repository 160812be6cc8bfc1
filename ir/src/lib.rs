//! The typed intermediate representation of Dart that oche writes: the contract with backends.

#![warn(missing_docs)]

mod body;
mod constant;
mod entities;
mod expr;
mod intern;
mod module;
mod name;
mod span;
mod text;
mod types;

pub use body::*;
pub use constant::*;
pub use entities::*;
pub use expr::*;
pub use module::*;
pub use name::Name;
pub use span::Span;
pub use text::Text;
pub use types::*;
