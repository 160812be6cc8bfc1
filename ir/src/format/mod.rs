//! Modules as RON files.
//!
//! The file has its own data types, in [`schema`] and [`types`], so that the format stays fixed whatever becomes of
//! the public ones. [`wire`] converts between the two.

mod line;
mod read;
mod schema;
mod types;
mod wire;
mod write;

/// The version of the RON format that this release writes, and the highest that it reads.
pub const FORMAT_VERSION: u32 = 1;
