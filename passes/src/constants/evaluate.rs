//! Evaluates the expressions and statements that lowering makes of constants and constant constructors.

use std::sync::Arc;

use oche_frontend::{Code, Feature};
use oche_ir::limits::MAX_TYPE_SIZE;
use oche_ir::{
    Arguments, Body, Constant, ConstantId, Expr, ExprId, ExprKind, MemberId, MemberKind, Name, NamedType, SourceId,
    Span, StmtId, StmtKind, Text, Type, VariableId,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::collections::Contents;
use super::demand::Demand;
use super::template::Template;
use super::{Constants, Failure, Fault, Outcome, codes, operators, without_legacy};
use crate::outline::with_stack;

/// The most bytes in a constant string.
const MAX_STRING_SIZE: usize = 1 << 24;

/// One evaluation, with the constants of other members that it is in the middle of.
pub(super) struct Evaluator<'a> {
    pub(super) constants: &'a Constants<'a>,
    pub(super) demands: Vec<MemberId>,
    /// The position of each demand in `demands`.
    pub(super) positions: FxHashMap<Demand, usize>,
    /// The result of each call with two positional arguments. Tables of data make the same few points over and over.
    pub(super) pairs: FxHashMap<(MemberId, ConstantId, ConstantId), ConstantId>,
}

/// One run of a body.
pub(super) struct Frame<'f> {
    pub(super) body: &'f Body,
    pub(super) source: SourceId,
    template: Option<&'f Template>,
    /// The type arguments of the class whose constructor or field is running.
    pub(super) types: &'f [Type],
    /// How many constructors have called each other to get here.
    pub(super) depth: usize,
    /// The newest binding of a variable counts.
    pub(super) variables: SmallVec<[(VariableId, ConstantId); 8]>,
    /// The collections that are being filled, innermost last.
    pub(super) collections: Vec<Contents>,
    /// The fields of the instance that is being initialized.
    pub(super) fields: Vec<(MemberId, ConstantId)>,
    pub(super) result: Option<ConstantId>,
}

impl<'f> Frame<'f> {
    pub(super) fn new(body: &'f Body, source: SourceId) -> Frame<'f> {
        let (variables, collections, fields) = Default::default();
        Frame { body, source, template: None, types: &[], depth: 0, variables, collections, fields, result: None }
    }

    pub(super) fn of(template: &'f Template, types: &'f [Type], depth: usize) -> Frame<'f> {
        Frame { template: Some(template), types, depth, ..Frame::new(&template.body, template.source) }
    }

    pub(super) fn fault(&self, code: Code, span: Span, message: String) -> Failure {
        Failure::Fault(Arc::new(Fault { code, source: self.source, span, message }))
    }

    pub(super) fn throws(&self, span: Span, why: impl std::fmt::Display) -> Failure {
        self.fault(codes::CONSTANT_EVALUATION, span, format!("this constant cannot be evaluated: {why}"))
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(constants: &'a Constants<'a>) -> Evaluator<'a> {
        Evaluator { constants, demands: Vec::new(), positions: FxHashMap::default(), pairs: FxHashMap::default() }
    }

    pub(super) fn expr(&mut self, frame: &mut Frame<'_>, id: ExprId) -> Outcome {
        let kept = frame.template.and_then(|it| Some((it, it.constants.binary_search_by_key(&id, |it| it.0).ok()?)));
        let expr = &frame.body.exprs[id];
        match (kept, &expr.kind) {
            (Some((template, index)), _) => with_stack(|| self.template_constant(template, index)),
            (None, &ExprKind::VariableGet(variable)) => {
                frame.variables.iter().rfind(|it| it.0 == variable).map(|it| it.1).ok_or(Failure::Reported)
            }
            (None, _) => with_stack(|| self.expr_kind(frame, expr)),
        }
    }

