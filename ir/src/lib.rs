//! The typed intermediate representation of Dart that oche writes: the contract with backends.

#![warn(missing_docs)]

mod body;
mod constant;
mod entities;
mod error;
mod expr;
mod format;
mod index;
mod intern;
pub mod limits;
mod link;
mod module;
mod name;
mod print;
mod span;
mod text;
mod type_table;
mod types;
mod verify;
mod visit;

pub use body::*;
pub use constant::*;
pub use entities::*;
pub use error::ModuleError;
pub use expr::*;
pub use format::FORMAT_VERSION;
pub use index::{Access, Index, Target};
pub use link::{ClassRenamer, LinkOptions};
pub use module::*;
pub use name::Name;
pub use print::TextOptions;
pub use span::Span;
pub use text::Text;
pub use types::*;
pub use visit::{Node, Ref, RefMut, Visit};
