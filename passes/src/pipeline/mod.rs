//! Runs the passes in order.

mod bodies;
pub mod codes;
mod limits;

use std::mem;
use std::time::{Duration, Instant};

use oche_frontend::{Diagnostic, Program, hir};
use oche_ir::{LibraryId, LinkOptions, Module, TextOptions};

use self::bodies::Bodies;
use crate::constants::Constants;
use crate::local::{self, Fact};
use crate::lower::{self, Stage};
use crate::outline::{self, Outline};
use crate::{declarations, overrides, top_level};

/// What a run is for, beyond the diagnostics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    /// Nothing more.
    #[default]
    Check,
    /// The types that inference chose.
    Facts,
    /// The IR of the program, with the platform declarations that it reaches.
    Module,
    /// The IR of every library, with the bodies that the platform's have.
    WholeModule,
}

/// A step from source text to IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// Text to HIR.
    Parse,
    /// Scopes, the class hierarchy and written signatures.
    Outline,
    /// Omitted types of overriding members.
    Overrides,
    /// Types of fields and top-level variables, and the checks on declarations.
    TopLevel,
    /// The typed tree of each body.
    Local,
    /// Typed trees to IR.
    Lower,
    /// The values of constants, and the checks that need them.
    Constants,
}

impl Pass {
    /// Every pass, in order.
    pub const ALL: [Pass; 7] =
        [Pass::Parse, Pass::Outline, Pass::Overrides, Pass::TopLevel, Pass::Local, Pass::Lower, Pass::Constants];

    /// What the command line calls the pass.
    pub fn name(self) -> &'static str {
        match self {
            Pass::Parse => "parse",
            Pass::Outline => "outline",
            Pass::Overrides => "overrides",
            Pass::TopLevel => "top-level",
            Pass::Local => "local",
            Pass::Lower => "lower",
            Pass::Constants => "constants",
        }
    }
}

/// What to do with a program.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What to produce.
    pub goal: Goal,
    /// A pass whose result is to be printed as well.
    pub dump_after: Option<Pass>,
    /// Whether to leave the tables of the passes allocated, for a process that is about to exit.
    pub leaks: bool,
    /// Whether to time the constants of each body. Otherwise they count as local inference.
    pub times_constants: bool,
}

/// What the passes made of a program.
#[derive(Default)]
pub struct Output {
    /// What the passes report, by file and offset. The errors of loading and parsing are the program's.
    pub diagnostics: Vec<Diagnostic>,
    /// For [`Goal::Facts`], what inference chose.
    pub facts: Vec<Fact>,
    /// The IR, if the goal is a module and the program has no error.
    pub module: Option<Module>,
    /// The result of the pass that was asked for. There is no IR to print for a program with errors.
    pub dump: Option<String>,
    /// The time that each pass took. Those that run body by body share their time by how busy each kept the threads.
    pub timings: Vec<(Pass, Duration)>,
}

/// Runs every pass that the options need.
pub fn run(program: &Program, options: &Options) -> Output {
    let mut run = Run { program, options: *options, output: Output::default() };
    run.dump(Pass::Parse, || dump_parse(program));
    let outline = run.declarations();
    let constants = Constants::new(&outline);
    run.bodies(&constants);
    if options.leaks {
        mem::forget(constants);
        mem::forget(outline);
    }
    let mut output = run.output;
    output.diagnostics.sort_by_key(|diagnostic| (diagnostic.source, diagnostic.span.start));
    output
        .diagnostics
        .dedup_by(|a, b| (a.source, a.span, a.code) == (b.source, b.span, b.code) && a.message == b.message);
    output
}

/// The outline once every member has its type, for running single bodies.
pub(crate) fn typed_outline(program: &Program) -> Outline<'_> {
    Run { program, options: Options::default(), output: Output::default() }.declarations()
}

struct Run<'p> {
    program: &'p Program,
    options: Options,
    output: Output,
}

