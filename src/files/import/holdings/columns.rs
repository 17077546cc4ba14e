//! Which column holds what.

use super::vocabulary::{self, Role};
use crate::files::import::{Decisions, Topic, words};
use crate::files::table::Row;
use crate::form::Choice;
use crate::form::text::{nearest, quoted};

#[derive(Clone, PartialEq)]
pub(super) struct Columns {
    /// The column of each [`Role`].
    by_role: Vec<Option<usize>>,
    pub headings: Vec<String>,
}

impl Columns {
    /// The best column for each role, going by the headings alone.
    pub fn recognise(header: &Row) -> Self {
        let mut best: Vec<Option<(usize, usize)>> = vec![None; Role::ALL.len()];
        for (column, (role, rank)) in header
            .cells()
            .enumerate()
            .filter_map(|(at, cell)| Some((at, vocabulary::role(cell)?)))
        {
            let best = &mut best[role as usize];
            *best = Some(best.map_or((rank, column), |best| best.min((rank, column))));
        }
        let headings = words::distinct_headings(header.cells().take(header.width()));
        Self {
            by_role: best
                .into_iter()
                .map(|best| best.map(|(_, column)| column))
                .collect(),
            headings,
        }
    }

    pub fn known(&self) -> usize {
        self.by_role.iter().flatten().count()
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.by_role[role as usize]
    }

    pub fn heading(&self, role: Role) -> &str {
        self.of(role).map_or("", |column| &self.headings[column])
    }

    pub fn cell<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.of(role).map_or("", |column| row.cell(column))
    }

    /// Applies the user's choices, and asks about a heading that looks misspelt or is given twice.
    pub fn settle(&mut self, rows: &[&Row], decisions: &mut Decisions) {
        // Most files mean the borrower's name by "Issuer", not its type.
        let names_types = |column| {
            rows.iter()
                .any(|row| vocabulary::issuer(row.cell(column)).is_some())
        };
        if let Some(column) = self.of(Role::Issuer).filter(|&column| !names_types(column)) {
            self.by_role[Role::Issuer as usize] = None;
            self.by_role[Role::Name as usize].get_or_insert(column);
        }
        // A column that names one fund throughout is a title, not a split.
        self.by_role[Role::Fund as usize].take_if(|&mut column| {
            rows.iter()
                .all(|row| row.cell(column) == rows[0].cell(column))
        });
        for (column, heading) in self.headings.iter().enumerate() {
            if let Some(role) = decisions
                .answer(&Topic::Column(heading.clone()))
                .and_then(Role::from_key)
            {
                self.by_role
                    .iter_mut()
                    .filter(|held| **held == Some(column))
                    .for_each(|held| *held = None);
                self.by_role[role as usize] = (role != Role::Ignored).then_some(column);
            }
        }
        for (column, heading) in self.headings.iter().enumerate() {
            let role = Role::ALL
                .iter()
                .copied()
                .find(|&role| self.of(role) == Some(column));
            let doubt = role
                .is_none()
                .then(|| self.doubt(heading, decisions))
                .flatten();
            let suggests = if doubt.is_some() {
                None
            } else {
                role.or(Some(Role::Ignored))
            };
            let note =
                |chosen: Option<Role>| doubt.filter(|_| chosen.is_none()).unwrap_or_default();
            decisions.choose(Topic::Column(heading.clone()), suggests, note);
        }
    }

    fn doubt(&self, heading: &str, decisions: &Decisions) -> Option<String> {
        let stem = words::stem(heading);
        let missing = Role::ALL[1..=Role::Listed as usize]
            .iter()
            .filter(|&&role| self.of(role).is_none())
            .map(|role| role.key());
        if let Some(meant) = nearest(&stem, missing).filter(|meant| *meant != stem) {
            return Some(format!(
                "The column {} is not known. Is it “{meant}”?",
                quoted(heading)
            ));
        }
        let twin = self.heading(vocabulary::role(heading)?.0);
        let is_open =
            words::stem(twin) == stem && decisions.answer(&Topic::Column(twin.into())).is_none();
        is_open.then(|| {
            format!(
                "The columns {} and {} seem to hold the same thing. Say which to use.",
                quoted(twin),
                quoted(heading)
            )
        })
    }

    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let is_unused = |(column, _): &(usize, &String)| !self.by_role.contains(&Some(*column));
        self.headings
            .iter()
            .enumerate()
            .filter(is_unused)
            .map(|(_, heading)| heading.as_str())
    }
}
