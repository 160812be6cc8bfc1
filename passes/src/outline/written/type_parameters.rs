//! Lists of type parameters.

use oche_frontend::parser::MAX_TYPE_PARAMETERS;
use oche_frontend::{Diagnostic, hir};
use oche_ir::{Binder, Name, Type};
use smallvec::SmallVec;

use super::TypeResolver;
use crate::outline::{codes, graph};

impl TypeResolver<'_, '_> {
    /// Makes the variables of a list of type parameters, and leaves them in this resolver's scope. `level` must be
    /// above that of every variable in scope.
    pub fn declare_type_parameters(&mut self, parameters: &[hir::TypeParameter], level: u32) -> Vec<Type> {
        if parameters.is_empty() {
            return Vec::new();
        }
        let names: SmallVec<[Name; 4]> = parameters.iter().map(|parameter| parameter.name.name).collect();
        let mut bounds: SmallVec<[Option<Type>; 4]> = SmallVec::from_elem(None, names.len());
        let mut variables = Binder { level, names: &names, bounds: &bounds }.variables();
        let outer = self.declared.len();
        self.declared.extend(names.iter().copied().zip(variables.iter().copied()));
        self.check_distinct(parameters.iter().map(|parameter| parameter.name), "type parameter");
        if let Some(extra) = parameters.get(MAX_TYPE_PARAMETERS) {
            let message = format!("oche supports at most {MAX_TYPE_PARAMETERS} type parameters in one list");
            self.error(codes::TYPE_TOO_LARGE, extra.name.span, message);
            return variables;
        }
        if parameters.iter().all(|parameter| parameter.bound.is_none()) {
            return variables;
        }

        // A variable carries its bound, so the bounds are first resolved against variables that have none.
        let was_quiet = std::mem::replace(&mut self.is_quiet, true);
        bounds = parameters.iter().map(|parameter| parameter.bound.map(|bound| self.resolve(bound))).collect();
        self.is_quiet = was_quiet;
        self.break_cycles(parameters, &variables, &mut bounds);
        self.break_long_chains(parameters, &mut bounds);
        bounds.iter_mut().flatten().for_each(|bound| *bound = bound.close(&variables));
        variables = Binder { level, names: &names, bounds: &bounds }.variables();
        self.declared.truncate(outer);
        self.declared.extend(names.iter().copied().zip(variables.iter().copied()));
        if !self.is_quiet {
            let was_in_bound = std::mem::replace(&mut self.is_in_bound, true);
            for bound in parameters.iter().filter_map(|parameter| parameter.bound) {
                self.resolve_argument(bound);
            }
            self.is_in_bound = was_in_bound;
        }
        variables
    }

    /// UP takes time that is quadratic in the length of a chain `X extends Y`, `Y extends Z` and so on.
    fn break_long_chains(&mut self, parameters: &[hir::TypeParameter], bounds: &mut [Option<Type>]) {
        for (parameter, bound) in parameters.iter().zip(bounds) {
            let mut chain = std::iter::successors(*bound, |ty| ty.without_suffix().as_variable()?.written_bound());
            if chain.nth(MAX_TYPE_PARAMETERS).is_some() {
                let message = format!("this bound leads through more than {MAX_TYPE_PARAMETERS} type parameters");
                self.error(codes::TYPE_TOO_LARGE, parameter.name.span, message);
                *bound = Some(Type::INVALID);
            }
        }
    }

    fn break_cycles(&mut self, parameters: &[hir::TypeParameter], variables: &[Type], bounds: &mut [Option<Type>]) {
        let as_sibling = |bound: Option<Type>| {
            let bound = bound?.without_suffix();
            let index = bound.as_variable()?.index as usize;
            (variables.get(index) == Some(&bound)).then_some(index)
        };
        let next: SmallVec<[Option<usize>; 4]> = bounds.iter().copied().map(as_sibling).collect();
        if next.iter().all(Option::is_none) {
            return;
        }
        let cyclic = graph::cycles(next.len(), |index| next[index].into_iter());
        cyclic.iter().for_each(|&index| bounds[index] = Some(Type::INVALID));
        if let Some(&index) = cyclic.iter().min() {
            let hir::Ident { name, span } = parameters[index].name;
            let message = format!("the type parameter `{name}` is its own bound");
            self.report(Diagnostic::error(codes::CYCLIC_BOUND, self.source, span, message));
        }
    }
}
