//! Which column holds what.

use super::headings;
use super::role::Role;
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::topic::Topic;
use crate::files::import::words;
use crate::files::table::{Row, blanks};
use crate::form::Choice;
use crate::form::text::{nearest, quoted};
use std::cmp::Reverse;

#[derive(Clone, PartialEq)]
pub(crate) struct Columns {
    pub headings: Vec<String>,
    /// The columns of each of [`Role::ALL`], best first. Every cell that is read looks here.
    by_role: Vec<Vec<usize>>,
    /// The column that is suggested for the values, where no heading names one.
    pub(super) likely_value: Option<usize>,
}

impl Columns {
    /// The best column for each role, going by the headings alone. A tie goes to the latest year,
    /// and then to the first.
    pub(super) fn recognise(headings: Vec<String>) -> Self {
        let mut recognised = Vec::new();
        for (column, heading) in headings.iter().enumerate() {
            recognised.extend(headings::recognise(heading).map(|found| (column, found)));
        }
        recognised.sort_by_key(|&(column, found)| {
            (found.rank, Reverse(words::year_in(&headings[column])))
        });
        let mut columns = Self {
            headings,
            by_role: vec![Vec::new(); Role::ALL.len()],
            likely_value: None,
        };
        for (column, found) in recognised {
            let is_free = found.role.may_repeat() || !columns.has(found.role);
            if is_free {
                columns.add(found.role, column);
            } else if let Some(role) = columns.second_best(found.role, column) {
                columns.add(role, column);
            }
        }
        columns
    }

    /// The role for a column whose own is taken.
    fn second_best(&self, taken: Role, column: usize) -> Option<Role> {
        // Beside a "Market Currency" column, a plain "Currency" column is that of the values.
        let is_plain_currency = words::stem(&self.headings[column]) == "currency"
            && words::stem(self.heading(Role::Currency)) != "currency";
        match taken {
            Role::Kind => Some(Role::Detail),
            Role::Currency if is_plain_currency && !self.has(Role::ValueCurrency) => {
                Some(Role::ValueCurrency)
            }
            _ => None,
        }
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.all_of(role).first().copied()
    }

    pub fn all_of(&self, role: Role) -> &[usize] {
        &self.by_role[role.position()]
    }

    pub fn has(&self, role: Role) -> bool {
        self.of(role).is_some()
    }

    fn add(&mut self, role: Role, column: usize) {
        self.by_role[role.position()].push(column);
    }

    /// Gives the column this role in place of any other, ahead of any column that has it.
    pub(super) fn assign(&mut self, column: usize, role: Role) {
        for columns in &mut self.by_role {
            columns.retain(|&other| other != column);
        }
        if role == Role::Ignored {
            return;
        }
        let columns = &mut self.by_role[role.position()];
        if !role.may_repeat() {
            columns.clear();
        }
        columns.insert(0, column);
    }

    /// As [`Self::assign`], but any column that has the role comes first.
    pub(super) fn assign_behind(&mut self, column: usize, role: Role) {
        self.assign(column, Role::Ignored);
        if role != Role::Ignored && (role.may_repeat() || !self.has(role)) {
            self.add(role, column);
        }
    }

    pub fn role_of(&self, column: usize) -> Role {
        let mut roles = Role::ALL.iter().copied();
        let own = roles.find(|&role| self.all_of(role).contains(&column));
        own.unwrap_or(Role::Ignored)
    }

    /// How many different roles its columns have.
    pub(super) fn count_roles(&self) -> usize {
        self.by_role
            .iter()
            .filter(|columns| !columns.is_empty())
            .count()
    }

    /// Whether a row's amount can be had, outright or as units times price.
    pub fn give_amounts(&self) -> bool {
        self.has(Role::Value) || (self.has(Role::Units) && self.has(Role::Price))
    }

    /// Empty if no column has this role.
    pub fn heading(&self, role: Role) -> &str {
        self.of(role).map_or("", |column| &self.headings[column])
    }

