//! The interface of local inference. It infers nothing yet: every body comes out empty.

use bumpalo::Bump;
use oche_frontend::Diagnostic;
use oche_ir::{MemberId, SourceId, Span, Type};

use crate::outline::Outline;
use crate::typed;

/// One thing that inference chose.
pub struct Fact {
    pub source: SourceId,
    pub span: Span,
    pub kind: FactKind,
    pub ty: String,
}

/// What a [`Fact`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactKind {
    Variable,
    Return,
    TypeArguments,
    Promotion,
    Cast,
}

impl FactKind {
    /// What `oche types` calls it.
    pub fn name(self) -> &'static str {
        match self {
            FactKind::Variable => "variable",
            FactKind::Return => "return",
            FactKind::TypeArguments => "type-arguments",
            FactKind::Promotion => "promotion",
            FactKind::Cast => "cast",
        }
    }
}

/// Where inference puts what it finds.
#[derive(Default)]
pub struct Sink {
    pub diagnostics: Vec<Diagnostic>,
    pub facts: Option<Vec<Fact>>,
}

fn empty<'a>() -> typed::Body<'a> {
    let (variables, constants, switches, map_patterns) = Default::default();
    typed::Body { function: None, variables, labels: 0, constants, switches, map_patterns }
}

pub fn infer_member<'a>(_: &'a Outline, _: MemberId, _: &'a Bump, _: &mut Sink) -> typed::Body<'a> {
    empty()
}

pub fn infer_annotations<'a>(_: &'a Outline, _: SourceId, _: &'a Bump, _: &mut Sink) -> typed::Body<'a> {
    empty()
}

pub fn infer_initializer(_: &Outline, _: MemberId, _: &dyn Fn(MemberId) -> Type) -> Type {
    Type::INVALID
}
