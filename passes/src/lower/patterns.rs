//! Patterns, as sequences of tests and statements.

use oche_ir::{CastKind, ClassId, Constant, ExprId, ExprKind as Ir, Name, StmtId, Type, VariableId};

use super::Lowerer;
use super::invocations::{Invocation, Key, Match, Subject};
use crate::outline::with_stack;
use crate::typed::{Case, Expr, ExprKind, ObjectField, Pattern, PatternKind, Target};

/// One step of a match.
enum Step {
    Run(StmtId),
    /// The match fails unless this is true.
    Test(ExprId),
}

/// The steps of one pattern so far, and the match that they belong to.
struct Steps<'m, 'a> {
    matching: &'m mut Match<'a>,
    steps: Vec<Step>,
}

impl Steps<'_, '_> {
    fn run(&mut self, stmt: StmtId) {
        self.steps.push(Step::Run(stmt));
    }

    fn test(&mut self, condition: ExprId) {
        self.steps.push(Step::Test(condition));
    }
}

impl<'a> Lowerer<'a> {
    /// The condition under which the case matches, unless it always does and has nothing to do. After a match each
    /// first variable of `copies` gets the value of the second.
    pub(super) fn case_test(
        &mut self,
        matching: &mut Match<'a>,
        case: Case<'a>,
        copies: Vec<(VariableId, VariableId)>,
    ) -> Option<ExprId> {
        let (ir, root) = (self.ir, matching.root);
        let mut steps = self.steps(matching, case.pattern, root);
        steps.extend(case.guard.map(|guard| Step::Test(self.expr(guard))));
        for (shared, source) in copies {
            steps.push(Step::Run(ir.set(self.variable(shared), ir.get(self.variable(source)))));
        }
        self.condition(steps)
    }

    pub(super) fn pattern_declaration(
        &mut self,
        pattern: &'a Pattern<'a>,
        value: &'a Expr<'a>,
        stmts: &mut Vec<StmtId>,
    ) {
        stmts.extend(self.destructure(pattern, value).0);
    }

    pub(super) fn pattern_assignment(&mut self, pattern: &'a Pattern<'a>, value: &'a Expr<'a>) -> ExprId {
        let (stmts, value) = self.destructure(pattern, value);
        self.ir.after(stmts, self.ir.get(value))
    }

    /// The statements that match an irrefutable pattern, and the variable that they keep the value in.
    fn destructure(&mut self, pattern: &'a Pattern<'a>, value: &'a Expr<'a>) -> (Vec<StmtId>, VariableId) {
        let ir = self.ir;
        let mut matching = Match::irrefutable(ir, self.expr(value));
        let root = matching.root;
        let steps = self.steps(&mut matching, pattern, root);
        let assignments = std::mem::take(&mut matching.assignments);
        let mut stmts = matching.into_prelude();
        stmts.extend(steps.into_iter().map(|step| match step {
            Step::Run(stmt) => stmt,
            Step::Test(test) => ir.when(ir.not(test), ir.run(ir.throw_state_error("Pattern matching error"))),
        }));
        stmts.extend(assignments);
        (stmts, root.variable)
    }

    /// The steps as one expression that is true if all their tests are.
    fn condition(&self, steps: Vec<Step>) -> Option<ExprId> {
        let ir = self.ir;
        let (mut rest, mut reversed) = (None, Vec::new());
        let flush = |reversed: &mut Vec<StmtId>, rest: Option<ExprId>| match reversed.is_empty() {
            true => rest,
            false => Some(ir.after(reversed.drain(..).rev().collect(), rest.unwrap_or_else(|| ir.bool(true)))),
        };
        for step in steps.into_iter().rev() {
            match step {
                Step::Run(stmt) => reversed.push(stmt),
                Step::Test(test) => rest = Some(flush(&mut reversed, rest).map_or(test, |rest| ir.and(test, rest))),
            }
        }
        flush(&mut reversed, rest)
    }

    fn steps(&mut self, matching: &mut Match<'a>, pattern: &'a Pattern<'a>, subject: Subject) -> Vec<Step> {
        let mut out = Steps { matching, steps: Vec::new() };
        self.pattern(&mut out, pattern, subject);
        out.steps
    }

    fn pattern(&mut self, out: &mut Steps<'_, 'a>, pattern: &'a Pattern<'a>, subject: Subject) {
        let outer = self.ir.span.replace(pattern.span);
        with_stack(|| self.pattern_kind(out, pattern, subject));
        self.ir.span.set(outer);
    }

