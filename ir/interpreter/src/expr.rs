//! Evaluating expressions.

use std::pin::Pin;

use oche_ir::{
    Arguments, CastKind, ClassId, Expr, ExprId, ExprKind, FunctionId, MemberId, MemberKind, MemberName, Name, Position,
    StmtId, Subtyping, Type, TypeKind,
};

use crate::Failure;
use crate::activation::{Activation, Slot};
use crate::errors::{Eval, Stop};
use crate::members::Selector;
use crate::stmt::Completion;
use crate::value::{Actuals, Function, Mutability, Value};

/// An evaluation that may suspend. It is boxed because evaluation is recursive.
pub type Step<'s, T> = Pin<Box<dyn Future<Output = Eval<T>> + 's>>;

impl Activation<'_> {
    pub fn eval(&mut self, expr: ExprId) -> Step<'_, Value> {
        self.eval_checking(expr, self.checks_soundness)
    }

    fn eval_checking(&mut self, expr: ExprId, checks_soundness: bool) -> Step<'_, Value> {
        Box::pin(async move {
            let expr = &self.body.exprs[expr];
            self.machine.check_stack()?;
            let outer = self.machine.position.replace(expr.span);
            let value = self.compute(expr).await?;
            if checks_soundness {
                self.check_soundness(&value, expr.ty)?;
            }
            self.machine.position.set(outer);
            Ok(value)
        })
    }

    /// The soundness guarantee: a value is an instance of the erasure of its expression's static type.
    fn check_soundness(&self, value: &Value, ty: Type) -> Eval<()> {
        let (machine, ty) = (self.machine, self.reify(ty));
        let is_fuzzy = machine.types().subtyping() == Subtyping::Fuzzy;
        if machine.is_instance(value, if is_fuzzy { with_fuzzy_parameters(ty) } else { ty }) {
            return Ok(());
        }
        let (found, expected) = (machine.spell(machine.runtime_type(value)), machine.spell(ty));
        Err(Failure::Unsound { found, expected, stack_trace: machine.current_trace() }.into())
    }

    async fn compute(&mut self, expr: &Expr) -> Eval<Value> {
        use ExprKind::*;
        let machine = self.machine;
        match &expr.kind {
            Null => Ok(Value::Null),
            Bool(value) => Ok(Value::Bool(*value)),
            Int(value) => Ok(Value::Int(*value)),
            Double(value) => Ok(Value::Double(value.get())),
            String(text) => Ok(Value::String(text.units().collect())),
            Concat(parts) => concatenate(&self.eval_all(parts).await?),
            Constant(constant) => machine.constant(*constant),
            TypeLiteral(ty) => Ok(machine.type_object(self.reify(*ty))),
            List(items) => self.list(expr.ty, items).await,
            Set(items) => self.collection("setLiteral", expr.ty, items).await,
            Map(entries) => self.map(expr.ty, entries).await,
            Record(fields) => self.values(fields).await.map(|fields| machine.record(fields.positional, fields.named)),
            RecordField(record, index) => record_field(&self.eval(*record).await?, *index),
            Closure(function) => Ok(self.closure(*function, expr.ty)),
            Instantiate(generic, types) => self.instantiate(*generic, types).await,

            This => Ok(self.this()?.0),
            VariableGet(variable) => self.read(*variable).await,
            VariableSet(variable, value) => self.eval(*value).await.and_then(|value| self.write(*variable, value)),

            StaticGet(member) => machine.get_static(*member),
            StaticSet(member, value) => machine.set_static(*member, self.eval(*value).await?),
            StaticCall(member, arguments) => machine.call_static(*member, self.actuals(arguments).await?),
            InterfaceGet(receiver, member) => machine.get(&self.interface(*receiver, *member).await?),
            InterfaceSet(receiver, member, value) => {
                machine.set(&self.interface(*receiver, *member).await?, self.eval(*value).await?)
            }
            InterfaceCall(receiver, member, arguments) => {
                machine.call(&self.interface(*receiver, *member).await?, self.actuals(arguments).await?)
            }
            SuperGet(member) => machine.get(&self.inherited(*member)?),
            SuperSet(member, value) => machine.set(&self.inherited(*member)?, self.eval(*value).await?),
            SuperCall(member, arguments) => machine.call(&self.inherited(*member)?, self.actuals(arguments).await?),
            FunctionCall(function, arguments) => {
                machine.call_value(self.eval(*function).await?, self.actuals(arguments).await?)
            }
            DynamicGet(receiver, name) => machine.get(&self.dynamic(*receiver, *name).await?),
            DynamicSet(receiver, name, value) => {
                machine.set(&self.dynamic(*receiver, *name).await?, self.eval(*value).await?)
            }
            DynamicCall(receiver, name, arguments) => {
                machine.call(&self.dynamic(*receiver, *name).await?, self.actuals(arguments).await?)
            }

            Equals(left, right) => machine.equals(self.eval(*left).await?, self.eval(*right).await?),
            IsNull(operand) => Ok(Value::Bool(self.eval(*operand).await?.is_null())),
            Is(operand, ty) => self.is(*operand, *ty).await,
            Cast(operand, kind) => self.cast(*operand, *kind, expr.ty).await,
            NullCheck(operand) => self.null_check(*operand).await,
            Promoted(operand) => self.eval(*operand).await,
            Not(operand) => Ok(Value::Bool(!self.test(*operand).await?)),
            And(left, right) => Ok(Value::Bool(self.test(*left).await? && self.test(*right).await?)),
            Or(left, right) => Ok(Value::Bool(self.test(*left).await? || self.test(*right).await?)),
            Conditional(condition, then, otherwise) => {
                let branch = if self.test(*condition).await? { then } else { otherwise };
                self.eval(*branch).await
            }
            Let(variable, value, body) => {
                let value = self.eval(*value).await?;
                self.scope.declare(*variable, Slot::Value(value));
                self.eval(*body).await
            }
            Block(statements, value) => self.block_expression(statements, *value).await,
            Await(operand) => {
                let value = self.eval(*operand).await?;
                self.wait(value, self.reify(expr.ty)).await
            }
            Throw(operand) => Err(match self.eval(*operand).await? {
                Value::Null => machine.type_error("Throw of null."),
                value => machine.throw(value),
            }),
            Rethrow => Err(self.caught.last().cloned().map_or_else(|| Stop::invalid("a stray `rethrow`"), Stop::Throw)),
            _ => Err(Stop::invalid("an expression is of an unknown kind")),
        }
    }

    pub async fn test(&mut self, condition: ExprId) -> Eval<bool> {
        match self.eval(condition).await? {
            // Only a program with legacy libraries gets here.
            Value::Null => Err(self.machine.raise("assertionError", [Value::string("a condition must not be null")])),
            value => Ok(value.is_true()),
        }
    }

    async fn eval_all(&mut self, exprs: &[ExprId]) -> Eval<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for &expr in exprs {
            values.push(self.eval(expr).await?);
        }
        Ok(values)
    }

    pub async fn actuals(&mut self, arguments: &Arguments) -> Eval<Actuals> {
        let values = self.values(&arguments.values).await?;
        Ok(Actuals { types: self.reify_all(&arguments.types), ..values })
    }

    async fn values(&mut self, exprs: &[(Option<Name>, ExprId)]) -> Eval<Actuals> {
        let mut actuals = Actuals::default();
        for &(name, expr) in exprs {
            let value = self.eval(expr).await?;
            match name {
                Some(name) => actuals.named.push((name, value)),
                None => actuals.positional.push(value),
            }
        }
        Ok(actuals)
    }

    fn reify_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.reify(ty)).collect()
    }

    fn type_arguments(&self, collection: Type) -> &'static [Type] {
        self.reify(collection).without_suffix().as_class().map_or(&[], |(_, arguments)| arguments)
    }

    async fn list(&mut self, ty: Type, items: &[ExprId]) -> Eval<Value> {
        let element = self.type_arguments(ty).first().copied().unwrap_or(Type::DYNAMIC);
        Ok(Value::list(element, self.eval_all(items).await?, Mutability::Growable))
    }

    async fn map(&mut self, ty: Type, entries: &[(ExprId, ExprId)]) -> Eval<Value> {
        let items: Vec<ExprId> = entries.iter().flat_map(|&(key, value)| [key, value]).collect();
        self.collection("mapLiteral", ty, &items).await
    }

    async fn collection(&mut self, hook: &str, ty: Type, items: &[ExprId]) -> Eval<Value> {
        let items = Value::array(self.eval_all(items).await?);
        self.machine.hook(hook, self.type_arguments(ty), [items])
    }

    fn closure(&self, function: FunctionId, ty: Type) -> Value {
        Value::function(Function::Closure { scope: self.scope.clone(), function, ty: self.reify(ty) })
    }

    async fn instantiate(&mut self, generic: ExprId, types: &[Type]) -> Eval<Value> {
        // `receiver.method<T>` is one expression in Dart. The bounds may be covariant, and are checked just below.
        let is_method = |member| self.machine.member(member).kind == MemberKind::Method;
        let is_tear_off = matches!(self.body.exprs[generic].kind, ExprKind::InterfaceGet(_, it) if is_method(it));
        match self.eval_checking(generic, self.checks_soundness && !is_tear_off).await? {
            Value::Function(generic) => self.machine.instantiate(generic, &self.reify_all(types)),
            _ => Err(Stop::invalid("only a function can be instantiated")),
        }
    }

    async fn interface(&mut self, receiver: ExprId, member: MemberId) -> Eval<Selector> {
        Ok(self.machine.select(self.eval(receiver).await?, self.machine.member(member).name))
    }

    async fn dynamic(&mut self, receiver: ExprId, name: MemberName) -> Eval<Selector> {
        Ok(Selector { is_dynamic: true, ..self.machine.select(self.eval(receiver).await?, name) })
    }

    fn inherited(&self, member: MemberId) -> Eval<Selector> {
        let (this, holder) = self.this()?;
        let superclass = self.machine.module.classes[holder].superclass.and_then(|ty| ty.without_suffix().as_class());
        let class = superclass.map_or(ClassId::OBJECT, |(class, _)| class);
        Ok(Selector { class, ..self.machine.select(this, self.machine.member(member).name) })
    }

    async fn is(&mut self, operand: ExprId, ty: Type) -> Eval<Value> {
        let (value, ty) = (self.eval(operand).await?, self.reify(ty));
        Ok(Value::Bool(if value.is_null() { passes_null(ty) } else { self.machine.is_instance(&value, ty) }))
    }

    async fn cast(&mut self, operand: ExprId, kind: CastKind, ty: Type) -> Eval<Value> {
        // A covariance check is there because the static type of its operand may be wrong.
        let value = self.eval_checking(operand, self.checks_soundness && kind != CastKind::Covariance).await?;
        let context = if kind == CastKind::Explicit { " in type cast" } else { "" };
        self.machine.check_type(&value, self.reify(ty), context)?;
        Ok(value)
    }

    async fn null_check(&mut self, operand: ExprId) -> Eval<Value> {
        match self.eval(operand).await? {
            Value::Null => Err(self.machine.type_error("Null check operator used on a null value")),
            value => Ok(value),
        }
    }

    async fn block_expression(&mut self, statements: &[StmtId], value: ExprId) -> Eval<Value> {
        match self.block(statements).await? {
            Completion::Normal => self.eval(value).await,
            _ => Err(Stop::invalid("a jump leaves a block expression")),
        }
    }
}

