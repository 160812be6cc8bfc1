//! Checks constants, whose types are those of run time.

use super::declarations::Context;
use super::{Checked, ensure};
use crate::{ClassId, ClassKind, Constant, ConstantId, MemberId, MemberKind, ModuleError, Ref, Type, Visit};

impl Context<'_> {
    pub(super) fn constant(self, id: ConstantId) -> Result<(), ModuleError> {
        self.for_constants().constant_parts(id).map_err(|message| ModuleError::new(format!("in {id}: {message}")))
    }

    fn constant_parts(self, id: ConstantId) -> Checked {
        let constant = &self.module.constants[id];
        let mut is_run_time = true;
        constant.visit(&mut |reference| {
            is_run_time &= !matches!(reference, Ref::Type(ty) if ty.has_variable() || ty.has_extension_type());
        });
        ensure!(is_run_time, "it holds a type variable or an extension type");
        self.constant_type(id)?;
        match constant {
            Constant::List(element, elements) | Constant::Set(element, elements) => {
                elements.iter().try_for_each(|&value| self.constant_fits(value, *element, "an element"))
            }
            Constant::Map(key_type, value_type, entries) => entries.iter().try_for_each(|&(key, value)| {
                self.constant_fits(key, *key_type, "a key")?;
                self.constant_fits(value, *value_type, "a value")
            }),
            Constant::Record(ty, fields) => {
                let record = ty.without_suffix().as_record().ok_or("its type is not a record type")?;
                ensure!(record.fields().count() == fields.len(), "it does not have the fields of its type");
                fields.iter().zip(record.fields()).try_for_each(|(&value, ty)| self.constant_fits(value, ty, "a field"))
            }
            Constant::Instance(class, arguments, fields) => self.instance(*class, arguments, fields),
            _ => Ok(()),
        }
    }

    fn instance(self, id: ClassId, arguments: &[Type], fields: &[(MemberId, ConstantId)]) -> Checked {
        let class = &self.module.classes[id];
        ensure!(matches!(class.kind, ClassKind::Class | ClassKind::Enum), "`{}` has no instances", class.name);
        for &(field, value) in fields {
            ensure!(self.module.members[field].kind == MemberKind::Field, "{field} is not a field");
            let ty = self.member_type(field, Type::interface(id, arguments))?;
            self.constant_fits(value, ty, "a field")?;
        }
        Ok(())
    }

    /// Checks that a constant is an instance of `expected`.
    pub(super) fn constant_fits(self, id: ConstantId, expected: Type, what: &str) -> Checked {
        let cx = self.for_constants();
        cx.fits(cx.constant_type(id)?, cx.types.erase(expected), what)
    }

    fn constant_type(self, id: ConstantId) -> Checked<Type> {
        Ok(match &self.module.constants[id] {
            Constant::Null => Type::NULL,
            Constant::Bool(_) => Type::BOOL,
            Constant::Int(_) => Type::INT,
            Constant::Double(_) => Type::DOUBLE,
            Constant::String(_) => Type::STRING,
            Constant::Symbol(_) => Type::SYMBOL,
            Constant::Type(_) => Type::TYPE,
            Constant::List(element, _) => Type::interface(ClassId::LIST, &[*element]),
            Constant::Set(element, _) => Type::interface(ClassId::SET, &[*element]),
            Constant::Map(key, value, _) => Type::interface(ClassId::MAP, &[*key, *value]),
            Constant::Record(ty, _) => *ty,
            Constant::Instance(class, arguments, _) => {
                let expected = self.module.classes[*class].type_parameters.len();
                ensure!(arguments.len() == expected, "an instance has the wrong number of type arguments");
                Type::interface(*class, arguments)
            }
            Constant::Function(member) => self.torn_off(*member)?,
            Constant::Instantiation(function, arguments) => match self.module.constants[*function] {
                Constant::Function(member) => self.instantiate(self.torn_off(member)?, arguments)?,
                _ => return Err("what is instantiated is not a function".into()),
            },
        })
    }

    fn torn_off(self, id: MemberId) -> Checked<Type> {
        let member = self.static_member(id)?;
        let is_function = matches!(member.kind, MemberKind::Method | MemberKind::Constructor | MemberKind::Factory);
        ensure!(is_function, "`{}` is not a function", self.module.qualified_name(id));
        Ok(self.types.erase(member.ty))
    }
}
