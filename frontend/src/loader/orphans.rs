//! Finds the library of each root that turns out to be a part.

use std::path::{Path, PathBuf};

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::crawl::{Graph, UnitId};
use super::roots::is_dart;
use super::unit::{Role, Unit};
use super::{Loader, Location};
use crate::hir::DirectiveKind;

/// How many folders, from a part's own upwards, are searched for a library that it knows only by name.
const FOLDERS_SEARCHED: usize = 4;

/// For each of `roots`, the library that includes it if it is a part and there is one, and otherwise itself.
pub(super) fn find_libraries(loader: &Loader, graph: &mut Graph, roots: &[UnitId]) -> Vec<UnitId> {
    let owners = owners_among(graph, roots);
    let library_of = |&root: &UnitId| {
        let Ok(Unit { header, .. }) = &graph.units[root] else { return root };
        let candidates = match (&header.role, owners.get(&root)) {
            (Role::PartOfUri(library), _) => Vec::from_iter(*library),
            (Role::PartOfName(_), Some(&owner)) => return owner,
            (Role::PartOfName(_), None) => {
                let neighbours = neighbours_that_mention(loader, &header.location);
                graph.crawl(loader, neighbours)
            }
            _ => return root,
        };
        candidates.into_iter().find(|&library| parts_of(graph, library).any(|part| part == root)).unwrap_or(root)
    };
    roots.iter().map(library_of).collect()
}

/// The first of `libraries` that includes each part.
fn owners_among(graph: &Graph, libraries: &[UnitId]) -> FxHashMap<UnitId, UnitId> {
    libraries.iter().rev().flat_map(|&library| parts_of(graph, library).map(move |part| (part, library))).collect()
}

fn parts_of(graph: &Graph, library: UnitId) -> impl Iterator<Item = UnitId> {
    graph.units[library].iter().flat_map(|Unit { content, .. }| {
        let is_part = |directive: usize| matches!(content.hir.directives[directive].kind, DirectiveKind::Part(_));
        content.edges.iter().filter(move |edge| is_part(edge.0)).filter_map(|(_, target)| target.as_ref().ok().copied())
    })
}

/// The Dart files beside and above `part` whose text holds its file name, nearest first.
fn neighbours_that_mention(loader: &Loader, part: &Location) -> Vec<Location> {
    let Location::File { path, config } = part else { return Vec::new() };
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let mentions = |file: &PathBuf| loader.files.read(file).is_ok_and(|text| memmem::find(&text, name).is_some());
    let entries = |folder: &Path| loader.files.entries(folder).unwrap_or_default();
    let files = path.ancestors().skip(1).take(FOLDERS_SEARCHED).flat_map(entries).filter(|file| is_dart(file));
    let canonical = files.filter(mentions).filter_map(|file| loader.files.canonical(&file).ok());
    canonical.map(|path| Location::File { path, config: *config }).collect()
}
