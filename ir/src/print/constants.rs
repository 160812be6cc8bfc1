//! Prints constants.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::declarations::returned;
use super::layout::Style;
use super::printer::Printer;
use crate::limits::with_stack;
use crate::{
    Body, Constant, ConstantId, Double, ExprKind, MemberFlags, MemberId, MemberKind, Module, Name, Text, Type,
};

/// The parts of one constant past this many print as `...`, since a constant can double with each line of a program.
const MAX_PARTS: u32 = 10_000;
/// How many code units of a string count as one part.
const UNITS_PER_PART: u32 = 16;
/// A string of more code units than this is not spelled out again at each use.
const LONG_STRING: usize = 1000;

/// For each collection, instance and long string, the first constant variable that holds it. Other uses print as that name.
pub(super) fn names(module: &Module) -> FxHashMap<ConstantId, MemberId> {
    let mut names = FxHashMap::default();
    for (id, member) in module.members.iter() {
        if member.kind == MemberKind::Field
            && member.flags.contains(MemberFlags::CONST)
            && let Some(body) = &member.body
            && let Some(value) = returned(body, &body.functions[Body::ROOT])
            && let ExprKind::Constant(constant) = body.exprs[value].kind
            && is_worth_naming(&module.constants[constant])
        {
            names.entry(constant).or_insert(id);
        }
    }
    names
}

fn is_worth_naming(constant: &Constant) -> bool {
    match constant {
        Constant::List(..) | Constant::Set(..) | Constant::Map(..) | Constant::Instance(..) => true,
        Constant::String(text) => text.units().nth(LONG_STRING).is_some(),
        _ => false,
    }
}

impl Printer<'_> {
    pub(super) fn constant(&mut self, id: ConstantId) -> &mut Self {
        self.keyword("const ").part(id, &mut { MAX_PARTS })
    }

    /// A constant spelled out, in the variable that names it.
    pub(super) fn named_constant(&mut self, id: ConstantId) -> &mut Self {
        self.keyword("const ").value(id, &mut { MAX_PARTS })
    }

    pub(super) fn double(&mut self, value: Double) -> &mut Self {
        match value.get() {
            f64::INFINITY => self.literal("double.infinity"),
            f64::NEG_INFINITY => self.literal("double.negativeInfinity"),
            value if value.is_nan() => self.literal("double.nan"),
            value => self.literal(format_args!("{value:?}")),
        }
    }

    fn part(&mut self, id: ConstantId, budget: &mut u32) -> &mut Self {
        *budget = budget.saturating_sub(1);
        match self.cx.constant_names.get(&id) {
            Some(&variable) => self.static_name(variable),
            None => with_stack(|| self.value(id, budget)),
        }
    }

    /// Items between brackets, as far as the budget goes.
    fn parts<T>(
        &mut self,
        brackets: [&str; 2],
        items: impl IntoIterator<Item = T>,
        budget: &mut u32,
        item: impl for<'p> Fn(&'p mut Self, T, &mut u32) -> &'p mut Self,
    ) -> &mut Self {
        let is_cut = Cell::new(false);
        self.list(brackets, items.into_iter().take_while(|_| !is_cut.get()), |this, each| {
            is_cut.set(*budget == 0);
            if is_cut.get() { this.text("...") } else { item(this, each, budget) }
        })
    }

    fn value(&mut self, id: ConstantId, budget: &mut u32) -> &mut Self {
        match self.module.constants[id] {
            Constant::Null => self.literal("null"),
            Constant::Bool(value) => self.literal(value),
            Constant::Int(value) => self.literal(value),
            Constant::Double(value) => self.double(value),
            Constant::String(ref text) => self.string_within(text, budget),
            Constant::Symbol(name) => self.literal(format_args!("#{}", name.text)),
            Constant::Type(ty) => self.ty(ty),
            Constant::List(ty, ref elements) => {
                self.type_arguments(&[ty]).parts(["[", "]"], elements.iter().copied(), budget, Self::part)
            }
            Constant::Set(ty, ref elements) => {
                self.type_arguments(&[ty]).parts(["{", "}"], elements.iter().copied(), budget, Self::part)
            }
            Constant::Map(key, value, ref entries) => {
                self.type_arguments(&[key, value]).parts(["{", "}"], entries, budget, |this, &(key, value), budget| {
                    this.part(key, budget).text(": ").part(value, budget)
                })
            }
            Constant::Record(ty, ref fields) => self.record(ty, fields, budget),
            Constant::Instance(class, ref types, ref fields) => {
                let module = self.module;
                let fields = fields.iter().map(|&(field, value)| (Some(module.members[field].name.text), value));
                self.styled(Style::Type, module.classes[class].name).type_arguments(types);
                self.parts(["{", "}"], fields, budget, Self::field)
            }
            Constant::Function(member) => self.static_name(member),
            Constant::Instantiation(function, ref types) => self.part(function, budget).type_arguments(types),
        }
    }

    fn string_within(&mut self, text: &Text, budget: &mut u32) -> &mut Self {
        let mut units = text.units();
        let shown: Vec<u16> = units.by_ref().take(((*budget + 1) * UNITS_PER_PART) as usize).collect();
        *budget = budget.saturating_sub(shown.len() as u32 / UNITS_PER_PART);
        self.string(&Text::from_units(shown)).text(if units.next().is_some() { "..." } else { "" })
    }

    fn record(&mut self, ty: Type, fields: &[ConstantId], budget: &mut u32) -> &mut Self {
        let named = ty.without_suffix().as_record().map_or(&[][..], |record| record.named);
        let names = std::iter::repeat_n(None, fields.len().saturating_sub(named.len()));
        let names = names.chain(named.iter().map(|field| Some(field.name)));
        let close = if fields.len() == 1 && named.is_empty() { ",)" } else { ")" };
        self.parts(["(", close], names.zip(fields.iter().copied()), budget, Self::field)
    }

    fn field(&mut self, (name, value): (Option<Name>, ConstantId), budget: &mut u32) -> &mut Self {
        match name {
            Some(name) => self.text(name).text(": ").part(value, budget),
            None => self.part(value, budget),
        }
    }
}