    fn pattern_kind(&mut self, out: &mut Steps<'_, 'a>, pattern: &'a Pattern<'a>, subject: Subject) {
        let ir = self.ir;
        match pattern.kind {
            PatternKind::Invalid => {}
            PatternKind::Or(left, right) => {
                let [left, right] = [left, right].map(|side| {
                    let steps = self.steps(out.matching, side, subject);
                    self.condition(steps).unwrap_or_else(|| ir.bool(true))
                });
                out.test(ir.or(left, right));
            }
            PatternKind::And(left, right) => [left, right].into_iter().for_each(|it| self.pattern(out, it, subject)),
            PatternKind::Constant(constant) => self.constant_pattern(out, constant, subject),
            PatternKind::Relational { subject: variable, operator, operand, test } => {
                self.name_subject(out, variable, subject);
                self.relational_pattern(out, operator, operand, test, subject);
            }
            PatternKind::Cast(inner, ty) => {
                let cast = ir.expr(Ir::Cast(ir.get(subject.variable), CastKind::Explicit), ty);
                self.part(out, inner, (cast, subject.key));
            }
            PatternKind::NullCheck(inner) => {
                out.test(ir.is_not_null(subject.variable));
                self.pattern(out, inner, subject);
            }
            PatternKind::NullAssert(inner) => {
                let ty = ir.variable_type(subject.variable).non_null();
                self.part(out, inner, (ir.expr(Ir::NullCheck(ir.get(subject.variable)), ty), subject.key));
            }
            PatternKind::Bind(variable, ty) => {
                self.require(out, pattern, ty, subject);
                variable.into_iter().for_each(|it| self.bind(out, it, ir.narrow(ir.get(subject.variable), ty)));
            }
            PatternKind::Assign(variable) => {
                let variable = self.variable(variable);
                let ty = ir.variable_type(variable);
                self.require(out, pattern, ty, subject);
                out.matching.assignments.push(ir.set(variable, ir.narrow(ir.get(subject.variable), ty)));
            }
            PatternKind::List { ty, head, rest, tail } => {
                let list = self.narrowed(out, pattern, ty, subject);
                self.list_pattern(out, head, rest, tail, list);
            }
            PatternKind::Map { ty, entries } => {
                let map = self.narrowed(out, pattern, ty, subject);
                entries.iter().for_each(|(key, value)| self.map_entry(out, key, value, map));
            }
            PatternKind::Record { ty, fields } => {
                let record = self.narrowed(out, pattern, ty, subject);
                fields.iter().for_each(|(index, field)| self.record_field(out, *index, field, record));
            }
            PatternKind::Object { ty, subject: variable, fields } => {
                self.require(out, pattern, ty, subject);
                if !fields.is_empty() {
                    self.name_subject(out, variable, subject);
                }
                fields.iter().for_each(|field| self.object_field(out, field, subject));
            }
        }
    }

    /// Matches a part of the value, keeping it in a temporary unless the pattern has no need of one.
    fn part(&mut self, out: &mut Steps<'_, 'a>, pattern: &'a Pattern<'a>, (value, key): (ExprId, Key)) {
        let ir = self.ir;
        match pattern.kind {
            PatternKind::Bind(variable, ty) if ir.fits(pattern.matched, ty) => match variable {
                Some(variable) => self.bind(out, variable, ir.narrow(value, ty)),
                None => out.run(ir.run(value)),
            },
            PatternKind::Constant(constant) if self.has_pure_equality(constant) => {
                out.test(ir.equals(self.expr(constant), value));
            }
            _ => {
                let variable = ir.temporary(ir.type_of(value));
                out.run(ir.declare(variable, value));
                self.pattern(out, pattern, Subject { variable, key });
            }
        }
    }

    fn bind(&mut self, out: &mut Steps<'_, 'a>, variable: VariableId, value: ExprId) {
        let (ir, variable) = (self.ir, self.variable(variable));
        if out.matching.is_refutable {
            out.matching.hoist(ir, variable);
            out.run(ir.set(variable, value));
        } else {
            out.run(ir.declare(variable, value));
        }
    }

    /// Tests that the value has the pattern's required type, unless its static type says so.
    fn require(&self, out: &mut Steps<'_, 'a>, pattern: &Pattern<'a>, ty: Type, subject: Subject) {
        let ir = self.ir;
        match out.matching.is_refutable {
            _ if ir.fits(pattern.matched, ty) => {}
            true => out.test(ir.is(ir.get(subject.variable), ty)),
            false => out.run(ir.run(ir.expr(Ir::Cast(ir.get(subject.variable), CastKind::Implicit), ty))),
        }
    }

