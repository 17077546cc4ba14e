//! A printed figure beside ours, and whether they agree.

use crate::form::{choices, text};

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
    /// One that should match, to the decimals that it is printed with.
    pub(super) fn new(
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

    /// Widens the tolerance, for rounded inputs or for sampling.
    pub(super) fn plus(self, allowance: f64) -> Self {
        Self {
            tolerance: self.tolerance + allowance,
            ..self
        }
    }

    /// The `reason` says that the paper should have printed `expected`.
    pub(super) fn or_should_be(self, expected: f64, reason: &'static str) -> Self {
        let test = Test {
            expected,
            computed: self.computed,
        };
        Self {
            account: Account::Reason(reason, test),
            ..self
        }
    }

    /// The `reason` says that the paper worked it another way, which gives us `computed`.
    pub(super) fn or_worked_as(self, computed: f64, reason: &'static str) -> Self {
        let test = Test {
            expected: self.printed,
            computed,
        };
        Self {
            account: Account::Reason(reason, test),
            ..self
        }
    }

    /// If it is off we cannot show why, and can only make this `remark`.
    pub(super) fn or_unexplained(self, remark: &'static str) -> Self {
        Self {
            account: Account::Unexplained(remark),
            ..self
        }
    }

    /// It rests on inputs that we do not have, as the `remark` says.
    pub(super) fn beyond_reach(self, remark: &'static str) -> Self {
        Self {
            account: Account::BeyondReach(remark),
            ..self
        }
    }

    /// Ours less the paper's.
    pub fn distance(&self) -> f64 {
        self.computed - self.printed
    }

    fn tolerates(&self, distance: f64) -> bool {
        // So that rounding error does not fail a figure that is exactly half a digit away.
        const SLACK: f64 = 1e-9;
        distance.abs() <= self.tolerance * (1.0 + SLACK)
    }

    pub fn status(&self) -> Status {
        if !self.computed.is_finite() {
            return Status::Differs;
        }
        match self.account {
            Account::BeyondReach(_) => Status::NotReproduced,
            _ if self.tolerates(self.distance()) => Status::Matches,
            Account::Reason(_, test) if self.tolerates(test.computed - test.expected) => {
                Status::Explained
            }
            Account::Unexplained(_) => Status::NotReproduced,
            Account::Reason(..) | Account::None => Status::Differs,
        }
    }

    /// The reason that it is explained, or what can be said if it is not reproduced.
    pub fn explanation(&self) -> Option<&'static str> {
        let words = match self.account {
            Account::None => return None,
            Account::Reason(words, _)
            | Account::Unexplained(words)
            | Account::BeyondReach(words) => words,
        };
        match self.status() {
            Status::Explained | Status::NotReproduced => Some(words),
            Status::Matches | Status::Differs => None,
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
pub(super) fn to_a_tenth(figure: f64) -> f64 {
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
        assert_eq!(status(1.05), Status::Matches);
        assert_eq!(status(0.24), Status::Explained);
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