    /// Empty if no column has this role.
    pub fn cell<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.of(role).map_or("", |column| row.cell(column))
    }

    /// As [`Self::cell`], for a figure that a merged cell must not repeat.
    pub fn amount_cell<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.of(role).map_or("", |column| row.own_cell(column))
    }

    /// Some files have a column of names for each sort of holding.
    pub fn name<'r>(&self, row: &'r Row) -> &'r str {
        let mut names = self
            .all_of(Role::Name)
            .iter()
            .map(|&column| row.cell(column));
        // "None" or "NA" could be a company's name, so only a dash is passed over.
        let is_name = |name: &&str| name.contains(char::is_alphabetic) || !blanks::is_nil(name);
        names.find(is_name).unwrap_or_default()
    }

    pub(super) fn apply_answers(&mut self, decisions: &Decisions) {
        let answers = decisions.answers();
        let mut chosen = Vec::new();
        for (column, heading) in self.headings.iter().enumerate() {
            let answer = answers.on(&Topic::Column(heading.clone()));
            chosen.extend(answer.map(|answer| (column, answer)));
        }
        // Where two columns are given one role, the later answer stands.
        chosen.sort_by_key(|(_, answer)| answers.given.iter().position(|given| given == *answer));
        for (column, answer) in chosen {
            if let Some(role) = Role::from_key(&answer.key) {
                self.assign(column, role);
            }
        }
    }

    /// Records each column's role, and asks about one that is in doubt.
    pub fn decide(&mut self, context: &mut Context) {
        for column in 0..self.headings.len() {
            let role = self.role_of(column);
            let doubt = self.doubt(column, role, &context.decisions);
            let evidence = doubt.as_ref().map_or(Evidence::Shows(role), |doubt| {
                Evidence::Suggests(doubt.suggested)
            });
            let note = |chosen: Option<Role>| match (chosen, &doubt) {
                (None, Some(doubt)) => doubt.question.clone(),
                _ => String::new(),
            };
            let topic = Topic::Column(self.headings[column].clone());
            let chosen = context
                .decisions
                .choose(topic.clone(), evidence, note)
                .unwrap_or(role);
            if doubt.is_some() && chosen != role {
                self.assign(column, chosen);
            } else if chosen != role && context.decisions.answer(&topic).is_some() {
                let note = format!(
                    "{} is not used, as {} was given its role later.",
                    quoted(&self.headings[column]),
                    quoted(self.heading(chosen))
                );
                context.decisions.leave_column_out(&topic, note);
                continue;
            }
            if chosen != Role::Ignored {
                context.ledger.read_column(column);
            }
        }
    }

    /// A common role that no column has, and that this one's heading is a slip for.
    pub(super) fn role_misspelt_in(&self, column: usize) -> Option<Role> {
        let stem = words::stem(&self.headings[column]);
        let missing = Role::COMMON.into_iter().filter(|&role| !self.has(role));
        let meant = nearest(&stem, missing.map(Role::key));
        meant
            .filter(|&meant| is_a_slip(&stem, meant))
            .and_then(Role::from_key)
    }

    fn doubt(&self, column: usize, role: Role, decisions: &Decisions) -> Option<Doubt> {
        let heading = &self.headings[column];
        let is_answered =
            |heading: &str| decisions.answer(&Topic::Column(heading.into())).is_some();
        if is_answered(heading) {
            return None;
        }
        if self.likely_value == Some(column) {
            let question = format!(
                "No heading names the values. By its figures, {} is the likeliest.",
                quoted(heading)
            );
            return Some(Doubt {
                question,
                suggested: Role::Value,
            });
        }
        if role != Role::Ignored {
            return None;
        }
        let stem = words::stem(heading);
        if let Some(meant) = self.role_misspelt_in(column) {
            let question = format!(
                "The column {} is not known. Is it “{}”?",
                quoted(heading),
                meant.key()
            );
            return Some(Doubt {
                question,
                suggested: meant,
            });
        }
        let own = headings::recognise(heading)?;
        let twin = self.heading(own.role);
        let is_as_good = headings::recognise(twin)?.rank == own.rank;
        let matters =
            own.role == Role::Value || (words::stem(twin) == stem && own.role.field().is_some());
        (is_as_good && matters && !is_answered(twin)).then(|| Doubt {
            question: format!(
                "The columns {0} and {1} seem to hold the same thing. {0} is read, unless {1} is given its role.",
                quoted(twin),
                quoted(heading)
            ),
            suggested: Role::Ignored,
        })
    }
}

struct Doubt {
    question: String,
    suggested: Role,
}

/// "ratng" is a slip for "rating", but "size" and "section" are words of their own.
fn is_a_slip(written: &str, meant: &str) -> bool {
    const OTHER_WORDS: &str = "size|site|section|issue|issued|county|date|rate|field|fund|listing";
    written != meant && !words::lists(OTHER_WORDS, written)
}
