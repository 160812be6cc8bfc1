//! Internal to oche: Dart source text to HIR.

mod diagnostic;
mod features;
pub mod hir;
mod lexer;
pub mod parser;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use features::{Feature, Features, LanguageVersion};
