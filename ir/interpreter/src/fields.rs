//! Instance fields and static variables, with their lazy initialization.

use std::cell::RefCell;
use std::hash::Hash;

use oche_ir::{ClassId, MemberFlags, MemberId, MemberKind, Target};
use rustc_hash::FxHashMap;

use crate::errors::{Eval, Stop};
use crate::machine::Machine;
use crate::value::{Actuals, Function, Value};

/// Where the value of a field is kept: under `key` in `store`, once it has one.
struct Place<'a, K> {
    field: MemberId,
    store: &'a RefCell<FxHashMap<K, Value>>,
    key: K,
}

fn place_in(receiver: &Value, target: Target) -> Eval<Place<'_, Target>> {
    match receiver {
        Value::Instance(instance) => Ok(Place { field: target.member, store: &instance.fields, key: target }),
        _ => Err(Stop::invalid("a built-in value has no fields")),
    }
}

impl Machine {
    pub fn get_static(&self, member: MemberId) -> Eval<Value> {
        let run = || self.call_static(member, Actuals::default());
        match self.member(member).kind {
            MemberKind::Field => self.read(Place { field: member, store: &self.statics, key: member }, run),
            MemberKind::Getter => run(),
            _ => Ok(Value::function(Function::Static(member))),
        }
    }

    /// Gives back `value`, as an assignment does.
    pub fn set_static(&self, member: MemberId, value: Value) -> Eval<Value> {
        match self.member(member).kind {
            MemberKind::Field => self.write(Place { field: member, store: &self.statics, key: member }, value),
            _ => self.call_static(member, Actuals::positional([value.clone()])).and(Ok(value)),
        }
    }

    pub fn get_field(&self, receiver: &Value, target: Target) -> Eval<Value> {
        self.read(place_in(receiver, target)?, || self.call_target(receiver, target, Actuals::default()))
    }

    pub fn set_field(&self, receiver: &Value, target: Target, value: Value) -> Eval<Value> {
        if self.member(target.member).flags.contains(MemberFlags::COVARIANT) {
            self.check_type(&value, self.member_type(receiver, target), "")?;
        }
        self.write(place_in(receiver, target)?, value)
    }

    pub fn initialize_field(&self, receiver: &Value, target: Target, value: Value) -> Eval<()> {
        place_in(receiver, target)?.store.borrow_mut().insert(target, value);
        Ok(())
    }

    /// Runs the initializers of the fields that `class` declares or mixes in, `late` ones aside.
    pub fn run_field_initializers(&self, this: &Value, class: ClassId) -> Eval<()> {
        let mixin = |&class: &ClassId| Some(self.module.classes[class].mixin?.without_suffix().as_class()?.0);
        for &member in std::iter::successors(Some(class), mixin).flat_map(|class| &self.module.classes[class].members) {
            let (field, target) = (self.member(member), Target { member, holder: class });
            let is_lazy = field.flags.intersects(MemberFlags::LATE | MemberFlags::STATIC);
            if field.kind == MemberKind::Field && field.body.is_some() && !is_lazy {
                self.initialize_field(this, target, self.call_target(this, target, Actuals::default())?)?;
            }
        }
        Ok(())
    }

    fn read<K: Hash + Eq>(&self, place: Place<'_, K>, initializer: impl FnOnce() -> Eval<Value>) -> Eval<Value> {
        if let Some(value) = place.store.borrow().get(&place.key) {
            return Ok(value.clone());
        }
        let field = self.member(place.field);
        match field.body {
            Some(_) => self.store(place, initializer()?, "has been assigned during initialization"),
            None if field.flags.contains(MemberFlags::EXTERNAL) => Err(self.missing(place.field)),
            None if field.flags.contains(MemberFlags::LATE) => {
                Err(self.late_error("Field", field.name.text, "has not been initialized"))
            }
            None => Ok(Value::Null),
        }
    }

    fn write<K: Hash + Eq>(&self, place: Place<'_, K>, value: Value) -> Eval<Value> {
        if self.member(place.field).flags.contains(MemberFlags::EXTERNAL) {
            return Err(self.missing(place.field));
        }
        self.store(place, value, "has already been initialized")
    }

    /// `fault` says what is wrong if the field is final and has a value.
    fn store<K: Hash + Eq>(&self, place: Place<'_, K>, value: Value, fault: &str) -> Eval<Value> {
        let field = self.member(place.field);
        if field.flags.contains(MemberFlags::FINAL) && place.store.borrow().contains_key(&place.key) {
            return Err(self.late_error("Field", field.name.text, fault));
        }
        place.store.borrow_mut().insert(place.key, value.clone());
        Ok(value)
    }
}