impl<'p> Run<'p> {
    /// The passes that end with every member's type known.
    fn declarations(&mut self) -> Outline<'p> {
        let start = Instant::now();
        let (outline, diagnostics) = outline::build(self.program);
        self.finish(Pass::Outline, start, diagnostics, &outline);

        let start = Instant::now();
        self.finish(Pass::Overrides, start, overrides::infer(&outline), &outline);

        let start = Instant::now();
        let mut diagnostics =
            top_level::infer(&outline, &|member, type_of| local::infer_initializer(&outline, member, type_of));
        diagnostics.extend(declarations::check(&outline));
        self.finish(Pass::TopLevel, start, diagnostics, &outline);
        outline
    }

    fn finish(&mut self, pass: Pass, start: Instant, diagnostics: Vec<Diagnostic>, outline: &Outline<'_>) {
        self.output.timings.push((pass, start.elapsed()));
        self.output.diagnostics.extend(diagnostics);
        self.dump(pass, || outline.dump());
    }

    /// The passes that take one body at a time.
    fn bodies(&mut self, constants: &Constants<'_>) {
        let (program, Options { goal, dump_after, times_constants, .. }) = (self.program, self.options);
        let is_compiled = |library: LibraryId| goal == Goal::WholeModule || !program.libraries[library].is_platform;
        let wants_module = matches!(goal, Goal::Module | Goal::WholeModule);
        let plan = |stage: Option<Stage>| Bodies {
            constants,
            wants_facts: goal == Goal::Facts,
            wants_dump: dump_after == Some(Pass::Local),
            times_constants,
            stage,
        };

        let lowers = (wants_module || dump_after == Some(Pass::Constants)) && !self.has_errors();
        let mut results = plan(lowers.then_some(Stage::Evaluated)).run(&is_compiled);
        if constants.are_too_large() {
            results.diagnostics = vec![limits::constants_too_large(program)];
        }
        self.output.diagnostics.append(&mut results.diagnostics);
        self.output.facts = results.facts;
        self.dump(Pass::Local, || results.dump);

        let start = Instant::now();
        let module = |bodies| lower::assemble(constants, bodies, &is_compiled).map(|module| self.link(module));
        let assembled = (lowers && !self.has_errors()).then(|| module(results.bodies));
        let (evaluated, excess) = match assembled.map(|module| limits::checked(program, module)) {
            Some(Err(excess)) => (None, Some(*excess)),
            within => (within.and_then(Result::ok), None),
        };
        let to_text = |module: &Module| module.to_text(&TextOptions::default());
        let dump = match dump_after {
            Some(Pass::Lower) if !self.has_errors() => {
                module(plan(Some(Stage::Unevaluated)).run(&is_compiled).bodies).as_ref().map(to_text)
            }
            Some(Pass::Constants) => evaluated.as_ref().map(to_text),
            _ => None,
        };
        self.output.diagnostics.extend(excess);
        let [local, lower, evaluation] = results.times;
        self.output.timings.extend([
            (Pass::Local, local),
            (Pass::Lower, lower + start.elapsed()),
            (Pass::Constants, evaluation),
        ]);
        self.output.dump = dump.or(self.output.dump.take());
        self.output.module = evaluated.filter(|_| wants_module);
    }

    fn link(&self, module: Module) -> Module {
        if self.options.goal == Goal::WholeModule {
            return module;
        }
        let own = self.program.libraries.iter().filter(|(_, library)| !library.is_platform);
        module.link(&LinkOptions::new(own.map(|(id, _)| id)))
    }

    fn has_errors(&self) -> bool {
        self.program.diagnostics.iter().chain(&self.output.diagnostics).any(Diagnostic::is_error)
    }

    fn dump(&mut self, pass: Pass, text: impl FnOnce() -> String) {
        if self.options.dump_after == Some(pass) {
            self.output.dump = Some(text());
        }
    }
}

fn dump_parse(program: &Program) -> String {
    let own = program.files.values().filter(|file| !program.libraries[file.library].is_platform);
    own.map(|file| format!("file {}\n{}", file.name(), hir::dump(&file.hir))).collect()
}
