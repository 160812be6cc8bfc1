//! From written types to types.

mod named;
mod signature;
mod type_parameters;

use oche_frontend::{Code, Diagnostic, Feature, Features, hir};
use oche_ir::limits::{MAX_BINDERS, MAX_TYPE_DEPTH};
use oche_ir::{LibraryId, MemberId, MemberKind, Name, NamedType, SourceId, Span, Type};
use smallvec::SmallVec;

use super::{Entity, Outline, Owner, codes};

/// The most parts that a type may have once its aliases are expanded.
pub(crate) const MAX_TYPE_SIZE: u32 = 10_000;

/// What a name means in the scopes of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalName {
    /// This type variable.
    Type(Type),
    /// A variable or a function.
    Other,
}

/// How strictly the type arguments of a type must meet their bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bounded {
    /// Each is a subtype of its bound, as in a supertype or an instance creation.
    Regular,
    /// The type may also be super-bounded, as in a type annotation.
    Well,
}

/// Resolves the types that are written at one place, and reports what is wrong with them. It is cheap to make.
pub struct TypeResolver<'a, 'p> {
    outline: &'a Outline<'p>,
    file: &'p hir::File,
    source: SourceId,
    library: LibraryId,
    features: Features,
    owner: Owner,
    is_static: bool,
    /// The type parameters of the enclosing member, or of the declaration whose header this is.
    enclosing: &'a [Type],
    locals: Option<&'a dyn Fn(Name) -> Option<LocalName>>,
    /// The type parameters that this resolver has declared, innermost last.
    declared: SmallVec<[(Name, Type); 4]>,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Whether to report nothing and leave bounds unchecked.
    is_quiet: bool,
    /// Whether the type being resolved is a bound or a part of one.
    is_in_bound: bool,
    /// Whether to expand aliases to pinned types.
    is_pinning: bool,
    /// The aliases and raw classes that were met before their own declarations were resolved.
    pub(super) unresolved: Vec<Entity>,
}

impl<'a, 'p> TypeResolver<'a, 'p> {
    /// A resolver for the body of `owner`, or for the top level of the file.
    pub fn new(outline: &'a Outline<'p>, source: SourceId, owner: Owner, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let file = &outline.program.files[source];
        TypeResolver {
            outline,
            file: &file.hir,
            source,
            library: file.library,
            features: file.features,
            owner,
            is_static: false,
            enclosing: &[],
            locals: None,
            declared: SmallVec::new(),
            diagnostics,
            is_quiet: false,
            is_in_bound: false,
            is_pinning: false,
            unresolved: Vec::new(),
        }
    }

    /// A resolver for the inside of a member, whose own type parameters are in scope.
    pub fn for_member(outline: &'a Outline<'p>, member: MemberId, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let info = &outline.members[member];
        let is_static = !info.is_instance() && !matches!(info.kind, MemberKind::Constructor | MemberKind::Factory);
        TypeResolver::new(outline, info.source, info.owner, diagnostics)
            .in_static(is_static)
            .within(&info.type_parameters)
    }

    /// Says whether this is a static member, where the owner's type parameters may not be used.
    pub fn in_static(self, is_static: bool) -> Self {
        TypeResolver { is_static, ..self }
    }

    /// Puts type variables in scope, inside the owner.
    pub fn within(self, enclosing: &'a [Type]) -> Self {
        TypeResolver { enclosing, ..self }
    }

    /// Puts the names of a body in scope, inside the member.
    pub fn with_locals(self, locals: &'a dyn Fn(Name) -> Option<LocalName>) -> Self {
        TypeResolver { locals: Some(locals), ..self }
    }

    /// Reports nothing, for a type that is resolved with reports elsewhere.
    pub fn quiet(self) -> Self {
        TypeResolver { is_quiet: true, ..self }
    }

    /// Resolves quietly, to the types that instantiation to bounds and the test for super-bounded types work on.
    pub(super) fn pinning<R>(&mut self, resolve: impl FnOnce(&mut Self) -> R) -> R {
        let outer = (self.is_quiet, self.is_pinning);
        (self.is_quiet, self.is_pinning) = (true, true);
        let result = resolve(self);
        (self.is_quiet, self.is_pinning) = outer;
        result
    }

    /// The type that a type annotation or a type argument stands for. It is invalid after an error.
    pub fn resolve(&mut self, id: hir::TypeId) -> Type {
        self.resolve_as(id, Bounded::Well)
    }

    /// [`TypeResolver::resolve`], with a say in whether the outermost type may be super-bounded.
    pub fn resolve_as(&mut self, id: hir::TypeId, bounded: Bounded) -> Type {
        let written = &self.file[id];
        let ty = match &written.kind {
            hir::TypeKind::Named { prefix, name, arguments } => self.named(*prefix, *name, arguments, bounded),
            hir::TypeKind::Void => Type::VOID,
            hir::TypeKind::Function(function) => self.function_type(function),
            hir::TypeKind::Record(fields) => self.record_type(fields),
            hir::TypeKind::Error => Type::INVALID,
        };
        if let Some(excess) = excess(ty) {
            let message = format!("this type has more than {excess} once its aliases are expanded");
            self.error(codes::TYPE_TOO_LARGE, written.span, message);
            return Type::INVALID;
        }
        if written.is_nullable { ty.nullable() } else { self.in_this_library(ty) }
    }

