//! A what-if's own values for the parameters of published bases.

use crate::capital::{Basis, Published};
use crate::form::{Choice, Listed, Node, Parameters, Reader, lower_first};

#[derive(Clone, Default)]
pub(super) struct NewParameters(Vec<NewParameter>);

#[derive(Clone)]
struct NewParameter {
    basis: Published,
    parameter: Listed,
}

impl NewParameters {
    /// They are written as a document's own `parameters` are.
    pub fn read(what_if: &Reader) -> Self {
        let mut given = Vec::new();
        if what_if.node.get(Basis::OVERRIDES).is_absent() {
            return Self(given);
        }
        for mut basis in Basis::read_all(what_if) {
            for parameter in basis.method.listed() {
                if parameter.is_given {
                    let basis = basis.published;
                    given.push(NewParameter { basis, parameter });
                }
            }
        }
        Self(given)
    }

    pub fn is_none(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, entries: &mut Node) {
        for NewParameter { basis, parameter } in &self.0 {
            let place = basis.place().key(parameter.key.clone());
            entries.set(&place, parameter.value.clone());
        }
    }

    pub fn in_words(&self) -> Vec<String> {
        let clause = |NewParameter { basis, parameter }: &NewParameter| {
            let label = lower_first(&parameter.full_label());
            let value = parameter.shown(&parameter.value);
            format!("on {}, “{label}” is {value}", basis.label())
        };
        self.0.iter().map(clause).collect()
    }
}
