//! Internal to oche: the passes from HIR to IR.

pub mod declarations;
pub mod outline;
pub mod overrides;
pub mod top_level;
pub mod typed;
