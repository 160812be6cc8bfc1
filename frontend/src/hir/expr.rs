//! Expressions and the elements of collection literals.

use oche_ir::{Name, Span, Text};
use smallvec::SmallVec;

use super::{
    ArgumentsId, Condition, ConstructorName, ElementId, ExprId, ForHeader, FunctionId, GuardedPattern, Ident,
    PatternId, TypeId,
};

/// An expression.
#[derive(Debug)]
pub struct Expr {
    /// Its form.
    pub kind: ExprKind,
    /// All of it.
    pub span: Span,
}

/// The forms of expression.
///
/// The `target` of an assignment or an increment is a `Name`, a `Property`, an `Index` or an `Error`.
#[derive(Debug)]
pub enum ExprKind {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// An integer literal. A minus sign before it is a `Unary` around it.
    Int(IntLiteral),
    /// A literal with a fraction or an exponent.
    Double(f64),
    /// A string without interpolation. Adjacent strings are joined.
    String(Text),
    /// A string with at least one interpolation. No text part is empty or follows another.
    Interpolation(Box<[StringPart]>),
    /// `#a.b` or `#+`: one name, dots included. `#-` is `-`.
    Symbol(Name),
    /// `[a, b]`
    List(Box<Collection>),
    /// `{a, b}` or `{k: v}`
    SetOrMap(Box<Collection>),
    /// `(a, name: b)`
    Record { is_const: bool, fields: Box<[Argument]> },
    /// A function literal.
    Function(FunctionId),

    /// An identifier.
    Name(Name),
    /// `this`
    This,
    /// `super`: only as a receiver, a callee, or the operand (the left one of two) of a definable operator or `!=`.
    Super,
    /// `(e)`
    Parenthesized(ExprId),
    /// `receiver.name` or `receiver?.name`. In `C.new` the name is `Name::NEW`.
    Property { receiver: ExprId, name: Ident, is_null_aware: bool },
    /// `receiver[index]` or `receiver?[index]`; `bracket` is the `[`.
    Index { receiver: ExprId, index: ExprId, bracket: Span, is_null_aware: bool },
    /// `callee<T>(a)`: any call, or a creation without `new`.
    Call { callee: ExprId, arguments: ArgumentsId },
    /// `operand<T>` with no arguments after it.
    Instantiate { operand: ExprId, type_arguments: Box<[TypeId]> },
    /// `new C(a)` or `const C(a)`
    New(Box<New>),
    /// `operand!`
    NullCheck(ExprId),
    /// `target..a()..b = c`, or with `?..` first. Each section is rooted in a `CascadeReceiver`.
    Cascade { target: ExprId, is_null_aware: bool, sections: Box<[ExprId]> },
    /// The value of the innermost cascade's target, at a section's `..`.
    CascadeReceiver,
    /// A whole chain of selectors rooted in a `ShorthandHead`. The context of this node is what the head is looked up in.
    Shorthand(ExprId),
    /// `.name` or `.new`. `const .name(a)` is a `Call` of a head with `is_const`.
    ShorthandHead { name: Ident, is_const: bool },

    /// `-e` or `~e`, with `Name::NEGATE` or `Name::COMPLEMENT`.
    Unary { operator: Ident, operand: ExprId },
    /// `!e`
    Not(ExprId),
    /// `await e`
    Await(ExprId),
    /// An operator that a class can define, other than `==`.
    Binary { left: ExprId, operator: Ident, right: ExprId },
    /// `==`, or `!=` when negated.
    Equals { left: ExprId, operator: Span, is_negated: bool, right: ExprId },
    /// `&&`
    And { left: ExprId, right: ExprId },
    /// `||`
    Or { left: ExprId, right: ExprId },
    /// `??`
    IfNull { left: ExprId, operator: Span, right: ExprId },
    /// `condition ? then : otherwise`
    Conditional { condition: ExprId, then: ExprId, otherwise: ExprId },
    /// `e is T`, or `e is! T` when negated.
    Is { operand: ExprId, operator: Span, is_negated: bool, ty: TypeId },
    /// `e as T`
    As { operand: ExprId, operator: Span, ty: TypeId },
    /// `throw e`
    Throw(ExprId),
    /// `switch (scrutinee) { pattern => value }`
    Switch { scrutinee: ExprId, arms: Box<[SwitchArm]> },

