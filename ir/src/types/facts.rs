//! What is computed once about each type, so that most walks over types return at once.

use super::{Type, TypeKind};

bitflags::bitflags! {
    #[derive(Clone, Copy, Default)]
    struct Mentions: u8 {
        const VARIABLE = 1;
        const UNKNOWN = 1 << 1;
        const INVALID = 1 << 2;
        const EXTENSION = 1 << 3;
        const LEGACY = 1 << 4;
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    mentions: Mentions,
    /// How many binders must enclose the type for each of its `Bound` indices to have one.
    pub(super) open_depth: u16,
    size: u32,
    level: u32,
}

impl Facts {
    pub(super) fn of(kind: TypeKind<'_>, facts_of: impl Fn(Type) -> Facts) -> Facts {
        let mut facts = Facts { size: 1, ..Facts::default() };
        kind.for_each_part(|part| {
            let part = facts_of(part);
            facts.mentions |= part.mentions;
            facts.open_depth = facts.open_depth.max(part.open_depth);
            facts.size = facts.size.saturating_add(part.size);
            facts.level = facts.level.max(part.level);
        });
        match kind {
            TypeKind::Unknown => facts.mentions |= Mentions::UNKNOWN,
            TypeKind::Invalid => facts.mentions |= Mentions::INVALID,
            TypeKind::Extension(..) => facts.mentions |= Mentions::EXTENSION,
            TypeKind::Legacy(_) => facts.mentions |= Mentions::LEGACY,
            TypeKind::Bound { depth, .. } => {
                facts.open_depth = u16::try_from(depth).unwrap_or(u16::MAX).saturating_add(1)
            }
            TypeKind::Function(function) if function.is_generic() => {
                facts.open_depth = facts.open_depth.saturating_sub(1);
            }
            TypeKind::Variable(variable) => {
                facts.mentions |= Mentions::VARIABLE;
                let bounds = variable.binder.bounds.iter().flatten();
                facts.level = bounds.map(|&bound| facts_of(bound).level).fold(variable.binder.level, u32::max);
            }
            _ => {}
        }
        facts
    }
}

impl Type {
    /// Whether a [`TypeKind::Variable`] occurs in the type.
    #[inline]
    pub fn has_variable(self) -> bool {
        self.facts().mentions.contains(Mentions::VARIABLE)
    }

    /// Whether `_` occurs in the type, which makes it a schema. A schema without it is *known*.
    #[inline]
    pub fn has_unknown(self) -> bool {
        self.facts().mentions.contains(Mentions::UNKNOWN)
    }

    /// Whether the invalid type occurs in the type.
    pub fn has_invalid(self) -> bool {
        self.facts().mentions.contains(Mentions::INVALID)
    }

    /// Whether an extension type occurs in the type.
    pub fn has_extension_type(self) -> bool {
        self.facts().mentions.contains(Mentions::EXTENSION)
    }

    /// Whether a `*` occurs in the type.
    pub fn has_legacy(self) -> bool {
        self.facts().mentions.contains(Mentions::LEGACY)
    }

    /// Whether each [`TypeKind::Bound`] index in the type refers to a generic function type inside it.
    pub fn is_closed(self) -> bool {
        self.facts().open_depth == 0
    }

    /// The number of nodes in the type written out as a tree, saturating.
    pub fn size(self) -> u32 {
        self.facts().size
    }

    /// The highest [level](super::Binder::level) among the variables in the type and in their bounds, or 0.
    #[inline]
    pub fn level(self) -> u32 {
        self.facts().level
    }
}
