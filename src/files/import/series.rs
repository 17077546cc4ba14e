//! Dated columns as series: what each measures and stands for, at the ends of its months.

use super::conventions::{self, HIGHEST_YIELD, Rates};
use super::dated::{self, Column};
use super::words::{lists, mentions, plain};
use super::{Content, Decisions, Import, Topic, open_source, owned};
use crate::files::refusal;
use crate::files::table::numbers::Figure;
use crate::form::text::{count, quoted, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::Yield;
use crate::history::Month;
use crate::history::Records;
use crate::history::series::{Measure, Role, Series};
use crate::simulation::austmod::Sector;

/// With more than this, the preview’s list of columns says what each is, and the notes do not.
const FEW_COLUMNS: usize = 5;
const IGNORE: &str = "ignore";
/// As decimals, a period's returns seldom go higher.
const HIGHEST_RETURN: f64 = 1.0;

impl Column {
    fn sector(&self) -> Option<Sector> {
        let name = plain(&self.name);
        Sector::ALL.iter().copied().find(|sector| {
            self.name == sector.key()
                || name == plain(&sector.label()[2..])
                || name == plain(sector.label())
        })
    }

    fn likely_measure(&self) -> Option<Measure> {
        let (words, units) = (plain(&self.name), plain(&self.units));
        Some(match () {
            () if units.starts_with("index") => Measure::Index,
            () if mentions(&words, "force|forces") => Measure::Force,
            () if words.contains("year ended") || words.contains("previous year") => {
                Measure::YearReturn
            }
            () if mentions(&words, "return|returns|change|quarterly|monthly")
                && !mentions(&words, "index|yield") =>
            {
                Measure::Return
            }
            () if units.contains("per annum") || mentions(&words, "yield|yields") => Measure::Yield,
            () if mentions(&words, "index") && !units.contains("cent") => Measure::Index,
            () => return None,
        })
    }

    fn likely_role(&self, measure: Measure) -> Option<Role> {
        let words = plain(&self.name);
        Some(match (self.sector(), measure) {
            (Some(Sector::BondRate), _) if measure != Measure::Yield => return None,
            (Some(sector), _) => Role::Sector(sector),
            (_, Measure::Yield) if mentions(&words, "dividend") => Role::Yield(Yield::Dividend),
            (_, Measure::Yield) if mentions(&words, "rental|property") => {
                Role::Yield(Yield::Rental)
            }
            (_, Measure::Yield) if mentions(&words, "indexed|real") => Role::Yield(Yield::Real),
            (_, Measure::Yield) if mentions(&words, "inflation|breakeven") => {
                Role::Yield(Yield::Inflation)
            }
            (_, Measure::Yield)
                if words.contains("10 year")
                    || words.contains("ten year")
                    || mentions(&words, "nominal") =>
            {
                Role::NOMINAL
            }
            (_, Measure::Index)
                if words.starts_with("consumer price")
                    || words == "cpi"
                    || words.ends_with("all groups cpi australia") =>
            {
                Role::Sector(Sector::Prices)
            }
            _ => return None,
        })
    }

    /// The last figure of each month, or for returns all the month's compounded. The step is the longest that fits.
    pub fn by_month(
        &self,
        measure: Measure,
        read: impl Fn(Figure) -> f64,
    ) -> Result<Series, Problem> {
        const MOST_MONTHS: i32 = 12_000;
        let mut ends: Vec<(Month, f64)> = Vec::new();
        for &(date, figure) in &self.points {
            let ([year, month, _], value) = (date.parts(), read(figure));
            match ends
                .last_mut()
                .filter(|(last, _)| *last == Month::new(year, month))
            {
                Some((_, last)) if measure == Measure::Return => {
                    *last = tidy((1.0 + *last) * (1.0 + value) - 1.0)
                }
                Some((_, last)) => *last = value,
                None => ends.push((Month::new(year, month), value)),
            }
        }
        let (start, last) = (ends[0].0, ends[ends.len() - 1].0);
        if last.0 - start.0 >= MOST_MONTHS {
            return Err(refusal(format!(
                "{} runs from {start} to {last}. Check its dates.",
                quoted(&self.name)
            )));
        }
        let step = [12, 6, 3]
            .into_iter()
            .find(|step| {
                ends.iter()
                    .all(|(month, _)| (month.0 - start.0) % step == 0)
            })
            .unwrap_or(1);
        let mut values = vec![f64::NAN; ((last.0 - start.0) / step + 1) as usize];
        ends.iter()
            .for_each(|(month, value)| values[((month.0 - start.0) / step) as usize] = *value);
        Ok(Series {
            name: self.name.clone(),
            measure,
            role: self.likely_role(measure),
            start,
            step,
            values,
        })
    }

    fn settle_measure(
        &self,
        unstated: Option<Measure>,
        decisions: &mut Decisions,
    ) -> Option<Measure> {
        let options = [owned(Measure::OPTIONS), owned(&[(IGNORE, "Leave it out")])].concat();
        let suggests = self
            .likely_measure()
            .or(unstated)
            .map_or(IGNORE, Measure::key);
        Measure::from_key(&decisions.make(
            Topic::Column(self.name.clone()),
            options,
            Some(suggests),
            |_| String::new(),
        )?)
    }

    fn settle_rates(&self, measure: Measure, decisions: &mut Decisions) -> Option<Rates> {
        let figures = self.points.iter().map(|(_, figure)| *figure);
        match measure {
            Measure::Index => Some(Rates::Decimals),
            _ if plain(&self.units).starts_with("per cent")
                || self.units.starts_with('%')
                || lists("percent|percentage", &plain(&self.units)) =>
            {
                Some(Rates::PerCent)
            }
            _ => conventions::rates(
                &self.name,
                figures,
                if measure == Measure::Yield {
                    HIGHEST_YIELD
                } else {
                    HIGHEST_RETURN
                },
                decisions,
            ),
        }
    }
}

/// `file` names a lone column whose heading says nothing.
pub(super) fn import(
    bytes: &[u8],
    file: &str,
    mut decisions: Decisions,
) -> Result<Import, Problem> {
    let source = open_source(bytes, &mut decisions)?;
    let dated::Dated {
        mut columns,
        skipped,
    } = dated::read(&source, &mut decisions)?;
    if let [only] = &mut columns[..]
        && (lists("value|close|price|rate", &plain(&only.name)) || only.name.starts_with("(column"))
    {
        only.name = file.into();
    }
    let silent = columns.iter().find(|column| {
        column.likely_measure().is_none()
            && decisions
                .answer(&Topic::Column(column.name.clone()))
                .is_none()
    });
    let unstated = silent.and_then(|column| {
        let question = format!(
            "The file does not say what {} measures. Say so for all such columns, then change any under Columns.",
            quoted(&column.name)
        );
        decisions.choose(
            Topic::Measure,
            None,
            |chosen: Option<Measure>| if chosen.is_none() { question } else { String::new() },
        )
    });
    let (mut all, mut notes) = (Vec::<Series>::new(), Vec::new());
    for column in &columns {
        let Some(measure) = column.settle_measure(unstated, &mut decisions) else {
            continue;
        };
        let Some(rates) = column.settle_rates(measure, &mut decisions) else {
            continue;
        };
        let mut series = column.by_month(measure, |figure| rates.read(figure))?;
        series.role = series
            .role
            .filter(|role| all.iter().all(|other| other.role != Some(*role)));
        let stands_for = series
            .role
            .map(|role| format!(", and stands for {}", role.in_words()));
        if stands_for.is_some() || columns.len() <= FEW_COLUMNS {
            notes.push(format!(
                "{} is read as {}{}.",
                quoted(&series.name),
                measure.label().to_lowercase(),
                stands_for.unwrap_or_default()
            ));
        }
        notes.extend(series.gaps());
        all.push(series);
    }
    if columns
        .iter()
        .zip(&all)
        .any(|(column, series)| column.points.len() > series.values.len())
    {
        notes.push(
            "Daily and weekly figures are kept as at each month’s last date; returns are compounded through the month."
                .into(),
        );
    }
    let mut import = Import {
        content: Content::Series,
        decisions: decisions.finish()?,
        notes,
        skipped,
        ..Import::default()
    };
    let span = all.iter().map(|series| series.start).min().zip(
        all.iter()
            .filter_map(|series| series.months().next_back())
            .max(),
    );
    import.summary = span.map_or("Every column is left out.".into(), |(first, last)| {
        format!(
            "{}, from {first} to {last}.",
            count(all.len(), "series", "series")
        )
    });
    if import.questions().next().is_none() && !all.is_empty() {
        import.document =
            Node::record([(Records::KEY, Node::list(all.iter().map(Series::to_node)))]);
        import.faults = Records::read(&import.document)
            .err()
            .unwrap_or_default()
            .iter()
            .map(Problem::to_string)
            .collect();
    }
    Ok(import)
}
