//! The natives of the built-in list. The library checks types and mutability.

use oche_ir::Type;

use super::{Native, check_index, check_length};
use crate::machine::Machine;
use crate::value::Mutability;
use crate::value::Value::{self, Bool, Int, List};

pub fn call(machine: &Machine, name: &str, types: &[Type], values: &[Value]) -> Native {
    Ok(Some(match (name, types, values) {
        ("filled", &[element], [Int(length), fill, growable]) => {
            let mutability = if growable.is_true() { Mutability::Growable } else { Mutability::FixedLength };
            Value::list(element, vec![fill.clone(); check_length(machine, *length)?], mutability)
        }
        ("copy", &[element], [List(source), modifiable]) => {
            let mutability = if modifiable.is_true() { Mutability::FixedLength } else { Mutability::Unmodifiable };
            Value::list(element, source.items.borrow().clone(), mutability)
        }
        ("length", _, [List(list)]) => Int(list.items.borrow().len() as i64),
        ("_isGrowable", _, [List(list)]) => Bool(list.mutability == Mutability::Growable),
        ("_isModifiable", _, [List(list)]) => Bool(list.mutability != Mutability::Unmodifiable),
        ("[]", _, [List(list), Int(index)]) => {
            let length = list.items.borrow().len();
            let index = check_index(machine, *index, length)?;
            list.items.borrow()[index].clone()
        }
        ("_set", _, [List(list), Int(index), value]) => {
            let length = list.items.borrow().len();
            let index = check_index(machine, *index, length)?;
            std::mem::replace(&mut list.items.borrow_mut()[index], value.clone())
        }
        ("_push", _, [List(list), value]) => {
            list.items.borrow_mut().push(value.clone());
            Value::Null
        }
        ("_resize", _, [List(list), Int(length)]) => {
            let length = check_length(machine, *length)?;
            list.items.borrow_mut().resize(length, Value::Null);
            Value::Null
        }
        _ => return Ok(None),
    }))
}
