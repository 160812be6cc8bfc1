//! The natives of `String` and of regular expressions. The library checks ranges, indices aside.

use regress::{Flags, Regex};

use super::{Native, check_index, check_length};
use crate::machine::Machine;
use crate::value::Value::{self, Bool, Int, List, String};

pub fn call(machine: &Machine, name: &str, values: &[Value]) -> Native {
    let unit_at = |units: &[u16], index| check_index(machine, index, units.len()).map(|index| units[index]);
    Ok(Some(match (name, values) {
        ("length", [String(units)]) => Int(units.len() as i64),
        ("hashCode", [string]) => Int(string.identity_hash()),
        ("==", [left, right]) => Bool(left.is_identical(right)),
        ("compareTo", [String(left), String(right)]) => Int(left.cmp(right) as i64),
        ("codeUnitAt", [String(units), Int(index)]) => Int(unit_at(units, *index)?.into()),
        ("[]", [String(units), Int(index)]) => String([unit_at(units, *index)?].into()),
        ("+", [String(left), String(right)]) => String([&**left, right].concat().into()),
        ("*", [String(units), Int(times)]) => {
            let length = check_length(machine, (units.len() as i64).saturating_mul(*times.max(&0)))?;
            String(units.iter().copied().cycle().take(length).collect())
        }
        ("toLowerCase", [String(units)]) => map_characters(units, char::to_lowercase),
        ("toUpperCase", [String(units)]) => map_characters(units, char::to_uppercase),
        ("_slice", [String(units), Int(start), Int(end)]) => {
            return Ok(units.get(*start as usize..*end as usize).map(|slice| String(slice.into())));
        }
        ("_hasAt", [String(units), String(part), Int(start)]) => {
            Bool(units.get(*start as usize..).is_some_and(|rest| rest.starts_with(part)))
        }
        ("_join", [List(parts)]) => String(parts.items.borrow().iter().flat_map(units_of).collect()),
        ("_syntaxError", [String(source), flags]) => match compile(source, &machine.describe(flags)) {
            Ok(_) => Value::Null,
            Err(error) => Value::string(&error.text),
        },
        ("_search", [String(source), flags, String(input), Int(start)]) => {
            search(source, &machine.describe(flags), input, *start as usize).unwrap_or(Value::Null)
        }
        _ => return Ok(None),
    }))
}

/// The code units of a string, or the one that an `int` stands for.
fn units_of(part: &Value) -> Vec<u16> {
    match part {
        String(units) => units.to_vec(),
        Int(unit) => vec![*unit as u16],
        _ => Vec::new(),
    }
}

/// Dart changes case one character at a time, and leaves alone a character that would become several.
fn map_characters<I: ExactSizeIterator<Item = char>>(units: &[u16], map: impl Fn(char) -> I) -> Value {
    let mut mapped = Vec::with_capacity(units.len());
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok(character) => {
                let single = Some(map(character)).filter(|all| all.len() == 1).and_then(|mut all| all.next());
                mapped.extend_from_slice(single.unwrap_or(character).encode_utf16(&mut [0; 2]));
            }
            Err(lone) => mapped.push(lone.unpaired_surrogate()),
        }
    }
    String(mapped.into())
}

fn compile(source: &[u16], flags: &str) -> Result<Regex, regress::Error> {
    if flags.contains('u') {
        Regex::with_flags(&std::string::String::from_utf16_lossy(source), flags)
    } else {
        Regex::from_unicode(source.iter().map(|&unit| u32::from(unit)), Flags::from(flags))
    }
}

/// The first match at or after `start`, as two lists: the start and end of each group, and the name, start and end of
/// each named group. A group that took no part has `null` for both.
fn search(source: &[u16], flags: &str, input: &[u16], start: usize) -> Option<Value> {
    let regex = compile(source, flags).ok()?;
    let found = if flags.contains('u') {
        regex.find_from_utf16(input, start).next()
    } else {
        regex.find_from_ucs2(input, start).next()
    }?;
    let bounds = |group: Option<std::ops::Range<usize>>| {
        group.map_or([Value::Null, Value::Null], |group| [Int(group.start as i64), Int(group.end as i64)])
    };
    let named = found.named_groups().flat_map(|(name, group)| [Value::string(name)].into_iter().chain(bounds(group)));
    Some(Value::array([Value::array(found.groups().flat_map(bounds)), Value::array(named)]))
}
