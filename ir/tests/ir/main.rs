//! Tests of `oche-ir` through its public interface, on modules built by hand.

mod damaged;
mod dispatch;
mod documentation;
mod format;
mod link;
mod properties;
mod samples;
mod subtyping;
mod support;
mod text;
mod type_operations;
mod verify;
