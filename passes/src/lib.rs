//! Internal to oche: the passes from HIR to IR.

mod bounds;
pub mod constants;
mod constraints;
pub mod declarations;
pub mod exhaustiveness;
pub mod explain;
mod flow;
pub mod local;
mod lower;
pub mod outline;
pub mod overrides;
mod pipeline;
#[cfg(test)]
mod testing;
pub mod top_level;
pub mod typed;

pub use local::{Fact, FactKind};
pub use pipeline::{Goal, Options, Output, Pass, codes, run};
