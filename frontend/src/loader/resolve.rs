//! From the URI of a directive to the file that it names.

use std::path::{Path, PathBuf};

use oche_ir::{SourceId, Span};

use super::{Loader, Location, codes};
use crate::packages::{CONFIG_PATH, Package};
use crate::source::files::reason;
use crate::source::uri;
use crate::{Diagnostic, hir, platform};

/// Why a URI leads to no file.
pub(super) enum Unresolved {
    Invalid(&'static str),
    Unreadable(String),
    NoConfig,
    UnknownPackage { name: String, config: PathBuf },
    MissingPackage { name: String, root: PathBuf },
    UnknownLibrary(String),
}

impl Unresolved {
    /// A key for a cause that many directives share, so that one message serves them all.
    pub fn shared_cause(&self) -> Option<&str> {
        match self {
            Unresolved::NoConfig => Some(CONFIG_PATH),
            Unresolved::UnknownPackage { name, .. } | Unresolved::MissingPackage { name, .. } => Some(name),
            _ => None,
        }
    }

    pub fn diagnostic(&self, uri: &str, source: SourceId, span: Span) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, source, span, message);
        match self {
            Unresolved::Invalid(why) => error(codes::INVALID_URI, format!("cannot load `{uri}`: {why}")),
            Unresolved::Unreadable(why) => error(codes::UNREADABLE_FILE, format!("cannot read `{uri}`: {why}")),
            Unresolved::NoConfig => error(
                codes::MISSING_PACKAGE_CONFIG,
                format!("cannot find `{uri}` without a `{CONFIG_PATH}`; run `dart pub get`, or pass `--packages`"),
            ),
            Unresolved::UnknownPackage { name, config } => error(
                codes::UNKNOWN_PACKAGE,
                format!("there is no package `{name}`; add it to `pubspec.yaml` and run `dart pub get`"),
            )
            .note(format!("the packages are those of `{}`", config.display())),
            Unresolved::MissingPackage { name, root } => error(
                codes::UNREADABLE_FILE,
                format!("the package `{name}` should be in `{}`, and is not; run `dart pub get`", root.display()),
            ),
            Unresolved::UnknownLibrary(name) => {
                let message = match platform::is_unsupported(name) {
                    true => format!("oche does not support `dart:{name}`"),
                    false => format!("there is no public library `dart:{name}`"),
                };
                let known = platform::public_libraries().collect::<Vec<_>>().join(", ");
                error(codes::UNSUPPORTED_LIBRARY, message).note(format!("the platform libraries are: {known}"))
            }
        }
    }
}

/// The URI that `directive` names, after its conditions are decided as on the Dart VM.
pub(super) fn uri_of(directive: &hir::Directive) -> Option<&hir::Uri> {
    use hir::DirectiveKind::*;
    let holds = |test: &&hir::Configuration| platform::environment(test.key.as_str()).unwrap_or("") == &*test.value;
    match &directive.kind {
        Import(import) | Export(import) => {
            Some(import.configurations.iter().find(holds).map_or(&import.uri, |test| &test.uri))
        }
        Part(uri) | PartOfUri(uri) => Some(uri),
        Library(_) | PartOfName(_) => None,
    }
}

impl Loader<'_> {
    pub(super) fn package_of(&self, location: &Location) -> Option<&Package> {
        let Location::File { path, config } = location else { return None };
        self.configs[*config].containing(path)
    }

    /// The URI that identifies `location`: a `package:` URI wherever there is one.
    pub(super) fn uri(&self, location: &Location, package: Option<&Package>) -> String {
        match location {
            Location::Platform(uri) => uri.clone(),
            Location::File { path, .. } => package
                .and_then(|package| {
                    Some(format!("package:{}/{}", package.name, uri::escape(package.public_path(path)?)))
                })
                .unwrap_or_else(|| uri::of_file(path)),
        }
    }

    /// What `reference` names in the file at `from`, which is in the `public_folder` of a package or in none.
    pub(super) fn resolve(
        &self,
        from: &Location,
        public_folder: Option<(&Package, &Path)>,
        reference: &str,
    ) -> Result<Location, Unresolved> {
        let (scheme, rest) = uri::split_scheme(reference);
        let has_scheme = |name| scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case(name));
        let Location::File { path: from, config } = from else { return self.platform_file(rest, true) };
        if has_scheme("dart") {
            return self.platform_file(rest, false);
        }
        let path = match public_folder {
            _ if has_scheme("package") => self.package_file(*config, rest)?,
            _ if reference.is_empty() => from.clone(),
            Some((package, folder)) if scheme.is_none() => within(package, folder, rest),
            _ => uri::resolve_file(from.parent().unwrap_or(from), reference)
                .ok_or(Unresolved::Invalid("only local files, `package:` and `dart:` URIs are supported"))?,
        };
        let path = self.files.canonical(&path).map_err(|error| Unresolved::Unreadable(reason(&error)))?;
        Ok(Location::File { path, config: *config })
    }

    fn platform_file(&self, name: &str, may_be_private: bool) -> Result<Location, Unresolved> {
        let uri = format!("dart:{name}");
        if (may_be_private || platform::is_public(name)) && self.platform_source(&uri).is_some() {
            return Ok(Location::Platform(uri));
        }
        Err(Unresolved::UnknownLibrary(name.to_owned()))
    }

    fn package_file(&self, config: usize, path: &str) -> Result<PathBuf, Unresolved> {
        let parts = path.split_once(['/', '\\']).filter(|(name, _)| !name.is_empty());
        let (name, path) = parts.ok_or(Unresolved::Invalid("a package URI has the form `package:name/path.dart`"))?;
        let config = &self.configs[config];
        match (config.named(name), &config.path) {
            (Some(package), _) if package.is_missing => {
                Err(Unresolved::MissingPackage { name: name.to_owned(), root: self.files.shown(&package.root) })
            }
            (Some(package), _) => Ok(within(package, Path::new(""), path)),
            (None, Some(path)) => Err(Unresolved::UnknownPackage { name: name.to_owned(), config: path.clone() }),
            (None, None) => Err(Unresolved::NoConfig),
        }
    }
}

/// Resolves `reference` against `package:name/{folder}/`. Neither `..` nor a leading `/` leaves the package.
fn within(package: &Package, folder: &Path, reference: &str) -> PathBuf {
    let path = uri::normalize(&folder.join(&*uri::unescape(reference)));
    package.public.join(path.strip_prefix("/").unwrap_or(&path))
}
