//! Every figure in the papers that can be worked out from what they print, beside what this program gives.

mod apra;
mod grenfell;
mod porteous;
pub(crate) mod publications;
pub(crate) mod readings;
mod taskforce;

use crate::form::{choices, text};

/// Each takes a moment, so they are run one at a time.
pub(crate) const GROUPS: [fn() -> Vec<Figure>; 6] = [
    taskforce::reserves,
    taskforce::tails,
    apra::examples,
    grenfell::statistics,
    grenfell::simulations,
    porteous::returns,
];

choices! {
    pub(crate) enum Status {
        Matches = ("matches", "Matches"),
        Explained = ("explained", "Explained"),
        NotReproduced = ("not_reproduced", "Not reproduced"),
        Differs = ("differs", "Differs"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub source: &'static str,
    pub name: String,
    pub printed: f64,
    /// As printed.
    pub decimals: usize,
    pub computed: f64,
    /// Half the last printed digit, plus whatever rounded inputs or sampling add.
    pub tolerance: f64,
    account: Account,
}

/// What is to be said of a figure that does not match.
#[derive(Clone, Copy, Debug)]
enum Account {
    /// It should match.
    None,
    Reason(&'static str, Test),
    /// We cannot show why it is off.
    Unexplained(&'static str),
    /// It rests on inputs that we do not have, so even a match would be chance.
    BeyondReach(&'static str),
}

/// Two figures that must agree, within the figure's own tolerance, if a reason is true.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Test {
    /// What the paper prints, or what its own rule gives.
    pub expected: f64,
    /// Ours, worked as the reason says.
    pub computed: f64,
}

impl Figure {
    fn new(
        source: &'static str,
        name: impl Into<String>,
        (printed, decimals): (f64, usize),
        computed: f64,
    ) -> Self {
        Self {
            source,
            name: name.into(),
            printed,
            decimals,
            computed,
            tolerance: 0.5 / libm::pow(10.0, decimals as f64),
            account: Account::None,
        }
    }

    fn plus(self, allowance: f64) -> Self {
        Self {
            tolerance: self.tolerance + allowance,
            ..self
        }
    }

    /// The `reason` says that the paper should have printed `expected`.
    fn or_should_be(self, expected: f64, reason: &'static str) -> Self {
        Self {
            account: Account::Reason(
                reason,
                Test {
                    expected,
                    computed: self.computed,
                },
            ),
            ..self
        }
    }

    /// The `reason` says that the paper worked it another way, which gives us `computed`.
    fn or_worked_as(self, computed: f64, reason: &'static str) -> Self {
        Self {
            account: Account::Reason(
                reason,
                Test {
                    expected: self.printed,
                    computed,
                },
            ),
            ..self
        }
    }

    fn or_unexplained(self, remark: &'static str) -> Self {
        Self {
            account: Account::Unexplained(remark),
            ..self
        }
    }

    fn beyond_reach(self, remark: &'static str) -> Self {
        Self {
            account: Account::BeyondReach(remark),
            ..self
        }
    }

    /// Ours less the paper's.
    pub fn distance(&self) -> f64 {
        self.computed - self.printed
    }

    pub fn status(&self) -> Status {
        let is_within_tolerance = |distance: f64| distance.abs() <= self.tolerance * (1.0 + 1e-9);
        match self.account {
            _ if !self.computed.is_finite() => Status::Differs,
            Account::BeyondReach(_) => Status::NotReproduced,
            _ if is_within_tolerance(self.distance()) => Status::Matches,
            Account::Reason(_, test) if is_within_tolerance(test.computed - test.expected) => {
                Status::Explained
            }
            Account::Unexplained(_) => Status::NotReproduced,
            Account::Reason(..) | Account::None => Status::Differs,
        }
    }

    /// The reason that it is explained, or what can be said if it is not reproduced.
    pub fn explanation(&self) -> Option<&'static str> {
        match (self.status(), self.account) {
            (Status::Matches | Status::Differs, _) | (_, Account::None) => None,
            (
                _,
                Account::Reason(words, _)
                | Account::Unexplained(words)
                | Account::BeyondReach(words),
            ) => Some(words),
        }
    }

    /// The test that its reason passed, if it is explained.
    pub fn test(&self) -> Option<Test> {
        let Account::Reason(_, test) = self.account else {
            return None;
        };
        (self.status() == Status::Explained).then_some(test)
    }
}

/// Halves go up, as in the papers.
fn to_a_tenth(figure: f64) -> f64 {
    text::tidy(10.0 * figure).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed_as_one(computed: f64) -> Figure {
        Figure::new("", "", (1.0, 1), computed)
    }

    #[test]
    fn a_reason_explains_a_figure_only_if_it_passes_its_test() {
        let status = |computed| printed_as_one(computed).or_should_be(0.2, "").status();
        assert_eq!(
            [1.05, 0.24].map(status),
            [Status::Matches, Status::Explained]
        );
        // Nearer the printed figure than the right one is, of the wrong sign, and no number.
        assert_eq!([0.6, -0.2, f64::NAN].map(status), [Status::Differs; 3]);
        assert_eq!(
            printed_as_one(1.2).or_worked_as(1.04, "").status(),
            Status::Explained
        );
        assert_eq!(
            printed_as_one(1.2).or_worked_as(1.06, "").status(),
            Status::Differs
        );
    }

    #[test]
    fn a_figure_beyond_reach_is_not_reproduced_even_if_it_agrees() {
        assert_eq!(
            printed_as_one(1.0).beyond_reach("").status(),
            Status::NotReproduced
        );
        assert_eq!(
            printed_as_one(1.0).or_unexplained("").status(),
            Status::Matches
        );
        assert_eq!(
            printed_as_one(1.1).or_unexplained("").status(),
            Status::NotReproduced
        );
    }
}
