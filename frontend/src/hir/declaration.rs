//! Top-level declarations and the members of classes.

use oche_ir::Span;
use smallvec::SmallVec;

use super::{Arguments, ConstructorName, ExprId, FunctionId, Ident, Metadata, Modifiers, TypeId, TypeParameter};

/// A top-level declaration.
#[derive(Debug)]
pub struct Declaration {
    /// What it declares.
    pub kind: DeclarationKind,
    /// Its annotations.
    pub metadata: Metadata,
    /// All of it but the annotations.
    pub span: Span,
}

/// The forms of top-level declaration.
#[derive(Debug)]
pub enum DeclarationKind {
    /// A class, mixin, enum, extension or extension type.
    Class(Box<Class>),
    /// A `typedef`.
    Alias(Alias),
    /// A function, getter or setter.
    Function(Method),
    /// One or more variables.
    Variables(Variables),
}

/// A declaration that has members.
#[derive(Debug)]
pub struct Class {
    /// Which kind it is.
    pub kind: ClassKind,
    /// Any of `abstract`, `sealed`, `base`, `interface`, `final` and `mixin`.
    pub modifiers: Modifiers,
    /// Its name. An unnamed extension has `Name::EMPTY`, at its keyword.
    pub name: Ident,
    /// Its type parameters.
    pub type_parameters: Box<[TypeParameter]>,
    /// The type after `extends`, or after the `=` of a mixin application.
    pub superclass: Option<TypeId>,
    /// The types after `with`.
    pub mixins: Box<[TypeId]>,
    /// The types after `implements`.
    pub interfaces: Box<[TypeId]>,
    /// The types after `on`: any number for a mixin, exactly one for an extension.
    pub on: Box<[TypeId]>,
    /// The values of an enum.
    pub values: Box<[EnumValue]>,
    /// The members: the fields that a primary constructor declares, that constructor, then those of the body.
    /// The first member of an extension type is always its representation field.
    pub members: Box<[Member]>,
}

impl Class {
    /// A declaration with no type parameters, supertypes or members.
    pub fn empty(kind: ClassKind, modifiers: Modifiers, name: Ident) -> Class {
        let (type_parameters, superclass, mixins, interfaces, on, values, members) = Default::default();
        Class { kind, modifiers, name, type_parameters, superclass, mixins, interfaces, on, values, members }
    }
}

/// The kinds of declaration that have members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    /// `class C {}`
    Class,
    /// `class C = S with M;`
    MixinApplication,
    /// `mixin M {}`
    Mixin,
    /// `enum E { a }`
    Enum,
    /// `extension E on T {}`
    Extension,
    /// `extension type E(T value) {}`
    ExtensionType,
}

/// One value of an enum: `a`, `a(1)` or `a<int>.named(1)`.
#[derive(Debug)]
pub struct EnumValue {
    /// Its annotations.
    pub metadata: Metadata,
    /// Its name.
    pub name: Ident,
    /// The constructor's name after the dot, which may be `new`.
    pub constructor: Option<Ident>,
    /// The type arguments and arguments; empty, with the name's span, when none are written.
    pub arguments: Arguments,
    /// All of it but the annotations.
    pub span: Span,
}

/// `typedef F<T> = ...;`. The old form `typedef R F<T>(P p);` is given as an alias of a function type.
#[derive(Debug)]
pub struct Alias {
    /// Its name.
    pub name: Ident,
    /// Its type parameters.
    pub type_parameters: Box<[TypeParameter]>,
    /// The type that it stands for.
    pub ty: TypeId,
}

/// A member of a class, mixin, enum, extension or extension type.
#[derive(Debug)]
pub struct Member {
    /// What it declares.
    pub kind: MemberKind,
    /// Its annotations.
    pub metadata: Metadata,
    /// All of it but the annotations.
    pub span: Span,
}

/// The forms of member.
#[derive(Debug)]
pub enum MemberKind {
    /// One or more fields.
    Fields(Variables),
    /// A method, getter, setter or operator.
    Method(Method),
    /// A generative or factory constructor.
    Constructor(Box<Constructor>),
}

/// `late final int a = 1, b`: top-level variables, fields or local variables.
#[derive(Debug)]
pub struct Variables {
    /// The modifiers, which all of them share.
    pub modifiers: Modifiers,
    /// The written type, which all of them share.
    pub ty: Option<TypeId>,
    /// At least one variable.
    pub variables: SmallVec<[Variable; 1]>,
    /// For a field that a primary constructor declares: the index of its declaring parameter, whose type and
    /// name it shares.
    pub declaring_parameter: Option<u32>,
}

/// One variable of a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Its name.
    pub name: Ident,
    /// The expression after `=`.
    pub initializer: Option<ExprId>,
}

/// A function, getter, setter or operator, at the top level or in a class.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    /// Which of those it is.
    pub kind: MethodKind,
    /// `external` and `static`.
    pub modifiers: Modifiers,
    /// Its name. A setter's has no `=`; `operator -` without a parameter is `Name::NEGATE`.
    pub name: Ident,
    /// Its signature and body.
    pub function: FunctionId,
    /// Whether a body is written. The outline asks this of every method, and so need not visit its function.
    pub has_body: bool,
}

/// How a [`Method`] is invoked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    /// A function or method.
    Method,
    /// `get`
    Getter,
    /// `set`
    Setter,
    /// `operator`
    Operator,
}

/// A constructor. A primary constructor is given as one too, joined with its `this` body part.
#[derive(Debug)]
pub struct Constructor {
    /// `external`, `const` and `factory`. The generative constructors of an enum are constant whatever this says.
    pub modifiers: Modifiers,
    /// The name after the dot; `None` for `C` and `C.new` alike.
    pub name: Option<Ident>,
    /// The whole name as written: `C`, `C.named`, `new named`.
    pub name_span: Span,
    /// Its parameters and body.
    pub function: FunctionId,
    /// The initializer list.
    pub initializers: Box<[Initializer]>,
    /// The target of a redirecting factory.
    pub redirection: Option<Box<ConstructorName>>,
    /// Whether it is written in the header of its class.
    pub is_primary: bool,
    /// The keyword `this` of a primary constructor's body part.
    pub body_part: Option<Span>,
}

/// One entry of an initializer list.
#[derive(Debug)]
pub struct Initializer {
    /// Its form.
    pub kind: InitializerKind,
    /// All of it.
    pub span: Span,
}

/// The forms of initializer.
#[derive(Debug)]
pub enum InitializerKind {
    /// `name = value` or `this.name = value`
    Field { name: Ident, value: ExprId },
    /// `super(...)` or `super.name(...)`; `super.new` has no name.
    Super { name: Option<Ident>, arguments: Box<Arguments> },
    /// `this(...)` or `this.name(...)`; `this.new` has no name.
    Redirect { name: Option<Ident>, arguments: Box<Arguments> },
    /// `assert(condition, message)`
    Assert { condition: ExprId, message: Option<ExprId> },
}