    /// [Requires](Self::require) a list, map or record type, and gives a subject that has such a type.
    fn narrowed(&self, out: &mut Steps<'_, 'a>, pattern: &Pattern<'a>, required: Type, subject: Subject) -> Subject {
        let ir = self.ir;
        self.require(out, pattern, required, subject);
        let known = pattern.matched.resolve_to_bound().without_suffix();
        let ty = if known != Type::NEVER && ir.fits(known, required) { known } else { required };
        if ty == ir.variable_type(subject.variable) {
            return subject;
        }
        let variable = ir.temporary(ty);
        out.run(ir.declare(variable, ir.narrow(ir.get(subject.variable), ty)));
        Subject { variable, ..subject }
    }

    /// Makes a variable of the typed tree hold the subject.
    fn name_subject(&mut self, out: &mut Steps<'_, 'a>, variable: VariableId, subject: Subject) {
        let (ir, ty) = (self.ir, self.typed.variables[variable].ty);
        if ty == ir.variable_type(subject.variable) {
            self.variables[variable] = Some(subject.variable);
        } else {
            out.run(ir.declare(self.variable(variable), ir.narrow(ir.get(subject.variable), ty)));
        }
    }

    /// Whether `constant == value` runs no code of the program, so that repeating it goes unnoticed.
    fn has_pure_equality(&self, constant: &Expr<'a>) -> bool {
        self.values.get(constant).is_none_or(|value| {
            matches!(self.constants.get(value), Constant::Double(_)) || self.constants.has_primitive_equality(value)
        })
    }

    fn constant_pattern(&mut self, out: &mut Steps<'_, 'a>, constant: &'a Expr<'a>, subject: Subject) {
        let ir = self.ir;
        let test = ir.equals(self.expr(constant), ir.get(subject.variable));
        if let Some(value) = self.values.get(constant).filter(|_| !self.has_pure_equality(constant)) {
            out.matching.once(ir, subject, Invocation::ConstantEquals(value), test);
        }
        out.test(test);
    }

    fn relational_pattern(
        &mut self,
        out: &mut Steps<'_, 'a>,
        operator: Name,
        operand: &'a Expr<'a>,
        test: &'a Expr<'a>,
        subject: Subject,
    ) {
        let (ir, operand) = (self.ir, self.values.get(operand));
        let (call, operator, is_negated) = match test.kind {
            ExprKind::Not(equality) => (equality, Name::EQUALS, true),
            _ => (test, operator, false),
        };
        let lowered = self.expr(call);
        let invocation = extension_invocation(call, operand).unwrap_or(Invocation::Operator(operator, operand));
        let is_number = ir.fits(ir.variable_type(subject.variable), Type::NUM);
        if !is_number || matches!(invocation, Invocation::Extension(..)) {
            out.matching.once(ir, subject, invocation, lowered);
        }
        out.test(if is_negated { ir.not(lowered) } else { lowered });
    }

