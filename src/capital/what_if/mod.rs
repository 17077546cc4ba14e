//! A named change laid over a fund, which it never alters.
//!
//! [`WhatIf::apply`] makes a new document from the base. Its parts come in a fixed order: changes
//! to `positions`, then a new `mix`, then other `parameters`, and last the moves in markets, which
//! revalue whatever the fund then holds.

pub(crate) mod mix;
mod parameters;
pub(crate) mod positions;

use super::Basis;
use crate::form::text::{self, quoted};
use crate::form::{Choice, Entry, Field, Findings, Node, Place, Problem, Reader};
use crate::fund::{Fund, Moves, Side};
use mix::NewMix;
use parameters::NewParameters;
use positions::PositionChanges;

#[derive(Clone)]
pub(crate) struct WhatIf {
    pub name: String,
    /// The user's words on it, or a preset's source.
    pub note: Option<String>,
    positions: PositionChanges,
    mix: NewMix,
    parameters: NewParameters,
    moves: Moves,
    place: Place,
    /// What it is called in a message.
    subject: String,
}

/// A what-if cut short after one of its parts, for a bridge from the base.
pub(crate) struct Stage {
    /// The part that it ends with.
    pub label: &'static str,
    pub so_far: WhatIf,
}

impl WhatIf {
    pub const LIST: &str = "what_ifs";
    pub const NAME: Field = Field::new("name", "Name", Entry::Text);
    pub const NOTE: Field = Field::new("note", "Note", Entry::Text).or("none");
    pub const IN_REPORT: Field = Field::new("in_report", "Show in the report", Entry::Flag(true));

    pub fn place(row: usize) -> Place {
        Place::of(Self::LIST).index(row)
    }

    /// The names of a document's what-ifs, whatever else is wrong with them.
    pub fn names(entries: &Node) -> impl Iterator<Item = &str> {
        let rows = entries.get(Self::LIST).items().iter();
        rows.map(|row| row.get(Self::NAME.key).text().unwrap_or_default().trim())
    }

    /// Whether the report is to show the what-if that has these entries, right or wrong.
    pub fn is_in_report(what_if: &Node) -> bool {
        what_if.get(Self::IN_REPORT.key).flag() != Some(false)
    }

    /// The entries of a what-if that only moves markets.
    pub fn entries_of(name: &str, moves: Moves) -> Node {
        Node::record([(Self::NAME.key, name.into())]).with(Moves::KEY, moves.to_node())
    }

    /// Appends `what_if` to a document's, with a number after its name if that is taken.
    pub fn add(entries: &mut Node, what_if: Node) {
        let stem = what_if.get(Self::NAME.key).text().unwrap_or("What-if");
        let is_taken = |name: &str| Self::names(entries).any(|old| old.eq_ignore_ascii_case(name));
        let name = text::unused_name(stem, is_taken);
        entries.append(&Place::of(Self::LIST), what_if.with(Self::NAME.key, name));
    }

    /// One of a document's what-ifs. A mistake in it stops no other, nor the base.
    pub fn read(entries: &Node, row: usize) -> Result<Self, Vec<Problem>> {
        let findings = Findings::default();
        let entry = Reader::new(entries, "Fund", &findings).row(Self::LIST, row, "What-if");
        entry.allow_only([
            Self::NAME.key,
            Self::NOTE.key,
            Self::IN_REPORT.key,
            Moves::KEY,
            NewMix::KEY,
            PositionChanges::KEY,
            Side::Asset.list_key(),
            Side::Liability.list_key(),
            Basis::OVERRIDES,
        ]);
        entry.flag(&Self::IN_REPORT);
        let subject = entry.subject();
        let what_if = Self {
            name: read_name(&entry, Self::names(entries).take(row)),
            note: entry.text(&Self::NOTE).map(str::to_owned),
            positions: PositionChanges::read(&entry, &subject, entries),
            mix: NewMix::read(&entry.section(NewMix::KEY, &subject), entries),
            parameters: NewParameters::read(&entry),
            moves: Moves::read(&entry.section(Moves::KEY, &subject)),
            place: entry.place.clone(),
            subject: subject.clone(),
        };
        findings.conclude(Some(what_if))
    }

