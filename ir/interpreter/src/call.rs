//! Calling functions, methods and constructors whose identity is known.

use oche_ir::{Body, ClassId, FunctionId, MemberId, MemberKind, MemberName, Name, StmtKind, Subtyping, Target};

use crate::activation::{Activation, Scope};
use crate::errors::{Eval, Stop};
use crate::machine::Machine;
use crate::natives;
use crate::value::{Actuals, Function, Value};

impl Machine {
    fn enter(&self, scope: Scope, function: FunctionId, actuals: Actuals) -> Eval<Value> {
        self.in_frame(scope.member, || {
            let mut activation = Activation::new(self, scope)?;
            activation.bind(&activation.body.functions[function], actuals)?;
            activation.start(function)
        })
    }

    /// Runs a static member: a function, an accessor, a constructor, or the initializer of a field.
    pub fn call_static(&self, id: MemberId, actuals: Actuals) -> Eval<Value> {
        let member = self.member(id);
        match (member.kind, member.class) {
            (MemberKind::Constructor, Some(class)) => {
                let instance = Value::instance(class, &actuals.types);
                self.initialize(instance.clone(), id, actuals)?;
                Ok(instance)
            }
            _ if member.body.is_none() => natives::call(self, id, actuals),
            _ => self.enter(Scope::of_static(id), Body::ROOT, actuals),
        }
    }

    /// Runs an instance member: a method, an accessor, or the initializer of a field.
    pub fn call_target(&self, receiver: &Value, target: Target, mut actuals: Actuals) -> Eval<Value> {
        if self.member(target.member).body.is_none() {
            actuals.positional.insert(0, receiver.clone());
            return natives::call(self, target.member, actuals);
        }
        self.enter(Scope::of_instance(self, target.member, receiver.clone(), target.holder), Body::ROOT, actuals)
    }

    /// Calls a function with arguments that are known to fit it.
    pub fn call_function(&self, function: &Function, actuals: Actuals) -> Eval<Value> {
        match function {
            Function::Closure { scope, function, .. } => self.enter(scope.clone(), *function, actuals),
            Function::Static(member) => self.call_static(*member, actuals),
            Function::Method(receiver, target) => self.call_target(receiver, *target, actuals),
            Function::Instantiated(generic, types) => {
                self.call_function(generic, Actuals { types: types.clone(), ..actuals })
            }
        }
    }

    /// Calls a value whose static type is a function type.
    pub fn call_value(&self, callee: Value, actuals: Actuals) -> Eval<Value> {
        match &callee {
            _ if self.types().subtyping() == Subtyping::Fuzzy => self.call_dynamically(callee, actuals),
            Value::Function(function) => self.call_function(function, actuals),
            _ => self.call_method(&callee, MemberName::public(Name::CALL), actuals),
        }
    }

    /// Runs a generative constructor on `this`.
    pub fn initialize(&self, this: Value, constructor: MemberId, actuals: Actuals) -> Eval<()> {
        let member = self.member(constructor);
        let class = member.class.ok_or_else(|| Stop::invalid("a constructor has no class"))?;
        if !member.body.as_ref().is_some_and(|body| self.redirects(body, class)) {
            self.run_field_initializers(&this, class)?;
        }
        // The type parameters of a constructor are those of its class, which `this` already binds.
        let scope = Scope::of_instance(self, constructor, this, class);
        self.enter(scope, Body::ROOT, Actuals { types: Vec::new(), ..actuals }).map(drop)
    }

    fn redirects(&self, constructor: &Body, class: ClassId) -> bool {
        constructor.stmts.values().any(|stmt| match stmt.kind {
            StmtKind::InitializeWith(target, _) => self.member(target).class == Some(class),
            _ => false,
        })
    }
}
