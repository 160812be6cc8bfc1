//! Patterns.

use oche_ir::Span;

use super::{ExprId, Ident, PatternId, TypeId};

/// A pattern.
#[derive(Debug)]
pub struct Pattern {
    /// Its form.
    pub kind: PatternKind,
    /// All of it.
    pub span: Span,
}

/// The forms of pattern. The parser has already told, from where the pattern stands, what a bare identifier is:
/// a `Constant` after `case`, a `Variable` in a declaration, and `Assigned` in an assignment.
#[derive(Debug)]
pub enum PatternKind {
    /// `left || right`
    Or { left: PatternId, right: PatternId },
    /// `left && right`
    And { left: PatternId, right: PatternId },
    /// `== operand`, `< operand` and their like. `!=` is `Name::EQUALS`, negated.
    Relational { operator: Ident, is_negated: bool, operand: ExprId },
    /// `pattern as T`
    Cast { pattern: PatternId, ty: TypeId },
    /// `pattern?`
    NullCheck(PatternId),
    /// `pattern!`
    NullAssert(PatternId),
    /// An expression in a constant context. `const (e)` is a `Parenthesized`.
    Constant(ExprId),
    /// `var x`, `final int x`, `int x`, or `x` in a declaration. `is_final` is for a `final` written right here.
    Variable { is_final: bool, ty: Option<TypeId>, name: Ident },
    /// `x` in a pattern assignment.
    Assigned(Ident),
    /// `_`, `var _` or `int _`
    Wildcard { ty: Option<TypeId> },
    /// `(pattern)`
    Parenthesized(PatternId),
    /// `<T>[a, ...b]`
    List { type_arguments: Box<[TypeId]>, elements: Box<[PatternId]> },
    /// `...` or `...pattern`: only as an element of a list pattern, and at most once there.
    Rest(Option<PatternId>),
    /// `<K, V>{key: pattern}`
    Map { type_arguments: Box<[TypeId]>, entries: Box<[MapPatternEntry]> },
    /// `(a, name: b, :c)`
    Record(Box<[PatternField]>),
    /// `Type(name: a, :b)`. Every field has a name.
    Object { ty: TypeId, fields: Box<[PatternField]> },
    /// A syntax error.
    Error,
}

/// `key: value` in a map pattern.
#[derive(Clone, Copy, Debug)]
pub struct MapPatternEntry {
    /// A constant expression.
    pub key: ExprId,
    /// What the key's value must match.
    pub value: PatternId,
}

/// A field of a record or object pattern.
#[derive(Clone, Copy, Debug)]
pub struct PatternField {
    /// Its name, unless it is positional. For `:x` it is the variable's.
    pub name: Option<Ident>,
    /// What the field must match.
    pub pattern: PatternId,
}

/// `pattern when guard`
#[derive(Clone, Copy, Debug)]
pub struct GuardedPattern {
    /// The pattern.
    pub pattern: PatternId,
    /// The expression after `when`.
    pub guard: Option<ExprId>,
}
