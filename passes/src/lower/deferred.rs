//! Deferred imports. A module holds every library, so all that is left of one is a variable that says whether its
//! `loadLibrary` has completed, and a test of it before each use of the prefix.

use oche_ir::{
    Constant, ExprId, ExprKind as Ir, Function, FunctionId, FunctionKind, Member, MemberFlags, MemberId, MemberKind,
    MemberName, Module, Name, Span, Type,
};

use super::{Lowerer, Stage};
use crate::outline::{Outline, PrefixId, PrefixInfo};
use crate::typed::DeferredUse;

/// The variable's value is `null` until the library is loaded.
fn flag_type() -> Type {
    Type::BOOL.nullable()
}

fn deferred_prefixes<'o>(outline: &'o Outline<'_>) -> impl Iterator<Item = (PrefixId, &'o PrefixInfo)> {
    outline.prefixes.iter().filter(|(_, prefix)| prefix.is_deferred)
}

/// Adds the variable of each deferred prefix. They come right after the members of the outline.
pub(super) fn add_flags(outline: &Outline<'_>, module: &mut Module) {
    for (_, prefix) in deferred_prefixes(outline) {
        let name = MemberName::new(Name::new(&format!("{}#loaded", prefix.name)), prefix.library);
        let source = outline.program.libraries[prefix.library].source;
        let mut flag = Member::new(name, prefix.library, MemberKind::Field, flag_type(), source, prefix.span);
        flag.flags = MemberFlags::STATIC | MemberFlags::SYNTHETIC;
        module.members.push(flag);
    }
}

impl Lowerer<'_> {
    fn flag(&self, prefix: PrefixId) -> MemberId {
        let earlier = deferred_prefixes(self.outline).take_while(|&(other, _)| other != prefix).count();
        MemberId::from_u32((self.outline.members.len() + earlier) as u32)
    }

    fn deferred_use(&self, span: Span) -> Option<DeferredUse> {
        self.typed.deferred_uses.get(&span.start).copied().filter(|_| self.stage == Stage::Evaluated)
    }

    /// Lowers an expression with `lower`, after the test if it is the outermost that starts with a deferred prefix.
    pub(super) fn guard_deferred(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let is_new = |used: &DeferredUse| !used.is_load && self.guarded_start != Some(span.start);
        let Some(DeferredUse { prefix, .. }) = self.deferred_use(span).filter(is_new) else { return lower(self) };
        let outer = self.guarded_start.replace(span.start);
        let (ir, value) = (self.ir, lower(self));
        self.guarded_start = outer;
        let name = self.constants.intern(Constant::Symbol(MemberName::public(self.outline.prefixes[prefix].name)));
        let invocation = ir.create("Invocation", "getter", &[ir.expr(Ir::Constant(name), Type::SYMBOL)]);
        let error = ir.create("NoSuchMethodError", "withInvocation", &[ir.null(), invocation]);
        let is_unloaded = ir.is_null(ir.expr(Ir::StaticGet(self.flag(prefix)), flag_type()));
        ir.after(vec![ir.when(is_unloaded, ir.run(ir.throw(error)))], value)
    }

    /// The `loadLibrary` at `span`, which sets the variable after a turn.
    pub(super) fn load_library(&self, span: Span) -> FunctionId {
        let ir = self.ir;
        let mut stmts = vec![ir.run(ir.expr(Ir::Await(ir.null()), Type::NULL))];
        let set = |used: DeferredUse| ir.expr(Ir::StaticSet(self.flag(used.prefix), ir.bool(true)), Type::BOOL);
        stmts.extend(self.deferred_use(span).map(|used| ir.run(set(used))));
        ir.function(Function {
            type_parameters: Vec::new(),
            parameters: Vec::new(),
            result: Type::future(Type::DYNAMIC),
            kind: FunctionKind::Async,
            body: ir.block(stmts),
        })
    }
}
