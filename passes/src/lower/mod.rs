//! Lowering: from a typed tree to an IR body, and from the outline and its bodies to a module.
//!
//! Every form that the IR lacks is spelled out here in the forms that it has, in Dart's order of evaluation.

mod builder;
mod calls;
mod collections;
mod covariance;
mod deferred;
mod expr;
mod external_fields;
mod forwarders;
mod functions;
mod implicit;
mod invocations;
mod module;
mod patterns;
mod signatures;
mod stmt;
mod switches;

use cranelift_entity::SecondaryMap;
use oche_ir::{Body, ExprId, LabelId, MemberId, Variable, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use builder::Builder;
pub(crate) use implicit::infer_or_synthesize;
pub(crate) use module::assemble;
pub(crate) use signatures::leading_parameters;

use crate::constants::{Constants, Values};
use crate::outline::{MEMBER_LEVEL, Outline, ParameterKey};
use crate::typed;

/// Whether lowering may ask for the values of constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Constants stay expressions, for the evaluator to run. Nothing outside the body is evaluated.
    Unevaluated,
    /// Constants are replaced by their values.
    Evaluated,
}

/// What an expression stands for that is constant but, at [`Stage::Unevaluated`], has no value yet.
#[derive(Clone, Copy)]
pub(crate) enum Pending {
    /// Itself.
    Expression,
    /// The default value of this parameter of this constructor, if it fits the expression's type.
    DefaultOf(MemberId, ParameterKey),
}

/// The state of lowering one typed tree.
pub(crate) struct Lowerer<'a> {
    ir: &'a Builder<'a>,
    outline: &'a Outline<'a>,
    constants: &'a Constants<'a>,
    typed: &'a typed::Body<'a>,
    /// The constants of the tree that have been evaluated.
    values: &'a Values,
    stage: Stage,
    /// The member that the tree belongs to, unless it holds annotations.
    member: Option<MemberId>,
    /// The IR's variable for each of the tree's that has been met.
    variables: SecondaryMap<VariableId, Option<VariableId>>,
    /// What `this` is in an extension or an extension type.
    receiver: Option<VariableId>,
    /// The parameters for the index and the name, in a constructor of an enum.
    enum_parameters: Option<[VariableId; 2]>,
    /// What a bare `return` gives: the instance, directly inside a generative constructor of an extension type.
    implicit_result: Option<VariableId>,
    /// The highest level of the type parameters in scope.
    level: u32,
    labels: u32,
    /// How to get to each labelled case of the enclosing switches.
    case_entries: FxHashMap<LabelId, switches::CaseEntry>,
    /// Where each switch starts that the language requires to be exhaustive.
    exhaustive: FxHashSet<u32>,
    in_constant: bool,
    /// Where the innermost expression starts that has a test of a deferred prefix before it.
    guarded_start: Option<u32>,
    /// The outermost constants without a value, in the order of their ids.
    pending: Vec<(ExprId, Pending)>,
}

impl<'a> Lowerer<'a> {
    pub(crate) fn new(
        ir: &'a Builder<'a>,
        constants: &'a Constants<'a>,
        member: Option<MemberId>,
        typed: &'a typed::Body<'a>,
        values: &'a Values,
    ) -> Lowerer<'a> {
        Lowerer {
            ir,
            outline: ir.outline,
            constants,
            typed,
            values,
            stage: Stage::Unevaluated,
            member,
            variables: SecondaryMap::new(),
            receiver: None,
            enum_parameters: None,
            implicit_result: None,
            level: MEMBER_LEVEL,
            labels: typed.labels,
            case_entries: FxHashMap::default(),
            exhaustive: FxHashSet::default(),
            in_constant: false,
            guarded_start: None,
            pending: Vec::new(),
        }
    }

    /// The constants that were left as expressions.
    pub(crate) fn into_pending(self) -> Vec<(ExprId, Pending)> {
        self.pending
    }

    /// The IR's variable for one of the tree's.
    fn variable(&mut self, variable: VariableId) -> VariableId {
        *self.variables[variable].get_or_insert_with(|| {
            let typed::Variable { name, ty, is_final, is_late, .. } = self.typed.variables[variable];
            self.ir.variable(Variable { name, ty, is_final, is_late })
        })
    }

    fn fresh_label(&mut self) -> LabelId {
        self.labels += 1;
        LabelId::from_u32(self.labels - 1)
    }
}

/// The code of a member, unless it has none.
pub(crate) fn body(
    constants: &Constants<'_>,
    member: MemberId,
    typed: &typed::Body<'_>,
    values: &Values,
    stage: Stage,
) -> Option<Body> {
    let outline = constants.outline;
    if signatures::is_representation(outline, member) {
        return Some(forwarders::representation_getter(outline, member));
    }
    let function = typed.function.filter(|function| function.body.is_some())?;
    let ir = Builder::new(outline, function.span);
    let exhaustive = typed.switches.iter().filter(|it| it.must_be_exhaustive).map(|it| it.span.start).collect();
    let mut lowerer = Lowerer { stage, exhaustive, ..Lowerer::new(&ir, constants, Some(member), typed, values) };
    lowerer.root_function(member, function, function.body);
    covariance::check_on_entry(&ir, outline.covariance(member));
    Some(ir.finish())
}
