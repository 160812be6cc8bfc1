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

    fn is_call(&self) -> bool {
        matches!(self.record, Record::Solution(Solution { generic: Generic::Call(_), .. }))
    }

    fn size(&self) -> u32 {
        self.extent().end - self.extent().start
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
    for solution in trace.solutions.iter().filter(|solution| !solution.variables.is_empty()) {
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

/// The facts that start at `offset`, or else the smallest topics around it. Where there is an error they are about the
/// code that has it, and come with what is likely to be the source of the unwanted type.
pub(super) fn at<'t>(file: &'t TracedFile<'_>, offset: u32) -> Vec<Topic<'t>> {
    let all = all(file);
    let around = || all.iter().copied().filter(|topic| topic.extent().contains(offset) || topic.span.start == offset);
    let facts: Vec<Topic<'t>> =
        around().filter(|it| matches!(it.kind, Kind::Fact(_)) && it.span.start == offset).collect();
    if !facts.is_empty() {
        return facts;
    }
    let error =
        file.bodies.iter().flat_map(|body| &body.errors).map(|error| error.span).find(|span| span.contains(offset));
    let wanted = error.filter(|&error| around().any(|topic| topic.span == error));
    let candidates = || around().filter(|topic| wanted.is_none_or(|span| topic.span == span));
    let least = candidates().map(|topic| topic.size()).min();
    let mut chosen: Vec<Topic<'t>> = candidates().filter(|topic| Some(topic.size()) == least).collect();
    let best = chosen.iter().map(|topic| topic.kind.min(Kind::UpperBound)).max();
    chosen.retain(|topic| Some(topic.kind.min(Kind::UpperBound)) == best);
    if let Some(error) = error {
        let is_receiver = |it: &Topic<'_>| matches!(it.record, Record::Read(_)) && file.is_receiver_of(it.span, error);
        if let Some(receiver) = all.iter().copied().find(is_receiver) {
            chosen = vec![receiver];
        }
        if !chosen.iter().any(Topic::is_call) {
            chosen.extend(around().filter(Topic::is_call).min_by_key(Topic::size));
        }
    }
    chosen
}

impl TracedFile<'_> {
    /// Whether only a dot lies between `receiver` and `member`.
    pub(super) fn is_receiver_of(&self, receiver: Span, member: Span) -> bool {
        self.text(Span::new(receiver.end, member.start)).trim_start() == "."
    }
}
