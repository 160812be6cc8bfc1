//! A whole program: its libraries, classes, members and constants.

use cranelift_entity::PrimaryMap;

use crate::{Body, ClassId, Constant, ConstantId, LibraryId, MemberId, Name, SourceId, Span, Type, Variance};

/// A self-contained program: its own libraries, and the platform declarations that they reach.
#[derive(Clone, Debug, Default, PartialEq)]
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

/// A source file, as much of it as turns a [`Span`] into a line and a column.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// Where the file came from.
    pub uri: String,
    /// The offset of the first byte of each line.
    pub line_starts: Vec<u32>,
}

/// A library: the unit of privacy.
#[derive(Clone, Debug, PartialEq)]
pub struct Library {
    /// The URI that imports it.
    pub uri: String,
}

/// What a [`Class`] was declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
