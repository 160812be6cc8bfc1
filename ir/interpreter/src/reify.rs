//! Types at run time: the type of a value, instance tests, and type arguments.

use std::rc::Rc;

use oche_ir::{Body, ClassId, FunctionType, Name, NamedType, Position, Target, Type, TypeKind};

use crate::errors::Eval;
use crate::machine::Machine;
use crate::value::{Function, Record, Value};

impl Machine {
    /// The class whose members `value` has.
    pub fn class_of(&self, value: &Value) -> ClassId {
        match value {
            Value::Null => ClassId::NULL,
            Value::Bool(_) => ClassId::BOOL,
            Value::Int(_) => ClassId::INT,
            Value::Double(_) => ClassId::DOUBLE,
            Value::String(_) => ClassId::STRING,
            Value::Symbol(_) => ClassId::SYMBOL,
            Value::Type(_) => ClassId::TYPE,
            Value::List(_) => self.known.list,
            Value::Record(_) => ClassId::RECORD,
            Value::Function(_) => ClassId::FUNCTION,
            Value::Instance(instance) => instance.class,
            Value::StackTrace(_) => self.known.stack_trace,
            Value::Coroutine(_) => self.known.coroutine,
        }
    }

    /// The most specific type that `value` is an instance of.
    pub fn type_of(&self, value: &Value) -> Type {
        match value {
            Value::Null => Type::NULL,
            Value::Bool(_) => Type::BOOL,
            Value::Int(_) => Type::INT,
            Value::Double(_) => Type::DOUBLE,
            Value::String(_) => Type::STRING,
            Value::List(list) => Type::interface(self.known.list, &[list.element]),
            Value::Record(record) => record.ty,
            Value::Function(function) => self.function_type(function),
            Value::Instance(instance) => instance.ty,
            Value::Symbol(_) | Value::Type(_) | Value::StackTrace(_) | Value::Coroutine(_) => {
                Type::interface(self.class_of(value), &[])
            }
        }
    }

    /// The type that `runtimeType` gives, which hides the class of lists.
    pub fn runtime_type(&self, value: &Value) -> Type {
        match value {
            Value::List(list) => Type::interface(ClassId::LIST, &[list.element]),
            Value::Record(record) => {
                let mut fields = record.fields.iter().map(|field| self.runtime_type(field));
                record.ty.map_parts(|declared, _| fields.next().unwrap_or(declared))
            }
            _ => self.type_of(value),
        }
    }

    /// The type that `function` has as an object.
    pub fn function_type(&self, function: &Function) -> Type {
        match function {
            Function::Closure { ty, .. } => *ty,
            Function::Static(member) => self.types().erase(self.member(*member).ty),
            Function::Method(receiver, target) => self.tear_off_type(receiver, *target),
            Function::Instantiated(generic, arguments) => {
                let generic = self.function_type(generic);
                generic.as_function().map_or(generic, |function| function.instantiate(arguments))
            }
        }
    }

    /// The declared type of an instance member, with the receiver's type arguments.
    pub fn member_type(&self, receiver: &Value, target: Target) -> Type {
        let member = self.member(target.member);
        let owner = member.class.unwrap_or(target.holder);
        self.types().erase(self.types().as_member_of(member.ty, owner, self.type_of(receiver)))
    }

    /// A covariant parameter is checked by the method, so its tear-off takes anything.
    fn tear_off_type(&self, receiver: &Value, target: Target) -> Type {
        let declared = self.member_type(receiver, target);
        let (Some(function), Some(body)) = (declared.as_function(), &self.member(target.member).body) else {
            return declared;
        };
        let (mut positional, mut named) = (function.positional.to_vec(), function.named.to_vec());
        for (index, parameter) in body.functions[Body::ROOT].parameters.iter().enumerate() {
            let ty = match parameter.name {
                Some(name) => named.iter_mut().find(|named| named.name == name).map(|named| &mut named.ty),
                None => positional.get_mut(index),
            };
            if let Some(ty) = ty.filter(|_| parameter.is_covariant) {
                *ty = Type::NULLABLE_OBJECT;
            }
        }
        Type::function(FunctionType { positional: &positional, named: &named, ..*function })
    }

