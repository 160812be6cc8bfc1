//! What there is to explain in a traced file, and which of it a position means.

use oche_frontend::hir::{self, Ident};
use oche_ir::{Span, Type};
use rustc_hash::FxHashSet;

use super::{Kind, TracedBody, TracedFile};
use crate::FactKind;
use crate::local::trace::{Alternatives, Decision, Generic, Read, Solution, Visit};

/// One thing that can be explained.
#[derive(Clone, Copy)]
pub(super) struct Topic<'t> {
    pub body: &'t TracedBody,
    pub span: Span,
    pub kind: Kind,
    pub record: Record<'t>,
}

#[derive(Clone, Copy)]
pub(super) enum Record<'t> {
    Variable(&'t Decision),
    Return(&'t Decision),
    Cast(&'t Decision),
    Solution(&'t Solution),
    Read(Read),
    Alternatives(&'t Alternatives),
    TearOff([Type; 2]),
    Dynamic(Ident, Type),
    Expression(Visit),
}

impl Topic<'_> {
    pub fn is_notable(&self) -> bool {
        self.kind != Kind::Expression
    }

    /// The positions that mean this topic, unless a smaller one has them too.
    fn extent(&self) -> Span {
        match self.record {
            Record::Solution(solution) => Span::new(self.span.start, solution.whole.end.max(self.span.end)),
            _ => self.span,
        }
    }
}

/// Every topic, in source order.
pub(super) fn all<'t>(file: &'t TracedFile<'_>) -> Vec<Topic<'t>> {
    let mut topics: Vec<Topic<'t>> = file.bodies.iter().flat_map(|body| of_body(&file.file.hir, body)).collect();
    // A compound assignment looks its target up twice, and the cast of a map spread is one for keys and one for values.
    let mut seen = FxHashSet::default();
    topics.retain(|topic| {
        let target = if let Record::Cast(decision) = topic.record { decision.types.first().copied() } else { None };
        seen.insert((topic.span, topic.kind, target))
    });
    topics.sort_by_key(|topic| (topic.span, topic.kind));
    topics
}

fn of_body<'t>(file: &hir::File, body: &'t TracedBody) -> Vec<Topic<'t>> {
    let (trace, mut topics) = (&body.trace, Vec::new());
    let mut add = |span, kind, record| topics.push(Topic { body, span, kind, record });
    for decision in &trace.decisions {
        let record = match decision.kind {
            FactKind::Variable => Record::Variable(decision),
            FactKind::Return => Record::Return(decision),
            FactKind::Cast => Record::Cast(decision),
            FactKind::TypeArguments | FactKind::Promotion => continue,
        };
        add(decision.span, Kind::Fact(decision.kind), record);
    }
    for solution in &trace.solutions {
        let kind = match solution.generic {
            Generic::Instantiation(_) | Generic::ExtensionOverride(_) => Kind::Instantiation,
            _ => Kind::Fact(FactKind::TypeArguments),
        };
        add(solution.at, kind, Record::Solution(solution));
    }
    for (&span, &read) in &trace.reads {
        add(
            span,
            if read.ty == read.declared { Kind::Read } else { Kind::Fact(FactKind::Promotion) },
            Record::Read(read),
        );
    }
    for (&span, &visit) in &trace.visits {
        let is_converted = matches!(file[visit.id].kind, hir::ExprKind::Int(_)) && visit.ty == Type::DOUBLE;
        add(span, if is_converted { Kind::Coercion } else { Kind::Expression }, Record::Expression(visit));
    }
    trace.alternatives.iter().for_each(|it| add(it.span, Kind::UpperBound, Record::Alternatives(it)));
    trace.tear_offs.iter().for_each(|&(span, types)| add(span, Kind::Coercion, Record::TearOff(types)));
    trace.dynamic_uses.iter().for_each(|&(name, ty)| add(name.span, Kind::Dynamic, Record::Dynamic(name, ty)));
    topics
}

/// The facts that start at `offset`, or else the smallest topics around it. An error there brings in the innermost
/// generic call around it, which is often where the unwanted type came from.
pub(super) fn at<'t>(file: &'t TracedFile<'_>, offset: u32) -> Vec<Topic<'t>> {
    let mut around = all(file);
    around.retain(|topic| topic.extent().contains(offset) || topic.span.start == offset);
    let size = |topic: &Topic<'_>| topic.extent().end - topic.extent().start;
    let is_fact = |topic: &Topic<'_>| matches!(topic.kind, Kind::Fact(_)) && topic.span.start == offset;
    if around.iter().any(is_fact) {
        return around.into_iter().filter(is_fact).collect();
    }
    let least = around.iter().map(size).min();
    let mut chosen: Vec<Topic<'t>> = around.iter().copied().filter(|topic| Some(size(topic)) == least).collect();
    if chosen.iter().any(Topic::is_notable) {
        chosen.retain(Topic::is_notable);
    }
    let is_call =
        |topic: &Topic<'_>| matches!(topic.record, Record::Solution(it) if matches!(it.generic, Generic::Call(_)));
    let has_error = |topic: &Topic<'_>| topic.body.errors.iter().any(|error| error.span.contains(offset));
    if !chosen.iter().any(is_call) {
        chosen.extend(around.into_iter().filter(|topic| is_call(topic) && has_error(topic)).min_by_key(size));
    }
    chosen
}
