//! All of a document's series.

use super::month::Month;
use super::series::{NAME, ROLE, Role, Series};
use crate::form::{Findings, Node, Problem, Reader, text};
use std::ops::RangeInclusive;

/// No two of them have the same [`Role`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Records(pub Vec<Series>);

impl Records {
    pub const KEY: &str = "series";

    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        let findings = Findings::default();
        let mut records = Self::default();
        for entry in Reader::new(entries, "Fund", &findings).rows(Self::KEY, "Series") {
            let Some(series) = Series::read(&entry) else {
                continue;
            };
            if let Some(rival) = series.role.and_then(|role| records.with_role(role)) {
                let rival = text::quoted(&rival.name);
                let message = format!("{rival} already stands for this. Change one of them.");
                entry.report::<()>(&ROLE, message);
            }
            records.0.push(series);
        }
        findings.conclude(Some(records))
    }

    /// The document with `more` series, at the top. A new one replaces any of its name, and takes
    /// over its role from any other.
    pub fn added(entries: Node, more: &[Node]) -> Node {
        let is_taken = |key: &str, old: &Node| {
            let value = old.get(key);
            !value.is_absent() && more.iter().any(|new| new.get(key) == value)
        };
        let mut all = more.to_vec();
        for old in entries.get(Self::KEY).items() {
            if is_taken(NAME.key, old) {
                continue;
            }
            if is_taken(ROLE.key, old) {
                all.push(old.clone().with(ROLE.key, Node::Absent));
            } else {
                all.push(old.clone());
            }
        }
        entries.with(Self::KEY, Node::list(all))
    }

    /// With only the values in these calendar `years`, and only the series that have any.
    pub fn within(mut self, years: RangeInclusive<i32>) -> Self {
        for series in &mut self.0 {
            let first = values_before(series, *years.start());
            let end = values_before(series, years.end() + 1);
            series.start = series.start.plus(first as i32 * series.step);
            series.values = series.values[first..end].to_vec();
        }
        self.0
            .retain(|series| series.values.iter().any(|value| !value.is_nan()));
        self
    }

    pub fn with_role(&self, role: Role) -> Option<&Series> {
        self.0.iter().find(|series| series.role == Some(role))
    }
}

/// How many of its values are dated before the start of `year`.
fn values_before(series: &Series, year: i32) -> usize {
    let january = Month::new(year, 1);
    series.months().take_while(|&month| month < january).count()
}
