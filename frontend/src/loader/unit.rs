//! One file, read and parsed, before it has an id or a library.

use std::borrow::Cow;
use std::path::PathBuf;

use cranelift_entity::EntityRef;
use oche_ir::{Name, SourceId, Span};

use super::crawl::UnitId;
use super::resolve::Unresolved;
use super::{Loader, Location, codes};
use crate::packages::Package;
use crate::source::decode::{Malformed, decode};
use crate::source::files::reason;
use crate::{Activity, Diagnostic, Feature, Features, LanguageVersion, hir, parser};

/// A parsed file.
pub(super) struct Unit {
    pub header: Header,
    pub content: Content,
}

/// What other files need to know about a unit.
pub(super) struct Header {
    pub location: Location,
    pub role: Role,
    pub features: Features,
    pub has_marker: bool,
}

pub(super) enum Role {
    /// A library, with its name if it has one.
    Library(Option<Name>),
    PartOfName(Name),
    /// A part, with the unit that its URI leads to.
    PartOfUri(Option<UnitId>),
    /// A file that cannot be understood, for a reason that its diagnostics give. Its HIR is empty.
    Broken,
}

impl Role {
    pub fn is_part(&self) -> bool {
        matches!(self, Role::PartOfName(_) | Role::PartOfUri(_))
    }
}

/// What moves into the program.
#[derive(Default)]
pub(super) struct Content {
    pub uri: String,
    pub path: Option<PathBuf>,
    pub text: Cow<'static, str>,
    pub hir: hir::File,
    /// Their `source` is not yet set.
    pub diagnostics: Vec<Diagnostic>,
    /// An error in the version of the file's package, which all its files share.
    pub package_error: Option<Diagnostic>,
    /// Where each directive with a URI leads, by the index of the directive.
    pub edges: Vec<(usize, Result<UnitId, Unresolved>)>,
}

impl Loader<'_> {
    /// Reads and parses a file. Its edges are left to the crawl. An error says why it cannot be read.
    pub(super) fn read_unit(&self, location: Location, package: Option<&Package>) -> Result<Unit, String> {
        let (text, malformed) = self.read_text(&location)?;
        let (uri, path) = (self.uri(&location, package), location.path().map(|path| self.files.shown(path)));
        let _activity = Activity::Parsing(Name::new(&uri)).enter();
        let marker = parser::version_override(&text);
        let version = marker.map(|(version, _)| version).or(package.and_then(|package| package.version));
        let features = self.features(&location, version);
        let mut content = Content { uri, path, text, ..Content::default() };
        match (marker, package) {
            (Some((version, span)), _) => content.diagnostics.extend(self.version_error(version, span, "this file")),
            (None, Some(Package { name, version: Some(version), .. })) => {
                content.package_error = self.version_error(*version, Span::default(), &format!("the package `{name}`"));
            }
            (None, _) => {}
        }
        let is_accepted = self.options.legacy || features.has(Feature::NullSafety);
        let role = if is_accepted { content.parse(features, malformed) } else { Role::Broken };
        Ok(Unit { header: Header { location, role, features, has_marker: marker.is_some() }, content })
    }

    fn read_text(&self, location: &Location) -> Result<(Cow<'static, str>, Option<Malformed>), String> {
        match location {
            Location::Platform(uri) => Ok((self.platform_source(uri).ok_or("it is not a platform file")?, None)),
            Location::File { path, .. } => {
                let (text, malformed) = decode(self.files.read(path).map_err(|error| reason(&error))?);
                Ok((Cow::Owned(text), malformed))
            }
        }
    }

    fn features(&self, location: &Location, version: Option<LanguageVersion>) -> Features {
        let released =
            version.map_or_else(Features::default, |version| Features::new(version.min(LanguageVersion::LATEST)));
        match location {
            Location::Platform(_) => released.for_platform(),
            Location::File { .. } => self.options.experiments.iter().copied().fold(released, Features::with),
        }
    }

    fn version_error(&self, version: LanguageVersion, span: Span, owner: &str) -> Option<Diagnostic> {
        let error = |code, why: &str| {
            Diagnostic::error(code, SourceId::new(0), span, format!("{owner} has language version {version}, {why}"))
        };
        if version > LanguageVersion::LATEST {
            let why = format!("and the newest that oche knows is {}", LanguageVersion::LATEST);
            Some(error(codes::LANGUAGE_VERSION_TOO_HIGH, &why))
        } else if !self.options.legacy && Some(version) < Feature::NullSafety.version() {
            Some(error(codes::LEGACY_LIBRARY, "from before null safety; pass `--legacy` to check it"))
        } else {
            None
        }
    }
}

impl Content {
    fn parse(&mut self, features: Features, malformed: Option<Malformed>) -> Role {
        let (hir, syntax_errors) = parser::parse(SourceId::new(0), &self.text, features);
        if let Some(Malformed { span, message }) = malformed {
            let error = Diagnostic::error(codes::INVALID_ENCODING, SourceId::new(0), span, message);
            self.diagnostics.push(error.hint("save the file as UTF-8"));
            // A stray byte in a string or a comment spoils nothing else. Beyond that, the file may not be text at all.
            if !syntax_errors.is_empty() {
                return Role::Broken;
            }
        }
        self.diagnostics.extend(syntax_errors);
        self.hir = hir;
        role_of(&self.hir)
    }
}

fn role_of(file: &hir::File) -> Role {
    let role = file.directives.iter().find_map(|directive| match &directive.kind {
        hir::DirectiveKind::Library(name) => Some(Role::Library(name.map(|name| name.name))),
        hir::DirectiveKind::PartOfName(name) => Some(Role::PartOfName(name.name)),
        hir::DirectiveKind::PartOfUri(_) => Some(Role::PartOfUri(None)),
        _ => None,
    });
    role.unwrap_or(Role::Library(None))
}
