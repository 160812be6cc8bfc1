//! Tokens to HIR, by recursive descent.

pub mod codes;
mod version;

pub use version::version_override;
