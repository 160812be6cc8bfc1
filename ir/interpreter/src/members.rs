//! Reading, writing and calling the members of an object by name, with the checks of dynamic calls.

use oche_ir::{Access, ClassId, FunctionType, MemberKind, MemberName, Name, Type};

use crate::errors::Eval;
use crate::machine::Machine;
use crate::reify::default_type_arguments;
use crate::value::{Actuals, Function, Value};

/// A name on a receiver.
pub struct Selector {
    pub receiver: Value,
    pub name: MemberName,
    /// The class that lookup starts at.
    pub class: ClassId,
    /// Whether nothing is known of the member, so that arguments must be checked against it.
    pub is_dynamic: bool,
}

impl Selector {
    fn is_call(&self) -> bool {
        self.name.text == Name::CALL
    }

    /// The field of a record that the name stands for.
    fn record_field(&self) -> Option<Value> {
        let Value::Record(record) = &self.receiver else { return None };
        record.fields.get(record.ty.as_record()?.field(self.name.text)?.0).cloned()
    }
}

impl Machine {
    pub fn select(&self, receiver: Value, name: MemberName) -> Selector {
        Selector { class: self.class_of(&receiver), receiver, name, is_dynamic: false }
    }

    pub fn get(&self, selector: &Selector) -> Eval<Value> {
        let receiver = &selector.receiver;
        let Some(target) = self.index.dispatch(selector.class, selector.name, Access::Get) else {
            return match selector.record_field() {
                Some(field) => Ok(field),
                None if selector.is_call() && matches!(receiver, Value::Function(_)) => Ok(receiver.clone()),
                None => self.no_such_method(selector, "getter", selector.name, Actuals::default()),
            };
        };
        match self.member(target.member).kind {
            MemberKind::Field => self.get_field(receiver, target),
            MemberKind::Getter => self.call_target(receiver, target, Actuals::default()),
            _ => Ok(Value::function(Function::Method(receiver.clone(), target))),
        }
    }

    /// Gives back `value`, as an assignment does.
    pub fn set(&self, selector: &Selector, value: Value) -> Eval<Value> {
        let (receiver, actuals) = (&selector.receiver, Actuals::positional([value.clone()]));
        let Some(target) = self.index.dispatch(selector.class, selector.name, Access::Set) else {
            let name = MemberName { text: Name::new(&format!("{}=", selector.name.text)), ..selector.name };
            return self.no_such_method(selector, "setter", name, actuals).and(Ok(value));
        };
        if selector.is_dynamic {
            self.check_type(&value, self.member_type(receiver, target), "")?;
        }
        match self.member(target.member).kind {
            MemberKind::Field => self.set_field(receiver, target, value),
            _ => self.call_target(receiver, target, actuals).and(Ok(value)),
        }
    }

    pub fn call(&self, selector: &Selector, mut actuals: Actuals) -> Eval<Value> {
        let receiver = &selector.receiver;
        match (self.index.dispatch(selector.class, selector.name, Access::Get), receiver) {
            (Some(target), _) if self.member(target.member).kind != MemberKind::Method => {
                return self.call_dynamically(self.get(selector)?, actuals);
            }
            (Some(target), _) => {
                if !selector.is_dynamic || self.admit(self.member_type(receiver, target), &mut actuals)? {
                    return self.call_target(receiver, target, actuals);
                }
            }
            (None, Value::Function(function)) if selector.is_call() => {
                if self.admit(self.function_type(function), &mut actuals)? {
                    return self.call_function(function, actuals);
                }
            }
            (None, _) => {
                if let Some(field) = selector.record_field() {
                    return self.call_dynamically(field, actuals);
                }
            }
        }
        self.no_such_method(selector, "method", selector.name, actuals)
    }

    /// Calls a method that the receiver is known to have.
    pub fn call_method(&self, receiver: &Value, name: MemberName, actuals: Actuals) -> Eval<Value> {
        self.call(&self.select(receiver.clone(), name), actuals)
    }

    /// Calls a value of which nothing is known.
    pub fn call_dynamically(&self, callee: Value, actuals: Actuals) -> Eval<Value> {
        self.check_stack()?;
        self.call(&Selector { is_dynamic: true, ..self.select(callee, MemberName::public(Name::CALL)) }, actuals)
    }

    pub fn equals(&self, left: Value, right: Value) -> Eval<Value> {
        if left.is_null() || right.is_null() {
            return Ok(Value::Bool(left.is_identical(&right)));
        }
        self.call_method(&left, MemberName::public(Name::EQUALS), Actuals::positional([right]))
    }

    /// Whether a function of type `callee` takes arguments of this shape. If so, fills in omitted type arguments, and
    /// throws if an argument has the wrong type.
    fn admit(&self, callee: Type, actuals: &mut Actuals) -> Eval<bool> {
        let Some(generic) = callee.without_suffix().as_function().filter(|callee| has_shape(callee, actuals)) else {
            return Ok(false);
        };
        if actuals.types.is_empty() {
            actuals.types = default_type_arguments(generic);
        }
        self.check_bounds(generic, &actuals.types)?;
        let positional = actuals.positional.iter().zip(generic.positional.iter().copied());
        let named = actuals.named.iter().filter_map(|(name, value)| Some((value, generic.named(*name)?.ty)));
        for (value, ty) in positional.chain(named) {
            self.check_type(value, if generic.is_generic() { ty.open(&actuals.types) } else { ty }, "")?;
        }
        Ok(true)
    }

    /// Calls `noSuchMethod` with an `Invocation` of this kind: a `method`, a `getter` or a `setter`.
    fn no_such_method(&self, selector: &Selector, kind: &str, name: MemberName, actuals: Actuals) -> Eval<Value> {
        let types = Value::array(actuals.types.iter().map(|&ty| self.type_object(ty)));
        let named =
            actuals.named.into_iter().flat_map(|(name, value)| [Value::Symbol(MemberName::public(name)), value]);
        let parts =
            [Value::string(kind), Value::Symbol(name), types, Value::array(actuals.positional), Value::array(named)];
        let invocation = self.hook("invocation", &[], parts)?;
        self.call_method(
            &selector.receiver,
            MemberName::public(Name::NO_SUCH_METHOD),
            Actuals::positional([invocation]),
        )
    }
}

fn has_shape(function: &FunctionType<'_>, actuals: &Actuals) -> bool {
    (actuals.types.is_empty() || actuals.types.len() == function.bounds.len())
        && (function.required..=function.positional.len()).contains(&actuals.positional.len())
        && actuals.named.iter().all(|(name, _)| function.named(*name).is_some())
        && function.named.iter().all(|named| !named.required || actuals.named(named.name).is_some())
}
