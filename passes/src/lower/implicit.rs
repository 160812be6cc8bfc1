//! Typed trees for the members that have code in the IR but none in the source.

use bumpalo::Bump;
use oche_ir::{ClassId, FunctionKind, MemberId, Name, Type};

use crate::local;
use crate::outline::{Origin, Outline, ParameterKey};
use crate::typed::{
    Arguments, Body, DefaultValue, Element, Expr, ExprKind, Function, Parameter, Stmt, StmtKind, Target, Variable,
};

/// The typed tree of any member.
pub(crate) fn infer_or_synthesize<'a>(
    outline: &'a Outline<'a>,
    member: MemberId,
    arena: &'a Bump,
    sink: &mut local::Sink,
) -> Body<'a> {
    let mut body = local::infer_member(outline, member, arena, sink);
    let info = &outline.members[member];
    let (parameters, kind): (&[Parameter<'a>], _) = match (info.origin, info.class()) {
        (Origin::EnumValues, Some(class)) => (&[], enum_values(outline, class, arena, &mut body)),
        (Origin::Forwarder(target), Some(_)) => forwarding_constructor(outline, member, target, arena, &mut body),
        _ => return body,
    };
    body.function = Some(arena.alloc(Function {
        type_parameters: if info.is_constructor() { outline.owner_type_parameters(info.owner) } else { &[] },
        parameters,
        result: outline.inner_signature(member, outline.member_type(member)).result,
        kind: FunctionKind::Sync,
        body: Some(arena.alloc(Stmt { kind, span: info.span })),
        span: info.span,
    }));
    body
}

/// `return const [first, second, ...];`
fn enum_values<'a>(outline: &Outline<'_>, class: ClassId, arena: &'a Bump, body: &mut Body<'a>) -> StmtKind<'a> {
    let info = &outline.classes[class];
    let expr = |kind, ty| &*arena.alloc(Expr { kind, ty, span: info.span });
    let elements = arena.alloc_slice_fill_iter(info.enum_values.iter().map(|&value| Element::Value {
        value: expr(ExprKind::Get(Target::Static(value)), outline.member_type(value)),
        is_null_aware: false,
    }));
    let field = info.members.iter().find(|&&member| matches!(outline.members[member].origin, Origin::EnumValues));
    let ty = field.map_or(Type::INVALID, |&field| outline.member_type(field));
    let constant = expr(ExprKind::Const(expr(ExprKind::Collection { is_const: true, elements }, ty)), ty);
    body.constants = arena.alloc([constant]);
    StmtKind::Return(Some(constant))
}

/// The parameters of a constructor of a mixin application, and the call that passes them to `target`.
fn forwarding_constructor<'a>(
    outline: &Outline<'_>,
    member: MemberId,
    target: MemberId,
    arena: &'a Bump,
    body: &mut Body<'a>,
) -> (&'a [Parameter<'a>], StmtKind<'a>) {
    let info = &outline.members[member];
    let signature = outline.inner_signature(member, outline.member_type(member));
    let (mut parameters, mut values) = (Vec::new(), Vec::new());
    for (index, (key, ty)) in ParameterKey::all(signature).enumerate() {
        let (name, is_required) = super::forwarders::shape_of(key, signature);
        let variable = body.variables.push(Variable {
            name: parameter_name(outline, target, key),
            ty,
            is_final: true,
            is_late: false,
            constant: None,
            span: info.span,
        });
        let default = if is_required { DefaultValue::Required } else { DefaultValue::Inherited(target, index) };
        parameters.push(Parameter { variable, name, default });
        values.push((name, &*arena.alloc(Expr { kind: ExprKind::VariableGet(variable), ty, span: info.span })));
    }
    let superclass = info.class().and_then(|class| outline.classes[class].superclass?.as_class());
    let types = superclass.map_or(&[][..], |(_, types)| types);
    let arguments = arena.alloc(Arguments { types, values: arena.alloc_slice_copy(&values) });
    (arena.alloc_slice_copy(&parameters), StmtKind::InitializeWith(target, arguments))
}

/// What the source calls a parameter of the member.
pub(super) fn parameter_name(outline: &Outline<'_>, member: MemberId, key: ParameterKey) -> Option<Name> {
    match key {
        ParameterKey::Named(name) => Some(name),
        ParameterKey::Positional(index) => {
            Some(outline.function(outline.forwarded(member))?.parameters.get(index)?.name.name)
        }
    }
}
