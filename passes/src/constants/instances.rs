//! Calls in constants: of constant constructors, and of the few functions that the language knows.

use oche_frontend::{Program, platform};
use oche_ir::{
    Arguments, Body, ClassId, Constant, ConstantId, ExprId, MemberFlags, MemberId, MemberKind, MemberName, Name, Span,
    Type,
};

use super::evaluate::{Evaluator, Frame, Passed};
use super::{BYTES_PER_CONSTRUCTOR, BYTES_PER_PART, Failure, Outcome, USUAL_INSTANCE};
use crate::outline::ClassKind;

type Fields = Vec<(MemberId, ConstantId)>;

/// A call of a constructor, with its arguments evaluated.
pub(super) struct Call {
    pub(super) constructor: MemberId,
    pub(super) types: Vec<Type>,
    pub(super) values: Passed,
    pub(super) span: Span,
}

impl Evaluator<'_> {
    /// A call of a constructor or of `identical`.
    pub(super) fn static_call(
        &mut self,
        frame: &mut Frame<'_>,
        member: MemberId,
        arguments: &Arguments,
        span: Span,
    ) -> Outcome {
        let call = self.call(frame, member, arguments, span)?;
        self.result_of(frame, call)
    }

    pub(super) fn result_of(&mut self, frame: &Frame<'_>, call: Call) -> Outcome {
        let key = match (&call.types[..], &call.values[..]) {
            ([], &[(None, first), (None, second)]) => (call.constructor, first, second),
            _ => return self.create(frame, call),
        };
        if let Some(&value) = self.pairs.get(&key) {
            return Ok(value);
        }
        self.create(frame, call).inspect(|&value| _ = self.pairs.insert(key, value))
    }

    fn create(&mut self, frame: &Frame<'_>, mut call: Call) -> Outcome {
        let (constants, outline, member, span) = (self.constants, self.constants.outline, call.constructor, call.span);
        if let (MemberKind::Method, &[(_, left), (_, right)]) = (outline.members[member].kind, &call.values[..]) {
            return Ok(constants.intern(Constant::Bool(left == right)));
        }
        // A longer chain of redirections goes round in a circle.
        for _ in 0..outline.members.len() {
            let Some((target, types)) = constants.redirect(call.constructor, &call.types) else { break };
            (call.constructor, call.types) = (target, self.reify_all(frame, &types, span)?);
        }
        let info = &outline.members[call.constructor];
        let class = info.class().ok_or(Failure::Reported)?;
        if info.flags.contains(MemberFlags::EXTERNAL) && info.library == Program::CORE {
            return self.core_constructor(class, &call).map(|constant| constants.intern(constant));
        }
        let (fields, representation) = self.run_constructor(frame, &call, Vec::new())?;
        match outline.classes[class].kind {
            ClassKind::ExtensionType => representation.ok_or(Failure::Reported),
            _ => Ok(constants.intern(Constant::Instance(class, call.types, fields))),
        }
    }

    pub(super) fn initialize_with(
        &mut self,
        frame: &mut Frame<'_>,
        constructor: MemberId,
        arguments: &Arguments,
        span: Span,
    ) -> Outcome<()> {
        if self.constants.outline.members[constructor].class() == Some(ClassId::OBJECT) {
            return Ok(());
        }
        let call = self.call(frame, constructor, arguments, span)?;
        let fields = std::mem::take(&mut frame.fields);
        frame.fields = self.run_constructor(frame, &call, fields)?.0;
        Ok(())
    }

    pub(super) fn initialize_field(&mut self, frame: &mut Frame<'_>, field: MemberId, value: ExprId) -> Outcome<()> {
        let value = self.expr(frame, value)?;
        frame.fields.iter_mut().rfind(|it| it.0 == field).ok_or(Failure::Reported)?.1 = value;
        Ok(())
    }

    fn call(
        &mut self,
        frame: &mut Frame<'_>,
        constructor: MemberId,
        arguments: &Arguments,
        span: Span,
    ) -> Outcome<Call> {
        let types = self.reify_all(frame, &arguments.types, span)?;
        Ok(Call { constructor, types, values: self.values(frame, &arguments.values)?, span })
    }

    /// Gives `fields` with those that the constructor initializes, and what it returns if it is an extension type's.
    fn run_constructor(
        &mut self,
        caller: &Frame<'_>,
        call: &Call,
        fields: Fields,
    ) -> Outcome<(Fields, Option<ConstantId>)> {
        let outline = self.constants.outline;
        let (info, template) = (&outline.members[call.constructor], self.constants.template(call.constructor));
        if info.flags.contains(MemberFlags::EXTERNAL | MemberFlags::CONST) {
            return Err(caller.throws(call.span, "an external constructor has no code to run at compile time"));
        }
        let is_sound = template.has_code && caller.depth <= outline.members.len();
        let function = template.body.functions.get(Body::ROOT).filter(|_| is_sound).ok_or(Failure::Reported)?;
        if caller.depth > USUAL_INSTANCE {
            self.constants.spend(BYTES_PER_CONSTRUCTOR)?;
        }
        let mut frame = Frame::of(template, &call.types, caller.depth + 1);
        frame.fields = fields;
        let mut positional = call.values.iter().filter(|(name, _)| name.is_none());
        for parameter in &function.parameters {
            let passed = match parameter.name {
                Some(_) => call.values.iter().find(|(name, _)| *name == parameter.name),
                None => positional.next(),
            };
            let value = match passed {
                Some(&(_, value)) => value,
                None => self.expr(&mut frame, parameter.default.ok_or(Failure::Reported)?)?,
            };
            frame.variables.push((parameter.variable, value));
        }
        if let Some(class) = info.class().filter(|_| !template.redirects) {
            self.declared_fields(&mut frame, class)?;
        }
        self.stmt(&mut frame, function.body)?;
        Ok((frame.fields, frame.result))
    }

    /// Adds the fields that the class declares, each with the value of its initializer, or else `null`.
    fn declared_fields(&mut self, frame: &mut Frame<'_>, class: ClassId) -> Outcome<()> {
        let constants = self.constants;
        let fields = &constants.layout(class).fields;
        if fields.len() > USUAL_INSTANCE {
            constants.spend(BYTES_PER_PART * fields.len())?;
        }
        frame.fields.reserve_exact(fields.len());
        for &field in fields {
            let template = constants.outline.members[field].initializer().map(|_| constants.template(field));
            let mut value = None;
            if let Some(template) = template.filter(|it| it.has_error || it.has_code) {
                let function = template.body.functions.get(Body::ROOT).ok_or(Failure::Reported)?;
                let mut inner = Frame::of(template, frame.types, frame.depth);
                self.stmt(&mut inner, function.body)?;
                value = inner.result;
            }
            frame.fields.push((field, value.unwrap_or_else(|| constants.intern(Constant::Null))));
        }
        Ok(())
    }

    /// `Symbol`, and the constructors that read the environment. Only the names that tell which libraries exist are set.
    fn core_constructor(&self, class: ClassId, call: &Call) -> Outcome<Constant> {
        let argument =
            |is_named| call.values.iter().find(|it| it.0.is_some() == is_named).map(|it| self.constants.get(it.1));
        let Some(Constant::String(name)) = argument(false) else { return Err(Failure::Reported) };
        let name = name.to_string();
        let is_set = platform::environment(&name).is_some();
        let default = |fallback| argument(true).cloned().unwrap_or(fallback);
        Ok(match class {
            ClassId::SYMBOL => Constant::Symbol(MemberName::public(Name::new(&name))),
            ClassId::BOOL if is_set => Constant::Bool(true),
            ClassId::BOOL => default(Constant::Bool(false)),
            ClassId::STRING if is_set => Constant::String("true".into()),
            ClassId::STRING => default(Constant::String("".into())),
            _ => default(Constant::Int(0)),
        })
    }
}
