//! The outline as text, for `--dump-after`. A part of a type that still waits for inference prints as `_`.

use std::fmt::{self, Display, Formatter};

use oche_ir::{ClassId, LibraryId, MemberFlags, MemberId, MemberKind, Name, Type};

use super::{ClassKind, Outline};

impl Outline<'_> {
    /// The declarations of the program's own libraries, with the types known so far.
    pub fn dump(&self) -> String {
        let own = || self.program.libraries.iter().filter(|(_, library)| !library.is_platform);
        fmt::from_fn(|f| own().try_for_each(|(library, _)| self.write_library(f, library))).to_string()
    }

    fn write_library(&self, f: &mut Formatter<'_>, library: LibraryId) -> fmt::Result {
        let (uri, info) = (&self.program.libraries[library].uri, &self.libraries[library]);
        writeln!(f, "library {}", uri.strip_prefix("file:").and_then(|path| path.rsplit('/').next()).unwrap_or(uri))?;
        for alias in info.aliases.iter().map(|&alias| &self.aliases[alias]) {
            let header = self.header(alias.name, &alias.type_parameters);
            writeln!(f, "  typedef {header} = {}", self.types().display(alias.aliased))?;
        }
        info.classes.iter().try_for_each(|&class| self.write_class(f, class))?;
        for extension in info.extensions.iter().map(|&extension| &self.extensions[extension]) {
            let header = self.header(extension.name, &extension.type_parameters);
            writeln!(f, "  extension {header} on {}", self.types().display(extension.on))?;
            self.write_members(f, "    ", &extension.members)?;
        }
        self.write_members(f, "  ", &info.members)
    }

    fn write_class(&self, f: &mut Formatter<'_>, class: ClassId) -> fmt::Result {
        let info = &self.classes[class];
        let keyword = match info.kind {
            ClassKind::Class => "class",
            ClassKind::Mixin => "mixin",
            ClassKind::Enum => "enum",
            ClassKind::ExtensionType => "extension type",
        };
        let modifiers: String = info.modifiers.iter_names().map(|(name, _)| name.to_lowercase() + " ").collect();
        write!(f, "  {modifiers}{keyword} {}", self.header(info.name, &info.type_parameters))?;
        let superclass = info.superclass.filter(|&superclass| superclass != Type::OBJECT);
        let clauses = [superclass.as_slice(), info.mixin.as_slice(), &info.on, &info.interfaces];
        for (keyword, types) in [" extends ", " with ", " on ", " implements "].into_iter().zip(clauses) {
            for (index, &ty) in types.iter().enumerate() {
                write!(f, "{}{}", if index == 0 { keyword } else { ", " }, self.types().display(ty))?;
            }
        }
        writeln!(f)?;
        self.write_members(f, "    ", &info.members)
    }

    fn write_members(&self, f: &mut Formatter<'_>, indent: &str, members: &[MemberId]) -> fmt::Result {
        for &member in members {
            let info = &self.members[member];
            let flags =
                if info.flags.contains(MemberFlags::CONST) { info.flags - MemberFlags::FINAL } else { info.flags };
            let flags: String = flags.iter_names().map(|(name, _)| name.to_lowercase() + " ").collect();
            let kind = match info.kind {
                MemberKind::Field => "field",
                MemberKind::Getter => "getter",
                MemberKind::Setter => "setter",
                MemberKind::Constructor => "constructor",
                MemberKind::Factory => "factory",
                _ => "method",
            };
            let ty = self.types().display(self.known_type(member).unwrap_or(info.written));
            writeln!(f, "{indent}{flags}{kind} {}: {ty}", info.name.text)?;
        }
        Ok(())
    }

    fn header(&self, name: Name, variables: &[Type]) -> impl Display {
        fmt::from_fn(move |f| {
            write!(f, "{name}")?;
            for (index, variable) in variables.iter().filter_map(|variable| variable.as_variable()).enumerate() {
                write!(f, "{}{}", if index == 0 { "<" } else { ", " }, variable.name())?;
                variable
                    .written_bound()
                    .map_or(Ok(()), |bound| write!(f, " extends {}", self.types().display(bound)))?;
            }
            f.write_str(if variables.is_empty() { "" } else { ">" })
        })
    }
}
