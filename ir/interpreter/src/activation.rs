//! One running function: its variables, its `this` and its type arguments.

use std::cell::RefCell;
use std::rc::Rc;

use oche_ir::{Body, ClassId, ExprId, Function, FunctionKind, MemberId, Name, Type, VariableId};

use crate::coroutine::{Channel, complete};
use crate::errors::{Eval, Stop, Thrown};
use crate::machine::Machine;
use crate::value::{Actuals, Value, release};

/// All that the code of a body can refer to. A closure keeps a copy, which shares the variables.
#[derive(Clone)]
pub struct Scope {
    pub member: MemberId,
    /// `this`, and the class above which `super` starts.
    pub this: Option<(Value, ClassId)>,
    type_variables: Vec<Type>,
    type_arguments: Vec<Type>,
    /// Indexed by [`VariableId`]. `None` until the variable is declared.
    variables: Vec<Option<Rc<RefCell<Slot>>>>,
}

/// What a variable holds.
#[derive(Clone)]
pub enum Slot {
    Value(Value),
    /// A `late` variable that has no value yet, with its initializer.
    Late(Option<ExprId>),
}

impl Scope {
    pub fn of_static(member: MemberId) -> Scope {
        Scope { member, this: None, type_variables: Vec::new(), type_arguments: Vec::new(), variables: Vec::new() }
    }

    /// The scope of an instance member or a constructor, in which the type parameters of its class are bound.
    pub fn of_instance(machine: &Machine, member: MemberId, this: Value, holder: ClassId) -> Scope {
        let mut scope = Scope::of_static(member);
        let class = machine.member(member).class.unwrap_or(holder);
        let parameters = &machine.module.classes[class].type_parameters;
        if !parameters.is_empty() {
            let arguments = machine.types().arguments_as(machine.type_of(&this), class);
            scope.bind_types(parameters, arguments.unwrap_or_default());
        }
        scope.this = Some((this, holder));
        scope
    }

    fn bind_types(&mut self, variables: &[Type], arguments: &[Type]) {
        for (&variable, &argument) in variables.iter().zip(arguments) {
            self.type_variables.push(variable);
            self.type_arguments.push(argument);
        }
    }

    /// Makes a fresh variable. Closures that captured an earlier one keep that.
    pub fn declare(&mut self, variable: VariableId, slot: Slot) {
        let index = variable.as_u32() as usize;
        if self.variables.len() <= index {
            self.variables.resize(index + 1, None);
        }
        self.variables[index] = Some(Rc::new(RefCell::new(slot)));
    }

    /// Replaces a variable by a fresh one with the same value.
    pub fn refresh(&mut self, variable: VariableId) -> Eval<()> {
        let slot = self.variable(variable)?.borrow().clone();
        self.declare(variable, slot);
        Ok(())
    }

    pub fn variable(&self, variable: VariableId) -> Eval<&RefCell<Slot>> {
        let slot = self.variables.get(variable.as_u32() as usize).and_then(Option::as_deref);
        slot.ok_or_else(|| Stop::invalid("a variable is used before it is declared"))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        release(&mut self.variables);
    }
}

/// A function that is running or suspended.
pub struct Activation<'a> {
    pub machine: &'a Machine,
    pub body: &'a Body,
    pub scope: Scope,
    /// What the enclosing `catch` clauses caught, innermost last.
    pub caught: Vec<Rc<Thrown>>,
    /// For a function that can suspend, its line to the code that resumes it.
    pub channel: Option<Rc<Channel>>,
    pub checks_soundness: bool,
}

impl<'a> Activation<'a> {
    pub fn new(machine: &'a Machine, scope: Scope) -> Eval<Activation<'a>> {
        let member = machine.member(scope.member);
        let body = member.body.as_ref().ok_or_else(|| machine.missing(scope.member))?;
        let checks_soundness = machine.options.check_soundness && !machine.is_in_platform(member);
        Ok(Activation { machine, body, scope, caught: Vec::new(), channel: None, checks_soundness })
    }

    /// The run-time type that a static type stands for here.
    pub fn reify(&self, ty: Type) -> Type {
        self.machine.types().erase(ty.substitute(&self.scope.type_variables, &self.scope.type_arguments))
    }

    pub fn this(&self) -> Eval<(Value, ClassId)> {
        self.scope.this.clone().ok_or_else(|| Stop::invalid("`this` is used in a static member"))
    }

    /// Binds the parameters of `function`, to their default values if they have no argument.
    pub fn bind(&mut self, function: &Function, actuals: Actuals) -> Eval<()> {
        self.scope.bind_types(&function.type_parameters, &actuals.types);
        for (index, parameter) in function.parameters.iter().enumerate() {
            let passed = parameter.name.map_or(actuals.positional.get(index), |name| actuals.named(name));
            let value = match (passed, parameter.default) {
                (Some(value), _) => value.clone(),
                (None, Some(default)) => complete(self.eval(default))?,
                // Only a library without null safety can leave out a required argument.
                (None, None) => Value::Null,
            };
            // The body's own check would not run until it is first resumed.
            if parameter.is_covariant && function.kind != FunctionKind::Sync {
                self.machine.check_type(&value, self.reify(self.body.variables[parameter.variable].ty), "")?;
            }
            self.scope.declare(parameter.variable, Slot::Value(value));
        }
        Ok(())
    }

    pub async fn read(&mut self, variable: VariableId) -> Eval<Value> {
        let slot = self.scope.variable(variable)?.borrow().clone();
        match slot {
            Slot::Value(value) => Ok(value),
            Slot::Late(None) => Err(self.late_error(variable, "has not been initialized")),
            Slot::Late(Some(initializer)) => {
                let value = self.eval(initializer).await?;
                self.store(variable, value, "has been assigned during initialization")
            }
        }
    }

    pub fn write(&mut self, variable: VariableId, value: Value) -> Eval<Value> {
        self.store(variable, value, "has already been initialized")
    }

    /// `fault` says what is wrong if the variable is `late final` and has a value.
    fn store(&mut self, variable: VariableId, value: Value, fault: &str) -> Eval<Value> {
        let (declaration, slot) = (self.body.variables[variable], self.scope.variable(variable)?);
        if declaration.is_late && declaration.is_final && matches!(*slot.borrow(), Slot::Value(_)) {
            return Err(self.late_error(variable, fault));
        }
        slot.replace(Slot::Value(value.clone()));
        Ok(value)
    }

    fn late_error(&self, variable: VariableId, fault: &str) -> Stop {
        self.machine.late_error("Local", self.body.variables[variable].name.unwrap_or(Name::EMPTY), fault)
    }
}
