//! Compiles the interpreter's library: the platform's signatures, with the [patches](oche_interpreter::Patch) laid over
//! them.

use std::borrow::Cow;

use oche_frontend::hir::{self, DeclarationKind, DirectiveKind, MemberKind, MethodKind, Modifiers};
use oche_frontend::{Features, LanguageVersion, LoadOptions, parser, platform, render};
use oche_ir::{Module, Name, SourceId, Span};
use oche_passes::{Goal, Options};

use crate::cli::Failure;

pub fn compile(program: &Module) -> Result<Module, Failure> {
    let patches: Vec<(&str, Unit)> =
        oche_interpreter::patches(program).map(|patch| (patch.library, Unit::parse(patch.text))).collect();
    let classes: Vec<&Item> = patches.iter().flat_map(|(_, patch)| &patch.items).collect();
    let mut options = LoadOptions::default();
    let mut root = String::new();
    for group in patches.chunk_by(|a, b| a.0 == b.0) {
        let uri = group[0].0;
        let mut library = Unit::parse(platform::source(uri).unwrap_or_default());
        group.iter().for_each(|(_, patch)| library.apply(patch, &classes));
        root.extend((!uri.starts_with("dart:_")).then(|| format!("import '{uri}';\n")));
        options.platform.push((uri.to_owned(), Cow::Owned(library.to_text())));
    }
    let program = oche_frontend::load_sources(&[("oche-interpreter.dart", &root)], &options);
    let output = oche_passes::run(&program, &Options { goal: Goal::WholeModule, ..Options::default() });
    output.module.ok_or_else(|| {
        let diagnostics = program.diagnostics.iter().chain(&output.diagnostics);
        let errors: String = diagnostics.map(|error| format!("\n{}", render::human(&program, error, false))).collect();
        Failure::bug(&format!("the interpreter's library does not compile:{errors}"))
    })
}

/// A library with its parts, or a patch, as pieces of text.
#[derive(Default)]
struct Unit {
    directives: Vec<&'static str>,
    items: Vec<Item>,
}

/// A declaration or a member.
#[derive(Clone)]
struct Item {
    name: Name,
    role: Role,
    is_external: bool,
    /// All of it, or for a class with members, its header.
    text: &'static str,
    members: Vec<Item>,
    /// The classes in its `with` clause.
    mixins: Vec<Name>,
}

/// What tells apart the items that may share a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Constructor,
    Setter,
    /// A variable, which stands for a getter and a setter.
    Variable,
    Other,
}

impl Unit {
    fn parse(text: &'static str) -> Unit {
        let features = Features::new(LanguageVersion::LATEST).for_platform();
        // A syntax error stays in the text, and is reported when the whole library is parsed.
        let (file, _) = parser::parse(SourceId::from_u32(0), text, features);
        let source = Source { text, file: &file };
        let mut unit = Unit::default();
        for directive in &file.directives {
            match &directive.kind {
                DirectiveKind::Part(part) => {
                    let uri = format!("dart:{}", source.slice(part.span).trim_matches('\''));
                    unit.items.extend(Unit::parse(platform::source(&uri).unwrap_or_default()).items);
                }
                _ => unit.directives.push(source.slice(directive.span)),
            }
        }
        unit.items.extend(file.declarations.iter().map(|declaration| source.declaration(declaration)));
        unit
    }

    fn apply(&mut self, patch: &Unit, classes: &[&Item]) {
        self.directives.extend(&patch.directives);
        for item in &patch.items {
            match self.items.iter_mut().find(|old| old.name == item.name && !old.members.is_empty()) {
                Some(class) => class.patch_class(item, classes),
                None => replace(&mut self.items, item),
            }
        }
    }

    fn to_text(&self) -> String {
        let mut lines = self.directives.clone();
        for item in &self.items {
            lines.push(item.text);
            lines.extend(item.members.iter().map(|member| member.text));
            lines.extend((!item.members.is_empty()).then_some("}"));
        }
        lines.join("\n")
    }
}

fn replace(items: &mut Vec<Item>, new: &Item) {
    items.retain(|old| !new.replaces(old));
    items.push(new.clone());
}

impl Item {
    fn new(name: Name, role: Role, modifiers: Modifiers, text: &'static str) -> Item {
        let is_external = modifiers.contains(Modifiers::EXTERNAL);
        Item { name, role, is_external, text, members: Vec::new(), mixins: Vec::new() }
    }

