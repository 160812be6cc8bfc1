//! The canonical constants. Their ids depend on timing, until linking numbers them in the order of use.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use oche_ir::{ClassId, Constant, ConstantId, MemberId, Name, Type};
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use super::Constants;
use super::operators::double_to_string;

const SHARDS: usize = 32;

#[derive(Default)]
pub(super) struct Table {
    entries: boxcar::Vec<Entry>,
    /// The upper half of each constant's hash, and its id.
    shards: [Mutex<HashTable<(u32, ConstantId)>>; SHARDS],
    /// The constructor and the type of each function that is torn off a generic alias. Their ids follow the outline's.
    alias_functions: Mutex<Vec<(MemberId, Type)>>,
}

struct Entry {
    constant: Constant,
    ty: Type,
    has_primitive_equality: bool,
}

impl Constants<'_> {
    /// The constants that evaluation meets most, which have the first ids and take no lock.
    const COMMON: [Constant; 3] = [Constant::Null, Constant::Bool(false), Constant::Bool(true)];

    pub(super) fn seeded(self) -> Self {
        Self::COMMON.into_iter().for_each(|constant| _ = self.intern_any(constant));
        self
    }

    #[inline]
    pub(crate) fn intern(&self, constant: Constant) -> ConstantId {
        match constant {
            Constant::Null => ConstantId::from_u32(0),
            Constant::Bool(value) => ConstantId::from_u32(1 + u32::from(value)),
            _ => self.intern_any(constant),
        }
    }

    fn intern_any(&self, constant: Constant) -> ConstantId {
        let hash = FxBuildHasher.hash_one(&constant);
        let (tag, spread) = ((hash >> 32) as u32, |tag: u32| u64::from(tag) << 32 | u64::from(tag));
        let mut shard = self.table.shards[hash as usize % SHARDS].lock();
        if let Some(&(_, id)) = shard.find(spread(tag), |&(other, id)| other == tag && *self.get(id) == constant) {
            return id;
        }
        let (ty, has_primitive_equality) = (self.run_time_type(&constant), self.compares_by_identity(&constant));
        let id = ConstantId::from_u32(self.table.entries.push(Entry { constant, ty, has_primitive_equality }) as u32);
        shard.insert_unique(spread(tag), (tag, id), |&(tag, _)| spread(tag));
        id
    }

    fn entry(&self, id: ConstantId) -> &Entry {
        &self.table.entries[id.as_u32() as usize]
    }

    pub(crate) fn get(&self, id: ConstantId) -> &Constant {
        &self.entry(id).constant
    }

    /// The constant's type at run time.
    pub(crate) fn type_of(&self, id: ConstantId) -> Type {
        self.entry(id).ty
    }

    /// Whether the constant is `==` only to what it is identical to, with no code of the program involved.
    pub(crate) fn has_primitive_equality(&self, id: ConstantId) -> bool {
        self.entry(id).has_primitive_equality
    }

    /// Every constant, in the order of its id.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Constant> {
        self.table.entries.iter().map(|(_, entry)| &entry.constant)
    }

    /// A provisional id for the function of type `ty` that calls the constructor.
    pub(crate) fn alias_function(&self, constructor: MemberId, ty: Type) -> MemberId {
        let mut functions = self.table.alias_functions.lock();
        let index = functions.iter().position(|&it| it == (constructor, ty)).unwrap_or_else(|| {
            functions.push((constructor, ty));
            functions.len() - 1
        });
        MemberId::from_u32((self.outline.members.len() + index) as u32)
    }

    /// The provisional id, constructor and type of each [`alias_function`](Self::alias_function), oldest first.
    pub(crate) fn alias_functions(&self) -> Vec<(MemberId, MemberId, Type)> {
        let ids = (self.outline.members.len() as u32..).map(MemberId::from_u32);
        ids.zip(self.table.alias_functions.lock().iter())
            .map(|(id, &(constructor, ty))| (id, constructor, ty))
            .collect()
    }

    fn run_time_type(&self, constant: &Constant) -> Type {
        match *constant {
            Constant::Null => Type::NULL,
            Constant::Bool(_) => Type::BOOL,
            Constant::Int(_) => Type::INT,
            Constant::Double(_) => Type::DOUBLE,
            Constant::String(_) => Type::STRING,
            Constant::Symbol(_) => Type::SYMBOL,
            Constant::Type(_) => Type::TYPE,
            Constant::List(element, _) => Type::interface(ClassId::LIST, &[element]),
            Constant::Set(element, _) => Type::interface(ClassId::SET, &[element]),
            Constant::Map(key, value, _) => Type::interface(ClassId::MAP, &[key, value]),
            Constant::Record(ty, _) => ty,
            Constant::Instance(class, ref arguments, _) => Type::interface(class, arguments),
            Constant::Function(function) => self.outline.types().erase(self.function_type(function)),
            Constant::Instantiation(function, ref arguments) => {
                self.type_of(function).as_function().map_or(Type::INVALID, |generic| generic.instantiate(arguments))
            }
            _ => Type::INVALID,
        }
    }

    fn function_type(&self, function: MemberId) -> Type {
        match (function.as_u32() as usize).checked_sub(self.outline.members.len()) {
            Some(index) => self.table.alias_functions.lock()[index].1,
            None => self.outline.member_type(function),
        }
    }

    fn compares_by_identity(&self, constant: &Constant) -> bool {
        match constant {
            Constant::Double(_) => false,
            Constant::Record(_, fields) => fields.iter().all(|&field| self.has_primitive_equality(field)),
            &Constant::Instance(class, ..) => {
                [Name::EQUALS, Name::HASH_CODE].into_iter().all(|name| self.outline.inherits_from_object(class, name))
            }
            _ => true,
        }
    }

    /// What `toString` gives for a constant that may be interpolated, other than a string.
    pub(crate) fn primitive_to_string(&self, id: ConstantId) -> Option<String> {
        match *self.get(id) {
            Constant::Null => Some("null".into()),
            Constant::Bool(value) => Some(value.to_string()),
            Constant::Int(value) => Some(value.to_string()),
            Constant::Double(value) => Some(double_to_string(value.get())),
            _ => None,
        }
    }

    /// A few words for the constant, in a message.
    pub(super) fn describe(&self, id: ConstantId) -> String {
        const LONGEST_QUOTE: usize = 40;
        match (self.get(id), self.primitive_to_string(id)) {
            (_, Some(text)) => format!("`{text}`"),
            (Constant::String(text), _) if text.units().nth(LONGEST_QUOTE).is_none() => format!("`{text:?}`"),
            _ => format!("a value of type `{}`", self.outline.types().display(self.type_of(id))),
        }
    }
}
