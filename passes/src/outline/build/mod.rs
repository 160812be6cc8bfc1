//! Builds the outline, in steps that each need only what the earlier ones have settled.

mod budget;
mod collect;
mod headers;
mod hierarchy;
mod imports;
mod mixins;
mod representations;
mod signatures;

use oche_frontend::{Diagnostic, Program};

pub(crate) use hierarchy::{Clause, SupertypeFault};
pub(crate) use representations::representation_errors;

use super::Outline;

/// The fewest items that are worth handing to another thread.
const BATCH: usize = 1024;

/// The outline of a program, with the errors in its signatures and the cycles among its declarations.
///
/// A cycle is cut, so that no later pass loops. The types in the headers of declarations are resolved before the
/// hierarchy that is needed to check them exists, so their errors are left to the declaration checks.
pub fn build(program: &Program) -> (Outline<'_>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut outline = collect::declarations(program);
    imports::link(&mut outline);
    headers::resolve(&mut outline, &mut diagnostics);
    hierarchy::resolve(&mut outline, &mut diagnostics);
    signatures::resolve(&mut outline, &mut diagnostics);
    (outline, diagnostics)
}