    fn expr_kind(&mut self, frame: &mut Frame<'_>, expr: &Expr) -> Outcome {
        let constant = match expr.kind {
            ExprKind::Null => Constant::Null,
            ExprKind::Bool(value) => Constant::Bool(value),
            ExprKind::Int(value) => Constant::Int(value),
            ExprKind::Double(value) => Constant::Double(value),
            ExprKind::String(ref text) => Constant::String(text.clone()),
            ExprKind::Concat(ref parts) => self.concat(frame, parts, expr.span)?,
            ExprKind::TypeLiteral(ty) => Constant::Type(self.reify(frame, ty, expr.span)?),
            ExprKind::List(_) | ExprKind::Set(_) | ExprKind::Map(_) => self.contents(frame, expr)?.finish(),
            ExprKind::Block(ref stmts, _) => self.filled_collection(frame, stmts)?,
            ExprKind::Record(ref fields) => self.record(frame, fields, expr.span)?,
            ExprKind::Instantiate(function, ref types) => {
                Constant::Instantiation(self.expr(frame, function)?, self.reify_all(frame, types, expr.span)?)
            }
            ExprKind::Equals(left, right) => Constant::Bool(self.equals(frame, left, right, expr.span)?),
            ExprKind::IsNull(operand) => Constant::Bool(*self.operand(frame, operand)? == Constant::Null),
            ExprKind::Is(operand, ty) => {
                let value = self.expr(frame, operand)?;
                Constant::Bool(self.is_instance(value, self.reify(frame, ty, expr.span)?))
            }
            ExprKind::Not(operand) => Constant::Bool(!self.condition(frame, operand)?),
            ExprKind::And(a, b) => Constant::Bool(self.condition(frame, a)? && self.condition(frame, b)?),
            ExprKind::Or(a, b) => Constant::Bool(self.condition(frame, a)? || self.condition(frame, b)?),
            ExprKind::InterfaceGet(string, _) | ExprKind::DynamicGet(string, _) => self.length(frame, string)?,
            _ => return self.existing_value(frame, expr),
        };
        Ok(self.constants.intern(constant))
    }

    /// The expressions whose value is interned already.
    fn existing_value(&mut self, frame: &mut Frame<'_>, expr: &Expr) -> Outcome {
        let members = &self.constants.outline.members;
        match expr.kind {
            ExprKind::Constant(value) => Ok(value),
            ExprKind::Promoted(operand) => self.expr(frame, operand),
            ExprKind::Cast(operand, _) => {
                let value = self.expr(frame, operand)?;
                self.cast(frame, value, self.reify(frame, expr.ty, expr.span)?, expr.span)
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let branch = if self.condition(frame, condition)? { then } else { otherwise };
                self.expr(frame, branch)
            }
            ExprKind::VariableSet(variable, value) => self.bind(frame, variable, value),
            ExprKind::Let(variable, value, body) => {
                self.bind(frame, variable, value).and_then(|_| self.expr(frame, body))
            }
            ExprKind::StaticGet(member) if members[member].kind == MemberKind::Field => self.variable(member),
            ExprKind::StaticGet(member) => Ok(self.constants.intern(Constant::Function(member))),
            ExprKind::StaticCall(member, ref arguments) => self.static_call(frame, member, arguments, expr.span),
            ExprKind::InterfaceCall(receiver, member, ref arguments) => {
                self.operator(frame, receiver, members[member].name.text, arguments, expr.span)
            }
            ExprKind::DynamicCall(receiver, name, ref arguments) => {
                self.operator(frame, receiver, name.text, arguments, expr.span)
            }
            // The check of the form lets nothing else through.
            _ => Err(Failure::Reported),
        }
    }

    pub(super) fn stmt(&mut self, frame: &mut Frame<'_>, id: StmtId) -> Outcome<()> {
        let stmt = &frame.body.stmts[id];
        match stmt.kind {
            StmtKind::Block(ref stmts) => with_stack(|| stmts.iter().try_for_each(|&stmt| self.stmt(frame, stmt)))?,
            StmtKind::Declare(_, None) => {}
            StmtKind::Declare(variable, Some(value)) => _ = self.bind(frame, variable, value)?,
            StmtKind::Expression(call) if !frame.collections.is_empty() => self.add_to_collection(frame, call)?,
            StmtKind::Expression(expr) => _ = self.expr(frame, expr)?,
            StmtKind::If(condition, then, otherwise) => {
                let branch = if self.condition(frame, condition)? { Some(then) } else { otherwise };
                branch.map_or(Ok(()), |branch| with_stack(|| self.stmt(frame, branch)))?;
            }
            StmtKind::Return(Some(value)) => frame.result = Some(self.expr(frame, value)?),
            StmtKind::Assert(condition, message) => self.assert(frame, condition, message, stmt.span)?,
            StmtKind::InitializeField(field, value) => self.initialize_field(frame, field, value)?,
            StmtKind::InitializeWith(other, ref arguments) => {
                self.initialize_with(frame, other, arguments, stmt.span)?
            }
            _ => return Err(Failure::Reported),
        }
        Ok(())
    }

