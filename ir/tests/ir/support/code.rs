//! Builds one body.

use oche_ir::*;

use super::World;

pub struct Code<'a> {
    pub world: &'a World,
    pub body: Body,
}

pub fn arguments(types: &[Type], values: &[ExprId]) -> Box<Arguments> {
    Box::new(Arguments { types: types.to_vec(), values: values.iter().map(|&value| (None, value)).collect() })
}

impl Code<'_> {
    pub fn build(world: &World, result: Type, build: impl FnOnce(&mut Code<'_>) -> Vec<StmtId>) -> Body {
        let mut code = Code { world, body: Body::default() };
        let block = code.stmt(StmtKind::Block(Vec::new()));
        code.function(result, block);
        code.body.stmts[block].kind = StmtKind::Block(build(&mut code));
        code.body
    }

    pub fn root(&mut self) -> &mut Function {
        &mut self.body.functions[Body::ROOT]
    }

    pub fn function(&mut self, result: Type, body: StmtId) -> FunctionId {
        let function = Function { type_parameters: vec![], parameters: vec![], result, kind: FunctionKind::Sync, body };
        self.body.functions.push(function)
    }

    /// Expression number `n` is at the third column of line `n + 1`.
    pub fn expr(&mut self, kind: ExprKind, ty: &str) -> ExprId {
        let start = self.body.exprs.len() as u32 * 10 + 2;
        self.body.exprs.push(Expr { kind, ty: self.world.ty(ty), span: Span::new(start, start + 1) })
    }

    pub fn int(&mut self, value: i64) -> ExprId {
        self.expr(ExprKind::Int(value), "int")
    }

    /// Some expression of this type.
    pub fn value(&mut self, ty: &str) -> ExprId {
        let null = self.expr(ExprKind::Null, "Null");
        self.expr(ExprKind::Cast(null, CastKind::Explicit), ty)
    }

    pub fn stmt(&mut self, kind: StmtKind) -> StmtId {
        self.body.stmts.push(Stmt { kind, span: Span::default() })
    }

    pub fn evaluate(&mut self, kind: ExprKind, ty: &str) -> StmtId {
        let expr = self.expr(kind, ty);
        self.stmt(StmtKind::Expression(expr))
    }

    /// A variable, which is a temporary if `name` is empty.
    pub fn variable(&mut self, name: &str, ty: &str) -> VariableId {
        let name = (!name.is_empty()).then(|| Name::new(name));
        self.body.variables.push(Variable { name, ty: self.world.ty(ty), is_final: false, is_late: false })
    }
}
