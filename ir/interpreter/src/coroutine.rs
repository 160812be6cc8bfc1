//! Suspending and resuming the bodies of `async`, `sync*` and `async*` functions.
//!
//! Every evaluation is a Rust future. That of an ordinary function is polled once, and is then done. That of the other
//! kinds is kept in a [`Coroutine`], which the library's futures, iterators and streams resume. A suspended body never
//! has a Dart call in progress, so nothing else has to be saved.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use oche_ir::{ClassId, FunctionId, FunctionKind, Type};

use crate::activation::{Activation, Scope};
use crate::errors::{Eval, Stop};
use crate::expr::Step;
use crate::machine::Machine;
use crate::value::Value;

/// Why a coroutine stopped. The library's `Coroutine` has the same numbers.
#[derive(Clone, Copy)]
pub enum Request {
    Return = 0,
    Yield = 1,
    YieldAll = 2,
    AwaitFuture = 3,
    /// `await` of something that is not a future of the right type.
    AwaitValue = 4,
}

/// What passes between a suspended body and the code that resumes it.
#[derive(Default)]
pub struct Channel {
    request: Cell<Option<(Request, Value)>>,
    reply: Cell<Option<Eval<Value>>>,
}

pub struct Coroutine {
    /// The scope that the body starts in, with its parameters bound.
    scope: Scope,
    function: FunctionId,
    channel: Rc<Channel>,
    /// The rest of the body, unless it is running or has ended.
    rest: Cell<Option<Step<'static, Value>>>,
    /// The operand of the latest request.
    pub operand: RefCell<Value>,
}

fn poll<T>(future: impl Future<Output = T>) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs an evaluation that does not suspend.
pub fn complete<T>(evaluation: impl Future<Output = Eval<T>>) -> Eval<T> {
    match poll(evaluation) {
        Poll::Ready(result) => result,
        Poll::Pending => Err(Stop::invalid("an ordinary function suspends")),
    }
}

impl Coroutine {
    fn new(machine: &Machine, scope: Scope, function: FunctionId) -> Rc<Coroutine> {
        let channel = Rc::<Channel>::default();
        let (machine, own_scope, own_channel) = (machine.clone(), scope.clone(), channel.clone());
        let rest: Step<'static, Value> = Box::pin(async move {
            let mut activation = Activation::new(&machine, own_scope)?;
            activation.channel = Some(own_channel);
            activation.run(activation.body.functions[function].body).await
        });
        Rc::new(Coroutine { scope, function, channel, rest: Cell::new(Some(rest)), operand: RefCell::new(Value::Null) })
    }

    /// A coroutine for the same call, with parameters of its own: each iterator of a `sync*` function has one.
    pub fn restart(&self, machine: &Machine) -> Eval<Value> {
        let mut activation = Activation::new(machine, self.scope.clone())?;
        for parameter in &activation.body.functions[self.function].parameters {
            activation.scope.refresh(parameter.variable)?;
        }
        Ok(Value::Coroutine(Coroutine::new(machine, activation.scope, self.function)))
    }

    /// Answers the latest request, and runs the body until it makes the next, returns or throws.
    pub fn resume(&self, machine: &Machine, reply: Eval<Value>) -> Eval<Request> {
        let mut rest = self.rest.take().ok_or_else(|| Stop::invalid("a coroutine is resumed out of turn"))?;
        self.channel.reply.set(Some(reply));
        let (request, operand) = machine.in_frame(self.scope.member, || match poll(&mut rest) {
            Poll::Ready(result) => Ok((Request::Return, result?)),
            Poll::Pending => {
                self.rest.set(Some(rest));
                self.channel.request.take().ok_or_else(|| Stop::invalid("a coroutine stops for no reason"))
            }
        })?;
        self.operand.replace(operand);
        Ok(request)
    }
}

impl Activation<'_> {
    /// Runs a function whose parameters are bound, or hands it to the library if it can suspend.
    pub fn start(mut self, id: FunctionId) -> Eval<Value> {
        let (function, types) = (&self.body.functions[id], self.machine.types());
        // The value type comes from the declared type, before the type arguments go in.
        let result = function.result.without_suffix();
        let (hook, ty) = match function.kind {
            FunctionKind::Sync => return complete(self.run(function.body)),
            FunctionKind::Async => ("runAsync", types.future_value_type(result)),
            FunctionKind::SyncStar => ("runSyncStar", types.generator_element_type(result, ClassId::ITERABLE)),
            FunctionKind::AsyncStar => ("runAsyncStar", types.generator_element_type(result, ClassId::STREAM)),
        };
        let ty = self.reify(ty);
        self.machine.hook(hook, &[ty], [Value::Coroutine(Coroutine::new(self.machine, self.scope, id))])
    }

    /// `await value`, where the whole expression has the type `ty`.
    pub async fn wait(&self, value: Value, ty: Type) -> Eval<Value> {
        // Under legacy subtyping `null` is an instance of every type, and still no future.
        let is_future = !value.is_null() && self.machine.is_instance(&value, Type::future(ty));
        self.suspend(if is_future { Request::AwaitFuture } else { Request::AwaitValue }, value).await
    }

    pub async fn suspend(&self, request: Request, operand: Value) -> Eval<Value> {
        let channel = self.channel.as_ref().ok_or_else(|| Stop::invalid("an ordinary function suspends"))?;
        let position = self.machine.position.get();
        channel.request.set(Some((request, operand)));
        channel.reply.set(None);
        let reply = poll_fn(|_| channel.reply.take().map_or(Poll::Pending, Poll::Ready)).await;
        self.machine.position.set(position);
        reply
    }
}
