//! The sliders: one figure each, which may stand for many entries.

use super::{State, edit};
use crate::form::{Choice, Entry, Node, Place, Problem, Range, Unit, check_number, text};
use crate::fund::{Curve, Fund, Rate, Side, Years, Yield, adjust};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dial {
    Yield(Yield),
    EquityShare,
    Term(Side),
}

impl Dial {
    pub fn label(self) -> &'static str {
        match self {
            Self::Yield(which) => which.label(),
            Self::EquityShare => "Equity share of assets",
            Self::Term(Side::Asset) => "Term of the bonds",
            Self::Term(Side::Liability) => "Term of the liabilities",
        }
    }

    pub fn place(self) -> Place {
        match self {
            Self::Yield(which) => which.place(),
            Self::EquityShare => Place::of("equity_share"),
            Self::Term(side) => Place::of("term").key(side.list_key()),
        }
    }

    /// What may be typed.
    pub fn range(self) -> Range {
        match self {
            Self::Yield(which) => match which.field().entry {
                Entry::Number(range) | Entry::Curve(range) => range,
                _ => Range::SHARE,
            },
            Self::EquityShare => Range::SHARE,
            Self::Term(_) => Range::new(Unit::Years, 0.0, 60.0),
        }
    }

    /// The slider's ends and step, as shown: in per cent or years.
    pub fn travel(self) -> [f64; 3] {
        match self {
            Self::Yield(Yield::Real) => [-2.0, 8.0, 0.05],
            Self::Yield(Yield::Inflation) => [0.0, 10.0, 0.05],
            Self::Yield(Yield::Dividend) => [1.0, 9.0, 0.05],
            Self::Yield(Yield::Rental) => [3.0, 13.0, 0.05],
            Self::EquityShare => [0.0, 100.0, 1.0],
            Self::Term(_) => [0.0, 25.0, 0.1],
        }
    }

    pub(super) fn check(self, value: &Node) -> Result<f64, String> {
        check_number(value, self.range())
    }

    fn read(self, fund: &Fund) -> Option<f64> {
        let rounded = |value: f64, parts: f64| (value * parts).round() / parts;
        match self {
            Self::Yield(which) => Some(rounded(fund.market.level(which).0, 1e6)),
            Self::EquityShare => adjust::equity_share(fund).map(|share| rounded(share, 1e3)),
            Self::Term(side) => adjust::average_term(fund, side).map(|term| rounded(term.0, 1e2)),
        }
    }

    fn write(self, fund: &Fund, value: f64, entries: &mut Node) {
        match self {
            Self::Yield(which) => {
                if let Curve::Points(points) = fund.market.curve(which).moved_to(Rate(value)) {
                    let point = |(term, rate): (Years, Rate)| {
                        Node::list([term.0.into(), text::tidy(rate.0).into()])
                    };
                    entries.set(&which.place(), Node::list(points.into_iter().map(point)));
                }
            }
            Self::EquityShare => edit::set_equity_share(entries, fund, value),
            Self::Term(side) => edit::set_term(entries, fund, side, Years(value)),
        }
    }
}

impl State {
    /// A flat yield's slider is simply its entry.
    fn is_entry(&self, dial: Dial) -> bool {
        matches!(dial, Dial::Yield(_)) && !matches!(self.entries.at(&dial.place()), Node::List(_))
    }

    /// What a slider shows; nothing if it has nothing to act on.
    pub fn dial(&self, dial: Dial) -> Option<Node> {
        if self.is_entry(dial) {
            return Some(self.entries.at(&dial.place()).clone());
        }
        self.dials
            .get(&dial)
            .cloned()
            .or_else(|| dial.read(&self.reading.as_ref().ok()?.fund).map(Node::from))
    }

    pub fn dial_problem(&self, dial: Dial) -> Option<String> {
        let problems = self
            .dial_problems()
            .chain(self.problems_within(&dial.place()));
        problems
            .into_iter()
            .find(|problem| problem.place == dial.place())
            .map(|problem| problem.message)
    }

    pub(super) fn dial_problems(&self) -> impl Iterator<Item = Problem> {
        self.dials.iter().filter_map(|(dial, value)| {
            Some(Problem::new(
                dial.place(),
                dial.label(),
                dial.check(value).err()?,
            ))
        })
    }

    pub(super) fn turn(&mut self, dial: Dial, value: Node) {
        let place = dial.place();
        if self.is_entry(dial) {
            return self.edit(Some(place.clone()), |entries| entries.set(&place, value));
        }
        let anchor = self
            .anchor
            .take()
            .filter(|(anchored, ..)| *anchored == dial);
        let anchor =
            anchor.or_else(|| Some((dial, self.reading.clone().ok()?, self.entries.clone())));
        if let (Ok(number), Some((_, study, before))) = (dial.check(&value), &anchor) {
            self.edit(Some(place), |entries| {
                *entries = before.clone();
                dial.write(&study.fund, number, entries);
            });
        }
        self.anchor = anchor;
        self.dials.insert(dial, value);
    }
}
