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
    /// Nothing if that reform is switched off.
    pub fn change_from(&self, reform: Reform) -> Option<f64> {
        self.reforms.iter().find(|(own, _)| *own == reform)?.1
    }

    pub fn between(fund: &Fund, standard: &Basis, proposal: &Basis) -> Result<Self, Problem> {
        let old = standard.reserve(fund)?;
        let unreformed = with_first_reforms(proposal, 0).reserve(fund)?;
        let mut reached = unreformed;
        let mut reforms = Vec::new();
        for (earlier, &reform) in Reform::ALL.iter().enumerate() {
            if includes(proposal, reform) {
                let next = with_first_reforms(proposal, earlier + 1).reserve(fund)?;
                reforms.push((reform, Some(next - reached)));
                reached = next;
            } else {
                reforms.push((reform, None));
            }
        }
        Ok(Self {
            old,
            remainder: unreformed - old,
            reforms,
            new: reached,
        })
    }
}

fn includes(basis: &Basis, reform: Reform) -> bool {
    match &basis.method {
        Method::Taskforce(proposal) => proposal.includes(reform),
        Method::Standard(_) | Method::Gps114(_) | Method::Apra2010(_) => false,
    }
}

/// `basis` with every reform after the first `count` switched off.
fn with_first_reforms(basis: &Basis, count: usize) -> Basis {
    let mut partial = basis.clone();
    if let Method::Taskforce(proposal) = &mut partial.method {
        for &reform in &Reform::ALL[count..] {
            proposal.switch_for(reform).value = false;
        }
    }
    partial
}
