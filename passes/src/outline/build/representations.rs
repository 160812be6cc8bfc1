//! Representation types whose erasure would never end, or would be too large.

use oche_frontend::Diagnostic;
use oche_ir::{ClassId, MemberId, Type, TypeKind};
use rustc_hash::FxHashMap;

use crate::outline::written::MAX_TYPE_SIZE;
use crate::outline::{Outline, codes, graph};

/// The most extension types that erasing one representation type may go through.
const MAX_ERASURE_STEPS: u32 = 4096;

/// The erasure of a representation type, and how many extension types it goes through.
type Erasures = FxHashMap<ClassId, (Type, u32)>;

/// The representation fields whose types must become invalid, given the type of each.
pub(crate) fn representation_errors(
    outline: &Outline<'_>,
    type_of: impl Fn(MemberId) -> Type,
) -> Vec<(MemberId, Diagnostic)> {
    let nodes: Vec<(ClassId, MemberId)> =
        outline.classes.iter().filter_map(|(class, info)| Some((class, info.representation?))).collect();
    let successors = |node: usize| {
        let mut found = Vec::new();
        mentioned(type_of(nodes[node].1), &mut found);
        found.into_iter().filter_map(|class| nodes.binary_search_by_key(&class, |node| node.0).ok())
    };
    let (mut errors, mut erasures) = (Vec::new(), Erasures::default());
    for component in graph::components(nodes.len(), successors) {
        let is_cycle = component.len() > 1 || successors(component[0]).any(|next| next == component[0]);
        for (class, field) in component.into_iter().map(|node| nodes[node]) {
            let mut steps = 0;
            let erased = erase(outline, type_of(field), &erasures, &mut steps);
            let (code, fault) = if is_cycle {
                (codes::CYCLIC_REPRESENTATION, "depends on that extension type itself")
            } else if steps > MAX_ERASURE_STEPS || erased.size() > MAX_TYPE_SIZE {
                (codes::TYPE_TOO_LARGE, "is larger than oche supports once extension types are erased")
            } else {
                erasures.insert(class, (erased, steps));
                continue;
            };
            let (info, name) = (&outline.members[field], outline.classes[class].name);
            errors.push((
                field,
                Diagnostic::error(code, info.source, info.span, format!("the representation type of `{name}` {fault}")),
            ));
        }
    }
    errors
}

fn mentioned(ty: Type, found: &mut Vec<ClassId>) {
    if let TypeKind::Extension(class, _) = ty.kind() {
        found.push(class);
    }
    if ty.has_extension_type() {
        ty.kind().for_each_part(|part| mentioned(part, found));
    }
}

/// A type as large as the erasure of `ty`, from the erasures that are known to be sound.
fn erase(outline: &Outline<'_>, ty: Type, known: &Erasures, steps: &mut u32) -> Type {
    if !ty.has_extension_type() {
        return ty;
    }
    let outer = ty.map_parts(|part, _| erase(outline, part, known, steps));
    let TypeKind::Extension(class, arguments) = outer.kind() else { return outer };
    let (erased, inner_steps) = known.get(&class).copied().unwrap_or((Type::INVALID, 0));
    *steps = steps.saturating_add(inner_steps + 1);
    erased.substitute(&outline.classes[class].type_parameters, arguments)
}
