//! Expressions, statements and patterns as text.

use std::fmt::Display;

use super::Dumper;
use crate::hir::*;

/// `label`, with a `?` before it if it is null-aware.
fn null_aware(is_null_aware: bool, label: impl Display) -> String {
    format!("{}{label}", if is_null_aware { "?" } else { "" })
}

impl Dumper<'_> {
    pub(super) fn expr(&mut self, id: ExprId) {
        use ExprKind as E;
        match &self.file[id].kind {
            E::Null => self.atom("null"),
            E::Bool(value) => self.atom(value),
            E::Int(IntLiteral::Small { magnitude, is_hex: true }) => self.atom(format_args!("{magnitude:#x}")),
            E::Int(IntLiteral::Small { magnitude, .. }) => self.atom(magnitude),
            E::Int(large) => self.with_word("large-int", large.to_double().map(|double| format!("{double:e}"))),
            E::Double(value) => self.atom(format_args!("{value:?}")),
            E::String(text) => self.atom(format_args!("{text:?}")),
            E::Interpolation(parts) => self.group("interpolation", parts, |this, part| match part {
                StringPart::Text(text) => this.atom(format_args!("{text:?}")),
                StringPart::Expr(value) => this.node(*value),
            }),
            E::Symbol(name) => self.atom(format_args!("#{name}")),
            E::List(literal) => self.collection("list", literal),
            E::SetOrMap(literal) => self.collection("set-or-map", literal),
            E::Record { is_const, fields } => {
                self.list(if *is_const { "record const" } else { "record" }, |this| this.values(fields))
            }
            E::Function(_) => self.plain("closure", id),
            E::Name(name) => self.atom(name),
            E::This => self.atom("this"),
            E::Super => self.atom("super"),
            E::Parenthesized(_) => self.plain("paren", id),
            E::Property { name, is_null_aware, .. } => {
                self.plain(null_aware(*is_null_aware, format_args!(".{}", name.name)), id)
            }
            E::Index { is_null_aware, .. } => self.plain(null_aware(*is_null_aware, "[]"), id),
            E::Call { callee, arguments } => self.list("call", |this| {
                this.node(*callee);
                this.arguments(&this.file[*arguments]);
            }),
            E::Instantiate { type_arguments, .. } => self.with_types("instantiate", id, type_arguments),
            E::New(new) => self.list(if new.is_const { "const" } else { "new" }, |this| {
                this.constructor_name(&new.constructor);
                this.group("arguments", &new.arguments.values, |this, value| this.values(&[*value]));
            }),
            E::NullCheck(_) => self.plain("null-check", id),
            E::Cascade { is_null_aware, .. } => self.plain(null_aware(*is_null_aware, "cascade"), id),
            E::CascadeReceiver => self.atom(".."),
            E::Shorthand(_) => self.plain("shorthand", id),
            E::ShorthandHead { name, is_const } => {
                self.flag(*is_const, "const");
                self.atom(format_args!(".{}", name.name));
            }
            E::Unary { operator, .. } | E::Binary { operator, .. } => self.plain(operator.name, id),
            E::Not(_) => self.plain("!", id),
            E::Await(_) => self.plain("await", id),
            E::Equals { is_negated, .. } => self.plain(if *is_negated { "!=" } else { "==" }, id),
            E::And { .. } => self.plain("&&", id),
            E::Or { .. } => self.plain("||", id),
            E::IfNull { .. } => self.plain("??", id),
            E::Conditional { .. } => self.plain("?:", id),
            E::Is { is_negated, ty, .. } => self.with_types(if *is_negated { "is!" } else { "is" }, id, &[*ty]),
            E::As { ty, .. } => self.with_types("as", id, &[*ty]),
            E::Throw(_) => self.plain("throw", id),
            E::Switch { scrutinee, arms } => self.list("switch", |this| {
                this.node(*scrutinee);
                for arm in arms {
                    this.case(Some(arm.case));
                    this.node(arm.value);
                }
            }),
            E::Assign { .. } => self.plain("=", id),
            E::CompoundAssign { operator, .. } => self.plain(format_args!("{}=", operator.name), id),
            E::IfNullAssign { .. } => self.plain("??=", id),
            E::Increment { operator: Ident { name, .. }, is_prefix, .. } => {
                self.plain(format_args!("{}{name}{name}", if *is_prefix { "pre" } else { "post" }), id);
            }
            E::PatternAssign { .. } => self.plain("pattern=", id),
            E::Error => self.atom("<error>"),
        }
    }

    /// A node with at most one word in it.
    fn with_word(&mut self, label: &str, word: Option<impl Display>) {
        self.list(label, |this| word.into_iter().for_each(|word| this.atom(word)));
    }

    /// A node whose children are followed by types.
    fn with_types(&mut self, label: &str, node: impl Into<visit::Node>, types: &[TypeId]) {
        self.list(label, |this| {
            this.children(node);
            types.iter().for_each(|&ty| this.ty(ty));
        });
    }

    pub(super) fn arguments(&mut self, arguments: &Arguments) {
        self.types("<>", &arguments.type_arguments);
        self.values(&arguments.values);
    }

    fn values(&mut self, values: &[Argument]) {
        for argument in values {
            self.key(argument.name);
            self.node(argument.value);
        }
    }

    fn collection(&mut self, label: &str, literal: &Collection) {
        self.list(label, |this| {
            this.flag(literal.is_const, "const");
            this.types("<>", &literal.type_arguments);
            this.nodes(literal.elements.iter().copied());
        });
    }

    pub(super) fn element(&mut self, id: ElementId) {
        match self.file[id].kind {
            ElementKind::Value { value, is_null_aware } => self.element_value(value, is_null_aware),
            ElementKind::Entry { key, is_key_null_aware, value, is_value_null_aware } => self.list("entry", |this| {
                this.element_value(key, is_key_null_aware);
                this.element_value(value, is_value_null_aware);
            }),
            ElementKind::Spread { is_null_aware, .. } => self.plain(null_aware(is_null_aware, "spread"), id),
            ElementKind::If { condition, then, otherwise } => self.branches(condition, then, otherwise),
            ElementKind::For { ref header, body } => self.for_loop(header, body),
        }
    }

    fn element_value(&mut self, value: ExprId, is_null_aware: bool) {
        if is_null_aware { self.list("?", |this| this.node(value)) } else { self.node(value) }
    }

    fn branches<Id: Into<visit::Node>>(&mut self, condition: Condition, then: Id, otherwise: Option<Id>) {
        self.list("if", |this| {
            this.node(condition.value);
            condition.case.into_iter().for_each(|case| this.case(Some(case)));
            this.node(then);
            this.nodes(otherwise);
        });
    }

    fn case(&mut self, case: Option<GuardedPattern>) {
        let Some(GuardedPattern { pattern, guard }) = case else { return self.atom("default") };
        self.list("case", |this| {
            this.node(pattern);
            this.group("when", guard.as_slice(), |this, &guard| this.node(guard));
        });
    }

    fn for_loop(&mut self, header: &ForHeader, body: impl Into<visit::Node>) {
        self.list("for", |this| {
            match header {
                ForHeader::Loop { initializer, condition, updates } => {
                    initializer.iter().for_each(|&initializer| this.stmt(initializer));
                    this.group("while", condition.as_slice(), |this, &condition| this.node(condition));
                    this.group("then", updates, |this, &update| this.node(update));
                }
                ForHeader::In { is_await, variable, iterable } => {
                    this.flag(*is_await, "await");
                    this.for_in_variable(variable);
                    this.list("in", |this| this.node(*iterable));
                }
            }
            this.node(body);
        });
    }

    fn for_in_variable(&mut self, variable: &ForInVariable) {
        match variable {
            ForInVariable::Declared { metadata, modifiers, ty, name } => {
                self.metadata(metadata);
                self.modifiers(*modifiers);
                self.annotation(*ty);
                self.atom(name.name);
            }
            ForInVariable::Pattern { metadata, is_final, pattern } => {
                self.declared_pattern(metadata, *is_final, *pattern)
            }
            ForInVariable::Assigned(target) => self.node(*target),
        }
    }

    fn declared_pattern(&mut self, metadata: &[ExprId], is_final: bool, pattern: PatternId) {
        self.metadata(metadata);
        self.atom(if is_final { "final" } else { "var" });
        self.node(pattern);
    }

    pub(super) fn stmt(&mut self, id: StmtId) {
        use StmtKind as S;
        match &self.file[id].kind {
            S::Empty => self.plain("empty", id),
            S::Block(_) => self.plain("block", id),
            S::Expr(value) => self.node(*value),
            S::Variables(local) => {
                self.metadata(&local.metadata);
                self.variables(&local.variables);
            }
            S::PatternVariables(local) => self.list("variables", |this| {
                this.declared_pattern(&local.metadata, local.is_final, local.pattern);
                this.node(local.value);
            }),
            S::Function(local) => {
                self.metadata(&local.metadata);
                self.plain(format_args!("function {}", local.name.name), id);
            }
            S::If { condition, then, otherwise } => self.branches(*condition, *then, *otherwise),
            S::For { header, body } => self.for_loop(header, *body),
            S::While { .. } => self.plain("while", id),
            S::Do { .. } => self.plain("do", id),
            S::Switch { scrutinee, groups } => self.list("switch", |this| {
                this.node(*scrutinee);
                groups.iter().for_each(|group| this.line(|this| this.switch_group(group)));
            }),
            S::Try { body, catches, finally } => self.list("try", |this| {
                this.node(*body);
                catches.iter().for_each(|catch| this.line(|this| this.catch(catch)));
                finally.iter().for_each(|&block| this.line(|this| this.list("finally", |this| this.stmt(block))));
            }),
            S::Labeled { labels, body } => self.list("labeled", |this| {
                this.names(labels.iter().copied());
                this.node(*body);
            }),
            S::Break(label) => self.with_word("break", label.map(|label| label.name)),
            S::Continue(label) => self.with_word("continue", label.map(|label| label.name)),
            S::Return(_) => self.plain("return", id),
            S::Yield { is_star, .. } => self.plain(if *is_star { "yield*" } else { "yield" }, id),
            S::Rethrow => self.plain("rethrow", id),
            S::Assert { .. } => self.plain("assert", id),
        }
    }

    fn switch_group(&mut self, group: &SwitchGroup) {
        group.labels.iter().for_each(|&label| self.key(Some(label)));
        group.cases.iter().for_each(|case| self.case(case.case));
        self.nodes(group.body.iter().copied());
    }

    fn catch(&mut self, catch: &Catch) {
        self.list("catch", |this| {
            this.annotation(catch.ty);
            this.names(catch.exception.into_iter().chain(catch.stack_trace));
            this.stmt(catch.body);
        });
    }

    pub(super) fn pattern(&mut self, id: PatternId) {
        use PatternKind as P;
        match &self.file[id].kind {
            P::Or { .. } => self.plain("||", id),
            P::And { .. } => self.plain("&&", id),
            P::Relational { is_negated: true, .. } => self.plain("!=", id),
            P::Relational { operator, .. } => self.plain(operator.name, id),
            P::Cast { ty, .. } => self.with_types("as", id, &[*ty]),
            P::NullCheck(_) => self.plain("null-check", id),
            P::NullAssert(_) => self.plain("null-assert", id),
            P::Constant(_) => self.plain("constant", id),
            P::Variable { is_final, ty, name } => {
                let keyword = if *is_final { "final" } else { "var" };
                self.with_types(&format!("{keyword} {}", name.name), id, ty.as_slice());
            }
            P::Assigned(name) => self.atom(name.name),
            P::Wildcard { ty } => self.with_types("_", id, ty.as_slice()),
            P::Parenthesized(_) => self.plain("paren", id),
            P::List { type_arguments, .. } => self.with_types("list", id, type_arguments),
            P::Rest(_) => self.plain("rest", id),
            P::Map { type_arguments, .. } => self.with_types("map", id, type_arguments),
            P::Record(fields) => self.list("record", |this| this.fields(fields)),
            P::Object { ty, fields } => self.list("object", |this| {
                this.ty(*ty);
                this.fields(fields);
            }),
            P::Error => self.atom("<error>"),
        }
    }

    fn fields(&mut self, fields: &[PatternField]) {
        for field in fields {
            self.key(field.name);
            self.node(field.pattern);
        }
    }
}
