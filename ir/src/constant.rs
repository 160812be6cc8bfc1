//! The values of constant expressions.

use crate::{ClassId, ConstantId, MemberId, MemberName, Text, Type};

/// A `double` that equals another when their bits do, as `identical` has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Double(u64);

impl Double {
    /// The double with this value. Of a NaN, only the sign is kept.
    pub fn new(value: f64) -> Double {
        Double(if value.is_nan() { f64::NAN.copysign(value) } else { value }.to_bits())
    }

    /// The value.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A canonical constant: two constants are `identical` exactly when their ids are equal. Its types are erased.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constant {
    /// `null`
    Null,
    /// A `bool`.
    Bool(bool),
    /// An `int`.
    Int(i64),
    /// A `double`.
    Double(Double),
    /// A `String`.
    String(Text),
    /// A `Symbol`.
    Symbol(MemberName),
    /// A `Type`.
    Type(Type),
    /// A `List` with this element type.
    List(Type, Vec<ConstantId>),
    /// A `Set` with this element type.
    Set(Type, Vec<ConstantId>),
    /// A `Map` with these key and value types.
    Map(Type, Type, Vec<(ConstantId, ConstantId)>),
    /// A record of this record type, with its fields in the type's order.
    Record(Type, Vec<ConstantId>),
    /// An instance of a class with these type arguments, with a value for each field, inherited ones included.
    Instance(ClassId, Vec<Type>, Vec<(MemberId, ConstantId)>),
    /// A static function or a constructor, torn off.
    Function(MemberId),
    /// A generic function with these type arguments.
    Instantiation(ConstantId, Vec<Type>),
}