    /// The type of a type argument, which before 2.14 cannot be a generic function type.
    pub fn resolve_argument(&mut self, id: hir::TypeId) -> Type {
        let ty = self.resolve(id);
        let is_generic = || ty.without_suffix().as_function().is_some_and(|function| function.is_generic());
        if !self.features.has(Feature::GenericMetadata) && is_generic() {
            let mut error = self.features.not_enabled(Feature::GenericMetadata, self.source, self.file[id].span);
            error.message = "a generic function type as a type argument or bound needs language version 2.14".into();
            self.report(error);
        }
        ty
    }

    fn in_this_library(&self, ty: Type) -> Type {
        if self.features.has(Feature::NullSafety) { ty } else { ty.legacy() }
    }

    fn record_type(&mut self, fields: &[hir::RecordTypeField]) -> Type {
        let (mut positional, mut named) = (SmallVec::<[Type; 4]>::new(), SmallVec::<[NamedType; 4]>::new());
        for field in fields {
            let ty = self.resolve(field.ty);
            match field.name.filter(|_| field.is_named) {
                Some(name) if named.iter().any(|other| other.name == name.name) => {}
                Some(name) => named.push(NamedType { name: name.name, ty, required: false }),
                None => positional.push(ty),
            }
        }
        for (index, field) in fields.iter().enumerate() {
            self.check_record_field_name(field, index, positional.len());
        }
        self.check_distinct(fields.iter().filter_map(|field| field.name), "field");
        Type::record(&positional, &named)
    }

    fn check_record_field_name(&mut self, field: &hir::RecordTypeField, index: usize, positional: usize) {
        let Some(hir::Ident { name, span }) = field.name else { return };
        let is_wildcard = !field.is_named && self.is_wildcard(name);
        let Some(fault) = record_field_fault(name, Some(index), positional).filter(|_| !is_wildcard) else { return };
        self.error(codes::INVALID_RECORD_FIELD, span, format!("a record field cannot be called `{name}`: {fault}"));
    }

    fn is_wildcard(&self, name: Name) -> bool {
        name == Name::WILDCARD && self.features.has(Feature::Wildcards)
    }

    /// Reports each name that repeats an earlier one.
    fn check_distinct(&mut self, names: impl Iterator<Item = hir::Ident>, what: &str) {
        let binds = |ident: &hir::Ident| !ident.is_missing() && !self.is_wildcard(ident.name);
        let mut names: SmallVec<[hir::Ident; 8]> = names.filter(binds).collect();
        let is_new = |(at, ident): (usize, &hir::Ident)| names[..at].iter().all(|other| other.name != ident.name);
        if names.len() <= 64 && names.iter().enumerate().all(is_new) {
            return;
        }
        names.sort_by_key(|ident| ident.name);
        for pair in names.windows(2).filter(|pair| pair[0].name == pair[1].name) {
            let message = format!("there is already a {what} called `{}`", pair[1].name);
            let error = Diagnostic::error(codes::DUPLICATE_NAME, self.source, pair[1].span, message);
            self.report(error.related(self.source, pair[0].span, "first declared here").hint("rename one of them"));
        }
    }

    fn error(&mut self, code: Code, span: Span, message: String) {
        self.report(Diagnostic::error(code, self.source, span, message));
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_quiet {
            self.diagnostics.push(diagnostic);
        }
    }
}

/// The limit that a type is past, if any.
#[inline]
pub(crate) fn excess(ty: Type) -> Option<String> {
    if may_have_excess(ty) { excess_of_large(ty) } else { None }
}

/// Whether the type has more parts than the lowest of the limits.
#[inline]
pub(crate) fn may_have_excess(ty: Type) -> bool {
    ty.is_larger_than(MAX_BINDERS)
}

#[cold]
fn excess_of_large(ty: Type) -> Option<String> {
    if ty.size() > MAX_TYPE_SIZE {
        return Some(format!("{MAX_TYPE_SIZE} parts"));
    }
    match nesting(ty) {
        (depth, _) if depth > MAX_TYPE_DEPTH => Some(format!("{MAX_TYPE_DEPTH} levels")),
        (_, binders) if binders > MAX_BINDERS => Some(format!("{MAX_BINDERS} nested generic function types")),
        _ => None,
    }
}

/// How deeply the parts of a type nest, and how deeply its generic function types do.
fn nesting(ty: Type) -> (u32, u32) {
    let (mut depth, mut binders) = (0, 0);
    ty.kind().for_each_part(|part| {
        let inner = nesting(part);
        (depth, binders) = (depth.max(inner.0), binders.max(inner.1));
    });
    (depth + 1, binders + u32::from(ty.as_function().is_some_and(|function| function.is_generic())))
}

/// Why a record with this many `positional` fields cannot have one called `name`. A field of a record type, at `index`,
/// may be named after its own getter.
pub(crate) fn record_field_fault(name: Name, index: Option<usize>, positional: usize) -> Option<&'static str> {
    let digits = name.as_str().strip_prefix('$').filter(|digits| !digits.starts_with('0'));
    let getter = digits.and_then(|digits| digits.parse::<usize>().ok()?.checked_sub(1)).filter(|&it| it < positional);
    match name {
        _ if name.is_private() => Some("it is private"),
        Name::HASH_CODE | Name::RUNTIME_TYPE | Name::TO_STRING | Name::NO_SUCH_METHOD => {
            Some("`Object` has that member")
        }
        _ if getter.is_some() && getter != index => Some("that is the getter of a positional field"),
        _ => None,
    }
}
