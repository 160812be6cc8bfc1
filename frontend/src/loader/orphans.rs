//! Finds the library of each root that turns out to be a part.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::crawl::{Graph, UnitId};
use super::roots::is_dart;
use super::unit::{Role, Unit};
use super::{Loader, Location};
use crate::hir::DirectiveKind;
use crate::source::decode::decode;

/// How many folders, from a part's own upwards, are searched for a library that it knows only by name.
const FOLDERS_SEARCHED: usize = 4;

/// For each of `roots`, the library that includes it if it is a part and there is one, and otherwise itself.
pub(super) fn find_libraries(loader: &Loader, graph: &mut Graph, roots: &[UnitId]) -> Vec<UnitId> {
    let mut search = Search { loader, graph, owners: FxHashMap::default(), searched: FxHashSet::default() };
    search.note_parts_of(roots);
    roots.iter().map(|&root| search.library_of(root).unwrap_or(root)).collect()
}

struct Search<'a> {
    loader: &'a Loader<'a>,
    graph: &'a mut Graph,
    /// The first library seen to include each part.
    owners: FxHashMap<UnitId, UnitId>,
    /// Each folder is searched once, however many parts lie under it.
    searched: FxHashSet<(PathBuf, usize)>,
}

impl Search<'_> {
    fn note_parts_of(&mut self, libraries: &[UnitId]) {
        for &library in libraries {
            for part in parts_of(self.graph, library) {
                self.owners.entry(part).or_insert(library);
            }
        }
    }

    fn library_of(&mut self, part: UnitId) -> Option<UnitId> {
        let header = &self.graph.units[part].as_ref().ok()?.header;
        match (&header.role, &header.location) {
            (&Role::PartOfUri(library), _) => {
                library.filter(|&library| parts_of(self.graph, library).any(|other| other == part))
            }
            (Role::PartOfName(_), Location::File { path, config }) => self.search_upwards(part, &path.clone(), *config),
            _ => None,
        }
    }

    fn search_upwards(&mut self, part: UnitId, path: &Path, config: usize) -> Option<UnitId> {
        for folder in path.ancestors().skip(1).take(FOLDERS_SEARCHED) {
            if !self.owners.contains_key(&part) && self.searched.insert((folder.to_owned(), config)) {
                let locations = files_with_parts(self.loader, folder).map(|path| Location::File { path, config });
                let libraries = self.graph.crawl(self.loader, locations.collect());
                self.note_parts_of(&libraries);
            }
        }
        self.owners.get(&part).copied()
    }
}

fn parts_of(graph: &Graph, library: UnitId) -> impl Iterator<Item = UnitId> {
    graph.units[library].iter().flat_map(|Unit { content, .. }| {
        let is_part = |directive: usize| matches!(content.hir.directives[directive].kind, DirectiveKind::Part(_));
        content.edges.iter().filter(move |edge| is_part(edge.0)).filter_map(|(_, target)| target.as_ref().ok().copied())
    })
}

/// The Dart files in `folder` that could have a `part` directive.
fn files_with_parts(loader: &Loader, folder: &Path) -> impl Iterator<Item = PathBuf> {
    let has_keyword = |file: &Path| loader.files.read(file).is_ok_and(|bytes| decode(bytes).0.contains("part"));
    let files = loader.files.entries(folder).unwrap_or_default().into_iter();
    files.filter(move |file| is_dart(file) && has_keyword(file)).filter_map(|file| loader.files.canonical(&file).ok())
}
