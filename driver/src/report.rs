//! What the library gives back: diagnostics, inferred types and the IR.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use oche_frontend::{Program, render};
use oche_ir::{Module, SourceId, Span};

/// The outcome of a compilation.
#[derive(Clone, Debug)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    facts: Vec<Fact>,
    module: Option<Module>,
}

impl Report {
    pub(crate) fn new(program: &Program, mut output: oche_passes::Output) -> Report {
        let files: Vec<Arc<Path>> = program.files.values().map(|file| Path::new(&*file.name()).into()).collect();
        let locate = |source: SourceId, span: Span| {
            let position = program.files[source].position(span.start);
            Location { file: files[source.as_u32() as usize].clone(), line: position.line, column: position.column }
        };
        let diagnostics = render::arrange(program, program.diagnostics.iter().chain(&output.diagnostics));
        let diagnostics = diagnostics.into_iter().map(|diagnostic| Diagnostic {
            location: locate(diagnostic.source, diagnostic.span),
            severity: if diagnostic.is_error() { Severity::Error } else { Severity::Warning },
            code: diagnostic.code.as_str(),
            message: diagnostic.message.clone(),
            rendered: render::human(program, diagnostic, false),
        });
        render::arrange_facts(program, &mut output.facts, |fact| (fact.source, fact.span));
        let facts = output.facts.into_iter();
        let facts =
            facts.map(|fact| Fact { location: locate(fact.source, fact.span), kind: fact.kind.name(), ty: fact.ty });
        Report { diagnostics: diagnostics.collect(), facts: facts.collect(), module: output.module }
    }

    /// The errors and warnings, by file and place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the program is invalid.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// What inference decided. Only [`Compiler::types`](crate::Compiler::types) lists it.
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// The IR. Only [`Compiler::compile`](crate::Compiler::compile) gives it, and only for a valid program.
    pub fn module(&self) -> Option<&Module> {
        self.module.as_ref()
    }

    /// Takes the [`module`](Report::module).
    pub fn into_module(self) -> Option<Module> {
        self.module
    }
}

/// A place in a source file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// A path that opens from the working directory, or the path given to a source in memory.
    pub file: Arc<Path>,
    /// The line, from 1.
    pub line: u32,
    /// The column, from 1, in Unicode code points.
    pub column: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.display(), self.line, self.column)
    }
}

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is invalid.
    Error,
    /// The program is valid, and probably not what was meant.
    Warning,
}

/// One message about the Dart code. It displays as the command line shows it, with its source lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Where the fault starts.
    pub location: Location,
    /// Error or warning.
    pub severity: Severity,
    /// The stable name of this kind of fault, such as `unreadable-file`.
    pub code: &'static str,
    /// What is wrong, in one line. The wording may change between releases.
    pub message: String,
    rendered: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

/// One thing that inference decided.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// What it is about.
    pub location: Location,
    /// `variable`, `return`, `type-arguments`, `promotion` or `cast`, as `oche types` prints it.
    pub kind: &'static str,
    /// The type as Dart spells it, or the type arguments with commas between them.
    pub ty: String,
}
