//! Tokens and their kinds.

use oche_ir::{Name, Span};

/// One token.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// For a `String`, how to read it.
    pub quoting: Quoting,
    pub span: Span,
    /// For a word, its text.
    pub name: Name,
    /// For an opening bracket, the index of the closing one. For a `<`, that of a `>` if the tokens between could be
    /// type arguments or type parameters. Otherwise 0.
    pub partner: u32,
}

impl Token {
    pub fn new(kind: Kind, start: usize, end: usize) -> Token {
        let span = Span::new(start as u32, end as u32);
        Token { kind, quoting: Quoting::default(), span, name: Name::EMPTY, partner: 0 }
    }
}

/// What surrounds the characters of a `String` token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quoting {
    /// The length of the opening quote, with any `r`; 0 after an interpolation.
    pub open: u8,
    /// The length of the closing quote; 0 before an interpolation.
    pub close: u8,
    pub is_raw: bool,
}

macro_rules! kinds {
    (
        other { $($(#[$doc:meta])* $other:ident = $description:literal,)* }
        punctuation { $($mark:ident = $mark_text:literal,)* }
        words { $($word:ident = $word_text:literal,)* }
    ) => {
        /// What a token is. The words come last, in the order that the `is_` methods rely on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Kind {
            $($(#[$doc])* $other,)*
            $($mark,)*
            $($word,)*
            Identifier,
        }

        impl Kind {
            /// The kind of the word spelled `text`.
            pub fn of_word(text: &str) -> Kind {
                match text {
                    $($word_text => Kind::$word,)*
                    _ => Kind::Identifier,
                }
            }

            /// What a message calls a token of this kind.
            pub fn description(self) -> &'static str {
                match self {
                    $(Kind::$other => $description,)*
                    $(Kind::$mark => concat!("`", $mark_text, "`"),)*
                    $(Kind::$word => concat!("`", $word_text, "`"),)*
                    Kind::Identifier => "a name",
                }
            }
        }
    };
}

// Each `>` is a token of its own, because it may close type arguments. The parser joins them into the longer operators.
kinds! {
    other {
        End = "the end of the file",
        Int = "a number",
        Double = "a number",
        /// A string literal, or the piece of one before, between or after its interpolations.
        String = "a string",
        /// `${`, or the `$` before a name.
        InterpolationOpen = "an interpolation",
        /// `}`, or nothing after a name.
        InterpolationClose = "the end of the interpolation",
    }
    punctuation {
        OpenParen = "(", CloseParen = ")", OpenBracket = "[", CloseBracket = "]", OpenBrace = "{", CloseBrace = "}",
        Comma = ",", Semicolon = ";", Colon = ":", At = "@", Hash = "#", Arrow = "=>",
        Dot = ".", DotDot = "..", Ellipsis = "...", EllipsisQuestion = "...?",
        Question = "?", QuestionDot = "?.", QuestionDotDot = "?..", QuestionQuestion = "??",
        Bang = "!", Tilde = "~", PlusPlus = "++", MinusMinus = "--", AmpAmp = "&&", BarBar = "||",
        EqEq = "==", BangEq = "!=", Lt = "<", LtEq = "<=", Gt = ">", GtEq = ">=",
        Plus = "+", Minus = "-", Star = "*", Slash = "/", TildeSlash = "~/", Percent = "%",
        Amp = "&", Bar = "|", Caret = "^", LtLt = "<<", GtGt = ">>", GtGtGt = ">>>",
        Eq = "=", QuestionQuestionEq = "??=",
        PlusEq = "+=", MinusEq = "-=", StarEq = "*=", SlashEq = "/=", TildeSlashEq = "~/=", PercentEq = "%=",
        AmpEq = "&=", BarEq = "|=", CaretEq = "^=", LtLtEq = "<<=", GtGtEq = ">>=", GtGtGtEq = ">>>=",
    }
    words {
        // Reserved words.
        Assert = "assert", Break = "break", Case = "case", Catch = "catch", Class = "class", Const = "const",
        Continue = "continue", Default = "default", Do = "do", Else = "else", Enum = "enum", Extends = "extends",
        False = "false", Final = "final", Finally = "finally", For = "for", If = "if", In = "in", Is = "is",
        New = "new", Null = "null", Rethrow = "rethrow", Return = "return", Super = "super", Switch = "switch",
        This = "this", Throw = "throw", True = "true", Try = "try", Var = "var", Void = "void", While = "while",
        With = "with",
        // Built-in identifiers, which cannot name a declared type or a prefix.
        Abstract = "abstract", As = "as", Covariant = "covariant", Deferred = "deferred", Export = "export",
        Extension = "extension", External = "external", Factory = "factory", Get = "get", Implements = "implements",
        Import = "import", Interface = "interface", Late = "late", Library = "library", Mixin = "mixin",
        Operator = "operator", Part = "part", Required = "required", Set = "set", Static = "static",
        Typedef = "typedef", Dynamic = "dynamic", Function = "Function",
        // Identifiers that mean something in some places.
        Async = "async", Await = "await", Base = "base", Hide = "hide", Imag = "imag", Inout = "inout", Of = "of",
        On = "on", Out = "out", Sealed = "sealed", Show = "show", Sync = "sync", Type = "type", When = "when",
        Yield = "yield",
    }
}

impl Kind {
    pub fn is_word(self) -> bool {
        self >= Kind::Assert
    }

    pub fn is_reserved_word(self) -> bool {
        self.is_word() && !self.is_identifier()
    }

    pub fn is_identifier(self) -> bool {
        self >= Kind::Abstract
    }

    pub fn is_built_in_identifier(self) -> bool {
        (Kind::Abstract..=Kind::Function).contains(&self)
    }

    /// Whether the word may refer to a type or a prefix.
    pub fn is_type_identifier(self) -> bool {
        self >= Kind::Dynamic
    }

    /// For an opening bracket, the kind that closes it.
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenParen => Some(Kind::CloseParen),
            Kind::OpenBracket => Some(Kind::CloseBracket),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            Kind::InterpolationOpen => Some(Kind::InterpolationClose),
            _ => None,
        }
    }

    /// Whether it ends the innermost brackets, or the file.
    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace | Kind::InterpolationClose | Kind::End)
    }
}
