//! The user's limits on a mix, and the returns they expect.

use super::classes::{CLASS_COUNT, CLASSES, Mix, Weights};
use super::returns::expected_return;
use crate::form::{
    Choice, Group, Node, Parameter, Parameters, Problem, Range, Reader, Settings, Unit, text,
};
use crate::fund::{Fund, Kind, Rate, Years};

const OURS: &str = "Our starting figures: enter your own";
const FROM_YIELDS: &str = "Returns start from the fund’s own yields: enter your own";
/// Shares that add up to 100% on paper may miss it by this much.
const ROUNDING: f64 = 1e-9;

/// The least and the most that something may be.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    least: Parameter,
    most: Parameter,
}

impl Bounds {
    pub fn least(&self) -> f64 {
        self.least.value
    }

    pub fn most(&self) -> f64 {
        self.most.value
    }

    pub fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.least(), self.most())
    }

    fn check(&self, section: &Reader) {
        if self.least() > self.most() {
            let message = "The least is above the most. Lower it, or raise the most.";
            self.least.report(section, message);
        }
    }
}

#[derive(Clone, Debug)]
struct ClassLimits {
    share: Bounds,
    expected_return: Parameter,
}

impl ClassLimits {
    fn unlimited(kind: Kind) -> Self {
        let cell = |column: &str, heading, range, figure| {
            let key = format!("{column}_{}", kind.key());
            Parameter::number(&key, kind.label(), range, figure, FROM_YIELDS).in_column(heading)
        };
        Self {
            share: Bounds {
                least: cell("least", "Least", Range::SHARE, 0.0),
                most: cell("most", "Most", Range::SHARE, 1.0),
            },
            expected_return: cell("return", "Return", Range::rate(-0.2, 1.0), 0.0),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    /// For each of [`CLASSES`].
    classes: [ClassLimits; CLASS_COUNT],
    /// On the bonds' average term, in years.
    pub(super) term: Bounds,
}

impl Default for Limits {
    fn default() -> Self {
        let term = |key: &str, label, figure| {
            Parameter::number(key, label, Range::new(Unit::Years, 0.0, 50.0), figure, OURS)
        };
        Self {
            classes: CLASSES.map(ClassLimits::unlimited),
            term: Bounds {
                least: term("least_term", "Shortest", 1.0),
                most: term("most_term", "Longest", 20.0),
            },
        }
    }
}

impl Parameters for Limits {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let mut shares = Group::titled("Shares and expected returns");
        for class in &mut self.classes {
            shares = shares
                .with(&mut class.share.least)
                .with(&mut class.share.most)
                .with(&mut class.expected_return);
        }
        let term = Group::titled("The bonds’ average duration")
            .with(&mut self.term.least)
            .with(&mut self.term.most);
        vec![shares, term]
    }
}

impl Settings for Limits {
    const KEY: &'static str = "mix";
    const NOUN: &'static str = "Limits";

    fn starting_from(entries: &Node) -> Self {
        let mut limits = Self::default();
        if let Ok(fund) = Fund::of(entries) {
            let profiles = fund.profiles();
            for (class, kind) in limits.classes.iter_mut().zip(CLASSES) {
                let expected = expected_return(kind, &fund, &profiles);
                class.expected_return.published = expected;
                class.expected_return.value = expected;
            }
        }
        limits
    }

    fn check(&mut self, section: &Reader) {
        for share in self.shares() {
            share.check(section);
        }
        self.term.check(section);
        self.check_shares_can_make_a_whole(section);
    }
}

impl Limits {
    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        Self::checked(entries)
    }

    fn check_shares_can_make_a_whole(&self, section: &Reader) {
        let least: f64 = self.shares().map(Bounds::least).sum();
        let most: f64 = self.shares().map(Bounds::most).sum();
        if least > 1.0 + ROUNDING {
            let message = format!(
                "The least shares add up to {}, so no mix can meet them. Lower some.",
                text::quantity(least, Unit::Rate)
            );
            if let Some(last_set) = self.shares().rfind(|share| share.least() > 0.0) {
                last_set.least.report(section, &message);
            }
        } else if most < 1.0 - ROUNDING {
            let message = format!(
                "The most shares add up to only {}, so no mix can meet them. Raise some.",
                text::quantity(most, Unit::Rate)
            );
            self.share(0).most.report(section, &message);
        }
    }

    /// The bounds on the weight of one of [`CLASSES`].
    pub(super) fn share(&self, class: usize) -> &Bounds {
        &self.classes[class].share
    }

    fn shares(&self) -> impl DoubleEndedIterator<Item = &Bounds> {
        self.classes.iter().map(|class| &class.share)
    }

    pub(super) fn nearest_term(&self, term: Years) -> Years {
        Years(self.term.clamp(term.0))
    }

    pub fn expected_return(&self, mix: &Mix) -> Rate {
        self.return_on(&mix.weights)
    }

    /// In the order of [`CLASSES`].
    pub fn expected_returns(&self) -> impl Iterator<Item = Rate> {
        self.classes
            .iter()
            .map(|class| Rate(class.expected_return.value))
    }

    /// Σ weight × expected return.
    pub(super) fn return_on(&self, weights: &Weights) -> Rate {
        let classes = self.classes.iter().zip(weights);
        let returns = classes.map(|(class, weight)| class.expected_return.value * weight);
        Rate(returns.sum())
    }

    /// The allowed weights with the lowest expected return.
    pub(super) fn lowest_returning(&self) -> Weights {
        self.filled_in_order(self.by_rising_return())
    }

    /// The allowed weights with the highest expected return.
    pub(super) fn highest_returning(&self) -> Weights {
        let mut order = self.by_rising_return();
        order.reverse();
        self.filled_in_order(order)
    }

    fn by_rising_return(&self) -> [usize; CLASS_COUNT] {
        let expected = |class: usize| self.classes[class].expected_return.value;
        let mut order = std::array::from_fn(|class| class);
        order.sort_by(|&one, &other| expected(one).total_cmp(&expected(other)));
        order
    }

    /// Gives each class its least, and then each in `order` as much of the rest as it may have.
    fn filled_in_order(&self, order: [usize; CLASS_COUNT]) -> Weights {
        let mut weights: Weights = std::array::from_fn(|class| self.share(class).least());
        for class in order {
            let left = 1.0 - weights.iter().sum::<f64>();
            weights[class] = (weights[class] + left.max(0.0)).min(self.share(class).most());
        }
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_that_no_mix_can_meet_are_refused() {
        let too_much = r#"{"least_equity": 0.6, "least_cash": 0.5}"#;
        let crossed = r#"{"least_equity": 0.6, "most_equity": 0.5}"#;
        let too_little = r#"{"most_equity": 0, "most_cash": 0, "most_bond": 0.1,
                             "most_indexed_bond": 0, "most_property": 0}"#;
        for (limits, words) in [
            (too_much, "add up to 110%"),
            (crossed, "above the most"),
            (too_little, "only 10%"),
        ] {
            let limits = Node::from_json(limits).unwrap();
            let entries = crate::papers::opening_example().with("mix", limits);
            let problems = Limits::read(&entries).unwrap_err();
            assert!(problems[0].message.contains(words));
        }
    }
}
