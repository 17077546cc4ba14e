//! From the old reserve to the proposed one, a reform at a time.

use super::taskforce::Reform;
use super::{Basis, Method};
use crate::form::{Choice, Problem};
use crate::fund::Fund;

/// `old + remainder + Σ reforms = new`
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bridge {
    pub old: f64,
    /// What is left with all three reforms off: the Taskforce also resized the shocks.
    pub remainder: f64,
    /// What each reform adds to those before it; nothing if it is switched off.
    pub reforms: Vec<(Reform, Option<f64>)>,
    pub new: f64,
}

impl Bridge {
    pub fn between(fund: &Fund, standard: &Basis, proposal: &Basis) -> Result<Self, Problem> {
        let with_first = |count: usize| {
            let mut partial = proposal.clone();
            if let Method::Taskforce(partial) = &mut partial.method {
                partial
                    .reforms
                    .iter_mut()
                    .skip(count)
                    .for_each(|switch| switch.value = false);
            }
            partial.reserve(fund)
        };
        let old = standard.reserve(fund)?;
        let mut reached = with_first(0)?;
        let remainder = reached - old;
        let mut reforms = Vec::new();
        for (before, &reform) in Reform::ALL.iter().enumerate() {
            let is_on = matches!(&proposal.method, Method::Taskforce(proposal) if proposal.includes(reform));
            let next = is_on.then(|| with_first(before + 1)).transpose()?;
            reforms.push((reform, next.map(|next| next - reached)));
            reached = next.unwrap_or(reached);
        }
        Ok(Self {
            old,
            remainder,
            reforms,
            new: reached,
        })
    }
}
