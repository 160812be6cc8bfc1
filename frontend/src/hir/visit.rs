//! The children of each node, for walks that care about few forms.

use super::*;

/// Any node that can hold code. Written types and annotations are not visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An expression.
    Expr(ExprId),
    /// An element of a collection literal.
    Element(ElementId),
    /// A statement.
    Stmt(StmtId),
    /// A pattern.
    Pattern(PatternId),
    /// A function, whose children are its default values and its body.
    Function(FunctionId),
}

macro_rules! nodes {
    ($($variant:ident($id:ident),)*) => {
        $(impl From<$id> for Node {
            fn from(id: $id) -> Node {
                Node::$variant(id)
            }
        })*

        impl File {
            /// Where `node` is.
            pub fn span(&self, node: impl Into<Node>) -> Span {
                match node.into() {
                    $(Node::$variant(id) => self[id].span,)*
                }
            }
        }
    };
}

nodes! {
    Expr(ExprId),
    Element(ElementId),
    Stmt(StmtId),
    Pattern(PatternId),
    Function(FunctionId),
}

impl File {
    /// Calls `visit` with each direct child of `node`, in source order.
    pub fn for_each_child(&self, node: impl Into<Node>, mut visit: impl FnMut(Node)) {
        let mut children = Children(&mut visit);
        match node.into() {
            Node::Expr(id) => children.of_expr(self, &self[id].kind),
            Node::Element(id) => children.of_element(&self[id].kind),
            Node::Stmt(id) => children.of_stmt(&self[id].kind),
            Node::Pattern(id) => children.of_pattern(&self[id].kind),
            Node::Function(id) => children.of_function(&self[id]),
        };
    }

    /// Calls `enter` with `root` and what is below it, parents first and in source order, without recursion.
    /// The children of a node are skipped when `enter` returns false.
    pub fn walk(&self, root: impl Into<Node>, mut enter: impl FnMut(Node) -> bool) {
        let mut pending = vec![root.into()];
        while let Some(node) = pending.pop() {
            if enter(node) {
                let first = pending.len();
                self.for_each_child(node, |child| pending.push(child));
                pending[first..].reverse();
            }
        }
    }
}

struct Children<'a>(&'a mut dyn FnMut(Node));

