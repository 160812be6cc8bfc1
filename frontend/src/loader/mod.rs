//! From paths to a [`Program`], in three steps.
//!
//! 1. `roots` turns the paths into files, each with its package configuration.
//! 2. `crawl` reads and parses each file as soon as a directive names it, in parallel and so in no fixed order.
//! 3. `link` walks the result from the roots, gives out ids, and checks the directives.

pub mod codes;
mod crawl;
mod link;
mod orphans;
mod resolve;
mod roots;
#[cfg(test)]
mod tests;
mod unit;

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::packages::PackageConfig;
use crate::source::files::Files;
use crate::{Feature, Program, platform};

/// How to read a program.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// The package configuration file. Without one, each root takes the nearest above it.
    pub packages: Option<PathBuf>,
    /// Whether to accept language versions from before null safety.
    pub legacy: bool,
    /// The experiments that are on, in every library outside the platform.
    pub experiments: Vec<Feature>,
    /// Platform files that replace or add to the embedded ones, each with its URI. `part 'a/b.dart'` in a platform
    /// library names `dart:a/b.dart`.
    pub platform: Vec<(String, Cow<'static, str>)>,
}

/// Loads the Dart files at or under `paths`, and all that they reach.
pub fn load(paths: &[PathBuf], options: &LoadOptions) -> Program {
    load_from(Files::disk(), paths, options)
}

/// Loads the first of `sources`, each a path and its text, and all that it reaches. The disk is not read.
pub fn load_sources(sources: &[(&str, &str)], options: &LoadOptions) -> Program {
    let root = sources.first().map(|(name, _)| PathBuf::from(name));
    load_from(Files::memory(sources), root.as_slice(), options)
}

fn load_from(files: Files, paths: &[PathBuf], options: &LoadOptions) -> Program {
    let found = roots::find(&files, paths, options.packages.as_deref());
    let loader = Loader { files, options, configs: found.configs };
    let mut graph = crawl::Graph::default();
    let platform = ["dart:core", "dart:async"].map(|uri| Location::Platform(uri.to_owned()));
    let starts = platform.into_iter().chain(found.roots.iter().map(|root| root.location.clone()));
    let starts = graph.crawl(&loader, starts.collect());
    let (platform, root_units) = starts.split_at(2);
    let owners = orphans::find_libraries(&loader, &mut graph, root_units);
    let mut program = link::link(graph, platform, found.roots.iter().zip(owners));
    program.unreadable.splice(..0, found.unreadable);
    program
}

/// What all steps share.
struct Loader<'a> {
    files: Files<'a>,
    options: &'a LoadOptions,
    configs: Vec<PackageConfig>,
}

impl Loader<'_> {
    fn platform_source(&self, uri: &str) -> Option<Cow<'static, str>> {
        let supplied = self.options.platform.iter().find(|(known, _)| known == uri);
        supplied.map(|(_, text)| text.clone()).or_else(|| platform::source(uri).map(Cow::Borrowed))
    }
}

/// The identity of a file, whatever the URI that led to it.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Location {
    /// A `dart:` URI.
    Platform(String),
    /// A canonical path. Under another configuration its imports could mean other files, so that is part of it.
    File { path: PathBuf, config: usize },
}

/// Canonical paths that are equal have the same text, which hashes much faster than their components.
impl Hash for Location {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Location::Platform(uri) => uri.hash(state),
            Location::File { path, config } => (path.as_os_str(), config).hash(state),
        }
    }
}

impl Location {
    fn path(&self) -> Option<&Path> {
        match self {
            Location::Platform(_) => None,
            Location::File { path, .. } => Some(path),
        }
    }
}
