//! Explanations and annotated source, through the library.

mod annotate;
mod derivations;
mod programs;
