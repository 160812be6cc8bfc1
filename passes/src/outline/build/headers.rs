//! The type parameters of classes, aliases and extensions, and the types that aliases stand for.
//!
//! A header needs each alias that it names, and the bounds of each generic class that it names without type arguments.

use oche_frontend::{Activity, Diagnostic};
use oche_ir::Type;
use rustc_hash::FxHashMap;

use crate::outline::{CLASS_LEVEL, Entity, Outline, Owner, TypeResolver, codes, graph};

struct Header {
    variables: Vec<Type>,
    /// The same variables, with pinned bounds.
    pinned: Vec<Type>,
    /// What an alias stands for, or the type after the `on` of an extension.
    ty: Type,
    /// The headers that it needs and that are not resolved yet.
    needs: Vec<Entity>,
}

pub(super) fn resolve(outline: &mut Outline<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let generic = outline.classes.iter().filter(|(_, class)| !class.hir.type_parameters.is_empty());
    let mut nodes: Vec<Entity> = generic.map(|(class, _)| Entity::Class(class)).collect();
    nodes.extend(outline.aliases.keys().map(Entity::Alias).chain(outline.extensions.keys().map(Entity::Extension)));
    let numbers: FxHashMap<Entity, usize> = nodes.iter().copied().zip(0..).collect();
    let needs: Vec<Vec<Entity>> = nodes.iter().map(|&entity| header(outline, entity).needs).collect();

    for component in graph::components(nodes.len(), |node| needs[node].iter().map(|entity| numbers[entity])) {
        let headers: Vec<(Entity, Header)> =
            component.iter().map(|&it| (nodes[it], header(outline, nodes[it]))).collect();
        let has_alias = headers.iter().any(|(entity, _)| matches!(entity, Entity::Alias(_)));
        for (entity, mut header) in headers {
            if !header.needs.is_empty() {
                header.ty = Type::INVALID;
                diagnostics.extend(cycle_error(outline, entity, has_alias));
            }
            store(outline, entity, header);
        }
    }
    for class in outline.classes.keys() {
        outline.classes[class].this_type = outline.apply(Entity::Class(class), &outline.classes[class].type_parameters);
    }
}

fn header(outline: &Outline<'_>, entity: Entity) -> Header {
    let (source, name, parameters, ty) = match entity {
        Entity::Class(class) => {
            let class = &outline.classes[class];
            (class.source, class.name, &class.hir.type_parameters, None)
        }
        Entity::Alias(alias) => {
            let alias = &outline.aliases[alias];
            (alias.source, alias.hir.name.name, &alias.hir.type_parameters, Some(alias.hir.ty))
        }
        Entity::Extension(extension) => {
            let extension = &outline.extensions[extension];
            (extension.source, extension.name, &extension.hir.type_parameters, extension.hir.on.first().copied())
        }
        _ => return Header { variables: Vec::new(), pinned: Vec::new(), ty: Type::INVALID, needs: Vec::new() },
    };
    let _activity = Activity::Compiling(source, name).enter();
    let mut unreported = Vec::new();
    let mut resolver = TypeResolver::new(outline, source, Owner::Library, &mut unreported).quiet();
    let pinned = resolver.pinning(|resolver| resolver.declare_type_parameters(parameters, CLASS_LEVEL));
    let variables = resolver.declare_type_parameters(parameters, CLASS_LEVEL);
    let ty = ty.map_or(Type::INVALID, |ty| resolver.resolve(ty));
    Header { variables, pinned, ty, needs: resolver.unresolved }
}

fn store(outline: &mut Outline<'_>, entity: Entity, Header { variables, pinned, ty, .. }: Header) {
    if let Entity::Alias(alias) = entity {
        outline.aliases[alias].polarities = variables.iter().map(|&variable| outline.polarity(variable, ty)).collect();
    }
    let defaults = outline.compute_defaults(entity, &pinned);
    match entity {
        Entity::Class(class) => {
            let class = &mut outline.classes[class];
            (class.type_parameters, class.defaults) = (variables, defaults);
        }
        Entity::Alias(alias) => {
            // Each use of the alias adds the `*` that its own library calls for.
            let aliased = if ty.without_suffix().legacy() == ty { ty.without_suffix() } else { ty };
            let alias = &mut outline.aliases[alias];
            (alias.type_parameters, alias.defaults, alias.aliased) = (variables, defaults, aliased);
        }
        Entity::Extension(extension) => {
            let extension = &mut outline.extensions[extension];
            (extension.type_parameters, extension.defaults, extension.on) = (variables, defaults, ty);
        }
        _ => {}
    }
}

fn cycle_error(outline: &Outline<'_>, entity: Entity, has_alias: bool) -> Option<Diagnostic> {
    let (source, span) = outline.location(entity)?;
    match entity {
        Entity::Alias(alias) => {
            let message = format!("the alias `{}` refers to itself", outline.aliases[alias].name);
            Some(Diagnostic::error(codes::CYCLIC_ALIAS, source, span, message).hint("a class can be recursive"))
        }
        Entity::Class(class) if !has_alias => {
            let name = outline.classes[class].name;
            let message = format!("the bounds of `{name}` depend on `{name}` without type arguments");
            Some(
                Diagnostic::error(codes::RAW_BOUND, source, span, message)
                    .hint("write the type arguments in the bound"),
            )
        }
        _ => None,
    }
}
