//! The limits on what all classes inherit together. A short program can ask for an amount that grows with its square.

use cranelift_entity::SecondaryMap;
use oche_ir::ClassId;
use oche_ir::limits::MAX_HIERARCHY_SIZE;

use super::hierarchy::{Clause, Supertype};
use crate::outline::{MAX_TYPE_SIZE, Outline};

/// The members that classes may copy from mixins and from their smaller superinterfaces, in any program.
const COPIES: usize = 1 << 20;
/// How many more they may copy for each member that the program declares.
const COPIES_PER_MEMBER: usize = 4;
/// A forwarding constructor costs as much as this many copies, and one more for each parameter.
const COPIES_PER_FORWARDER: usize = 4;
/// What a class may copy even when the program is past its limit.
const FEW_COPIES: usize = 16;

/// Estimates for the classes that are linked so far.
pub(super) struct Budget {
    /// The parts in the longest line of supertypes of each class.
    parts: SecondaryMap<ClassId, usize>,
    /// The members that each class declares or inherits, apart from those of `on` types.
    members: SecondaryMap<ClassId, usize>,
    total_parts: usize,
    total_copies: usize,
    max_copies: usize,
}

/// What becomes of the supertypes of a class.
pub(super) enum Verdict {
    Kept,
    /// They are kept, and take the program past a limit, as the text says.
    Exceeds(String),
    /// The program is past a limit, and they are costly.
    Cut,
}

impl Budget {
    pub(super) fn new(outline: &Outline<'_>) -> Budget {
        let max_copies = COPIES + COPIES_PER_MEMBER * outline.members.len();
        Budget { parts: SecondaryMap::new(), members: SecondaryMap::new(), total_parts: 0, total_copies: 0, max_copies }
    }

    /// Accounts for a class whose supertypes have all been charged.
    pub(super) fn charge(&mut self, outline: &Outline<'_>, class: ClassId, header: &[Supertype]) -> Verdict {
        let (parts, copies) = (self.parts_through(outline, header), self.copies(outline, header));
        let inherited = header.iter().filter(|it| it.clause != Clause::On).map(|it| self.members[it.class]).max();
        self.members[class] = outline.classes[class].scope.count_names() + inherited.unwrap_or(0);
        self.parts[class] = parts;
        if self.excess().is_some() {
            return if parts > MAX_TYPE_SIZE as usize || copies > FEW_COPIES { Verdict::Cut } else { Verdict::Kept };
        }
        self.total_parts += parts;
        self.total_copies += copies;
        self.excess().map_or(Verdict::Kept, Verdict::Exceeds)
    }

    fn excess(&self) -> Option<String> {
        if self.total_parts > MAX_HIERARCHY_SIZE {
            return Some(format!("the supertypes of all classes have more than {MAX_HIERARCHY_SIZE} parts"));
        }
        let limit = self.max_copies;
        (self.total_copies > limit)
            .then(|| format!("classes take more than {limit} members from mixins and interfaces"))
    }

    fn parts_through(&self, outline: &Outline<'_>, header: &[Supertype]) -> usize {
        let through = |direct: &Supertype| {
            let (info, size) = (&outline.classes[direct.class], direct.ty.size() as usize);
            let growth = size.saturating_sub(info.type_parameters.len() + 1);
            self.parts[direct.class] + size + growth * info.depth as usize
        };
        header.iter().map(through).max().unwrap_or(0)
    }

    /// A class shares the tables of its largest superinterface, unless that is a mixin.
    fn copies(&self, outline: &Outline<'_>, header: &[Supertype]) -> usize {
        let size = |direct: &Supertype| self.members[direct.class];
        let shared = header.iter().filter(|it| it.clause != Clause::With).map(size).max().unwrap_or(0);
        let mixins = header.iter().filter(|it| it.clause == Clause::With).count();
        let superclass = header.iter().find(|it| it.clause == Clause::Extends && mixins > 0);
        let forwarders = superclass.map_or(COPIES_PER_FORWARDER, |it| forwarders(outline, it.class));
        header.iter().map(size).sum::<usize>() - shared + mixins * forwarders
    }
}

/// What it costs to forward the constructors of a class.
fn forwarders(outline: &Outline<'_>, class: ClassId) -> usize {
    let parameters = |constructor| outline.function(outline.forwarded(constructor)).map_or(0, |it| it.parameters.len());
    outline.classes[class].scope.constructors().map(|it| COPIES_PER_FORWARDER + parameters(it)).sum()
}
