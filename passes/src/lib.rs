//! Internal to oche: the passes from HIR to IR.

pub mod typed;
