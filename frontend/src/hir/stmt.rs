//! Statements.

use oche_ir::Span;
use smallvec::SmallVec;

use super::{ExprId, FunctionId, GuardedPattern, Ident, Metadata, Modifiers, PatternId, StmtId, TypeId, Variables};

/// A statement.
#[derive(Debug)]
pub struct Stmt {
    /// Its form.
    pub kind: StmtKind,
    /// All of it.
    pub span: Span,
}

/// The forms of statement.
#[derive(Debug)]
pub enum StmtKind {
    /// `;`
    Empty,
    /// `{ ... }`
    Block(Statements),
    /// `e;`
    Expr(ExprId),
    /// `var a = 1, b;`
    Variables(Box<LocalVariables>),
    /// `var (a, b) = value;`
    PatternVariables(Box<PatternVariables>),
    /// A local function.
    Function(Box<LocalFunction>),
    /// `if (condition) then else otherwise`
    If { condition: Condition, then: StmtId, otherwise: Option<StmtId> },
    /// `for (header) body`
    For { header: Box<ForHeader>, body: StmtId },
    /// `while (condition) body`
    While { condition: ExprId, body: StmtId },
    /// `do body while (condition);`
    Do { body: StmtId, condition: ExprId },
    /// `switch (scrutinee) { ... }`
    Switch { scrutinee: ExprId, groups: Box<[SwitchGroup]> },
    /// `try body on T catch (e, s) {} finally {}`. The bodies are blocks.
    Try { body: StmtId, catches: Box<[Catch]>, finally: Option<StmtId> },
    /// `a: b: body`. The body is not itself `Labeled`.
    Labeled { labels: Box<[Ident]>, body: StmtId },
    /// `break label;`
    Break(Option<Ident>),
    /// `continue label;`
    Continue(Option<Ident>),
    /// `return e;`
    Return(Option<ExprId>),
    /// `yield e;` or `yield* e;`
    Yield { value: ExprId, is_star: bool },
    /// `rethrow;`
    Rethrow,
    /// `assert(condition, message);`
    Assert { condition: ExprId, message: Option<ExprId> },
}

/// A sequence of statements. Most are short enough to need no allocation.
pub type Statements = SmallVec<[StmtId; 4]>;

/// A declaration of local variables.
#[derive(Debug)]
pub struct LocalVariables {
    /// Its annotations.
    pub metadata: Metadata,
    /// The variables.
    pub variables: Variables,
}

/// `var pattern = value` or `final pattern = value`.
#[derive(Debug)]
pub struct PatternVariables {
    /// Its annotations.
    pub metadata: Metadata,
    /// `final`, and not `var`.
    pub is_final: bool,
    /// The pattern.
    pub pattern: PatternId,
    /// The value that is matched.
    pub value: ExprId,
}

/// A function declared by a statement.
#[derive(Debug)]
pub struct LocalFunction {
    /// Its annotations.
    pub metadata: Metadata,
    /// Its name.
    pub name: Ident,
    /// Its signature and body.
    pub function: FunctionId,
}

/// What an `if` statement or element tests: `value`, or `value case pattern when guard`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    /// The boolean, or the value that is matched.
    pub value: ExprId,
    /// What follows `case`.
    pub case: Option<GuardedPattern>,
}

/// What is inside the parentheses of a `for` statement or element.
#[derive(Debug)]
pub enum ForHeader {
    /// `initializer; condition; updates`. The initializer is a `Variables`, `PatternVariables` or `Expr` statement.
    Loop { initializer: Option<StmtId>, condition: Option<ExprId>, updates: Box<[ExprId]> },
    /// `variable in iterable`, with `await` before the `for` or not.
    In { is_await: bool, variable: ForInVariable, iterable: ExprId },
}

/// What a `for`-`in` loop stores each element in.
#[derive(Debug)]
pub enum ForInVariable {
    /// `final int x`: a new variable.
    Declared { metadata: Metadata, modifiers: Modifiers, ty: Option<TypeId>, name: Ident },
    /// `var (a, b)` or `final (a, b)`
    Pattern { metadata: Metadata, is_final: bool, pattern: PatternId },
    /// `x`: a `Name` that is assigned to, or an `Error`.
    Assigned(ExprId),
}

/// The cases of a switch statement that share one body.
#[derive(Debug)]
pub struct SwitchGroup {
    /// The labels on any of its cases.
    pub labels: Box<[Ident]>,
    /// At least one case.
    pub cases: Box<[SwitchCase]>,
    /// The statements, which only the last group may lack.
    pub body: Statements,
    /// From the first label or case to the last statement.
    pub span: Span,
}

/// `case pattern when guard:` or `default:`. Before Dart 3, `case e:` is given as a `Constant` pattern.
#[derive(Clone, Copy, Debug)]
pub struct SwitchCase {
    /// What it matches; `None` for `default`.
    pub case: Option<GuardedPattern>,
    /// From the keyword to the `:`.
    pub span: Span,
}

/// `on T catch (exception, stackTrace) body`
#[derive(Clone, Copy, Debug)]
pub struct Catch {
    /// The type after `on`.
    pub ty: Option<TypeId>,
    /// The first variable.
    pub exception: Option<Ident>,
    /// The second variable.
    pub stack_trace: Option<Ident>,
    /// A block.
    pub body: StmtId,
    /// All of it.
    pub span: Span,
}
