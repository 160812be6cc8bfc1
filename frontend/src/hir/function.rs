//! Functions and their parameters.

use oche_ir::Span;

use super::{ExprId, Ident, Metadata, Modifiers, StmtId, TypeId};

/// The signature and body of a method, accessor, constructor, local function or function literal.
#[derive(Debug)]
pub struct Function {
    /// Its type parameters.
    pub type_parameters: Box<[TypeParameter]>,
    /// Its parameters, in source order.
    pub parameters: Box<[Parameter]>,
    /// The parameter list with its parentheses. For a getter, its name.
    pub parameters_span: Span,
    /// The written return type.
    pub return_type: Option<TypeId>,
    /// The marker before the body.
    pub marker: AsyncMarker,
    /// The body.
    pub body: Body,
    /// From the type parameters or parameters to the end of the body.
    pub span: Span,
}

/// What follows a function's signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    /// `;`
    None,
    /// `=> e`
    Expression(ExprId),
    /// `{ ... }`: a `Block` statement.
    Block(StmtId),
}

/// How a function's body runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AsyncMarker {
    /// No marker.
    #[default]
    Sync,
    /// `async`
    Async,
    /// `sync*`
    SyncStar,
    /// `async*`
    AsyncStar,
}

impl AsyncMarker {
    /// `async` or `async*`
    pub fn is_async(self) -> bool {
        matches!(self, AsyncMarker::Async | AsyncMarker::AsyncStar)
    }

    /// `sync*` or `async*`
    pub fn is_generator(self) -> bool {
        matches!(self, AsyncMarker::SyncStar | AsyncMarker::AsyncStar)
    }
}

/// A formal parameter of a function or of a function type.
#[derive(Debug)]
pub struct Parameter {
    /// Its annotations.
    pub metadata: Metadata,
    /// Any of `required`, `covariant`, `final` and `var`. Those of a declaring parameter that belong to its field
    /// (all but `required`) are on the field alone.
    pub modifiers: Modifiers,
    /// How an argument is matched to it.
    pub kind: ParameterKind,
    /// What happens to the argument.
    pub role: ParameterRole,
    /// Its name. In a function type a positional parameter may have none: `Name::EMPTY`, at its type.
    pub name: Ident,
    /// The written type. For `int f(int x)` it is a function type.
    pub ty: Option<TypeId>,
    /// The default value.
    pub default: Option<ExprId>,
    /// All of it but the annotations and the default value.
    pub span: Span,
}

/// Which part of the parameter list a parameter is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterKind {
    /// Required and positional.
    Positional,
    /// Inside `[...]`.
    Optional,
    /// Inside `{...}`, required or not.
    Named,
}

/// What a parameter does beyond binding a variable. The parser allows the last three in generative constructors only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterRole {
    /// Nothing.
    Plain,
    /// `this.x`
    Initializing,
    /// `super.x`
    Super,
    /// `var x` or `final x` in a primary constructor, or the representation of an extension type. It initializes
    /// the field that it declares, as `this.x` would.
    Declaring,
}

/// `out T extends Bound`
#[derive(Debug)]
pub struct TypeParameter {
    /// Its annotations.
    pub metadata: Metadata,
    /// The written variance.
    pub variance: Option<Variance>,
    /// Whether `imag` is written.
    pub is_imaginary: bool,
    /// Its name.
    pub name: Ident,
    /// The type after `extends`.
    pub bound: Option<TypeId>,
}

/// A variance modifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    /// `out`
    Out,
    /// `in`
    In,
    /// `inout`
    InOut,
}
