//! Evaluates a constant of a typed tree. Literals, constant variables, creations and plain lists, which most constants
//! are made of, need no lowering and are evaluated where they stand. Any other part is lowered first.

use oche_ir::{Body, ClassId, Constant, Double, MemberId, MemberKind, SourceId};

use super::collections::MAX_LENGTH;
use super::evaluate::{Evaluator, Frame, Passed};
use super::instances::Call;
use super::{Failure, Outcome, Values};
use crate::lower::{Builder, Lowerer};
use crate::outline::{Origin, with_stack};
use crate::typed::{self, Arguments, Element, Expr, ExprKind, Target};

/// The typed tree that a constant is in.
#[derive(Clone, Copy)]
pub(super) struct Tree<'t> {
    pub(super) source: SourceId,
    pub(super) member: Option<MemberId>,
    pub(super) body: &'t typed::Body<'t>,
    pub(super) values: &'t Values,
}

impl Evaluator<'_> {
    /// The value of a constant whose form has been checked.
    pub(super) fn typed_constant(&mut self, tree: Tree<'_>, constant: &Expr<'_>) -> Outcome {
        self.direct(tree, &Frame::new(&Body::default(), tree.source), constant)
    }

    fn direct(&mut self, tree: Tree<'_>, frame: &Frame<'_>, expr: &Expr<'_>) -> Outcome {
        let members = &self.constants.outline.members;
        // Lowering passes the index and the name of an enum's value to its constructor.
        let is_enum_value = || tree.member.is_some_and(|it| matches!(members[it].origin, Origin::EnumValue(..)));
        let literal = match expr.kind {
            ExprKind::Null => Constant::Null,
            ExprKind::Bool(value) => Constant::Bool(value),
            ExprKind::Int(value) => Constant::Int(value),
            ExprKind::Double(value) => Constant::Double(Double::new(value)),
            ExprKind::String(text) => Constant::String(text.clone()),
            ExprKind::Const(inner) => return self.direct(tree, frame, inner),
            ExprKind::Get(Target::Static(member)) if members[member].kind == MemberKind::Field => {
                return with_stack(|| self.variable(member));
            }
            ExprKind::New { constructor, arguments, .. } if !is_enum_value() => {
                return with_stack(|| self.creation(tree, frame, constructor, arguments, expr));
            }
            ExprKind::Collection { elements, .. } if is_plain_list(expr, elements) => {
                with_stack(|| self.list(tree, frame, elements, expr))?
            }
            _ => return self.lowered(tree, expr),
        };
        Ok(self.constants.intern(literal))
    }

    fn creation(
        &mut self,
        tree: Tree<'_>,
        frame: &Frame<'_>,
        constructor: MemberId,
        arguments: &Arguments<'_>,
        expr: &Expr<'_>,
    ) -> Outcome {
        let types = self.reify_all(frame, arguments.types, expr.span)?;
        let mut call = Call { constructor, types, values: Passed::new(), span: expr.span };
        for &(name, value) in arguments.values {
            call.values.push((name, self.direct(tree, frame, value)?));
        }
        self.result_of(frame, call)
    }

    fn list(
        &mut self,
        tree: Tree<'_>,
        frame: &Frame<'_>,
        elements: &[Element<'_>],
        expr: &Expr<'_>,
    ) -> Outcome<Constant> {
        let ty = self.reify(frame, expr.ty.without_suffix(), expr.span)?;
        let Some((_, &[element])) = ty.as_class() else { return Err(Failure::Reported) };
        let mut values = Vec::with_capacity(elements.len());
        for value in elements.iter().filter_map(plain_value) {
            values.push(self.direct(tree, frame, value)?);
        }
        Ok(Constant::List(element, values))
    }

    #[inline(never)]
    fn lowered(&mut self, tree: Tree<'_>, expr: &Expr<'_>) -> Outcome {
        let ir = Builder::new(self.constants.outline, expr.span);
        let root = Lowerer::new(&ir, self.constants, tree.member, tree.body, tree.values).part_of_constant(expr);
        self.expr(&mut Frame::new(&ir.finish(), tree.source), root)
    }
}

pub(super) fn is_plain_list(literal: &Expr<'_>, elements: &[Element<'_>]) -> bool {
    matches!(literal.ty.without_suffix().as_class(), Some((ClassId::LIST, _)))
        && elements.len() <= MAX_LENGTH
        && elements.iter().all(|element| plain_value(element).is_some())
}

pub(super) fn plain_value<'t>(element: &Element<'t>) -> Option<&'t Expr<'t>> {
    match *element {
        Element::Value { value, is_null_aware: false } => Some(value),
        _ => None,
    }
}
