//! The values that a program computes with.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use oche_ir::{ClassId, FunctionId, MemberId, MemberName, Name, Target, Type};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::activation::Scope;
use crate::coroutine::Coroutine;
use crate::errors::Frame;

/// A Dart object. Every type in it is *reified*: erased, and free of type variables.
#[derive(Clone)]
pub enum Value {
    Null,
    Bool(bool),
    Int(i64),
    Double(f64),
    String(Rc<[u16]>),
    Symbol(MemberName),
    /// A `Type` object, in normal form.
    Type(Type),
    List(Rc<List>),
    Record(Rc<Record>),
    Function(Rc<Function>),
    Instance(Rc<Instance>),
    StackTrace(Rc<[Frame]>),
    /// A suspended body. Only the library sees one.
    Coroutine(Rc<Coroutine>),
}

pub struct List {
    pub element: Type,
    pub items: RefCell<Vec<Value>>,
    pub mutability: Mutability,
}

/// What may change in a [`List`]. The library enforces it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mutability {
    Growable,
    FixedLength,
    Unmodifiable,
}

pub struct Record {
    /// The shape, with the run-time type of each field.
    pub ty: Type,
    /// The positional fields, then the named ones in sorted order.
    pub fields: Vec<Value>,
}

pub enum Function {
    /// A function literal or a local function, with what was in scope when it was made.
    Closure { scope: Scope, function: FunctionId, ty: Type },
    /// A static function or a constructor, torn off.
    Static(MemberId),
    /// An instance method, torn off its receiver.
    Method(Value, Target),
    /// A generic function with its type arguments.
    Instantiated(Rc<Function>, Vec<Type>),
}

pub struct Instance {
    pub class: ClassId,
    pub ty: Type,
    /// The fields that have been given a value.
    pub fields: RefCell<FxHashMap<Target, Value>>,
}

/// The evaluated arguments of a call.
#[derive(Clone, Default)]
pub struct Actuals {
    pub types: Vec<Type>,
    pub positional: Vec<Value>,
    pub named: Vec<(Name, Value)>,
}

impl Actuals {
    pub fn positional(values: impl Into<Vec<Value>>) -> Actuals {
        Actuals { positional: values.into(), ..Actuals::default() }
    }

    pub fn named(&self, name: Name) -> Option<&Value> {
        self.named.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }
}

impl Value {
    pub fn string(text: &str) -> Value {
        Value::String(text.encode_utf16().collect())
    }

    pub fn list(element: Type, items: Vec<Value>, mutability: Mutability) -> Value {
        Value::List(Rc::new(List { element, items: RefCell::new(items), mutability }))
    }

    /// A list for the library's own use.
    pub fn array(items: impl IntoIterator<Item = Value>) -> Value {
        Value::list(Type::NULLABLE_OBJECT, items.into_iter().collect(), Mutability::Unmodifiable)
    }

    pub fn function(function: Function) -> Value {
        Value::Function(Rc::new(function))
    }

    /// An instance none of whose fields has a value yet.
    pub fn instance(class: ClassId, arguments: &[Type]) -> Value {
        Value::Instance(Rc::new(Instance { class, ty: Type::interface(class, arguments), fields: RefCell::default() }))
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Value::Bool(true))
    }

    /// Dart's `identical`.
    pub fn is_identical(&self, other: &Value) -> bool {
        use Value::*;
        match (self, other) {
            (Null, Null) => true,
            (Bool(a), Bool(b)) => a == b,
            (Int(a), Int(b)) => a == b,
            (Double(a), Double(b)) => a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan(),
            (String(a), String(b)) => a == b,
            (Symbol(a), Symbol(b)) => a == b,
            (Type(a), Type(b)) => a == b,
            (List(a), List(b)) => Rc::ptr_eq(a, b),
            (Record(a), Record(b)) => Rc::ptr_eq(a, b) || a.fields.is_empty() && b.fields.is_empty(),
            (Function(a), Function(b)) => Rc::ptr_eq(a, b) || a.is_static() && a.equals(b),
            (Instance(a), Instance(b)) => Rc::ptr_eq(a, b),
            (StackTrace(a), StackTrace(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// A hash that identical values share, and so do equal functions.
    pub fn identity_hash(&self) -> i64 {
        let hash = match self {
            Value::Null => 0,
            Value::Bool(value) => 1 + u64::from(*value),
            Value::Int(value) => return *value,
            Value::Double(value) if value.is_nan() => 3,
            Value::Double(value) => FxBuildHasher.hash_one(value.to_bits()),
            Value::String(units) => FxBuildHasher.hash_one(units),
            Value::Symbol(name) => FxBuildHasher.hash_one(name.text.as_str()),
            Value::Type(ty) => FxBuildHasher.hash_one(ty),
            Value::List(list) => FxBuildHasher.hash_one(Rc::as_ptr(list)),
            Value::Record(record) if record.fields.is_empty() => 4,
            Value::Record(record) => FxBuildHasher.hash_one(Rc::as_ptr(record)),
            Value::Function(function) => function.hash(),
            Value::Instance(instance) => FxBuildHasher.hash_one(Rc::as_ptr(instance)),
            Value::StackTrace(frames) => FxBuildHasher.hash_one(Rc::as_ptr(frames)),
            Value::Coroutine(coroutine) => FxBuildHasher.hash_one(Rc::as_ptr(coroutine)),
        };
        (hash & 0x3FFF_FFFF) as i64
    }
}

impl Function {
    /// Dart's `==`: tear-offs are equal when they are of the same member, on identical receivers.
    pub fn equals(&self, other: &Function) -> bool {
        match (self, other) {
            (Function::Static(a), Function::Static(b)) => a == b,
            (Function::Method(a, target_a), Function::Method(b, target_b)) => target_a == target_b && a.is_identical(b),
            (Function::Instantiated(a, types_a), Function::Instantiated(b, types_b)) => {
                types_a == types_b && a.equals(b)
            }
            _ => std::ptr::eq(self, other),
        }
    }

    /// Whether the function could be a constant, which makes all equal ones identical.
    fn is_static(&self) -> bool {
        match self {
            Function::Static(_) => true,
            Function::Instantiated(generic, _) => generic.is_static(),
            Function::Closure { .. } | Function::Method(..) => false,
        }
    }

    fn hash(&self) -> u64 {
        match self {
            Function::Closure { .. } => FxBuildHasher.hash_one(std::ptr::from_ref(self)),
            Function::Static(member) => FxBuildHasher.hash_one(member),
            Function::Method(receiver, target) => FxBuildHasher.hash_one((receiver.identity_hash(), target)),
            Function::Instantiated(generic, types) => FxBuildHasher.hash_one((generic.hash(), types)),
        }
    }
}

/// Drops the values that an object holds. A chain of objects is dropped by recursion, so this may need a new stack.
pub fn release<T: Default>(contents: &mut T) {
    stacker::maybe_grow(64 << 10, 16 << 20, || drop(std::mem::take(contents)));
}

impl Drop for List {
    fn drop(&mut self) {
        release(&mut self.items);
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        release(&mut self.fields);
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        release(&mut self.fields);
    }
}
