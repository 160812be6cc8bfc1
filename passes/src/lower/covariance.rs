//! The checks at run time that keep covariant generics and `covariant` parameters sound.

use oche_ir::{Body, CastKind, ClassId, ExprId, ExprKind as Ir, MemberKind, StmtId, Type, Variance};

use super::Builder;
use crate::outline::{Covariance, ParameterKey, Polarity};
use crate::typed::{ExprKind, Target};

/// Starts the root function with a check of each covariant type argument and argument that it does not check yet.
pub(super) fn check_on_entry(ir: &Builder<'_>, covariance: &Covariance) {
    if covariance.is_empty() {
        return;
    }
    let mut root = ir.body().functions[Body::ROOT].clone();
    let check = |value, ty| ir.run(ir.expr(Ir::Cast(value, CastKind::Covariance), ty));
    let mut stmts: Vec<StmtId> = Vec::new();
    for (index, &variable) in root.type_parameters.iter().enumerate() {
        if let Some(bound) = variable.as_variable().map(|it| it.bound()).filter(|_| covariance.is_bound_checked(index))
        {
            // `X` is a subtype of its bound exactly when a `List<X>` is a list of that.
            stmts.push(check(ir.list(variable, Vec::new()), Type::interface(ClassId::LIST, &[bound])));
        }
    }
    for (index, parameter) in root.parameters.iter_mut().enumerate() {
        let key = parameter.name.map_or(ParameterKey::Positional(index), ParameterKey::Named);
        if covariance.is_checked(key) && !std::mem::replace(&mut parameter.is_covariant, true) {
            let ty = ir.variable_type(parameter.variable);
            stmts.extend((!ty.is_top()).then(|| check(ir.get(parameter.variable), ty)));
        }
    }
    if !stmts.is_empty() {
        stmts.push(root.body);
        root.body = ir.block(stmts);
    }
    ir.body_mut().functions[Body::ROOT] = root;
}

/// Checks what a read or a call gives if a type parameter of the member's class occurs in its type other than
/// covariantly: a `C<int>` seen as a `C<num>` has a `void Function(int)` where a `void Function(num)` is promised.
pub(super) fn check_result(ir: &Builder<'_>, target: Target<'_>, value: ExprId) -> ExprId {
    let Target::Interface(receiver, member) = target else { return value };
    let (info, declared) = (&ir.outline.members[member], ir.outline.member_type(member));
    if !declared.has_variable() || matches!(receiver.kind, ExprKind::This) {
        return value;
    }
    let result = declared.as_function().filter(|_| info.kind == MemberKind::Method).map_or(declared, |it| it.result);
    let Some(class) = info.class().map(|class| &ir.outline.classes[class]) else { return value };
    let mut unchecked = class.type_parameters.iter().zip(&class.variances).filter(|it| *it.1 == Variance::Unchecked);
    if unchecked.any(|(&variable, _)| ir.outline.polarity(variable, result).contains(Polarity::CONTRAVARIANT)) {
        return ir.expr(Ir::Cast(value, CastKind::Covariance), ir.type_of(value));
    }
    value
}
