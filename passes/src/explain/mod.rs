//! What inference did, and why: explanations, the source with its types written out, and counts.
//!
//! All three are made from a [`Trace`], which the real inference records when a body is run again with a tracer.

mod annotate;
mod explanation;
mod sites;
mod stats;
mod topics;
mod why;

use bumpalo::Bump;
use cranelift_entity::SecondaryMap;
use oche_frontend::hir::{self, DeclarationKind};
use oche_frontend::{Activity, Diagnostic, Program, SourceFile};
use oche_ir::{MemberId, Name, SourceId, Span};

pub use annotate::Inlay;
pub(crate) use annotate::Speller;
pub use explanation::{Explanation, Kind, Step};
pub use stats::Counts;

use self::sites::Sites;
use self::topics::Topic;
use crate::local::trace::Trace;
use crate::local::{self, Sink};
use crate::outline::Outline;

/// A program whose declarations have their types, so that any one body can be inferred.
pub struct Explainer<'p> {
    outline: Outline<'p>,
    members: SecondaryMap<SourceId, Vec<MemberId>>,
}

impl<'p> Explainer<'p> {
    /// Runs the passes that come before local inference.
    pub fn new(program: &'p Program) -> Explainer<'p> {
        let outline = crate::pipeline::typed_outline(program);
        let mut members = SecondaryMap::<SourceId, Vec<MemberId>>::new();
        outline.members.iter().for_each(|(id, info)| members[info.source].push(id));
        Explainer { outline, members }
    }

    /// Explains what is at `offset`. What `oche types` lists there comes last.
    pub fn at(&self, source: SourceId, offset: u32) -> Vec<Explanation> {
        let extent = declaration_at(self.outline.file(source), offset).unwrap_or_default();
        let is_near = |member: MemberId| {
            let info = &self.outline.members[member];
            // A primary constructor has a body part elsewhere, and runs the initializers of the fields.
            let primary = info.class().and_then(|class| self.outline.classes[class].primary_constructor);
            extent.contains(info.span.start) || primary == Some(member)
        };
        let file = self.trace(source, is_near);
        topics::at(&file, offset).into_iter().map(|topic| why::explain(&file, topic)).collect()
    }

    /// Traces every body of a file.
    pub fn file(&self, source: SourceId) -> TracedFile<'_> {
        self.trace(source, |_| true)
    }

    fn trace(&self, source: SourceId, is_wanted: impl Fn(MemberId) -> bool) -> TracedFile<'_> {
        let members = self.members[source].iter().copied().filter(|&member| is_wanted(member));
        let mut arena = Bump::new();
        let bodies = members.map(Some).chain([None]).map(|member| self.trace_body(source, member, &mut arena));
        let file = &self.outline.program.files[source];
        TracedFile { outline: &self.outline, source, file, sites: Sites::of(&file.hir), bodies: bodies.collect() }
    }

    fn trace_body(&self, source: SourceId, member: Option<MemberId>, arena: &mut Bump) -> TracedBody {
        let name = member.map_or(Name::EMPTY, |member| self.outline.members[member].name.text);
        let _activity = Activity::Compiling(source, name).enter();
        let mut sink = Sink { trace: Some(Box::default()), ..Sink::default() };
        match member {
            Some(member) => local::infer_member(&self.outline, member, arena, &mut sink),
            None => local::infer_annotations(&self.outline, source, arena, &mut sink),
        };
        arena.reset();
        sink.diagnostics.retain(Diagnostic::is_error);
        let mut errors_by_place = Vec::from_iter(0..sink.diagnostics.len());
        errors_by_place.sort_by_key(|&index| sink.diagnostics[index].span.start);
        TracedBody { member, trace: sink.trace.unwrap_or_default(), errors: sink.diagnostics, errors_by_place }
    }
}

/// The traces of the bodies of one file.
pub struct TracedFile<'a> {
    outline: &'a Outline<'a>,
    source: SourceId,
    file: &'a SourceFile,
    sites: Sites<'a>,
    bodies: Vec<TracedBody>,
}

/// A member, or without one the annotations of the file.
struct TracedBody {
    member: Option<MemberId>,
    trace: Box<Trace>,
    /// In the order that they were reported, which puts a cause before its effects.
    errors: Vec<Diagnostic>,
    /// The indices of `errors`, in source order.
    errors_by_place: Vec<usize>,
}

impl TracedFile<'_> {
    /// An explanation of each decision, read, coercion and dynamic call, in source order.
    pub fn explanations(&self) -> Vec<Explanation> {
        topics::all(self).into_iter().filter(Topic::is_notable).map(|topic| why::explain(self, topic)).collect()
    }

    fn text(&self, span: Span) -> &str {
        self.file.text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }
}

/// The innermost member, enum value or top-level declaration around `offset`.
fn declaration_at(file: &hir::File, offset: u32) -> Option<Span> {
    let declaration = file.declarations.iter().find(|it| it.span.contains(offset))?;
    let DeclarationKind::Class(class) = &declaration.kind else { return Some(declaration.span) };
    let parts = class.members.iter().map(|it| it.span).chain(class.values.iter().map(|it| it.span));
    parts.filter(|span| span.contains(offset)).reduce(Span::to)
}