    pub fn is_instance(&self, value: &Value, ty: Type) -> bool {
        ty.is_top() || self.types().is_subtype(self.type_of(value), ty)
    }

    /// The `Type` object for a reified type. Equal objects hold the same type.
    pub fn type_object(&self, ty: Type) -> Value {
        Value::Type(self.types().normalize(without_legacy(ty)))
    }

    /// A record with these fields, which may be in any order.
    pub fn record(&self, mut fields: Vec<Value>, mut named: Vec<(Name, Value)>) -> Value {
        named.sort_by_key(|(name, _)| *name);
        let positional: Vec<Type> = fields.iter().map(|field| self.type_of(field)).collect();
        let named_type =
            |(name, field): &(Name, Value)| NamedType { name: *name, ty: self.type_of(field), required: false };
        let ty = Type::record(&positional, &named.iter().map(named_type).collect::<Vec<_>>());
        fields.extend(named.into_iter().map(|(_, field)| field));
        Value::Record(Rc::new(Record { ty, fields }))
    }

    /// `generic<arguments>`, without calling it.
    pub fn instantiate(&self, generic: Rc<Function>, arguments: &[Type]) -> Eval<Value> {
        if let Some(function) = self.function_type(&generic).as_function() {
            self.check_bounds(function, arguments)?;
        }
        let arguments = arguments.iter().map(|&argument| self.types().normalize(argument)).collect();
        Ok(Value::function(Function::Instantiated(generic, arguments)))
    }

    pub fn check_bounds(&self, function: &FunctionType<'_>, arguments: &[Type]) -> Eval<()> {
        for (bound, &argument) in function.bounds.iter().zip(arguments) {
            let bound = bound.map_or(Type::DYNAMIC, |bound| bound.open(arguments));
            if !self.types().is_subtype(argument, bound) {
                let (argument, bound) = (self.spell(argument), self.spell(bound));
                return Err(self.type_error(&format!("type '{argument}' is not a subtype of the bound '{bound}'")));
            }
        }
        Ok(())
    }
}

fn without_legacy(ty: Type) -> Type {
    match ty.kind() {
        _ if !ty.has_legacy() => ty,
        TypeKind::Legacy(inner) => without_legacy(inner),
        _ => ty.map_parts(|part, _| without_legacy(part)),
    }
}

/// The type arguments of a dynamic call that passes none: the instantiation to bounds of the callee's run-time type.
pub fn default_type_arguments(function: &FunctionType<'_>) -> Vec<Type> {
    let variables = function.fresh_variables(1);
    let bounds = function.bounds.iter().map(|bound| bound.map_or(Type::DYNAMIC, |bound| bound.open(&variables)));
    let bounds: Vec<Type> = bounds.collect();
    let count = bounds.len();
    let mut depends: Vec<Vec<bool>> =
        bounds.iter().map(|bound| variables.iter().map(|&variable| bound.mentions(&[variable])).collect()).collect();
    for (via, from, to) in (0..count.pow(3)).map(|n| (n / count / count, n / count % count, n % count)) {
        depends[from][to] |= depends[from][via] && depends[via][to];
    }
    // First each cycle is cut, with `dynamic`. Then the bounds replace their variables until none is left.
    let cut = |index: usize| {
        let cut_at = |other: usize| depends[other][index].then_some(Type::DYNAMIC);
        replace(bounds[index], true, &|ty| cut_at(variables.iter().position(|&variable| variable == ty)?))
    };
    let mut arguments: Vec<Type> = (0..count).map(cut).collect();
    for _ in 1..count {
        let argument_for = |ty| Some(arguments[variables.iter().position(|&variable| variable == ty)?]);
        arguments = arguments.iter().map(|&argument| replace(argument, true, &argument_for)).collect();
    }
    arguments
}

/// Replaces the variables that `replacement` has a type for: by that type where covariant, and else by `Never`.
fn replace(ty: Type, is_covariant: bool, replacement: &dyn Fn(Type) -> Option<Type>) -> Type {
    match replacement(ty) {
        Some(replaced) if is_covariant => replaced,
        Some(_) => Type::NEVER,
        None => ty.map_parts(|part, at| replace(part, is_covariant != (at == Position::Parameter), replacement)),
    }
}