    /// `target = value`
    Assign { target: ExprId, value: ExprId },
    /// `target += value` and its like. The operator's name has no `=`.
    CompoundAssign { target: ExprId, operator: Ident, value: ExprId },
    /// `target ??= value`
    IfNullAssign { target: ExprId, operator: Span, value: ExprId },
    /// `++` or `--`, before or after its target, with `Name::PLUS` or `Name::MINUS`.
    Increment { target: ExprId, operator: Ident, is_prefix: bool },
    /// `(a, b) = value`
    PatternAssign { pattern: PatternId, value: ExprId },

    /// A syntax error.
    Error,
}

/// The magnitude of an integer literal, which its context makes an `int` or a `double`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IntLiteral {
    /// Below 2⁶⁴.
    Small { magnitude: u64, is_hex: bool },
    /// 2⁶⁴ or more, and exactly equal to this `double`.
    Large(f64),
    /// 2⁶⁴ or more, and equal to no `double`.
    Inexact,
}

impl IntLiteral {
    /// The value as an `int`, of `-literal` if `is_negated`; `None` when it is out of range.
    pub fn to_int(self, is_negated: bool) -> Option<i64> {
        let IntLiteral::Small { magnitude, is_hex } = self else { return None };
        // A hexadecimal literal gives the 64 bits of a two's complement number.
        let fits = is_hex || magnitude <= i64::MAX.cast_unsigned() + u64::from(is_negated);
        let value = magnitude.cast_signed();
        fits.then_some(if is_negated { value.wrapping_neg() } else { value })
    }

    /// The `double` that is exactly equal to the magnitude, if there is one.
    pub fn to_double(self) -> Option<f64> {
        match self {
            IntLiteral::Small { magnitude, .. } => {
                Some(magnitude as f64).filter(|&double| double as u128 == u128::from(magnitude))
            }
            IntLiteral::Large(double) => Some(double),
            IntLiteral::Inexact => None,
        }
    }
}

/// A piece of a string with interpolation.
#[derive(Debug)]
pub enum StringPart {
    /// Literal text, with its escapes applied.
    Text(Text),
    /// `$name` or `${e}`
    Expr(ExprId),
}

/// `<T>(a, name: b)`
#[derive(Debug, Default)]
pub struct Arguments {
    /// The written type arguments.
    pub type_arguments: Box<[TypeId]>,
    /// The arguments, in source order.
    pub values: SmallVec<[Argument; 2]>,
    /// From `(` to `)`.
    pub span: Span,
}

/// An argument, or a field of a record literal.
#[derive(Clone, Copy, Debug)]
pub struct Argument {
    /// Its name, unless it is positional.
    pub name: Option<Ident>,
    /// Its value.
    pub value: ExprId,
}

/// An instance creation with its keyword.
#[derive(Debug)]
pub struct New {
    /// `const`, and not `new`.
    pub is_const: bool,
    /// The class, its type arguments, and the constructor.
    pub constructor: ConstructorName,
    /// The arguments, with no type arguments.
    pub arguments: Arguments,
}

/// A list, set or map literal.
#[derive(Debug)]
pub struct Collection {
    /// Whether `const` is written.
    pub is_const: bool,
    /// The written type arguments, however many.
    pub type_arguments: Box<[TypeId]>,
    /// The elements.
    pub elements: Box<[ElementId]>,
    /// The opening `[` or `{`.
    pub bracket: Span,
}

/// One case of a switch expression.
#[derive(Clone, Copy, Debug)]
pub struct SwitchArm {
    /// What it matches.
    pub case: GuardedPattern,
    /// The expression after `=>`.
    pub value: ExprId,
}

/// An element of a collection literal.
#[derive(Debug)]
pub struct Element {
    /// Its form.
    pub kind: ElementKind,
    /// All of it.
    pub span: Span,
}

/// The forms of element.
#[derive(Debug)]
pub enum ElementKind {
    /// `value` or `?value`
    Value { value: ExprId, is_null_aware: bool },
    /// `key: value`, where either may have a `?` before it.
    Entry { key: ExprId, is_key_null_aware: bool, value: ExprId, is_value_null_aware: bool },
    /// `...value` or `...?value`
    Spread { value: ExprId, is_null_aware: bool },
    /// `if (condition) then else otherwise`
    If { condition: Condition, then: ElementId, otherwise: Option<ElementId> },
    /// `for (header) body`
    For { header: Box<ForHeader>, body: ElementId },
}
