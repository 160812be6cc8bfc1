//! Reads types written as in Dart.

use oche_ir::*;

pub fn parse(module: &Module, scope: &[Type], text: &str) -> Type {
    let mut parser = Parser { module, scope: scope.to_vec(), rest: text };
    let ty = parser.ty();
    assert_eq!(parser.rest, "", "in `{text}`");
    ty
}

/// The variables of `<X, Y extends X>`, or none for an empty text.
pub fn parameters(module: &Module, scope: &[Type], text: &str) -> Vec<Type> {
    Parser { module, scope: scope.to_vec(), rest: text }.parameters()
}

pub fn class(module: &Module, name: &str) -> ClassId {
    module.classes.iter().find(|(_, class)| class.name.as_str() == name).expect(name).0
}

struct Parser<'a> {
    module: &'a Module,
    scope: Vec<Type>,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let word;
        (word, self.rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        assert!(!word.is_empty(), "expected a word at `{text}`");
        word
    }

    fn until<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self));
            self.eat(",");
        }
        items
    }

    /// A function type's result comes before the type parameters that it may use, so it is written in a prefix form:
    /// `<X>(X) -> X`. One that is not generic is written as in Dart.
    fn ty(&mut self) -> Type {
        let mut ty = if self.rest.trim_start().starts_with('<') { self.generic_function() } else { self.primary() };
        loop {
            ty = match ["?", "*", "&", "Function("].into_iter().find(|token| self.eat(token)) {
                Some("?") => ty.nullable(),
                Some("*") => ty.legacy(),
                Some("&") => Type::promoted(ty, self.ty()),
                Some(_) => self.function(|_| ty),
                None => return ty,
            };
        }
    }

    fn primary(&mut self) -> Type {
        if self.eat("(") {
            let (positional, _, named) = self.fields();
            return Type::record(&positional, &named);
        }
        let name = self.word();
        let arguments = if self.eat("<") { self.until(">", Self::ty) } else { Vec::new() };
        let variable = self.scope.iter().rev().find(|ty| ty.as_variable().unwrap().name().as_str() == name);
        match (name, variable) {
            (_, Some(&variable)) => variable,
            ("dynamic", _) => Type::DYNAMIC,
            ("void", _) => Type::VOID,
            ("Never", _) => Type::NEVER,
            ("_", _) => Type::UNKNOWN,
            ("FutureOr", _) => Type::future_or(arguments[0]),
            _ => match class(self.module, name) {
                id if self.module.classes[id].kind == ClassKind::Class => Type::interface(id, &arguments),
                id => Type::extension(id, &arguments),
            },
        }
    }

    fn generic_function(&mut self) -> Type {
        let outer = self.scope.len();
        let variables = self.parameters();
        self.scope.extend(&variables);
        assert!(self.eat("("));
        let function = self.function(|parser| parser.eat("->").then(|| parser.ty()).unwrap());
        self.scope.truncate(outer);
        function.generalize(&variables)
    }

    fn function(&mut self, result: impl FnOnce(&mut Self) -> Type) -> Type {
        let (positional, required, named) = self.fields();
        Type::function(FunctionType {
            bounds: &[],
            positional: &positional,
            required,
            named: &named,
            result: result(self),
        })
    }

    fn fields(&mut self) -> (Vec<Type>, usize, Vec<NamedType>) {
        let (mut required, mut optional, mut named) = (Vec::new(), Vec::new(), Vec::new());
        self.until(")", |parser| {
            if parser.eat("[") {
                optional = parser.until("]", Self::ty);
            } else if parser.eat("{") {
                named = parser.until("}", |p| NamedType {
                    required: p.eat("required"),
                    ty: p.ty(),
                    name: Name::new(p.word()),
                });
            } else {
                required.push(parser.ty());
            }
        });
        ([&required[..], &optional].concat(), required.len(), named)
    }

    /// A bound may name its own parameter and earlier ones.
    fn parameters(&mut self) -> Vec<Type> {
        let outer = self.scope.len();
        let level = self.scope.iter().map(|ty| ty.level()).max().unwrap_or(0) + 1;
        let declared = if self.eat("<") { self.until(">", |parser| parser.parameter(level)) } else { Vec::new() };
        let stand_ins = self.scope.split_off(outer);
        let names: Vec<Name> = declared.iter().map(|&(name, _)| name).collect();
        let bounds: Vec<_> = declared.iter().map(|(_, bound)| bound.map(|bound| bound.close(&stand_ins))).collect();
        Binder { level, names: &names, bounds: &bounds }.variables()
    }

    fn parameter(&mut self, level: u32) -> (Name, Option<Type>) {
        let name = Name::new(self.word());
        self.scope.push(Binder { level, names: &[name], bounds: &[None] }.variable(0));
        (name, self.eat("extends").then(|| self.ty()))
    }
}
