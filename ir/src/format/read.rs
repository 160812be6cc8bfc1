//! Reads a module.

use cranelift_entity::{EntityRef, PrimaryMap};
use serde::Deserialize;

use super::FORMAT_VERSION;
use super::types::TypeEntry;
use super::wire::{Decoded, Wire, Written};
use crate::{
    Body, Class, Constant, Expr, Function, Library, Member, MemberId, Module, ModuleError, Source, Stmt, Type,
    Variable, verify,
};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: KnownVersion,
    main: Option<MemberId>,
    sources: Vec<Written<Source>>,
    libraries: Vec<Written<Library>>,
    types: Vec<TypeEntry>,
    classes: Vec<Written<Class>>,
    members: Vec<Written<Member>>,
    constants: Vec<Written<Constant>>,
    bodies: Vec<BodyEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct BodyEntry {
    member: MemberId,
    functions: Vec<Written<Function>>,
    variables: Vec<Written<Variable>>,
    stmts: Vec<Written<Stmt>>,
    exprs: Vec<Written<Expr>>,
}

/// The version comes first in a file, so an unknown one stops the parser before anything that it may not understand.
#[derive(Deserialize)]
#[serde(try_from = "u32")]
struct KnownVersion;

impl TryFrom<u32> for KnownVersion {
    type Error = String;

    fn try_from(version: u32) -> Result<KnownVersion, String> {
        match version {
            FORMAT_VERSION => Ok(KnownVersion),
            _ => Err(format!("the file has format {version}, and this release reads only format {FORMAT_VERSION}")),
        }
    }
}

impl Module {
    /// Reads a module that [`write_ron`](Module::write_ron) wrote.
    ///
    /// The result is well formed: its ids are in range, its bodies are trees, and it keeps the
    /// [limits](crate::limits). Whether it is well typed is for [`verify`](Module::verify) to say.
    ///
    /// ```
    /// # use oche_ir::Module;
    /// # let module = oche_ir::Module::from_ron(&std::fs::read_to_string("tests/samples/format-1.ron")?)?;
    /// assert!(Module::from_ron(&module.to_ron())? == module);
    ///
    /// let error = Module::from_ron("(format: 99)").unwrap_err();
    /// assert!(error.to_string().contains("format 99"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the text has another version of the format, or is damaged.
    pub fn from_ron(text: &str) -> Result<Module, ModuleError> {
        let file: File = ron::from_str(text).map_err(syntax_error)?;
        let module = file.decode()?;
        verify::structure(&module)?;
        Ok(module)
    }
}

fn syntax_error(error: ron::error::SpannedError) -> ModuleError {
    const MAX_CHARACTERS: usize = 300;
    let problem: String = error.code.to_string().chars().take(MAX_CHARACTERS).collect();
    let at = error.span.start;
    ModuleError::new(format!("cannot read the IR at line {}, column {}: {problem}", at.line, at.col))
}

impl File {
    fn decode(self) -> Decoded<Module> {
        let mut types = Vec::with_capacity(self.types.len());
        for entry in self.types {
            types.push(entry.decode(&types)?);
        }
        let mut module = Module {
            sources: table(self.sources, &types)?,
            libraries: table(self.libraries, &types)?,
            classes: table(self.classes, &types)?,
            members: table(self.members, &types)?,
            constants: table(self.constants, &types)?,
            main: self.main,
        };
        for entry in self.bodies {
            let id = entry.member;
            match module.members.get_mut(id) {
                Some(member) if member.body.is_none() => member.body = Some(entry.decode(&types)?),
                Some(_) => return Err(ModuleError::in_member(&module, id, None, "it has two bodies")),
                None => return Err(ModuleError::new(format!("a body belongs to {id}, which does not exist"))),
            }
        }
        Ok(module)
    }
}

impl BodyEntry {
    fn decode(self, types: &[Type]) -> Decoded<Body> {
        Ok(Body {
            functions: table(self.functions, types)?,
            variables: table(self.variables, types)?,
            stmts: table(self.stmts, types)?,
            exprs: table(self.exprs, types)?,
        })
    }
}

fn table<K: EntityRef, T: Wire>(entries: Vec<T::Written>, types: &[Type]) -> Decoded<PrimaryMap<K, T>> {
    Vec::decode(entries, types).map(PrimaryMap::from)
}
