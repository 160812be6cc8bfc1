//! The natives of `Object`, and of the other classes whose values are built in.

use oche_ir::{MemberName, Name};

use super::Native;
use crate::machine::Machine;
use crate::value::Actuals;
use crate::value::Value::{self, Bool, Function, Int, List, Record, Symbol};

pub fn call(machine: &Machine, name: &str, values: &[Value]) -> Native {
    Ok(Some(match (name, values) {
        ("==", [Function(left), Function(right)]) => Bool(left.equals(right)),
        ("==", [left, right]) => Bool(left.is_identical(right)),
        ("hashCode", [value]) => Int(value.identity_hash()),
        ("toString", [value]) | ("_describe", [value]) => Value::string(&machine.describe(value)),
        ("runtimeType", [value]) => machine.type_object(machine.runtime_type(value)),
        ("_className", [value]) => Value::string(machine.module.classes[machine.class_of(value)].name.as_str()),

        ("&", [Bool(left), Bool(right)]) => Bool(left & right),
        ("|", [Bool(left), Bool(right)]) => Bool(left | right),
        ("^", [Bool(left), Bool(right)]) => Bool(left ^ right),

        ("new", [text @ Value::String(_)]) => Symbol(MemberName::public(Name::new(&machine.describe(text)))),
        ("_text", [Symbol(name)]) => Value::string(name.text.as_str()),

        ("_fields", [Record(record)]) => Value::array(record.fields.iter().cloned()),
        ("_names", [Record(record)]) => {
            let named = record.ty.as_record().map_or(&[][..], |record| record.named);
            Value::array(named.iter().map(|field| Value::string(field.name.as_str())))
        }

        ("_apply", [function, List(positional), List(named)]) => {
            let named = named.items.borrow().chunks(2).filter_map(named_argument).collect();
            let positional = positional.items.borrow().clone();
            machine.call_dynamically(function.clone(), Actuals { types: Vec::new(), positional, named })?
        }
        _ => return Ok(None),
    }))
}

fn named_argument(pair: &[Value]) -> Option<(Name, Value)> {
    let [Symbol(name), value] = pair else { return None };
    Some((name.text, value.clone()))
}
