//! The natives for output, clocks, throwing and coroutines.

use std::io::ErrorKind;
use std::time::SystemTime;

use super::Native;
use crate::Failure;
use crate::errors::Stop;
use crate::machine::Machine;
use crate::value::Value::{self, Bool, Coroutine, Int};

pub fn call(machine: &Machine, name: &str, values: &[Value]) -> Native {
    Ok(Some(match (name, values) {
        ("identical", [left, right]) => Bool(left.is_identical(right)),
        ("identityHashCode", [value]) => Int(value.identity_hash()),
        ("writeOutput", [text]) => {
            let written = machine.output.borrow_mut().write_all(machine.describe(text).as_bytes());
            written.map_err(|error| match error.kind() {
                ErrorKind::BrokenPipe => Failure::OutputClosed,
                _ => Failure::Host(format!("cannot write the program's output: {error}")),
            })?;
            Value::Null
        }
        ("elapsedMicroseconds", []) => Int(machine.started.elapsed().as_micros() as i64),
        ("epochMicroseconds", []) => Int(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as i64),
        ("currentStackTrace", []) => machine.stack_trace(),
        ("throwWithTrace", [error, stack_trace]) => return Err(machine.throw_with(error.clone(), stack_trace.clone())),
        ("abort", [error, stack_trace]) => {
            return Err(machine.failure(Stop::throw(error.clone(), stack_trace.clone())).into());
        }
        _ => return Ok(None),
    }))
}

pub fn coroutine(machine: &Machine, name: &str, values: &[Value]) -> Native {
    let [Coroutine(coroutine), values @ ..] = values else { return Ok(None) };
    Ok(Some(match (name, values) {
        ("resume", [value]) => Int(coroutine.resume(machine, Ok(value.clone()))? as i64),
        ("raise", [error, stack_trace]) => {
            Int(coroutine.resume(machine, Err(Stop::throw(error.clone(), stack_trace.clone())))? as i64)
        }
        ("operand", []) => coroutine.operand.borrow().clone(),
        ("restart", []) => coroutine.restart(machine)?,
        _ => return Ok(None),
    }))
}
