//! The positions and market that a reader found, and the fund document that they make.

use super::decisions::option;
use super::outcome::Options;
use super::reconciliation::Reconciliation;
use crate::files::document::{FORMAT, Study};
use crate::files::table::Spot;
use crate::form::{Choice, Node, Problem};
use crate::fund::{Kind, Side};

#[derive(Default)]
pub(super) struct Found {
    pub assets: Vec<FoundPosition>,
    pub liabilities: Vec<FoundPosition>,
    /// The fund's currency. This, the unit and the market are the open fund's unless given here.
    pub currency: Option<Node>,
    pub unit: Option<Node>,
    pub market: Option<Node>,
    pub summary: String,
    pub reconciliation: Option<Reconciliation>,
    /// Whether the file or the user gave the currency.
    pub has_own_currency: bool,
}

pub(super) struct FoundPosition {
    /// The row that it came from.
    pub spot: Spot,
    pub entries: Node,
}

/// `kinds` as the options of a decision, each labelled with its side.
pub(super) fn kind_options(kinds: &[Kind]) -> Options {
    let label = |kind: &Kind| format!("{}: {}", kind.side().label(), kind.label());
    kinds
        .iter()
        .map(|kind| option(kind.key(), &label(kind)))
        .collect()
}

impl Found {
    pub fn add(&mut self, side: Side, spot: &Spot, entries: Node) {
        let position = FoundPosition {
            spot: spot.clone(),
            entries,
        };
        match side {
            Side::Asset => self.assets.push(position),
            Side::Liability => self.liabilities.push(position),
        }
    }

    fn on(&self, side: Side) -> &[FoundPosition] {
        match side {
            Side::Asset => &self.assets,
            Side::Liability => &self.liabilities,
        }
    }

    /// The entries of each asset, then of each liability.
    fn entries(&self) -> impl Iterator<Item = &Node> {
        let positions = self.assets.iter().chain(&self.liabilities);
        positions.map(|position| &position.entries)
    }

    /// A fund called `name`. The document `base` gives what the file does not.
    pub fn document(&self, name: &str, base: &Node) -> Node {
        let or_base = |own: &Option<Node>, key| own.as_ref().unwrap_or(base.get(key)).clone();
        let list = |side| Node::list(self.on(side).iter().map(|found| found.entries.clone()));
        Node::record([
            ("format", FORMAT.into()),
            ("name", name.into()),
            ("currency", or_base(&self.currency, "currency")),
            ("unit", or_base(&self.unit, "unit")),
            ("revaluation", "compound".into()),
            ("market", or_base(&self.market, "market")),
            ("statutory_funds", self.statutory_funds()),
            ("assets", list(Side::Asset)),
            ("liabilities", list(Side::Liability)),
        ])
    }

    /// Each fund that a position names; absent if none does.
    fn statutory_funds(&self) -> Node {
        let mut names: Vec<_> = self
            .entries()
            .filter_map(|entries| entries.get("fund").text())
            .collect();
        if names.is_empty() {
            return Node::Absent;
        }
        names.sort_unstable();
        names.dedup();
        let fund = |name: &str| Node::record([("name", name.into())]);
        Node::list(names.into_iter().map(fund))
    }

    /// The mistakes in `document`, each with the row of the file that it came from.
    pub fn faults(&self, document: &Node) -> Vec<String> {
        let problems = Study::read(document).err().unwrap_or_default();
        // A file of liabilities or curves alone is meant for a fund that has assets already.
        let is_lack_of_assets =
            |problem: &Problem| self.assets.is_empty() && problem.place == Side::Asset.place();
        problems
            .iter()
            .filter(|problem| !is_lack_of_assets(problem))
            .map(|problem| self.describe(problem))
            .collect()
    }

    fn describe(&self, problem: &Problem) -> String {
        let fault = format!("{}: {}", problem.subject, problem.message);
        for &side in Side::ALL {
            if let Some(row) = problem.place.row_of(&side.place()) {
                return format!("{:#}: {fault}", self.on(side)[row].spot);
            }
        }
        fault
    }
}
