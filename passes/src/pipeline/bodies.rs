//! Takes each body through inference, constants and lowering, in parallel. A typed tree lives only that long.

use std::time::{Duration, Instant};

use bumpalo::Bump;
use cranelift_entity::EntitySet;
use oche_frontend::{Activity, Diagnostic};
use oche_ir::{Body, LibraryId, MemberId, Name, SourceId};
use rayon::prelude::*;

use crate::constants::Constants;
use crate::local::{self, Fact, Sink};
use crate::lower::{self, Stage};
use crate::outline::Outline;
use crate::{exhaustiveness, typed};

/// How many bodies a thread takes at once.
const BATCH: usize = 32;
/// Bodies differ so much in size that longer runs would leave a thread idle at the end.
const BATCHES_PER_TASK: usize = 8;

/// What to do with each body.
pub(super) struct Bodies<'a> {
    pub(super) constants: &'a Constants<'a>,
    pub(super) wants_facts: bool,
    pub(super) wants_dump: bool,
    pub(super) times_constants: bool,
    /// How to lower it, if at all.
    pub(super) stage: Option<Stage>,
}

/// What became of some bodies, in their order.
#[derive(Default)]
pub(super) struct Results {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) facts: Vec<Fact>,
    pub(super) bodies: Vec<(MemberId, Body)>,
    pub(super) dump: String,
    /// The time spent on inference, on lowering and on constants.
    pub(super) times: [Duration; 3],
}

/// A member, or without one the annotations of a file.
type Unit = (SourceId, Option<MemberId>);

/// The annotations of a file come just before its first member, since they read much of the same memory.
fn units(outline: &Outline<'_>, is_compiled: &dyn Fn(LibraryId) -> bool) -> Vec<Unit> {
    let mut units = Vec::with_capacity(outline.program.files.len() + outline.members.len());
    let mut annotated = EntitySet::new();
    for (id, info) in outline.members.iter().filter(|(_, info)| is_compiled(info.library)) {
        units.extend(annotated.insert(info.source).then_some((info.source, None)));
        units.push((info.source, Some(id)));
    }
    let rest = outline.program.files.iter().filter(|&(id, file)| is_compiled(file.library) && !annotated.contains(id));
    units.extend(rest.map(|(id, _)| (id, None)));
    units
}

impl Bodies<'_> {
    pub(super) fn run(&self, is_compiled: &dyn Fn(LibraryId) -> bool) -> Results {
        let (outline, start) = (self.constants.outline, Instant::now());
        let units = units(outline, is_compiled);
        let batches: Vec<Results> = units
            .par_chunks(BATCH)
            .with_max_len(BATCHES_PER_TASK)
            .map_init(Bump::new, |arena, units| self.batch(arena, units))
            .collect();

        let mut all = Results::default();
        for batch in batches {
            all.diagnostics.extend(batch.diagnostics);
            all.facts.extend(batch.facts);
            all.bodies.extend(batch.bodies);
            all.dump += &batch.dump;
            all.times = std::array::from_fn(|pass| all.times[pass] + batch.times[pass]);
        }
        all.diagnostics.extend(self.constants.postponed_cycles());
        let (busy, elapsed) = (all.times.iter().sum::<Duration>().max(Duration::from_nanos(1)), start.elapsed());
        all.times = all.times.map(|time| elapsed.mul_f64(time.div_duration_f64(busy)));
        all
    }

    fn batch(&self, arena: &mut Bump, units: &[Unit]) -> Results {
        let (mut results, start) = (Results::default(), Instant::now());
        let mut sink = Sink { facts: self.wants_facts.then(Vec::new), ..Sink::default() };
        for &unit in units {
            self.unit(unit, arena, &mut sink, &mut results);
            results.diagnostics.append(&mut sink.diagnostics);
            arena.reset();
        }
        results.facts = sink.facts.unwrap_or_default();
        results.times[0] = start.elapsed().saturating_sub(results.times[1] + results.times[2]);
        results
    }

    fn unit(&self, (source, member): Unit, arena: &Bump, sink: &mut Sink, results: &mut Results) {
        let (constants, outline) = (self.constants, self.constants.outline);
        let name = member.map_or(Name::EMPTY, |member| outline.members[member].name.text);
        let _activity = Activity::Compiling(source, name).enter();
        let body = match member {
            Some(member) => lower::infer_or_synthesize(outline, member, arena, sink),
            None => {
                outline.file(source).prefetch();
                local::infer_annotations(outline, source, arena, sink)
            }
        };
        if let Some(member) = member.filter(|_| self.wants_dump) {
            results.dump += &typed::dump(outline, member, &body);
        }

        // Most bodies have no constant, and take little longer than to read the clock.
        let start = (self.times_constants && !body.constants.is_empty()).then(Instant::now);
        let mut values = constants.check_body(source, member, &body, self.stage.is_some(), &mut sink.diagnostics);
        exhaustiveness::check(constants, source, &body, &values, arena, &mut sink.diagnostics);
        results.times[2] += start.map(|start| start.elapsed()).unwrap_or_default();

        if let Some((member, stage)) = member.zip(self.stage)
            && !sink.diagnostics.iter().any(Diagnostic::is_error)
        {
            let start = Instant::now();
            if stage == Stage::Unevaluated {
                values = Default::default();
            }
            results.bodies.extend(lower::body(constants, member, &body, &values, stage).map(|body| (member, body)));
            results.times[1] += start.elapsed();
        }
    }
}
