//! The constants of other members: evaluated when first needed, kept, and watched for cycles.

use std::sync::OnceLock;

use bumpalo::Bump;
use oche_ir::{Body, Constant, ExprId, MemberId, Type};

use super::direct::Tree;
use super::evaluate::{Evaluator, Frame};
use super::form::Form;
use super::template::Template;
use super::{Failure, Outcome, Values, initializer};
use crate::local::Sink;
use crate::lower::{self, Pending};
use crate::outline::ParameterKey;

/// A constant variable, or a constant in the template of a member.
pub(super) type Demand = (MemberId, Option<ExprId>);

impl Evaluator<'_> {
    pub(super) fn variable(&mut self, member: MemberId) -> Outcome {
        let outline = self.constants.outline;
        self.once((member, None), &self.constants.variables[member.as_u32() as usize], |this| {
            let (arena, values, source) = (Bump::new(), Values::default(), outline.members[member].source);
            let mut sink = Sink::default();
            let body = lower::infer_or_synthesize(outline, member, &arena, &mut sink);
            let constant = initializer(&body).filter(|_| !sink.diagnostics.iter().any(|it| it.is_error()));
            match constant.filter(|it| Form::new(outline, source, &body, &values, &mut sink.diagnostics).constant(it)) {
                Some(constant) => {
                    this.typed_constant(Tree { source, member: Some(member), body: &body, values: &values }, constant)
                }
                None => Err(Failure::Reported),
            }
        })
    }

    /// The value of the outermost constant of a template that has this index.
    pub(super) fn template_constant(&mut self, template: &Template, index: usize) -> Outcome {
        let (root, pending, ref outcome) = template.constants[index];
        self.once((template.member, Some(root)), outcome, |this| match pending {
            Pending::Expression => this.expr(&mut Frame::new(&template.body, template.source), root),
            Pending::DefaultOf(member, key) => this.inherited_default(member, key, template.body.exprs[root].ty),
        })
    }

    /// The default value of a parameter if it has one that is a `ty`, and otherwise `null`.
    pub(super) fn inherited_default(&mut self, member: MemberId, key: ParameterKey, ty: Type) -> Outcome {
        let (outline, template) = (self.constants.outline, self.constants.template(member));
        let parameters = &template.body.functions.get(Body::ROOT).ok_or(Failure::Reported)?.parameters;
        let parameter = match key {
            ParameterKey::Positional(index) => {
                parameters.get(lower::leading_parameters(outline, member).len() + index).filter(|it| it.name.is_none())
            }
            ParameterKey::Named(name) => parameters.iter().find(|parameter| parameter.name == Some(name)),
        };
        if let Some(default) = parameter.and_then(|parameter| parameter.default) {
            let value = self.expr(&mut Frame::of(template, &[], 0), default)?;
            if self.constants.passes_cast(value, outline.types().erase(ty)) {
                return Ok(value);
            }
        }
        Ok(self.constants.intern(Constant::Null))
    }

    fn once(
        &mut self,
        demand: Demand,
        kept: &OnceLock<Outcome>,
        evaluate: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        if let Some(outcome) = kept.get() {
            return outcome.clone();
        }
        if let Some(&start) = self.positions.get(&demand) {
            // Wherever the circle was entered, it is told from its first member.
            let cycle = &self.demands[start..];
            let (position, &first) = cycle.iter().enumerate().min_by_key(|it| it.1).ok_or(Failure::Reported)?;
            return Err(Failure::Cycle { first, next: cycle[(position + 1) % cycle.len()] });
        }
        self.positions.insert(demand, self.demands.len());
        self.demands.push(demand.0);
        let outcome = evaluate(self).map_err(|failure| match failure {
            Failure::Fault(_) => Failure::Reported,
            other => other,
        });
        self.demands.pop();
        self.positions.remove(&demand);
        kept.get_or_init(|| outcome).clone()
    }
}
