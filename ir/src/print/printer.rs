//! The small pieces that all of the text form is made of: words, lists, types, and the names of variables.

use std::fmt::{Display, Write};
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Context;
use super::layout::{Layout, Style};
use crate::{Body, LabelId, MemberId, Module, Name, Text, Type, VariableId};

static NO_BODY: LazyLock<Body> = LazyLock::new(Body::default);

pub(super) struct Printer<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) module: &'a Module,
    pub(super) body: &'a Body,
    pub(super) out: Layout,
    pub(super) locals: Locals,
}

/// The names given so far in one member.
#[derive(Default)]
pub(super) struct Locals {
    /// The number of a temporary, or how many variables of the same name another one hides.
    numbers: FxHashMap<VariableId, usize>,
    temporaries: usize,
    labels: FxHashMap<LabelId, usize>,
    scope: Vec<Name>,
    in_scope: FxHashMap<Name, usize>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(cx: &'a Context<'a>) -> Printer<'a> {
        Printer { cx, module: cx.module, body: &NO_BODY, out: Layout::default(), locals: Locals::default() }
    }

    pub(super) fn text(&mut self, text: impl Display) -> &mut Self {
        self.styled(Style::Plain, text)
    }

    pub(super) fn keyword(&mut self, text: &str) -> &mut Self {
        self.styled(Style::Keyword, text)
    }

    pub(super) fn keyword_if(&mut self, condition: bool, text: &str) -> &mut Self {
        if condition { self.keyword(text) } else { self }
    }

    pub(super) fn form(&mut self, text: &str) -> &mut Self {
        self.styled(Style::Form, text)
    }

    pub(super) fn literal(&mut self, text: impl Display) -> &mut Self {
        self.styled(Style::Literal, text)
    }

    pub(super) fn styled(&mut self, style: Style, text: impl Display) -> &mut Self {
        self.out.styled(style, text);
        self
    }

    /// A space, or a new line if the enclosing group does not fit.
    pub(super) fn space(&mut self) -> &mut Self {
        self.out.split(" ");
        self
    }

    pub(super) fn group(&mut self, content: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.out.open();
        content(self).out.close();
        self
    }

    /// Items between brackets: on one line, or else one a line.
    pub(super) fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.text(open).out.open();
        let mut is_empty = true;
        for each in items {
            if std::mem::take(&mut is_empty) {
                self.out.split("");
            } else {
                self.text(",").space();
            }
            item(self, each);
        }
        if !is_empty {
            self.out.last_split();
        }
        self.out.close();
        self.text(close)
    }

    /// `{`, the lines that `content` starts with [`space`](Self::space), and `}`, as one scope.
    pub(super) fn braces(&mut self, content: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.text("{").out.open_block();
        self.scoped(content).out.last_split();
        self.out.close();
        self.text("}")
    }

    pub(super) fn ty(&mut self, ty: Type) -> &mut Self {
        self.styled(Style::Type, self.cx.index.types().display(ty))
    }

    pub(super) fn types(&mut self, types: impl IntoIterator<Item = Type>) -> &mut Self {
        for (position, ty) in types.into_iter().enumerate() {
            self.text(if position == 0 { "" } else { ", " }).ty(ty);
        }
        self
    }

    pub(super) fn type_arguments(&mut self, types: &[Type]) -> &mut Self {
        if types.is_empty() { self } else { self.text("<").types(types.iter().copied()).text(">") }
    }

    /// A static member or a constructor, with its class.
    pub(super) fn static_name(&mut self, member: MemberId) -> &mut Self {
        self.text(self.module.qualified_name(member))
    }

    /// A string, as a Dart literal.
    pub(super) fn string(&mut self, text: &Text) -> &mut Self {
        let mut quoted = String::from("'");
        for decoded in char::decode_utf16(text.units()) {
            match decoded {
                Ok(special @ ('\'' | '\\' | '$')) => quoted.extend(['\\', special]),
                Ok(special @ ('\n' | '\r' | '\t')) => quoted.extend(special.escape_default()),
                Ok(control) if control.is_control() => quoted.extend(control.escape_unicode()),
                Ok(character) => quoted.push(character),
                Err(lone) => _ = write!(quoted, "\\u{{{:x}}}", lone.unpaired_surrogate()),
            }
        }
        self.literal(quoted + "'")
    }

    /// Runs `content`, and ends the scope of the variables that it declares.
    pub(super) fn scoped(&mut self, content: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        let outer = self.locals.scope.len();
        let locals = &mut content(self).locals;
        for name in locals.scope.drain(outer..) {
            locals.in_scope.entry(name).and_modify(|count| *count -= 1);
        }
        self
    }

    /// A variable with its modifiers and type.
    pub(super) fn declaration(&mut self, id: VariableId) -> &mut Self {
        let variable = self.body.variables[id];
        self.keyword_if(variable.is_late, "late ").keyword_if(variable.is_final && variable.name.is_some(), "final ");
        if let Some(name) = variable.name.filter(|&name| name != Name::WILDCARD) {
            let hidden = self.locals.in_scope.entry(name).or_default();
            self.locals.numbers.insert(id, std::mem::replace(hidden, *hidden + 1));
            self.locals.scope.push(name);
        }
        self.ty(variable.ty).text(" ").variable(id)
    }

    /// `x`; `x#1` if it hides another `x`; `#0` for a temporary.
    pub(super) fn variable(&mut self, id: VariableId) -> &mut Self {
        let Locals { numbers, temporaries, .. } = &mut self.locals;
        match (self.body.variables[id].name, numbers.get(&id).copied()) {
            (Some(name), None | Some(0)) => self.text(name),
            (Some(name), Some(hidden)) => self.text(format_args!("{name}#{hidden}")),
            (None, _) => {
                let number = *numbers.entry(id).or_insert_with(|| std::mem::replace(temporaries, *temporaries + 1));
                self.text(format_args!("#{number}"))
            }
        }
    }

    pub(super) fn label(&mut self, label: LabelId) -> &mut Self {
        let next = self.locals.labels.len();
        let number = *self.locals.labels.entry(label).or_insert(next);
        self.text(format_args!("L{number}"))
    }
}