/// Fuzzy subtyping is not transitive, so it promises nothing about a function's parameters. Each call checks them.
fn with_fuzzy_parameters(ty: Type) -> Type {
    ty.map_parts(|part, position| match position {
        Position::Parameter => Type::DYNAMIC,
        Position::Bound => part,
        _ => with_fuzzy_parameters(part),
    })
}

/// Whether `null is ty`, which legacy subtyping does not change. `T*` counts as `T`, except for `Object*` and `Never*`.
fn passes_null(ty: Type) -> bool {
    match ty.kind() {
        TypeKind::Legacy(inner) => ty.is_top() || ty.is_null() || passes_null(inner),
        TypeKind::FutureOr(value) => passes_null(value),
        _ => ty.is_nullable(),
    }
}

fn concatenate(parts: &[Value]) -> Eval<Value> {
    let mut units = Vec::new();
    for part in parts {
        let Value::String(part) = part else { return Err(Stop::invalid("only strings can be concatenated")) };
        units.extend_from_slice(part);
    }
    Ok(Value::String(units.into()))
}

fn record_field(record: &Value, index: u32) -> Eval<Value> {
    let field = if let Value::Record(record) = record { record.fields.get(index as usize) } else { None };
    field.cloned().ok_or_else(|| Stop::invalid("a record lacks a field that is read"))
}