impl Children<'_> {
    fn one(&mut self, id: impl Into<Node>) -> &mut Self {
        (self.0)(id.into());
        self
    }

    fn all<Id: Into<Node>>(&mut self, ids: impl IntoIterator<Item = Id>) -> &mut Self {
        ids.into_iter().fold(self, Self::one)
    }

    fn list<Id: Into<Node> + Copy>(&mut self, ids: &[Id]) -> &mut Self {
        self.all(ids.iter().copied())
    }

    fn arguments(&mut self, arguments: &[Argument]) -> &mut Self {
        self.all(arguments.iter().map(|argument| argument.value))
    }

    fn case(&mut self, case: Option<GuardedPattern>) -> &mut Self {
        case.into_iter().fold(self, |this, case| this.one(case.pattern).all(case.guard))
    }

    fn header(&mut self, header: &ForHeader) -> &mut Self {
        match header {
            ForHeader::Loop { initializer, condition, updates } => self.all(*initializer).all(*condition).list(updates),
            ForHeader::In { variable, iterable, .. } => match *variable {
                ForInVariable::Declared { .. } => self.one(*iterable),
                ForInVariable::Pattern { pattern, .. } => self.one(pattern).one(*iterable),
                ForInVariable::Assigned(target) => self.one(target).one(*iterable),
            },
        }
    }

    fn of_expr(&mut self, file: &File, kind: &ExprKind) -> &mut Self {
        use ExprKind as E;
        match *kind {
            E::Null | E::Bool(_) | E::Int(_) | E::Double(_) | E::String(_) | E::Symbol(_) | E::Error => self,
            E::Name(_) | E::This | E::Super | E::CascadeReceiver | E::ShorthandHead { .. } => self,
            E::Interpolation(ref parts) => self.all(parts.iter().filter_map(|part| match *part {
                StringPart::Expr(id) => Some(id),
                StringPart::Text(_) => None,
            })),
            E::List(ref literal) | E::SetOrMap(ref literal) => self.list(&literal.elements),
            E::Record { ref fields, .. } => self.arguments(fields),
            E::Function(function) => self.one(function),
            E::Parenthesized(operand)
            | E::Property { receiver: operand, .. }
            | E::Instantiate { operand, .. }
            | E::NullCheck(operand)
            | E::Shorthand(operand)
            | E::Unary { operand, .. }
            | E::Not(operand)
            | E::Await(operand)
            | E::Is { operand, .. }
            | E::As { operand, .. }
            | E::Throw(operand)
            | E::Increment { target: operand, .. } => self.one(operand),
            E::Index { receiver: left, index: right, .. }
            | E::Binary { left, right, .. }
            | E::Equals { left, right, .. }
            | E::And { left, right }
            | E::Or { left, right }
            | E::IfNull { left, right, .. }
            | E::Assign { target: left, value: right }
            | E::CompoundAssign { target: left, value: right, .. }
            | E::IfNullAssign { target: left, value: right, .. } => self.one(left).one(right),
            E::Call { callee, arguments } => self.one(callee).arguments(&file[arguments].values),
            E::New(ref new) => self.arguments(&new.arguments.values),
            E::Cascade { target, ref sections, .. } => self.one(target).list(sections),
            E::Conditional { condition, then, otherwise } => self.all([condition, then, otherwise]),
            E::Switch { scrutinee, ref arms } => {
                arms.iter().fold(self.one(scrutinee), |this, arm| this.case(Some(arm.case)).one(arm.value))
            }
            E::PatternAssign { pattern, value } => self.one(pattern).one(value),
        }
    }

    fn of_element(&mut self, kind: &ElementKind) -> &mut Self {
        match *kind {
            ElementKind::Value { value, .. } | ElementKind::Spread { value, .. } => self.one(value),
            ElementKind::Entry { key, value, .. } => self.one(key).one(value),
            ElementKind::If { condition, then, otherwise } => {
                self.one(condition.value).case(condition.case).one(then).all(otherwise)
            }
            ElementKind::For { ref header, body } => self.header(header).one(body),
        }
    }

    fn of_stmt(&mut self, kind: &StmtKind) -> &mut Self {
        use StmtKind as S;
        match *kind {
            S::Empty | S::Break(_) | S::Continue(_) | S::Rethrow => self,
            S::Block(ref statements) => self.list(statements),
            S::Expr(value) | S::Yield { value, .. } => self.one(value),
            S::Variables(ref local) => self.all(local.variables.variables.iter().filter_map(|it| it.initializer)),
            S::PatternVariables(ref local) => self.one(local.pattern).one(local.value),
            S::Function(ref local) => self.one(local.function),
            S::If { condition, then, otherwise } => {
                self.one(condition.value).case(condition.case).one(then).all(otherwise)
            }
            S::For { ref header, body } => self.header(header).one(body),
            S::While { condition, body } => self.one(condition).one(body),
            S::Do { body, condition } => self.one(body).one(condition),
            S::Switch { scrutinee, ref groups } => groups.iter().fold(self.one(scrutinee), |this, group| {
                group.cases.iter().fold(this, |this, case| this.case(case.case)).list(&group.body)
            }),
            S::Try { body, ref catches, finally } => self.one(body).all(catches.iter().map(|it| it.body)).all(finally),
            S::Labeled { body, .. } => self.one(body),
            S::Return(value) => self.all(value),
            S::Assert { condition, message } => self.one(condition).all(message),
        }
    }

    fn of_pattern(&mut self, kind: &PatternKind) -> &mut Self {
        use PatternKind as P;
        match *kind {
            P::Variable { .. } | P::Assigned(_) | P::Wildcard { .. } | P::Error => self,
            P::Or { left, right } | P::And { left, right } => self.one(left).one(right),
            P::Relational { operand, .. } | P::Constant(operand) => self.one(operand),
            P::Cast { pattern, .. } | P::NullCheck(pattern) | P::NullAssert(pattern) | P::Parenthesized(pattern) => {
                self.one(pattern)
            }
            P::List { ref elements, .. } => self.list(elements),
            P::Rest(pattern) => self.all(pattern),
            P::Map { ref entries, .. } => entries.iter().fold(self, |this, entry| this.one(entry.key).one(entry.value)),
            P::Record(ref fields) | P::Object { ref fields, .. } => self.all(fields.iter().map(|field| field.pattern)),
        }
    }

    fn of_function(&mut self, function: &Function) -> &mut Self {
        self.all(function.parameters.iter().filter_map(|parameter| parameter.default));
        match function.body {
            Body::None => self,
            Body::Expression(value) => self.one(value),
            Body::Block(block) => self.one(block),
        }
    }
}
