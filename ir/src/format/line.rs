//! Serializes one entry to the bytes that `ron::to_string` gives, several times as fast.
//!
//! Nearly all of a module is integers, brackets and the names of variants. `ron` sends each integer through
//! `core::fmt` and validates each name every time, so those are written here, and all else is left to it.

use ron::{Error, Result};
use serde::ser::{self, Impossible, Serialize, Serializer};

pub(super) struct Line<'a>(pub(super) &'a mut String);

/// An open list, tuple or struct.
pub(super) struct Items<'a> {
    text: &'a mut String,
    is_empty: bool,
    close: char,
}

impl<'a> Line<'a> {
    #[inline]
    fn word(self, word: &str) -> Result<()> {
        self.0.push_str(word);
        Ok(())
    }

    #[inline]
    fn open(self, name: &str, [open, close]: [char; 2]) -> Result<Items<'a>> {
        self.0.push_str(name);
        self.0.push(open);
        Ok(Items { text: self.0, is_empty: true, close })
    }

    #[inline]
    fn wrap(self, name: &str, value: &(impl Serialize + ?Sized)) -> Result<()> {
        let mut items = self.open(name, ROUND)?;
        items.item(None, value)?;
        items.close()
    }
}

impl Items<'_> {
    #[inline]
    fn item(&mut self, key: Option<&str>, value: &(impl Serialize + ?Sized)) -> Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.text.push(',');
        }
        if let Some(key) = key {
            self.text.push_str(key);
            self.text.push(':');
        }
        value.serialize(Line(self.text))
    }

    #[inline]
    fn close(self) -> Result<()> {
        self.text.push(self.close);
        Ok(())
    }
}

const ROUND: [char; 2] = ['(', ')'];
const SQUARE: [char; 2] = ['[', ']'];

macro_rules! integers {
    ($($method:ident: $ty:ty),*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<()> {
            self.word(itoa::Buffer::new().format(value))
        }
    )*};
}

macro_rules! left_to_ron {
    ($($method:ident: $ty:ty),*) => {$(
        fn $method(self, value: $ty) -> Result<()> {
            ron::ser::Serializer::new(self.0, None)?.$method(value)
        }
    )*};
}

impl<'a> Serializer for Line<'a> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Items<'a>;
    type SerializeTuple = Items<'a>;
    type SerializeTupleStruct = Items<'a>;
    type SerializeTupleVariant = Items<'a>;
    type SerializeStruct = Items<'a>;
    type SerializeStructVariant = Items<'a>;
    type SerializeMap = Impossible<(), Error>;

    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);
    left_to_ron!(serialize_f32: f32, serialize_f64: f64, serialize_char: char, serialize_bytes: &[u8]);

    fn serialize_bool(self, value: bool) -> Result<()> {
        self.word(if value { "true" } else { "false" })
    }

    fn serialize_str(self, value: &str) -> Result<()> {
        if !value.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"'\\".contains(&byte)) {
            return ron::ser::Serializer::new(self.0, None)?.serialize_str(value);
        }
        self.0.extend(["\"", value, "\""]);
        Ok(())
    }

    fn serialize_none(self) -> Result<()> {
        self.word("None")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        self.wrap("Some", value)
    }

    fn serialize_unit(self) -> Result<()> {
        self.word("()")
    }

    fn serialize_unit_struct(self, _: &str) -> Result<()> {
        self.word("()")
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<()> {
        self.word(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<()> {
        self.wrap("", value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &str, _: u32, variant: &str, value: &T) -> Result<()> {
        self.wrap(variant, value)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Items<'a>> {
        self.open("", SQUARE)
    }

    fn serialize_tuple(self, _: usize) -> Result<Items<'a>> {
        self.open("", ROUND)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Items<'a>> {
        self.open("", ROUND)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Items<'a>> {
        self.open(variant, ROUND)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Items<'a>> {
        self.open("", ROUND)
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Items<'a>> {
        self.open(variant, ROUND)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap> {
        Err(ser::Error::custom("the format has no maps"))
    }
}

macro_rules! compounds {
    ($($compound:ident::$method:ident($($key:ident)?) => $name:expr,)*) => {$(
        impl ser::$compound for Items<'_> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Result<()> {
                self.item($name, value)
            }

            #[inline]
            fn end(self) -> Result<()> {
                self.close()
            }
        }
    )*};
}

compounds! {
    SerializeSeq::serialize_element() => None,
    SerializeTuple::serialize_element() => None,
    SerializeTupleStruct::serialize_field() => None,
    SerializeTupleVariant::serialize_field() => None,
    SerializeStruct::serialize_field(key) => Some(key),
    SerializeStructVariant::serialize_field(key) => Some(key),
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(serde::Serialize)]
    enum Shape {
        Unit,
        Newtype(Option<i64>),
        Tuple(Vec<u32>, f64),
        Struct { plain: &'static str, escaped: &'static str, flag: bool },
    }

    #[test]
    fn writes_what_ron_writes() {
        let fields = Shape::Struct { plain: "a $b", escaped: "'\"\\\né", flag: true };
        let value =
            (Shape::Unit, Shape::Newtype(Some(-1)), Shape::Newtype(None), Shape::Tuple(vec![1, 2], -0.0), fields);
        let mut text = String::new();
        value.serialize(Line(&mut text)).unwrap();
        assert_eq!(text, ron::to_string(&value).unwrap());
    }
}
