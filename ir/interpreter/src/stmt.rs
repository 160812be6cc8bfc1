//! Running statements.

use oche_ir::{Arguments, Catch, ExprId, LabelId, MemberId, StmtId, StmtKind, Target, VariableId};

use crate::activation::{Activation, Slot};
use crate::coroutine::Request;
use crate::errors::{Eval, Stop};
use crate::expr::Step;
use crate::value::Value;

/// How a statement ended, if it did not throw.
pub enum Completion {
    Normal,
    Break(LabelId),
    Return(Value),
}

/// Leaves the calling function with the completion of a statement, unless it is normal.
macro_rules! proceed {
    ($completion:expr) => {
        match $completion {
            Completion::Normal => {}
            abrupt => return Ok(abrupt),
        }
    };
}

impl Activation<'_> {
    /// Runs the body of a function, and gives what it returns.
    pub async fn run(&mut self, body: StmtId) -> Eval<Value> {
        match self.exec(body).await? {
            Completion::Return(value) => Ok(value),
            Completion::Normal | Completion::Break(_) => Ok(Value::Null),
        }
    }

    fn exec(&mut self, stmt: StmtId) -> Step<'_, Completion> {
        Box::pin(async move {
            let stmt = &self.body.stmts[stmt];
            self.machine.check_stack()?;
            self.machine.position.set(stmt.span);
            self.perform(&stmt.kind).await
        })
    }

    async fn perform(&mut self, stmt: &StmtKind) -> Eval<Completion> {
        use StmtKind::*;
        match stmt {
            Block(statements) => self.block(statements).await,
            Expression(expr) => self.eval(*expr).await.map(|_| Completion::Normal),
            Declare(variable, initializer) => self.declare(*variable, *initializer).await,
            If(condition, then, otherwise) => self.branch(*condition, *then, *otherwise).await,
            While(condition, body) => self.repeat(&[], Some(*condition), &[], *body).await,
            DoWhile(body, condition) => {
                proceed!(self.exec(*body).await?);
                self.repeat(&[], Some(*condition), &[], *body).await
            }
            For { variables, condition, updates, body } => self.repeat(variables, *condition, updates, *body).await,
            AwaitFor(variable, stream, body) => self.await_for(*variable, *stream, *body).await,
            Labeled(label, body) => match self.exec(*body).await? {
                Completion::Break(target) if target == *label => Ok(Completion::Normal),
                completion => Ok(completion),
            },
            Break(label) => Ok(Completion::Break(*label)),
            Return(Some(value)) => self.eval(*value).await.map(Completion::Return),
            Return(None) => Ok(Completion::Return(Value::Null)),
            Yield(value) => self.emit(Request::Yield, *value).await,
            YieldAll(values) => self.emit(Request::YieldAll, *values).await,
            TryCatch(body, clauses) => self.try_catch(*body, clauses).await,
            TryFinally(body, finalizer) => {
                let outcome = self.exec(*body).await;
                if !matches!(outcome, Err(Stop::Fail(_))) {
                    proceed!(self.exec(*finalizer).await?);
                }
                outcome
            }
            Assert(condition, message) => self.assert(*condition, *message).await,
            InitializeField(field, value) => self.initialize_field(*field, *value).await,
            InitializeWith(constructor, arguments) => self.initialize_with(*constructor, arguments).await,
            _ => Err(Stop::invalid("a statement is of an unknown kind")),
        }
    }

    pub async fn block(&mut self, statements: &[StmtId]) -> Eval<Completion> {
        for &statement in statements {
            proceed!(self.exec(statement).await?);
        }
        Ok(Completion::Normal)
    }

    async fn declare(&mut self, variable: VariableId, initializer: Option<ExprId>) -> Eval<Completion> {
        if self.body.variables[variable].is_late {
            self.scope.declare(variable, Slot::Late(initializer));
            return Ok(Completion::Normal);
        }
        self.scope.declare(variable, Slot::Value(Value::Null));
        if let Some(initializer) = initializer {
            let value = self.eval(initializer).await?;
            self.write(variable, value)?;
        }
        Ok(Completion::Normal)
    }

    async fn branch(&mut self, condition: ExprId, then: StmtId, otherwise: Option<StmtId>) -> Eval<Completion> {
        match if self.test(condition).await? { Some(then) } else { otherwise } {
            Some(branch) => self.exec(branch).await,
            None => Ok(Completion::Normal),
        }
    }

    async fn repeat(
        &mut self,
        variables: &[VariableId],
        condition: Option<ExprId>,
        updates: &[ExprId],
        body: StmtId,
    ) -> Eval<Completion> {
        loop {
            if let Some(condition) = condition
                && !self.test(condition).await?
            {
                return Ok(Completion::Normal);
            }
            proceed!(self.exec(body).await?);
            variables.iter().try_for_each(|&variable| self.scope.refresh(variable))?;
            for &update in updates {
                self.eval(update).await?;
            }
        }
    }

    /// Leaving the loop early, in any way, waits until the subscription is cancelled.
    async fn await_for(&mut self, variable: VariableId, stream: ExprId, body: StmtId) -> Eval<Completion> {
        let stream = self.eval(stream).await?;
        let iterator = self.machine.hook("openStream", &[], [stream])?;
        let outcome = self.each_event(variable, &iterator, body).await;
        if !matches!(outcome, Err(Stop::Fail(_))) {
            let cancelled = self.machine.hook("closeStream", &[], [iterator])?;
            if !cancelled.is_null() {
                self.suspend(Request::AwaitFuture, cancelled).await?;
            }
        }
        outcome
    }

    async fn each_event(&mut self, variable: VariableId, iterator: &Value, body: StmtId) -> Eval<Completion> {
        let ask = |hook| self.machine.hook(hook, &[], [iterator.clone()]);
        while self.suspend(Request::AwaitFuture, ask("advanceStream")?).await?.is_true() {
            self.scope.declare(variable, Slot::Value(ask("currentEvent")?));
            proceed!(self.exec(body).await?);
        }
        Ok(Completion::Normal)
    }

    /// The generator is resumed with `true` if its listener has cancelled, which makes the `yield` a `return`.
    async fn emit(&mut self, request: Request, value: ExprId) -> Eval<Completion> {
        let value = self.eval(value).await?;
        let is_cancelled = self.suspend(request, value).await?.is_true();
        Ok(if is_cancelled { Completion::Return(Value::Null) } else { Completion::Normal })
    }

    async fn try_catch(&mut self, body: StmtId, clauses: &[Catch]) -> Eval<Completion> {
        let thrown = match self.exec(body).await {
            Err(Stop::Throw(thrown)) => thrown,
            outcome => return outcome,
        };
        let catches = |clause: &&Catch| self.machine.is_instance(&thrown.exception, self.reify(clause.guard));
        let Some(clause) = clauses.iter().find(catches) else { return Err(Stop::Throw(thrown)) };
        for (variable, value) in [(clause.exception, &thrown.exception), (clause.stack_trace, &thrown.stack_trace)] {
            if let Some(variable) = variable {
                self.scope.declare(variable, Slot::Value(value.clone()));
            }
        }
        self.caught.push(thrown);
        let outcome = self.exec(clause.body).await;
        self.caught.pop();
        outcome
    }

    async fn assert(&mut self, condition: ExprId, message: Option<ExprId>) -> Eval<Completion> {
        if self.test(condition).await? {
            return Ok(Completion::Normal);
        }
        let message = match message {
            Some(message) => self.eval(message).await?,
            None => Value::Null,
        };
        Err(self.machine.raise("assertionError", [message]))
    }

    async fn initialize_field(&mut self, member: MemberId, value: ExprId) -> Eval<Completion> {
        let (value, (this, holder)) = (self.eval(value).await?, self.this()?);
        self.machine.initialize_field(&this, Target { member, holder }, value)?;
        Ok(Completion::Normal)
    }

    async fn initialize_with(&mut self, constructor: MemberId, arguments: &Arguments) -> Eval<Completion> {
        let actuals = self.actuals(arguments).await?;
        self.machine.initialize(self.this()?.0, constructor, actuals)?;
        Ok(Completion::Normal)
    }
}
