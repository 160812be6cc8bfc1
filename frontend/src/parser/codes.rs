//! The codes of syntax errors.

crate::codes! {
    /// A character that belongs to no token is outside any string or comment.
    ILLEGAL_CHARACTER = "illegal-character",
    /// A `/*` comment never ends.
    UNTERMINATED_COMMENT = "unterminated-comment",
    /// A string or an interpolation never ends.
    UNTERMINATED_STRING = "unterminated-string",
    /// A `\` or `$` in a string is not followed by what it needs.
    INVALID_ESCAPE = "invalid-escape",
    /// A number lacks a digit, or has a misplaced separator.
    INVALID_NUMBER = "invalid-number",
    /// A bracket has no partner.
    UNMATCHED_BRACKET = "unmatched-bracket",
    /// The grammar needs something other than what is written here.
    EXPECTED_SYNTAX = "expected-syntax",
    /// The code is nested more deeply than oche allows.
    NESTING_TOO_DEEP = "nesting-too-deep",
    /// The code uses a feature that its language version, or the enabled experiments, do not have.
    FEATURE_NOT_ENABLED = "feature-not-enabled",
    /// A word with a meaning of its own is used as a name where it cannot be one.
    KEYWORD_AS_NAME = "keyword-as-name",
    /// A directive is out of order, repeated, or in a part.
    MISPLACED_DIRECTIVE = "misplaced-directive",
    /// A URI in a directive has an interpolation.
    INTERPOLATED_URI = "interpolated-uri",
    /// A declaration is somewhere that cannot have one of its kind.
    MISPLACED_DECLARATION = "misplaced-declaration",
    /// A modifier is repeated, out of order, or not allowed on this declaration or with another modifier.
    INVALID_MODIFIER = "invalid-modifier",
    /// An `extends`, `with`, `on` or `implements` clause is repeated, out of order, or not allowed here.
    INVALID_CLAUSE = "invalid-clause",
    /// A variable has neither a type nor `var`, `final` or `const`.
    MISSING_VARIABLE_KEYWORD = "missing-variable-keyword",
    /// A function lacks a body that it needs, or has one of a kind that it cannot have.
    INVALID_FUNCTION_BODY = "invalid-function-body",
    /// A getter, setter or operator has parameters or type parameters that it cannot have.
    INVALID_SIGNATURE = "invalid-signature",
    /// A parameter has a form, a name or a default value that is not allowed where it is.
    INVALID_PARAMETER = "invalid-parameter",
    /// A constructor has a name or a part that it cannot have.
    MALFORMED_CONSTRUCTOR = "malformed-constructor",
    /// An extension type does not declare exactly one representation variable.
    MALFORMED_REPRESENTATION = "malformed-representation",
    /// A record or a record type is not well formed.
    MALFORMED_RECORD = "malformed-record",
    /// A pattern is not well formed, or has a form that is not allowed where it is.
    MALFORMED_PATTERN = "malformed-pattern",
    /// The variable of a `for`-`in` loop is not one plain variable or pattern.
    MALFORMED_FOR_IN = "malformed-for-in",
    /// The `default` of a switch is not its last case.
    MISPLACED_DEFAULT = "misplaced-default",
    /// `await` is outside an asynchronous function.
    MISPLACED_AWAIT = "misplaced-await",
    /// `yield` is outside a generator.
    MISPLACED_YIELD = "misplaced-yield",
    /// `super` is used as a value of its own.
    BARE_SUPER = "bare-super",
    /// What is assigned to is not a variable, a property or an index.
    INVALID_ASSIGNMENT_TARGET = "invalid-assignment-target",
    /// Comparisons, type tests or casts follow one another without parentheses.
    CHAINED_COMPARISON = "chained-comparison",
}
