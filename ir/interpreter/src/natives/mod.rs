//! The *natives*: the platform members that have no body, and that Rust implements.
//!
//! A native is found by the names of its class and of its member. It takes positional arguments only, the receiver
//! first, and gives `None` for a name or for arguments that it does not know.

mod decimal;
mod lists;
mod numbers;
mod objects;
mod runtime;
mod strings;

pub use decimal::double_to_string;
use oche_ir::{MemberId, Subtyping};

use crate::errors::Eval;
use crate::machine::Machine;
use crate::value::{Actuals, Value};

type Native = Eval<Option<Value>>;

pub fn call(machine: &Machine, id: MemberId, actuals: Actuals) -> Eval<Value> {
    let member = machine.member(id);
    let (name, values) = (member.name.text.as_str(), &actuals.positional[..]);
    let result = match member.class.map(|class| machine.module.classes[class].name.as_str()) {
        _ if !machine.is_in_platform(member) => None,
        Some("num" | "int" | "double") => numbers::call(machine, name, values)?,
        Some("String" | "_RegExp") => strings::call(machine, name, values)?,
        Some("NativeList") => lists::call(machine, name, &actuals.types, values)?,
        Some("Object" | "Null" | "bool" | "Symbol" | "Record" | "Function" | "_Enum") => {
            objects::call(machine, name, values)?
        }
        Some("Coroutine") => runtime::coroutine(machine, name, values)?,
        Some(_) => None,
        None if machine.module.libraries[member.library].uri == "dart:math" => numbers::math(name, values),
        None => runtime::call(machine, name, values)?,
    };
    match result {
        Some(result) => Ok(result),
        // Legacy code can pass `null` to anything.
        None if machine.types().subtyping() != Subtyping::Sound && values.iter().any(Value::is_null) => {
            machine.call_method(&Value::Null, member.name, Actuals::default())
        }
        None => Err(machine.missing(id)),
    }
}

/// `index`, if it is a valid index into `length` items. Throws a `RangeError` if not.
fn check_index(machine: &Machine, index: i64, length: usize) -> Eval<usize> {
    let valid = usize::try_from(index).ok().filter(|&index| index < length);
    valid.ok_or_else(|| machine.raise("indexError", [Value::Int(index), Value::Int(length as i64)]))
}

/// `length`, if a list or a string can be that long. Throws `OutOfMemoryError` if not.
fn check_length(machine: &Machine, length: i64) -> Eval<usize> {
    const MAX_LENGTH: usize = 1 << 28;
    usize::try_from(length).ok().filter(|&length| length <= MAX_LENGTH).ok_or_else(|| machine.raise("outOfMemory", []))
}
