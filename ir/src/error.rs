//! What is wrong with a module, and where.

use std::fmt;

use crate::{ClassId, MemberId, Module, Node, SourceId, Span};

/// A reason why a module cannot be read or does not verify. It prints as one line: the place, then the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleError {
    /// What is wrong.
    pub message: String,
    /// The member that it is wrong in, if any.
    pub member: Option<MemberId>,
    /// The node of that member's body, if any.
    pub node: Option<Node>,
    pub(crate) is_past_limit: bool,
    place: Option<String>,
    location: Option<(SourceId, Span)>,
}

impl ModuleError {
    pub(crate) fn new(message: impl Into<String>) -> ModuleError {
        ModuleError {
            message: message.into(),
            member: None,
            node: None,
            is_past_limit: false,
            place: None,
            location: None,
        }
    }

    pub(crate) fn in_class(module: &Module, id: ClassId, message: impl Into<String>) -> ModuleError {
        let class = &module.classes[id];
        let place = format!("{}in class `{}`", position(module, class.source, class.span), class.name);
        ModuleError { place: Some(place), location: Some((class.source, class.span)), ..ModuleError::new(message) }
    }

    pub(crate) fn in_member(module: &Module, id: MemberId, node: Option<Node>, message: impl Into<String>) -> Self {
        let member = &module.members[id];
        let span = node.zip(member.body.as_ref()).and_then(|(node, body)| match node {
            Node::Expr(expr) => Some(body.exprs.get(expr)?.span),
            Node::Stmt(stmt) => Some(body.stmts.get(stmt)?.span),
            Node::Function(function) => Some(body.stmts.get(body.functions.get(function)?.body)?.span),
        });
        let span = span.unwrap_or(member.span);
        let position = position(module, member.source, span);
        let at = node.map(|node| format!(" at {node}")).unwrap_or_default();
        let place = format!("{position}in `{}`{at}", module.qualified_name(id));
        let location = Some((member.source, span));
        ModuleError { member: Some(id), node, place: Some(place), location, ..ModuleError::new(message) }
    }

    pub(crate) fn past_limit(self) -> ModuleError {
        ModuleError { is_past_limit: true, ..self }
    }

    /// The code that the fault is in, if it is in a class or a member.
    pub fn location(&self) -> Option<(SourceId, Span)> {
        self.location
    }
}

/// `uri:line:column: `, or nothing if there is no such source.
fn position(module: &Module, source: SourceId, span: Span) -> String {
    let Some(source) = module.sources.get(source) else { return String::new() };
    let (line, column) = source.position(span.start);
    format!("{}:{line}:{column}: ", source.uri)
}

impl fmt::Display for ModuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{place}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for ModuleError {}
