//! Types as Dart spells them.

use std::fmt::{self, Display, Formatter};

use super::{FunctionType, NamedType, Type, TypeKind, TypeSystem};
use crate::Name;

/// The parts of a type past this many print as `...`, since a type can double in size with each line of a program.
const MAX_PARTS: u32 = 2000;

impl<'a> TypeSystem<'a> {
    /// The type as Dart spells it, with named parts sorted: `int Function(String, {required int x})?`, `T & num`.
    /// The parameters of a generic function type are named `T`, `U`, `V` and so on, skipping names in use.
    pub fn display(self, ty: Type) -> impl Display + 'a {
        fmt::from_fn(move |f| Printer { types: self, f, whole: ty, binders: Vec::new(), parts: 0 }.ty(ty))
    }
}

struct Printer<'a, 'f, 'w> {
    types: TypeSystem<'a>,
    f: &'f mut Formatter<'w>,
    whole: Type,
    /// The names given to the parameters of the enclosing generic function types, innermost last.
    binders: Vec<Vec<Name>>,
    parts: u32,
}

impl Printer<'_, '_, '_> {
    fn text(&mut self, text: &str) -> fmt::Result {
        self.f.write_str(text)
    }

    fn ty(&mut self, ty: Type) -> fmt::Result {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return self.text("...");
        }
        match ty.kind() {
            TypeKind::Dynamic => self.text("dynamic"),
            TypeKind::Void => self.text("void"),
            TypeKind::Never => self.text("Never"),
            TypeKind::Null => self.text("Null"),
            TypeKind::Unknown => self.text("_"),
            TypeKind::Invalid => self.text("<invalid>"),
            TypeKind::Interface(class, arguments) | TypeKind::Extension(class, arguments) => {
                self.generic(self.types.hierarchy.name(class).as_str(), arguments)
            }
            TypeKind::FutureOr(value) => self.generic("FutureOr", &[value]),
            TypeKind::Function(function) => self.function(function),
            TypeKind::Record(record) => {
                self.text("(")?;
                self.fields(record.positional, &[], record.named)?;
                self.text(if record.positional.len() == 1 && record.named.is_empty() { ",)" } else { ")" })
            }
            TypeKind::Variable(variable) => self.text(variable.name().as_str()),
            TypeKind::Bound { depth, index } => {
                let names = self.binders.iter().rev().nth(depth as usize);
                self.text(names.and_then(|names| names.get(index as usize)).map_or("_", |name| name.as_str()))
            }
            TypeKind::Promoted(variable, to) => self.intersection(variable, to),
            TypeKind::Nullable(inner) => match inner.kind() {
                TypeKind::Promoted(variable, to) => self.intersection(variable.nullable(), to.nullable()),
                _ => self.ty(inner).and_then(|()| self.text("?")),
            },
            TypeKind::Legacy(inner) => self.ty(inner).and_then(|()| self.text("*")),
        }
    }

    fn intersection(&mut self, left: Type, right: Type) -> fmt::Result {
        self.ty(left)?;
        self.text(" & ")?;
        self.ty(right)
    }

    fn generic(&mut self, name: &str, arguments: &[Type]) -> fmt::Result {
        self.text(name)?;
        self.group(["<", ">"], arguments, |printer, &ty| printer.ty(ty))
    }

    fn function(&mut self, function: &FunctionType<'_>) -> fmt::Result {
        let names = self.unused_names(function.bounds.len());
        let parameters: Vec<(Name, Option<Type>)> =
            names.iter().copied().zip(function.bounds.iter().copied()).collect();
        if function.is_generic() {
            self.binders.push(names);
        }
        self.ty(function.result)?;
        self.text(" Function")?;
        self.group(["<", ">"], &parameters, |printer, &(name, bound)| {
            printer.text(name.as_str())?;
            match bound {
                None | Some(Type::NULLABLE_OBJECT | Type::DYNAMIC) => Ok(()),
                Some(bound) => printer.text(" extends ").and_then(|()| printer.ty(bound)),
            }
        })?;
        let (required, optional) = function.positional.split_at(function.required.min(function.positional.len()));
        self.text("(")?;
        self.fields(required, optional, function.named)?;
        if function.is_generic() {
            self.binders.pop();
        }
        self.text(")")
    }

    fn fields(&mut self, required: &[Type], optional: &[Type], named: &[NamedType]) -> fmt::Result {
        self.group(["", ""], required, |printer, &ty| printer.ty(ty))?;
        if !(required.is_empty() || optional.is_empty() && named.is_empty()) {
            self.text(", ")?;
        }
        self.group(["[", "]"], optional, |printer, &ty| printer.ty(ty))?;
        self.group(["{", "}"], named, |printer, named| {
            printer.text(if named.required { "required " } else { "" })?;
            printer.ty(named.ty)?;
            write!(printer.f, " {}", named.name)
        })
    }

    /// Prints `items` between `brackets`, or nothing if there are none.
    fn group<T>(
        &mut self,
        brackets: [&str; 2],
        items: &[T],
        item: impl Fn(&mut Self, &T) -> fmt::Result,
    ) -> fmt::Result {
        for (index, each) in items.iter().enumerate() {
            self.text(if index == 0 { brackets[0] } else { ", " })?;
            item(self, each)?;
        }
        self.text(if items.is_empty() { "" } else { brackets[1] })
    }

    fn unused_names(&self, count: usize) -> Vec<Name> {
        let letters = ["T", "U", "V", "W"].into_iter().map(Name::new);
        let candidates = letters.chain((0..).map(|number: u32| Name::new(&format!("X{number}"))));
        let in_use = |name: &Name| {
            self.binders.iter().any(|names| names.contains(name))
                || self.whole.size() <= MAX_PARTS && self.spells(self.whole, *name)
        };
        candidates.filter(|name| !in_use(name)).take(count).collect()
    }

    /// Whether a variable or a class called `name` occurs in `ty`.
    fn spells(&self, ty: Type, name: Name) -> bool {
        let mut found = ty.as_variable().is_some_and(|variable| variable.name() == name)
            || ty.as_class().is_some_and(|(class, _)| self.types.hierarchy.name(class) == name);
        ty.kind().for_each_part(|part| found = found || self.spells(part, name));
        found
    }
}
