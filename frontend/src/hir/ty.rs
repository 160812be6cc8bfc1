//! Written types.

use oche_ir::Span;

use super::{Ident, Metadata, Parameter, TypeId, TypeParameter};

/// A type as it is written.
#[derive(Debug)]
pub struct Type {
    /// Its form.
    pub kind: TypeKind,
    /// Whether it ends with `?`.
    pub is_nullable: bool,
    /// All of it.
    pub span: Span,
}

/// The forms of type.
#[derive(Debug)]
pub enum TypeKind {
    /// `prefix.Name<A, B>`. `dynamic`, `Never` and a bare `Function` are names like any other.
    Named { prefix: Option<Ident>, name: Ident, arguments: Box<[TypeId]> },
    /// `void`
    Void,
    /// `R Function<T>(P)`
    Function(Box<FunctionType>),
    /// `(A, B, {C c})`: the positional fields come first.
    Record(Box<[RecordTypeField]>),
    /// A syntax error.
    Error,
}

/// A function type, which may also come from a parameter `R f(P p)` or an old-style `typedef`.
#[derive(Debug)]
pub struct FunctionType {
    /// Its type parameters.
    pub type_parameters: Box<[TypeParameter]>,
    /// Its parameters. One without a type has type `dynamic`.
    pub parameters: Box<[Parameter]>,
    /// The return type; `dynamic` when none is written.
    pub return_type: Option<TypeId>,
}

/// One field of a record type.
#[derive(Debug)]
pub struct RecordTypeField {
    /// Its annotations.
    pub metadata: Metadata,
    /// Its type.
    pub ty: TypeId,
    /// Its name. That of a positional field is only documentation.
    pub name: Option<Ident>,
    /// Whether it is inside `{...}`.
    pub is_named: bool,
}

/// The constructor after `new`, `const`, or the `=` of a redirecting factory: `p.C<T>.named`.
///
/// Syntax cannot tell `prefix.Class` from `Class.named`. Two names without type arguments are given as a type with
/// a prefix and no `name`; if that prefix turns out to be no import prefix, it is the class.
#[derive(Clone, Copy, Debug)]
pub struct ConstructorName {
    /// A `Named` type, or an `Error`.
    pub ty: TypeId,
    /// The name after the type, which may be `new`.
    pub name: Option<Ident>,
    /// All of it.
    pub span: Span,
}
