use super::Month;
use super::series::{NAME, ROLE, Role, Series};
use crate::form::{Choice, Findings, Node, Problem, Reader, text};
use crate::simulation::austmod::{SECTORS, Sector};

/// All of a document's series.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records(pub Vec<Series>);

impl Records {
    pub const KEY: &str = "series";

    pub fn read(entries: &Node) -> Result<Self, Vec<Problem>> {
        let (findings, mut all) = (Findings::default(), Vec::<Series>::new());
        for entry in Reader::new(entries, "Fund", &findings).rows(Self::KEY, "Series") {
            let Some(series) = Series::read(&entry) else {
                continue;
            };
            if let Some(other) = all
                .iter()
                .find(|other| other.role.is_some() && other.role == series.role)
            {
                entry.report::<()>(
                    &ROLE,
                    format!(
                        "{} already stands for this. Change one of them.",
                        text::quoted(&other.name)
                    ),
                );
            }
            all.push(series);
        }
        findings.conclude(Some(Self(all)))
    }

    /// The document with more series, at the top. A new one replaces any of its name, and takes over its role from any other.
    pub fn added(entries: Node, more: &[Node]) -> Node {
        let has = |key: &str, series: &Node| {
            more.iter()
                .any(|new| !new.get(key).is_absent() && new.get(key) == series.get(key))
        };
        let kept = entries
            .get(Self::KEY)
            .items()
            .iter()
            .filter(|series| !has(NAME.key, series));
        let kept = kept.map(|series| {
            if has(ROLE.key, series) {
                series.clone().with(ROLE.key, Node::Absent)
            } else {
                series.clone()
            }
        });
        let all = Node::list(more.iter().cloned().chain(kept));
        entries.with(Self::KEY, all)
    }

    /// With only the values from the first of these years to the last.
    pub fn within(mut self, [first, last]: [i32; 2]) -> Self {
        for series in &mut self.0 {
            let [before, until] = [first, last + 1].map(|year| {
                series
                    .months()
                    .take_while(|month| *month < Month::new(year, 1))
                    .count()
            });
            (series.start, series.values) = (
                series.start.plus(before as i32 * series.step),
                series.values[before..until].to_vec(),
            );
        }
        self.0
            .retain(|series| series.values.iter().any(|value| !value.is_nan()));
        self
    }

    pub fn with_role(&self, role: Role) -> Option<&Series> {
        self.0.iter().find(|series| series.role == Some(role))
    }
}

/// The latest unbroken run of years for which every sector's series has a rate, oldest first. A sector that has no
/// series is not a number.
pub(crate) fn past_years(records: &Records) -> Result<Vec<[f64; SECTORS]>, String> {
    const FEWEST: usize = 5;
    let sectors: Vec<_> = Sector::ALL
        .iter()
        .map(|&sector| records.with_role(Role::Sector(sector)))
        .collect();
    let first = sectors
        .iter()
        .flatten()
        .next()
        .ok_or("No series stands for a sector. Load a table of past returns, with a column for each sector.")?;
    let year = |month: Month| {
        let rate = |series: &Option<&Series>| {
            series.map_or(Some(f64::NAN), |series| {
                series.force(month).map(libm::expm1)
            })
        };
        sectors
            .iter()
            .map(rate)
            .collect::<Option<Vec<f64>>>()?
            .try_into()
            .ok()
    };
    let last = first.months().rfind(|&month| year(month).is_some());
    let mut years: Vec<[f64; SECTORS]> = last
        .into_iter()
        .flat_map(|last| (0..).map_while(move |back| year(last.plus(-12 * back))))
        .collect();
    years.reverse();
    if years.len() < FEWEST {
        return Err(format!(
            "The sectors’ series share {} without a gap, and {FEWEST} are needed. Load longer ones.",
            text::count(years.len(), "year", "years")
        ));
    }
    Ok(years)
}
