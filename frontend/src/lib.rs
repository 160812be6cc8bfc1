//! Internal to oche: Dart source text to HIR.

mod activity;
mod diagnostic;
mod features;
mod hint;
pub mod hir;
mod lexer;
pub mod loader;
mod packages;
pub mod parser;
pub mod platform;
mod program;
pub mod render;
mod source;
mod threads;

pub use activity::{Activity, ActivityGuard};
pub use diagnostic::{Code, Diagnostic, Severity};
pub use features::{Feature, Features, LanguageVersion};
pub use hint::rarely;
pub use lexer::{Kind as TokenKind, Token, lex};
pub use loader::{LoadOptions, load, load_sources};
pub use program::{Dependency, Library, LoadError, Program};
pub use source::decode::{Malformed, decode};
pub use source::{Position, SourceFile};
pub use threads::thread_pool;
