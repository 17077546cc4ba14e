//! The real yield, inflation and the nominal yield, of which the last two typed give the third.
//!
//! The document holds only the first two.

use super::edit;
use crate::form::{Field, Node, Place, Problem, Range, check_number, text};
use crate::fund::Yield;

const NOMINAL_RANGE: Range = Range::rate(-0.1, 0.5);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TenYear {
    Nominal,
    Inflation,
    Real,
}

impl TenYear {
    pub const ALL: [Self; 3] = [Self::Nominal, Self::Inflation, Self::Real];

    /// The market's yield that it is, if it is one.
    pub fn in_market(self) -> Option<Yield> {
        match self {
            Self::Nominal => None,
            Self::Inflation => Some(Yield::Inflation),
            Self::Real => Some(Yield::Real),
        }
    }

    pub fn field(self) -> Field {
        let nominal = Field::number("nominal_yield", "Ten-year nominal yield", NOMINAL_RANGE);
        self.in_market().map_or(nominal, |which| *which.field())
    }

    pub fn place(self) -> Place {
        Place::of("market").key(self.field().key)
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct ThreeYields {
    earlier: TenYear,
    latest: TenYear,
    /// As it was typed, while it is one of those two.
    nominal: Option<Node>,
}

impl Default for ThreeYields {
    fn default() -> Self {
        Self {
            earlier: TenYear::Real,
            latest: TenYear::Inflation,
            nominal: None,
        }
    }
}

impl ThreeYields {
    /// The one that is worked out from the others.
    pub fn follower(&self) -> TenYear {
        let mut others = TenYear::ALL.into_iter();
        let follower = others.find(|which| ![self.earlier, self.latest].contains(which));
        follower.unwrap_or(TenYear::Nominal)
    }

    pub fn shown(&self, which: TenYear, entries: &Node) -> Node {
        match which.in_market() {
            Some(which) if edit::is_curve(entries, which) => edit::level(entries, which).into(),
            Some(which) => entries.at(&which.place()).clone(),
            None => self.nominal.clone().unwrap_or_else(|| sum(entries).into()),
        }
    }

    pub fn problem(&self) -> Option<Problem> {
        let message = check_number(self.nominal.as_ref()?, NOMINAL_RANGE).err()?;
        let which = TenYear::Nominal;
        Some(Problem::new(which.place(), which.field().label, message))
    }

    pub fn enter(&mut self, which: TenYear, value: Node, entries: &mut Node) {
        if which != self.latest {
            self.earlier = self.latest;
            self.latest = which;
        }
        // An emptied field must stay, to be reported.
        let value = if value.is_absent() { "".into() } else { value };
        match which.in_market() {
            Some(which) => entries.set(&which.place(), value),
            None => self.nominal = Some(value),
        }
        match self.follower() {
            TenYear::Nominal => self.nominal = None,
            TenYear::Inflation => self.derive(Yield::Inflation, Yield::Real, entries),
            TenYear::Real => self.derive(Yield::Real, Yield::Inflation, entries),
        }
    }

    fn derive(&self, follower: Yield, given: Yield, entries: &mut Node) {
        let nominal = self.nominal.as_ref().filter(|_| self.problem().is_none());
        if let Some(nominal) = nominal.and_then(Node::number)
            && let Some(given) = edit::level(entries, given)
        {
            edit::set_level(entries, follower, rounded(nominal - given));
        }
    }

    /// After the entries have changed some other way, a nominal yield that was typed may be false.
    pub fn forget_if_outdated(&mut self, entries: &Node) {
        let typed = self.nominal.as_ref().and_then(Node::number);
        if self.problem().is_none() && typed != sum(entries) {
            *self = Self::default();
        }
    }
}

fn sum(entries: &Node) -> Option<f64> {
    Some(rounded(
        edit::level(entries, Yield::Real)? + edit::level(entries, Yield::Inflation)?,
    ))
}

/// To ten decimals, since a difference of two rates is left with noise in many of its digits.
fn rounded(rate: f64) -> f64 {
    text::tidy((rate * 1e10).round() / 1e10)
}
