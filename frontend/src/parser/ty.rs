//! Types, type arguments and type parameters.

use super::Parser;
use super::codes::{EXPECTED_SYNTAX, INVALID_MODIFIER, KEYWORD_AS_NAME, MALFORMED_RECORD};
use super::lookahead::starts_expression;
use super::parameter::ParameterOwner;
use crate::Feature;
use crate::hir::{FunctionType, RecordTypeField, Type, TypeId, TypeKind, TypeParameter, Variance};
use crate::lexer::Kind;

/// Where a type is, which decides whether some tokens after it belong to it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Alone,
    /// Before the name of a declaration, which may be `Function`.
    BeforeName,
    /// After `is` or `as`, where a `?` or `<` may be an operator.
    InExpression,
}

impl Parser<'_> {
    #[inline]
    pub(super) fn add_type(&mut self, kind: TypeKind, is_nullable: bool, start: u32) -> TypeId {
        let span = self.span_from(start);
        self.file.types.alloc(Type { kind, is_nullable, span })
    }

    pub(super) fn ty(&mut self) -> TypeId {
        self.nested(|this| this.type_at(Place::Alone))
    }

    pub(super) fn type_not_void(&mut self) -> TypeId {
        self.type_not_void_at(Place::Alone)
    }

    pub(super) fn type_in_expression(&mut self) -> TypeId {
        self.type_not_void_at(Place::InExpression)
    }

    fn type_not_void_at(&mut self, place: Place) -> TypeId {
        let ty = self.nested(|this| this.type_at(place));
        if let Type { kind: TypeKind::Void, span, .. } = self.file[ty] {
            self.error(EXPECTED_SYNTAX, span, "expected a type other than `void`");
            self.file.types[ty].kind = TypeKind::Error;
        }
        ty
    }

    /// The type of a declaration, if one is written before its name.
    pub(super) fn type_before_name(&mut self) -> Option<TypeId> {
        self.at_type_before_name().then(|| self.nested(|this| this.type_at(Place::BeforeName)))
    }

    fn type_at(&mut self, place: Place) -> TypeId {
        let start = self.start();
        let mut kind = match self.kind() {
            Kind::Function if self.at_function_suffix(place) => self.function_suffix(None),
            _ if self.after_type_name(self.position).is_some() => self.named_type(place != Place::InExpression),
            kind if kind.is_identifier() => self.built_in_as_type(),
            Kind::Void => {
                self.bump();
                TypeKind::Void
            }
            Kind::OpenParen => self.record_type(),
            _ => self.missing_type(),
        };
        loop {
            let is_nullable = self.nullability(place);
            if is_nullable && matches!(kind, TypeKind::Void) {
                self.error(INVALID_MODIFIER, self.previous_span(), "`void` cannot have a `?`");
            }
            let ty = self.add_type(kind, is_nullable, start);
            if !self.at_function_suffix(place) || !self.deepen() {
                return ty;
            }
            kind = self.function_suffix(Some(ty));
        }
    }

    #[cold]
    fn built_in_as_type(&mut self) -> TypeKind {
        let message = format!("the built-in identifier {} is not a type", self.kind().description());
        self.error(KEYWORD_AS_NAME, self.span(), message);
        self.named_type(false);
        TypeKind::Error
    }

    #[cold]
    fn missing_type(&mut self) -> TypeKind {
        self.expected("a type");
        let is_meant_as_type =
            self.kind().is_reserved_word() || matches!(self.kind(), Kind::Int | Kind::Double | Kind::String);
        if is_meant_as_type && !self.at_line_start() && !matches!(self.kind(), Kind::With | Kind::Extends | Kind::Catch)
        {
            self.bump();
        }
        TypeKind::Error
    }

    /// Reads the `?` of a type, if there is one.
    fn nullability(&mut self, place: Place) -> bool {
        if !self.at(Kind::Question) || place == Place::InExpression && self.at_conditional_after_type() {
            return false;
        }
        let question = self.bump();
        self.require(Feature::NullSafety, question);
        true
    }

    fn at_conditional_after_type(&mut self) -> bool {
        match self.peek(1) {
            Kind::Function if self.after_function_suffix(self.position + 1).is_some() => false,
            Kind::OpenBrace | Kind::Async | Kind::Sync | Kind::As => self.is_conditional(self.position),
            next => starts_expression(next),
        }
    }

    #[inline(always)]
    fn at_function_suffix(&self, place: Place) -> bool {
        match place {
            Place::BeforeName => self.after_suffix_before_name(self.position).is_some(),
            _ => self.at(Kind::Function) && matches!(self.peek(1), Kind::OpenParen | Kind::Lt),
        }
    }

    fn function_suffix(&mut self, return_type: Option<TypeId>) -> TypeKind {
        self.bump();
        self.function_type(return_type, ParameterOwner::FunctionType)
    }

    /// The type parameters and parameters of a function type.
    pub(super) fn function_type(&mut self, return_type: Option<TypeId>, owner: ParameterOwner) -> TypeKind {
        let type_parameters = self.type_parameters();
        TypeKind::Function(Box::new(FunctionType { type_parameters, parameters: self.parameters(owner), return_type }))
    }

    /// `prefix.Name<T>`. Unless `is_any_angle_ours`, a `<` without a `>` is left as an operator.
    #[inline(always)]
    pub(super) fn named_type(&mut self, is_any_angle_ours: bool) -> TypeKind {
        let has_prefix = self.peek(1) == Kind::Dot && self.peek(2).is_identifier();

        let first = self.identifier();
        let (prefix, name) =
            if has_prefix && self.eat(Kind::Dot) { (Some(first), self.identifier()) } else { (None, first) };
        let has_arguments = self.at(Kind::Lt) && (is_any_angle_ours || self.token().partner != 0);
        let arguments = if has_arguments { self.type_arguments() } else { Box::default() };
        TypeKind::Named { prefix, name, arguments }
    }

    fn record_type(&mut self) -> TypeKind {
        let start = self.start();
        let mut fields = Vec::new();
        self.bracketed(|this| {
            while !this.kind().is_closer() && !this.at(Kind::OpenBrace) {
                fields.push(this.record_type_field(false));
                if !this.eat(Kind::Comma) {
                    return;
                }
            }
            if this.at(Kind::OpenBrace) {
                let named = this.bracketed(|this| this.comma_list(|this| this.record_type_field(true)));
                if named.is_empty() {
                    this.error(MALFORMED_RECORD, this.previous_span(), "the braces of a record type need a field");
                }
                fields.extend(named);
            }
        });
        if matches!(*fields, [RecordTypeField { is_named: false, .. }]) && !self.had_trailing_comma() {
            let message = "a record type of one positional field needs a trailing comma";
            self.error(MALFORMED_RECORD, self.previous_span(), message);
        }
        self.require(Feature::Records, self.span_from(start));
        TypeKind::Record(fields.into())
    }

    fn record_type_field(&mut self, is_named: bool) -> RecordTypeField {
        let metadata = self.metadata();
        let ty = self.ty();
        let name = if is_named { Some(self.identifier()) } else { self.optional_identifier() };
        RecordTypeField { metadata, ty, name, is_named }
    }

    /// `<A, B>`, or nothing.
    #[inline(always)]
    pub(super) fn type_arguments(&mut self) -> Box<[TypeId]> {
        self.angled(Self::ty)
    }

    /// `<T extends B>`, or nothing, where no variance can be declared.
    pub(super) fn type_parameters(&mut self) -> Box<[TypeParameter]> {
        self.type_parameter_list(&[])
    }

    /// The type parameters of a class, a mixin, an enum or an extension type.
    pub(super) fn class_type_parameters(&mut self) -> Box<[TypeParameter]> {
        self.type_parameter_list(&[Feature::Variance, Feature::ImaginaryTypes])
    }

    /// The type parameters of a function, which may be `imag`.
    pub(super) fn function_type_parameters(&mut self) -> Box<[TypeParameter]> {
        self.type_parameter_list(&[Feature::ImaginaryTypes])
    }

    fn type_parameter_list(&mut self, modifiers: &[Feature]) -> Box<[TypeParameter]> {
        let mut parameters = self.angled(|this| this.type_parameter(modifiers)).into_vec();
        parameters.truncate(super::MAX_TYPE_PARAMETERS + 1);
        parameters.into()
    }

    #[inline(always)]
    fn angled<T>(&mut self, item: impl FnMut(&mut Self) -> T) -> Box<[T]> {
        if !self.at(Kind::Lt) {
            return Box::default();
        }
        let close = self.token().partner as usize;
        self.bump();
        let items = self.separated(item);
        if !self.eat(Kind::Gt) {
            self.expected_after("`>`");
            self.go_to(self.position.max(close + 1));
        }
        items
    }

    fn type_parameter(&mut self, allowed: &[Feature]) -> TypeParameter {
        let metadata = self.metadata();
        let written = match self.kind() {
            Kind::Out => Some(Variance::Out),
            Kind::In => Some(Variance::In),
            Kind::Inout => Some(Variance::InOut),
            _ => None,
        };
        let variance = written.filter(|_| self.type_parameter_modifier(Feature::Variance, allowed));
        let is_imaginary = self.at(Kind::Imag) && self.type_parameter_modifier(Feature::ImaginaryTypes, allowed);
        let name = self.type_identifier();
        let bound = self.after(Kind::Extends, Self::type_not_void);
        TypeParameter { metadata, variance, is_imaginary, name, bound }
    }

    /// Reads the next word if it modifies a type parameter and is not its name. Tells whether it takes effect.
    fn type_parameter_modifier(&mut self, feature: Feature, allowed: &[Feature]) -> bool {
        if !self.peek(1).is_identifier() && self.peek(1) != Kind::In {
            return false;
        }
        let word = self.word();
        self.require(feature, word.span);
        if !allowed.contains(&feature) {
            let owners = if feature == Feature::Variance { "a class" } else { "a class or a function" };
            let message = format!("only a type parameter of {owners} can be `{}`", word.name);
            self.error(INVALID_MODIFIER, word.span, message);
        }
        allowed.contains(&feature) && self.has(feature)
    }
}
