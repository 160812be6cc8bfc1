//! Directives: `library`, `import`, `export`, `part` and `part of`.

use oche_ir::{Name, Span};

use super::{Ident, Metadata};

/// One directive.
#[derive(Debug)]
pub struct Directive {
    /// Which directive it is.
    pub kind: DirectiveKind,
    /// Its annotations.
    pub metadata: Metadata,
    /// From the keyword to the `;`.
    pub span: Span,
}

/// The forms of directive. A dotted name such as `a.b.c` is one [`Ident`], dots included.
#[derive(Debug)]
pub enum DirectiveKind {
    /// `library a.b;` or `library;`
    Library(Option<Ident>),
    /// `import 'uri' deferred as prefix show a;`
    Import(Import),
    /// `export 'uri' hide a;`, which has no prefix and is not deferred.
    Export(Import),
    /// `part 'uri';`
    Part(Uri),
    /// `part of 'uri';`
    PartOfUri(Uri),
    /// `part of a.b;`
    PartOfName(Ident),
}

/// An import or an export.
#[derive(Debug)]
pub struct Import {
    /// The URI that applies when no configuration does.
    pub uri: Uri,
    /// The `if (...) 'uri'` clauses; the first that holds applies.
    pub configurations: Box<[Configuration]>,
    /// Whether `deferred` is written.
    pub is_deferred: bool,
    /// The name after `as`.
    pub prefix: Option<Ident>,
    /// The `show` and `hide` clauses, in order.
    pub combinators: Box<[Combinator]>,
}

/// A string literal that names a file.
#[derive(Debug)]
pub struct Uri {
    /// The string's value; `None` after a syntax error, such as an interpolation.
    pub text: Option<Box<str>>,
    /// The literal, with its quotes.
    pub span: Span,
}

/// `if (dart.library.io == 'true') 'uri'`
#[derive(Debug)]
pub struct Configuration {
    /// The dotted name that is tested.
    pub key: Name,
    /// The value that it must have: `true` when none is written.
    pub value: Box<str>,
    /// The URI that then applies.
    pub uri: Uri,
}

/// `show a, b` or `hide a, b`.
#[derive(Debug)]
pub struct Combinator {
    /// `show`, and not `hide`.
    pub is_show: bool,
    /// The names.
    pub names: Box<[Ident]>,
}