    /// The document that `base` becomes. It has no what-ifs of its own.
    pub fn apply(&self, base: &Node) -> Result<Node, Vec<Problem>> {
        let mut entries = base.clone().with(Self::LIST, Node::Absent);
        self.positions.apply(&mut entries);
        let mut fund = Fund::of(&entries).map_err(|problems| self.located(problems, base))?;
        if !self.mix.is_none() {
            entries = self.mix.apply(&entries).map_err(self.consequences())?;
            fund = Fund::of(&entries).map_err(self.consequences())?;
        }
        self.parameters.apply(&mut entries);
        let moved = fund.entries_after(&entries, self.moves);
        moved.map_err(Vec::from).map_err(self.consequences())
    }

    /// For `map_err`: mistakes in the fund that results, as mistakes of this what-if.
    pub fn consequences(&self) -> impl Fn(Vec<Problem>) -> Vec<Problem> {
        |problems| {
            let first = problems.first();
            first
                .map(|first| self.consequence(first))
                .into_iter()
                .collect()
        }
    }

    fn consequence(&self, problem: &Problem) -> Problem {
        let message = format!(
            "It leads to a fund that cannot be worked, so change it. {}: {}",
            problem.subject, problem.message
        );
        Problem::new(self.place.clone(), &self.subject, message)
    }

    /// A mistake in a position that this what-if adds is shown where that was entered.
    fn located(&self, problems: Vec<Problem>, base: &Node) -> Vec<Problem> {
        let locate = |problem: Problem| match positions::place_of_added(&problem.place, base) {
            Some(within) => Problem {
                place: self.place.join(&within),
                subject: format!("{}: {}", self.subject, problem.subject),
                ..problem
            },
            None => self.consequence(&problem),
        };
        problems.into_iter().map(locate).collect()
    }

    /// All that it does, as a sentence.
    pub fn in_words(&self) -> String {
        let moves = self.moves;
        let mut clauses = self.positions.in_words();
        clauses.extend(self.mix.in_words());
        clauses.extend(self.parameters.in_words());
        clauses.extend(moves.drivers().map(|driver| driver.in_words(moves[driver])));
        if clauses.is_empty() {
            return "Nothing changes.".into();
        }
        text::upper_first(&clauses.join("; ")) + "."
    }

    /// Each of its parts, added to those before it. The last stage is the whole what-if.
    pub fn stages(&self) -> Vec<Stage> {
        let mut so_far = Self {
            mix: NewMix::default(),
            parameters: NewParameters::default(),
            moves: Moves::default(),
            ..self.clone()
        };
        let mut stages = Vec::new();
        let mut add = |label, so_far: &Self| {
            let so_far = so_far.clone();
            stages.push(Stage { label, so_far });
        };
        if !self.positions.is_none() {
            add("Positions", &so_far);
        }
        if !self.mix.is_none() {
            so_far.mix = self.mix.clone();
            add("Asset mix", &so_far);
        }
        if !self.parameters.is_none() {
            so_far.parameters = self.parameters.clone();
            add("Parameters", &so_far);
        }
        for driver in self.moves.drivers() {
            so_far.moves[driver] = self.moves[driver];
            add(driver.label(), &so_far);
        }
        stages
    }
}

/// It must differ from the `earlier` names, since a what-if is asked for by its name.
fn read_name<'n>(entry: &Reader, mut earlier: impl Iterator<Item = &'n str>) -> String {
    let field = &WhatIf::NAME;
    let Some(name) = entry.text(field) else {
        return entry.report(field, "Enter a name.").unwrap_or_default();
    };
    if earlier.any(|other| other.eq_ignore_ascii_case(name)) {
        let message = format!(
            "There is already a what-if called {}. Choose another name.",
            quoted(name)
        );
        entry.report::<()>(field, message);
    }
    name.into()
}