    fn replaces(&self, old: &Item) -> bool {
        let is_accessor = |role| role != Role::Constructor;
        let covers = |a, b| a == b || a == Role::Variable && is_accessor(b);
        self.name == old.name && (covers(self.role, old.role) || covers(old.role, self.role))
    }

    fn patch_class(&mut self, patch: &Item, classes: &[&Item]) {
        patch.members.iter().for_each(|member| replace(&mut self.members, member));
        let lenders = patch.mixins.iter().filter_map(|&name| classes.iter().find(|class| class.name == name));
        let lent: Vec<&Item> = lenders.flat_map(|class| &class.members).collect();
        for member in self.members.iter_mut().filter(|member| member.is_external && member.role != Role::Constructor) {
            if let Some(&lent) = lent.iter().find(|lent| lent.replaces(member)) {
                *member = lent.clone();
            }
        }
    }
}

struct Source<'a> {
    text: &'static str,
    file: &'a hir::File,
}

impl Source<'_> {
    fn slice(&self, span: Span) -> &'static str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn declaration(&self, declaration: &hir::Declaration) -> Item {
        let span = declaration.span;
        match &declaration.kind {
            DeclarationKind::Class(class) => self.class(class, span),
            DeclarationKind::Alias(alias) => {
                Item::new(alias.name.name, Role::Other, Modifiers::empty(), self.slice(span))
            }
            DeclarationKind::Function(function) => self.method(function, span),
            DeclarationKind::Variables(variables) => self.variables(variables, span),
        }
    }

    fn class(&self, class: &hir::Class, span: Span) -> Item {
        let header = Span::new(span.start, class.members.first().map_or(span.end, |first| first.span.start));
        let name_of = |&mixin: &hir::TypeId| match self.file.types[mixin].kind {
            hir::TypeKind::Named { name, .. } => Some(name.name),
            _ => None,
        };
        Item {
            members: class.members.iter().map(|member| self.member(member)).collect(),
            mixins: class.mixins.iter().filter_map(name_of).collect(),
            ..Item::new(class.name.name, Role::Other, class.modifiers, self.slice(header))
        }
    }

    fn member(&self, member: &hir::Member) -> Item {
        match &member.kind {
            MemberKind::Fields(fields) => self.variables(fields, member.span),
            MemberKind::Method(method) => self.method(method, member.span),
            MemberKind::Constructor(constructor) => {
                let name = constructor.name.map_or(Name::NEW, |name| name.name);
                Item::new(name, Role::Constructor, constructor.modifiers, self.slice(member.span))
            }
        }
    }

    fn method(&self, method: &hir::Method, span: Span) -> Item {
        let role = if method.kind == MethodKind::Setter { Role::Setter } else { Role::Other };
        Item::new(method.name.name, role, method.modifiers, self.slice(span))
    }

    /// The platform and the patches declare one variable at a time.
    fn variables(&self, variables: &hir::Variables, span: Span) -> Item {
        let name = variables.variables.first().map_or(Name::EMPTY, |variable| variable.name.name);
        Item::new(name, Role::Variable, variables.modifiers, self.slice(span))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use oche_ir::{Index, Library, MemberKind};

    use super::*;

    /// The type of each member, spelled out, under a name that tells it from the others.
    fn signatures(module: &Module) -> BTreeMap<String, String> {
        let index = Index::new(module).unwrap();
        let signature = |(id, member): (_, &oche_ir::Member)| {
            let (library, is_setter) = (&module.libraries[member.library].uri, member.kind == MemberKind::Setter);
            let name = format!("{library} {} {} {is_setter}", module.qualified_name(id), member.is_instance_member());
            (name, index.types().display(member.ty).to_string())
        };
        module.members.iter().map(signature).collect()
    }

    #[test]
    fn the_library_verifies_and_keeps_the_signatures_of_the_platform() {
        let mut reaches_io = Module::default();
        reaches_io.libraries.push(Library::new("dart:io".to_owned()));
        let library = compile(&reaches_io).unwrap();
        assert_eq!(library.verify().map_err(|errors| errors[0].to_string()), Ok(()));

        let platform = oche_frontend::load_sources(&[("main.dart", "import 'dart:io';")], &LoadOptions::default());
        let platform = oche_passes::run(&platform, &Options { goal: Goal::WholeModule, ..Options::default() });
        let (declared, patched) = (signatures(&platform.module.unwrap()), signatures(&library));
        let differs = |(name, ty): &(&String, &String)| patched.get(*name).is_some_and(|patched| patched != *ty);
        assert_eq!(declared.iter().filter(differs).collect::<Vec<_>>(), []);
    }
}
