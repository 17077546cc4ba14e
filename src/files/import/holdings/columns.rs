//! Which column holds what.

use super::role::{self, Role};
use super::vocabulary;
use crate::files::import::decisions::{Decisions, Topic};
use crate::files::import::words;
use crate::files::table::Row;
use crate::form::Choice;
use crate::form::text::{nearest, quoted};

#[derive(Clone, PartialEq)]
pub(super) struct Columns {
    /// The column of each of [`Role::ALL`]. It is a plain list, as every cell read looks here.
    by_role: Vec<Option<usize>>,
    pub headings: Vec<String>,
}

impl Columns {
    /// The best column for each role, going by the headings alone. A tie goes to the first.
    pub fn recognise(header: &Row) -> Self {
        let mut columns = Self {
            by_role: vec![None; Role::ALL.len()],
            headings: words::headings_in(header),
        };
        let mut best_ranks = vec![usize::MAX; Role::ALL.len()];
        for (column, cell) in header.cells().enumerate() {
            let Some(heading) = role::recognise(cell) else {
                continue;
            };
            let best_rank = &mut best_ranks[heading.role.position()];
            if heading.rank < *best_rank {
                *best_rank = heading.rank;
                columns.set(heading.role, Some(column));
            }
        }
        columns
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.by_role[role.position()]
    }

    fn set(&mut self, role: Role, column: Option<usize>) {
        self.by_role[role.position()] = column;
    }

    pub fn has(&self, role: Role) -> bool {
        self.of(role).is_some()
    }

    fn role_of(&self, column: usize) -> Option<Role> {
        Role::ALL
            .iter()
            .copied()
            .find(|&role| self.of(role) == Some(column))
    }

    pub fn count_known(&self) -> usize {
        self.by_role.iter().flatten().count()
    }

    /// Empty if no column has this role.
    pub fn heading(&self, role: Role) -> &str {
        self.of(role).map_or("", |column| &self.headings[column])
    }

    /// Empty if no column has this role.
    pub fn cell<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.of(role).map_or("", |column| row.cell(column))
    }

    /// The headings of the columns that have no role.
    pub fn unused(&self) -> impl Iterator<Item = &str> {
        (0..self.headings.len())
            .filter(|&column| self.role_of(column).is_none())
            .map(|column| self.headings[column].as_str())
    }

    /// Applies the user's choices, and asks about a heading that looks misspelt or is given twice.
    pub fn decide(&mut self, rows: &[&Row], decisions: &mut Decisions) {
        self.check_issuers(rows);
        self.check_funds(rows);
        self.apply_answers(decisions);
        for (column, heading) in self.headings.iter().enumerate() {
            let topic = Topic::Column(heading.clone());
            let role = self.role_of(column);
            if role.is_none()
                && let Some(doubt) = self.doubt(heading, decisions)
            {
                decisions.choose(topic, None, |chosen: Option<Role>| match chosen {
                    None => doubt,
                    Some(_) => String::new(),
                });
            } else {
                let suggests = role.unwrap_or(Role::Ignored);
                decisions.choose(topic, Some(suggests), |_| String::new());
            }
        }
    }

    /// Most files mean the borrower's name by "Issuer", not its type.
    fn check_issuers(&mut self, rows: &[&Row]) {
        let Some(column) = self.of(Role::Issuer) else {
            return;
        };
        if rows
            .iter()
            .all(|row| vocabulary::issuer(row.cell(column)).is_none())
        {
            self.set(Role::Issuer, None);
            if !self.has(Role::Name) {
                self.set(Role::Name, Some(column));
            }
        }
    }

    /// A column that names one fund throughout is a title, not a split.
    fn check_funds(&mut self, rows: &[&Row]) {
        let Some(column) = self.of(Role::Fund) else {
            return;
        };
        if rows
            .iter()
            .all(|row| row.cell(column) == rows[0].cell(column))
        {
            self.set(Role::Fund, None);
        }
    }

    fn apply_answers(&mut self, decisions: &Decisions) {
        for column in 0..self.headings.len() {
            let topic = Topic::Column(self.headings[column].clone());
            let Some(role) = decisions.answer(&topic).and_then(Role::from_key) else {
                continue;
            };
            if let Some(former) = self.role_of(column) {
                self.set(former, None);
            }
            if role != Role::Ignored {
                self.set(role, Some(column));
            }
        }
    }

    /// The question to ask about a column that has no role, if it seems that it should have one.
    fn doubt(&self, heading: &str, decisions: &Decisions) -> Option<String> {
        let stem = words::stem(heading);
        let missing = Role::COMMON.into_iter().filter(|&role| !self.has(role));
        if let Some(meant) = nearest(&stem, missing.map(Role::key))
            && meant != stem
        {
            return Some(format!(
                "The column {} is not known. Is it “{meant}”?",
                quoted(heading)
            ));
        }
        let twin = self.heading(role::recognise(heading)?.role);
        let is_answered = decisions.answer(&Topic::Column(twin.into())).is_some();
        if is_answered || words::stem(twin) != stem {
            return None;
        }
        Some(format!(
            "The columns {} and {} seem to hold the same thing. Say which to use.",
            quoted(twin),
            quoted(heading)
        ))
    }
}