    fn bind(&mut self, frame: &mut Frame<'_>, variable: VariableId, value: ExprId) -> Outcome {
        let value = self.expr(frame, value)?;
        frame.variables.push((variable, value));
        Ok(value)
    }

    fn operand(&mut self, frame: &mut Frame<'_>, expr: ExprId) -> Outcome<&'a Constant> {
        Ok(self.constants.get(self.expr(frame, expr)?))
    }

    fn condition(&mut self, frame: &mut Frame<'_>, expr: ExprId) -> Outcome<bool> {
        let value = self.expr(frame, expr)?;
        match *self.constants.get(value) {
            Constant::Bool(value) => Ok(value),
            _ => self.cast(frame, value, Type::BOOL, frame.body.exprs[expr].span).map(|_| false),
        }
    }

    fn assert(&mut self, frame: &mut Frame<'_>, condition: ExprId, message: Option<ExprId>, span: Span) -> Outcome<()> {
        if self.condition(frame, condition)? {
            return Ok(());
        }
        Err(match message.map(|message| self.operand(frame, message)).transpose()? {
            Some(Constant::String(text)) => frame.throws(span, format_args!("an assertion fails with {text:?}")),
            _ => frame.throws(span, "an assertion fails"),
        })
    }

    /// The type that `ty` stands for at run time.
    pub(super) fn reify(&self, frame: &Frame<'_>, ty: Type, span: Span) -> Outcome<Type> {
        let outline = self.constants.outline;
        let owner = frame.template.map(|template| outline.members[template.member].owner);
        let ty = ty.substitute(owner.map_or(&[], |owner| outline.owner_type_parameters(owner)), frame.types);
        match ty {
            _ if ty.has_invalid() => Err(Failure::Reported),
            _ if ty.size() > MAX_TYPE_SIZE => Err(too_large_type(frame, span)),
            _ => match outline.types().erase(ty) {
                erased if erased.size() > MAX_TYPE_SIZE => Err(too_large_type(frame, span)),
                erased => Ok(outline.types().normalize(without_legacy(erased))),
            },
        }
    }

    pub(super) fn reify_all(&self, frame: &Frame<'_>, types: &[Type], span: Span) -> Outcome<Vec<Type>> {
        types.iter().map(|&ty| self.reify(frame, ty, span)).collect()
    }

    fn is_instance(&self, value: ConstantId, ty: Type) -> bool {
        self.constants.outline.types().is_subtype(self.constants.type_of(value), ty)
    }

    pub(super) fn cast(&self, frame: &Frame<'_>, value: ConstantId, ty: Type, span: Span) -> Outcome {
        if self.constants.passes_cast(value, ty) {
            return Ok(value);
        }
        let (found, expected) = (self.constants.describe(value), self.constants.outline.types().display(ty));
        Err(frame.throws(span, format_args!("expected a value of type `{expected}`, found {found}")))
    }

    fn record(&mut self, frame: &mut Frame<'_>, fields: &[(Option<Name>, ExprId)], span: Span) -> Outcome<Constant> {
        let mut fields = self.values(frame, fields)?;
        fields.sort_by_key(|&(name, _)| name);
        let type_of = |&(name, value): &(Option<Name>, ConstantId)| (name, self.constants.type_of(value));
        let positional: Vec<Type> = fields.iter().map(type_of).filter(|it| it.0.is_none()).map(|it| it.1).collect();
        let named =
            fields.iter().map(type_of).filter_map(|(name, ty)| Some(NamedType { name: name?, ty, required: false }));
        match Type::record(&positional, &named.collect::<Vec<_>>()) {
            ty if ty.size() > MAX_TYPE_SIZE => Err(too_large_type(frame, span)),
            ty => Ok(Constant::Record(ty, fields.iter().map(|&(_, value)| value).collect())),
        }
    }

    pub(super) fn values(&mut self, frame: &mut Frame<'_>, exprs: &[(Option<Name>, ExprId)]) -> Outcome<Passed> {
        let mut values = Passed::new();
        for &(name, expr) in exprs {
            values.push((name, self.expr(frame, expr)?));
        }
        Ok(values)
    }

    fn concat(&mut self, frame: &mut Frame<'_>, parts: &[ExprId], span: Span) -> Outcome<Constant> {
        let parts: Vec<ConstantId> = parts.iter().map(|&part| self.expr(frame, part)).collect::<Outcome<_>>()?;
        self.join(frame, &parts, span)
    }

    fn join(&self, frame: &Frame<'_>, strings: &[ConstantId], span: Span) -> Outcome<Constant> {
        let text = |&string| match self.constants.get(string) {
            Constant::String(text) => Ok(text),
            _ => Err(Failure::Reported),
        };
        let texts: Vec<&Text> = strings.iter().map(text).collect::<Outcome<_>>()?;
        let mut size = 0;
        for text in &texts {
            size += text.as_str().map_or_else(|| text.units().count(), str::len);
            if size > MAX_STRING_SIZE {
                let message = format!("this constant string has more than {MAX_STRING_SIZE} bytes");
                return Err(frame.fault(codes::CONSTANT_TOO_LARGE, span, message));
            }
        }
        self.constants.spend(size)?;
        // Lone surrogates may pair up across the parts, so those are joined unit by unit.
        let joined = texts.iter().map(|text| text.as_str()).collect::<Option<String>>().map(Text::from);
        Ok(Constant::String(joined.unwrap_or_else(|| Text::from_units(texts.iter().flat_map(|text| text.units())))))
    }

    fn length(&mut self, frame: &mut Frame<'_>, string: ExprId) -> Outcome<Constant> {
        let value = self.expr(frame, string)?;
        let Constant::String(text) = self.constants.get(value) else {
            let why = format!("only a string has a constant `length`, and this is {}", self.constants.describe(value));
            return Err(frame.throws(frame.body.exprs[string].span, why));
        };
        Ok(Constant::Int(text.units().count() as i64))
    }

    fn equals(&mut self, frame: &mut Frame<'_>, left: ExprId, right: ExprId, span: Span) -> Outcome<bool> {
        let (constants, left, right) = (self.constants, self.expr(frame, left)?, self.expr(frame, right)?);
        let (a, b) = (constants.get(left), constants.get(right));
        if let Some(are_equal) = operators::numbers_equal(a, b) {
            return Ok(are_equal);
        }
        let is_basic = matches!(
            a,
            Constant::Null | Constant::Bool(_) | Constant::Int(_) | Constant::Double(_) | Constant::String(_)
        );
        // Before Dart 3, only the basic types could be compared.
        let is_comparable = constants.outline.program.files[frame.source].features.has(Feature::Patterns);
        if is_basic || *b == Constant::Null || is_comparable && constants.has_primitive_equality(left) {
            return Ok(left == right);
        }
        let message = format!("{} cannot be compared with `==` in a constant", constants.describe(left));
        Err(frame.fault(codes::NO_PRIMITIVE_EQUALITY, span, message))
    }

    /// An operator, or the `toString` of an interpolation.
    fn operator(
        &mut self,
        frame: &mut Frame<'_>,
        receiver: ExprId,
        name: Name,
        arguments: &Arguments,
        span: Span,
    ) -> Outcome {
        let (constants, left) = (self.constants, self.expr(frame, receiver)?);
        let right = arguments.values.first().map(|&(_, right)| self.expr(frame, right)).transpose()?;
        let result = match (constants.get(left), name, right.map(|right| (right, constants.get(right)))) {
            (Constant::String(_), Name::TO_STRING, _) => return Ok(left),
            (_, Name::TO_STRING, _) => {
                constants.primitive_to_string(left).map(|text| Ok(Constant::String(text.into())))
            }
            (Constant::String(_), Name::PLUS, Some((right, Constant::String(_)))) => {
                Some(Ok(self.join(frame, &[left, right], span)?))
            }
            (operand, _, None) => operators::unary(name, operand).map(Ok),
            (left, _, Some((_, right))) => operators::binary(name, left, right),
        };
        let result = result.ok_or_else(|| {
            let operands = [left].into_iter().chain(right).map(|it| constants.describe(it)).collect::<Vec<_>>();
            let operation = if name == Name::TO_STRING { "interpolation".into() } else { format!("`{name}`") };
            frame.throws(span, format_args!("{operation} is not constant for {}", operands.join(" and ")))
        })?;
        Ok(constants.intern(result.map_err(|why| frame.throws(span, why))?))
    }
}

/// The evaluated arguments of a call, or fields of a record, each with its name unless it is positional.
pub(super) type Passed = SmallVec<[(Option<Name>, ConstantId); 8]>;

fn too_large_type(frame: &Frame<'_>, span: Span) -> Failure {
    let message = format!("the type of this constant has more than {MAX_TYPE_SIZE} parts");
    frame.fault(codes::CONSTANT_TOO_LARGE, span, message)
}
