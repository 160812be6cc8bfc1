//! A whole program: its libraries, classes, members and constants.

use cranelift_entity::PrimaryMap;

use crate::{
    Body, ClassId, Constant, ConstantId, LibraryId, MemberId, Name, SourceId, Span, Subtyping, Type, Variance,
};

/// A self-contained program: its own libraries, and the platform declarations that they reach.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Module {
    /// The files that spans point into.
    pub sources: PrimaryMap<SourceId, Source>,
    /// The libraries.
    pub libraries: PrimaryMap<LibraryId, Library>,
    /// The classes, starting with [`ClassId::CORE`].
    pub classes: PrimaryMap<ClassId, Class>,
    /// The members of all classes and libraries.
    pub members: PrimaryMap<MemberId, Member>,
    /// The canonical constants. Each refers only to earlier ones.
    pub constants: PrimaryMap<ConstantId, Constant>,
    /// The `main` function of the first library compiled, if it has one.
    pub main: Option<MemberId>,
}

impl Module {
    /// The class called `name` in the library with this URI.
    pub fn find_class(&self, uri: &str, name: &str) -> Option<ClassId> {
        let found = |class: &Class| class.name.as_str() == name && self.has_uri(class.library, uri);
        self.classes.iter().find(|(_, class)| found(class)).map(|(id, _)| id)
    }

    /// The top-level variable, function or getter called `name` in the library with this URI.
    pub fn find_top_level(&self, uri: &str, name: &str) -> Option<MemberId> {
        let readable = self.members.iter().filter(|(_, it)| it.class.is_none() && it.kind != MemberKind::Setter);
        let mut named = readable.filter(|(_, member)| member.name.text.as_str() == name);
        named.find(|(_, member)| self.has_uri(member.library, uri)).map(|(id, _)| id)
    }

    /// The member's name after its class's, if it has one: `main`, `Point.x`, `Point.new`.
    pub fn qualified_name(&self, member: MemberId) -> String {
        let Some(declared) = self.members.get(member) else { return member.to_string() };
        match declared.class.and_then(|class| self.classes.get(class)) {
            Some(class) => format!("{}.{}", class.name, declared.name.text),
            None => declared.name.text.to_string(),
        }
    }

    /// The relation that the module runs under: the laxest among those of its libraries.
    pub fn subtyping(&self) -> Subtyping {
        self.libraries.values().map(|library| library.subtyping).max().unwrap_or_default()
    }

    fn has_uri(&self, library: LibraryId, uri: &str) -> bool {
        self.libraries.get(library).is_some_and(|library| library.uri == uri)
    }
}

/// A source file, as much of it as turns a [`Span`] into a line and a column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// Where the file came from.
    pub uri: String,
    /// The offset of the first byte of each line.
    pub line_starts: Vec<u32>,
}

impl Source {
    /// A file whose lines start at these offsets, the first of them 0.
    pub fn new(uri: String, line_starts: Vec<u32>) -> Source {
        Source { uri, line_starts }
    }

    /// The line and the column of the byte at `offset`. Both start at 1, and the column counts bytes.
    pub fn position(&self, offset: u32) -> (u32, u32) {
        let line = self.line_starts.partition_point(|&start| start <= offset).max(1);
        let start = self.line_starts.get(line - 1).copied().unwrap_or(0);
        (line as u32, offset.saturating_sub(start).saturating_add(1))
    }
}

/// A library: the unit of privacy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Library {
    /// The URI that imports it.
    pub uri: String,
    /// The relation that its code was checked under.
    pub subtyping: Subtyping,
}

impl Library {
    /// The null-safe library that `uri` imports.
    pub fn new(uri: String) -> Library {
        Library { uri, subtyping: Subtyping::Sound }
    }

    /// Whether it is one of the `dart:` libraries.
    pub fn is_platform(&self) -> bool {
        self.uri.starts_with("dart:")
    }
}

/// What a [`Class`] was declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClassKind {
    /// A class, or a mixin application.
    Class,
    /// A mixin. Its `on` types are among its interfaces.
    Mixin,
    /// An enum. Its values and `values` are constant static fields.
    Enum,
    /// An extension type. It has no instances: its members and constructors are static functions.
    ExtensionType {
        /// The type that it stands for at run time.
        representation: Type,
    },
}

/// A class, mixin, enum or extension type.
///
/// `class C extends S with M1, M2` is three classes: two applications, each with one [`mixin`](Class::mixin), and `C`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Class {
    /// The name. An unnamed mixin application is called `S&M`.
    pub name: Name,
    /// The library that declares it.
    pub library: LibraryId,
    /// What it was declared as.
    pub kind: ClassKind,
    /// Whether it cannot be instantiated.
    pub is_abstract: bool,
    /// The type variables that it declares.
    pub type_parameters: Vec<Type>,
    /// The variance of each type parameter.
    pub variances: Vec<Variance>,
    /// The superclass. `Object` and extension types have none.
    pub superclass: Option<Type>,
    /// For a mixin application, the class whose instance members it has as its own.
    pub mixin: Option<Type>,
    /// The other direct superinterfaces.
    pub interfaces: Vec<Type>,
    /// The members that it declares, in order.
    pub members: Vec<MemberId>,
    /// The file of the declaration.
    pub source: SourceId,
    /// The name in that file.
    pub span: Span,
}

