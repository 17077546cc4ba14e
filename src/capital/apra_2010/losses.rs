//! What the stresses take from one statutory fund's capital base, and the charges that follow.

use super::module::{ByDirection, ByModule, Charges, Direction, Module};
use crate::working::Number;

/// What becomes of future bonuses under a stress (APRA 2010, §5.8 and §5.9).
#[derive(Clone, Copy)]
pub(super) enum Bonuses {
    /// They take their share of each gain and loss. The charge is worked this way.
    Reset,
    /// No discretion is exercised. This way shows how much the charge relies on discretions.
    Unaltered,
}

impl Bonuses {
    /// What the working adds to a step's label.
    pub fn case(self) -> &'static str {
        match self {
            Self::Reset => "",
            Self::Unaltered => "bonuses unaltered",
        }
    }
}

/// An amount for each treatment of [`Bonuses`].
#[derive(Clone, Copy)]
pub(super) struct ByBonuses<N> {
    pub reset: N,
    pub unaltered: N,
}

impl<N: Copy> ByBonuses<N> {
    /// For an amount that bonuses have no bearing on.
    pub fn same(amount: N) -> Self {
        Self {
            reset: amount,
            unaltered: amount,
        }
    }

    pub fn with(self, bonuses: Bonuses) -> N {
        match bonuses {
            Bonuses::Reset => self.reset,
            Bonuses::Unaltered => self.unaltered,
        }
    }
}

/// A fall in the capital base. It is negative for a gain.
pub(super) type Loss<N> = ByBonuses<N>;

/// One stress of one module.
#[derive(Clone, Copy)]
pub(super) struct StressId {
    pub module: Module,
    pub direction: Direction,
    /// Which of the module's parts: see [`Losses::by_module`].
    pub part: usize,
}

pub(super) struct Losses<N> {
    /// Each module's parts. A gain on one part may not offset a loss on another. The currency
    /// module has a part for each foreign currency (§3.3). Any other has one, or none if it does
    /// not apply.
    pub by_module: ByModule<Vec<ByDirection<Loss<N>>>>,
    pub default: Loss<N>,
}

impl<N: Number> Losses<N> {
    /// The loss under `stress`; nil if it does not apply to this fund.
    pub fn under(&self, stress: StressId, bonuses: Bonuses) -> N {
        match self.by_module[stress.module].get(stress.part) {
            Some(part) => part[stress.direction].with(bonuses),
            None => N::zero(),
        }
    }

    /// Each module's charge in each direction: the sum over its parts of `charge_for`.
    pub fn charges(&self, case: &str, charge_for: &dyn Fn(StressId) -> N) -> Charges<N> {
        ByModule::from_fn(&|module| {
            let mut charges = ByDirection::same(N::zero());
            for direction in [module.assumed_direction(), module.opposite_direction()] {
                let stresses = (0..self.by_module[module].len()).map(|part| StressId {
                    module,
                    direction,
                    part,
                });
                charges[direction] = N::sum(stresses.map(charge_for))
                    .amount(module.code(), "Charge")
                    .under(module.case(direction))
                    .under(case);
            }
            charges
        })
    }

    /// A(default), the charge for the default module.
    pub fn default_charge(&self, bonuses: Bonuses) -> N {
        self.default.with(bonuses).at_least_zero()
    }
}
