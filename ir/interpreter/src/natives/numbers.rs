//! The natives of `num`, `int`, `double` and `dart:math`.

use std::cmp::Ordering;

use super::{Native, decimal};
use crate::errors::Eval;
use crate::machine::Machine;
use crate::value::Value::{self, Bool, Double, Int};

pub fn call(machine: &Machine, name: &str, values: &[Value]) -> Native {
    Ok(match (name, values) {
        ("toString", [number]) => Some(Value::string(&machine.describe(number))),
        ("==", [left, right]) => Some(Bool(compare(left, right) == Some(Ordering::Equal))),
        ("<" | "<=" | ">" | ">=", [left, right]) => Some(Bool(holds(name, compare(left, right)))),
        ("_parse", [text]) => Some(machine.describe(text).parse().map_or(Value::Null, Double)),
        ("_fixed" | "_exponential" | "_precision", &[Double(value), Int(digits @ ..=21)]) => {
            Some(Value::string(&format(name, value, usize::try_from(digits).ok())))
        }
        (_, &[Int(value)]) => of_int(name, value).or(of_double(machine, name, value as f64)?),
        (_, &[Double(value)]) => of_double(machine, name, value)?,
        (_, &[Int(left), Int(right)]) if name != "/" => of_ints(machine, name, left, right)?,
        (_, [left, right]) => match (as_double(left), as_double(right)) {
            (Some(left), Some(right)) => of_doubles(machine, name, left, right)?,
            _ => None,
        },
        _ => None,
    })
}

fn format(name: &str, value: f64, digits: Option<usize>) -> String {
    match name {
        "_fixed" => decimal::fixed(value, digits.unwrap_or(0)),
        "_exponential" => decimal::exponential(value, digits),
        _ => decimal::precision(value, digits.unwrap_or(1)),
    }
}

fn as_double(value: &Value) -> Option<f64> {
    match *value {
        Int(value) => Some(value as f64),
        Double(value) => Some(value),
        _ => None,
    }
}

fn compare(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Int(left), Int(right)) => Some(left.cmp(right)),
        _ => as_double(left)?.partial_cmp(&as_double(right)?),
    }
}

fn holds(operator: &str, order: Option<Ordering>) -> bool {
    order.is_some_and(|order| match order {
        Ordering::Less => operator.starts_with('<'),
        Ordering::Equal => operator.ends_with('='),
        Ordering::Greater => operator.starts_with('>'),
    })
}

fn of_int(name: &str, value: i64) -> Option<Value> {
    Some(Int(match name {
        "unary-" => value.wrapping_neg(),
        "~" => !value,
        "abs" => value.wrapping_abs(),
        "sign" => value.signum(),
        "round" | "floor" | "ceil" | "truncate" | "toInt" | "hashCode" => value,
        "bitLength" => i64::from(64 - if value < 0 { value.leading_ones() } else { value.leading_zeros() }),
        "trailingZeroBitCount" => i64::from(value.trailing_zeros()),
        "oneBitCount" => i64::from(value.count_ones()),
        _ => return None,
    }))
}

fn of_double(machine: &Machine, name: &str, value: f64) -> Native {
    Ok(Some(match name {
        "unary-" => Double(-value),
        "abs" => Double(value.abs()),
        "sign" => Double(if value == 0.0 { value } else { value.signum() }),
        "isNaN" => Bool(value.is_nan()),
        "isInfinite" => Bool(value.is_infinite()),
        "isFinite" => Bool(value.is_finite()),
        "isNegative" => Bool(value.is_sign_negative() && !value.is_nan()),
        "round" => to_int(machine, value.round())?,
        "floor" => to_int(machine, value.floor())?,
        "ceil" => to_int(machine, value.ceil())?,
        "truncate" | "toInt" => to_int(machine, value)?,
        "roundToDouble" => Double(value.round()),
        "floorToDouble" => Double(value.floor()),
        "ceilToDouble" => Double(value.ceil()),
        "truncateToDouble" => Double(value.trunc()),
        "toDouble" => Double(value),
        // A whole number has the hash code of the `int` that it equals.
        "hashCode" if value.fract() == 0.0 => Int(value as i64),
        "hashCode" => Int(Double(value).identity_hash()),
        _ => return Ok(None),
    }))
}

fn to_int(machine: &Machine, value: f64) -> Eval<Value> {
    if value.is_finite() { Ok(Int(value as i64)) } else { Err(machine.raise("notFiniteError", [])) }
}

fn of_ints(machine: &Machine, name: &str, left: i64, right: i64) -> Native {
    let shift = u32::try_from(right).unwrap_or(u32::MAX);
    Ok(Some(Int(match name {
        "~/" | "%" | "remainder" if right == 0 => return Err(machine.raise("divisionByZero", [])),
        "<<" | ">>" | ">>>" if right < 0 => return Err(machine.raise("argumentError", [Int(right)])),
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "~/" => left.wrapping_div(right),
        "%" => left.wrapping_rem_euclid(right),
        "remainder" => left.wrapping_rem(right),
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => left.unbounded_shl(shift),
        ">>" => left.unbounded_shr(shift),
        ">>>" => left.cast_unsigned().unbounded_shr(shift).cast_signed(),
        _ => return Ok(None),
    })))
}

fn of_doubles(machine: &Machine, name: &str, left: f64, right: f64) -> Native {
    Ok(Some(match name {
        "+" => Double(left + right),
        "-" => Double(left - right),
        "*" => Double(left * right),
        "/" => Double(left / right),
        "~/" => to_int(machine, left / right)?,
        "%" => Double(left.rem_euclid(right).abs()),
        "remainder" => Double(left % right),
        _ => return Ok(None),
    }))
}

pub fn math(name: &str, values: &[Value]) -> Option<Value> {
    let values: Vec<f64> = values.iter().map(as_double).collect::<Option<_>>()?;
    Some(Double(match (name, &values[..]) {
        ("sin", [x]) => x.sin(),
        ("cos", [x]) => x.cos(),
        ("tan", [x]) => x.tan(),
        ("asin", [x]) => x.asin(),
        ("acos", [x]) => x.acos(),
        ("atan", [x]) => x.atan(),
        ("sqrt", [x]) => x.sqrt(),
        ("exp", [x]) => x.exp(),
        ("log", [x]) => x.ln(),
        ("atan2", [y, x]) => y.atan2(*x),
        ("_power", [x, exponent]) => x.powf(*exponent),
        _ => return None,
    }))
}