impl Class {
    /// A concrete class with no type parameters, supertypes or members yet.
    pub fn new(name: Name, library: LibraryId, kind: ClassKind, source: SourceId, span: Span) -> Class {
        Class {
            name,
            library,
            kind,
            is_abstract: false,
            type_parameters: Vec::new(),
            variances: Vec::new(),
            superclass: None,
            mixin: None,
            interfaces: Vec::new(),
            members: Vec::new(),
            source,
            span,
        }
    }

    /// The direct superinterfaces: the superclass, the mixin, and the others.
    pub fn supertypes(&self) -> impl Iterator<Item = Type> + '_ {
        self.superclass.into_iter().chain(self.mixin).chain(self.interfaces.iter().copied())
    }
}

/// The name that a member is looked up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemberName {
    /// The name as written. A setter has the same one as its getter.
    pub text: Name,
    /// For a private name, the library that it belongs to.
    pub library: Option<LibraryId>,
}

impl MemberName {
    /// The name that `text` means when it is written in `library`.
    pub fn new(text: Name, library: LibraryId) -> MemberName {
        MemberName { text, library: text.is_private().then_some(library) }
    }

    /// A name that means the same in every library.
    pub const fn public(text: Name) -> MemberName {
        MemberName { text, library: None }
    }
}

/// What a [`Member`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MemberKind {
    /// A field or a top-level variable. Its body, if any, computes its initial value.
    Field,
    /// A method, an operator or a top-level function.
    Method,
    /// A getter.
    Getter,
    /// A setter.
    Setter,
    /// A generative constructor, which initializes `this`.
    Constructor,
    /// A factory constructor, which returns an instance. The constructors of extension types are factories.
    Factory,
}

bitflags::bitflags! {
    /// The modifiers of a [`Member`].
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct MemberFlags: u16 {
        /// It has no `this`: it is static, top-level or a factory, or comes from an extension or an extension type.
        const STATIC = 1;
        /// It only adds to the interface, and is passed over by dispatch.
        const ABSTRACT = 1 << 1;
        /// The backend provides it.
        const EXTERNAL = 1 << 2;
        /// A field that is written once.
        const FINAL = 1 << 3;
        /// A `late` field.
        const LATE = 1 << 4;
        /// A constant variable or a constant constructor.
        const CONST = 1 << 5;
        /// A field whose setter checks the value against the field's type.
        const COVARIANT = 1 << 6;
        /// The compiler made it: a default or forwarding constructor, a `noSuchMethod` forwarder, a checking stub.
        const SYNTHETIC = 1 << 7;
    }
}

/// A field, variable, function, accessor or constructor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// The name. An unnamed constructor is called `new`, and the member `m` of the extension `E` is called `E.m`.
    pub name: MemberName,
    /// The library that declares it.
    pub library: LibraryId,
    /// The class that declares it, if any.
    pub class: Option<ClassId>,
    /// What it is.
    pub kind: MemberKind,
    /// Its modifiers.
    pub flags: MemberFlags,
    /// The type of a field's, getter's or setter's value, and the function type of anything else. An instance
    /// member's type may mention its class's type parameters. A constructor's type is generic in them instead.
    pub ty: Type,
    /// The code, unless the member is abstract, external, or a field without an initializer.
    pub body: Option<Body>,
    /// The file of the declaration and of every span in its body.
    pub source: SourceId,
    /// The name in that file.
    pub span: Span,
}

impl Member {
    /// A member with no class, flags or body yet.
    pub fn new(name: MemberName, library: LibraryId, kind: MemberKind, ty: Type, source: SourceId, span: Span) -> Self {
        Member { name, library, class: None, kind, flags: MemberFlags::empty(), ty, body: None, source, span }
    }

    /// Whether it is reached through a receiver: it is neither static nor a constructor.
    pub fn is_instance_member(&self) -> bool {
        !self.flags.contains(MemberFlags::STATIC) && !matches!(self.kind, MemberKind::Constructor | MemberKind::Factory)
    }

    /// Whether an assignment can use it: a setter, or a field that is not final or is `late` with no initializer.
    pub fn is_writable(&self) -> bool {
        let is_final = self.flags.intersects(MemberFlags::FINAL | MemberFlags::CONST);
        let awaits_value = self.flags.contains(MemberFlags::LATE) && self.body.is_none();
        self.kind == MemberKind::Setter || self.kind == MemberKind::Field && (!is_final || awaits_value)
    }
}