    fn list_pattern(
        &mut self,
        out: &mut Steps<'_, 'a>,
        head: &'a [Pattern<'a>],
        rest: Option<Option<&'a Pattern<'a>>>,
        tail: &'a [Pattern<'a>],
        list: Subject,
    ) {
        let ir = self.ir;
        let call = |name, arguments: &[ExprId]| ir.invoke(ir.get(list.variable), ClassId::LIST, name, arguments);
        let count = head.len() + tail.len();
        let length = (rest.is_none() || count > 0).then(|| self.test_length(out, count, rest.is_some(), list));
        let from_end = |offset| {
            let length = length.map_or_else(|| ir.invalid(), |length| ir.get(length));
            ir.narrow(ir.invoke(length, ClassId::INT, Name::MINUS, &[ir.int(offset)]), Type::INT)
        };
        for (index, element) in head.iter().enumerate().filter(|(_, it)| !self.is_wildcard(it)).collect::<Vec<_>>() {
            let value = out.matching.once(ir, list, Invocation::Head(index), call(Name::INDEX_GET, &[ir.int(index)]));
            self.part(out, element, value);
        }
        if let Some(rest) = rest.flatten().filter(|rest| !self.is_wildcard(rest)) {
            let end = (!tail.is_empty()).then(|| from_end(tail.len()));
            let sublist = call(Name::SUBLIST, &[ir.int(head.len())].into_iter().chain(end).collect::<Vec<_>>());
            let value = out.matching.once(ir, list, Invocation::Sublist(head.len(), tail.len()), sublist);
            self.part(out, rest, value);
        }
        for (element, after) in tail.iter().zip((0..tail.len()).rev()) {
            if !self.is_wildcard(element) {
                let read = call(Name::INDEX_GET, &[from_end(after + 1)]);
                let value = out.matching.once(ir, list, Invocation::Tail(after), read);
                self.part(out, element, value);
            }
        }
    }

    /// Tests that the list has `count` elements, or more if the pattern has a rest. Gives the variable for its length.
    fn test_length(&self, out: &mut Steps<'_, 'a>, count: usize, has_rest: bool, list: Subject) -> VariableId {
        let (ir, length) = (self.ir, self.ir.temporary(Type::INT));
        let read = ir.read(ir.get(list.variable), ClassId::LIST, Name::LENGTH);
        let (read, _) = out.matching.once(ir, list, Invocation::Getter(Name::LENGTH), read);
        out.run(ir.declare(length, read));
        let compare = |operator| ir.invoke(ir.get(length), ClassId::INT, operator, &[ir.int(count)]);
        out.test(match count {
            _ if has_rest => compare(Name::GREATER_OR_EQUAL),
            // A list that claims a negative length counts as empty, so that exhaustive patterns cover it.
            0 => compare(Name::LESS_OR_EQUAL),
            _ => ir.equals(ir.get(length), ir.int(count)),
        });
        length
    }

    fn is_wildcard(&self, pattern: &Pattern<'a>) -> bool {
        matches!(pattern.kind, PatternKind::Bind(None, ty) if self.ir.fits(pattern.matched, ty))
    }

    fn map_entry(&mut self, out: &mut Steps<'_, 'a>, key: &'a Expr<'a>, pattern: &'a Pattern<'a>, map: Subject) {
        let (ir, types) = (self.ir, self.outline.types());
        let Some(&[_, ty]) = types.arguments_as(ir.variable_type(map.variable), ClassId::MAP) else { return };
        let mut ask = |name| {
            let call = ir.invoke(ir.get(map.variable), ClassId::MAP, name, &[self.expr(key)]);
            out.matching.once(ir, map, Invocation::Operator(name, self.values.get(key)), call)
        };
        let (lookup, entry) = ask(Name::INDEX_GET);
        let found = ir.temporary(ir.type_of(lookup));
        let mut is_present = ir.is_not_null(found);
        if !types.is_non_nullable(ty) {
            let (mut holds_null, _) = ask(Name::CONTAINS_KEY);
            if !ty.is_nullable() {
                holds_null = ir.and(ir.is(ir.null(), ty), holds_null);
            }
            is_present = ir.or(is_present, holds_null);
        }
        out.run(ir.declare(found, lookup));
        out.test(is_present);
        self.pattern(out, pattern, Subject { variable: found, key: entry });
    }

    fn record_field(&mut self, out: &mut Steps<'_, 'a>, index: u32, pattern: &'a Pattern<'a>, record: Subject) {
        let ir = self.ir;
        let ty = ir.variable_type(record.variable).as_record().and_then(|it| it.fields().nth(index as usize));
        if let Some(ty) = ty.filter(|_| !self.is_wildcard(pattern)) {
            let key = out.matching.key(record, Invocation::RecordField(index));
            self.part(out, pattern, (ir.expr(Ir::RecordField(ir.get(record.variable), index), ty), key));
        }
    }

    fn object_field(&mut self, out: &mut Steps<'_, 'a>, field: &'a ObjectField<'a>, object: Subject) {
        let invocation = match field.read.kind {
            ExprKind::RecordField(_, index) => Invocation::RecordField(index),
            _ => extension_invocation(field.read, None).unwrap_or(Invocation::Getter(field.name)),
        };
        let value = out.matching.once(self.ir, object, invocation, self.expr(field.read));
        self.part(out, &field.pattern, value);
    }
}

/// The key of a getter or an operator, if it is an extension's.
fn extension_invocation<'a>(mut expr: &'a Expr<'a>, operand: Option<oche_ir::ConstantId>) -> Option<Invocation<'a>> {
    while let ExprKind::Cast(inner, _) | ExprKind::Promoted(inner) = expr.kind {
        expr = inner;
    }
    match expr.kind {
        ExprKind::Get(Target::Extension(_, member, types)) | ExprKind::Call(Target::Extension(_, member, types), _) => {
            Some(Invocation::Extension(member, types, operand))
        }
        _ => None,
    }
}
