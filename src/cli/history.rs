use super::questions::{Spelling, assumption, pair, question};
use super::settings::Overrides;
use super::table::printable;
use super::{Outcome, exhibit, in_file, read, tell};
use crate::exhibits::history::{self, ANALYSIS, Analysis, Part};
use crate::exhibits::{Block, View};
use crate::files::import::dated::{self, Column};
use crate::files::import::{self, Answers, Content, Decisions, Merge, Topic};
use crate::form::text::{first_few, quoted, series};
use crate::form::{Choice, Node, Place, Settings};
use crate::history::reversion::Reversion;
use crate::history::series::{Measure, NAME, ROLE, Series};
use crate::history::{Fitting, Records};
use serde_json::json;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_parser = ["reversion", "backtest", "assumptions", "correlations", "lags", "autocorrelations", "cycles", "backdate", "outlier"])]
    analysis: String,
    /// Dated tables, as CSV or workbooks [default: the page's examples]
    files: Vec<PathBuf>,
    /// A series, by its heading or series ID; repeat it for an analysis of two or three
    #[arg(long, value_name = "NAME")]
    column: Vec<String>,
    /// What columns measure if their headings do not say [default for a back-test: yield]
    #[arg(long, value_parser = ["yield", "index", "return", "year_return", "force"])]
    measure: Option<String>,
    /// What a column stands for: real_yield, inflation, dividend_yield, rental_yield, or a sector's letter, where D is the nominal yield
    #[arg(long, value_name = "NAME=ROLE", value_parser = pair)]
    role: Vec<(String, String)>,
    /// The basis that a back-test lists the breaches of [default: taskforce-capital-adequacy]
    #[arg(long, value_name = "ID")]
    basis: Option<String>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    spelling: Spelling,
}

fn unknown<T: AsRef<str>>(name: &str, known: impl IntoIterator<Item = T>) -> String {
    let known = first_few(
        &known
            .into_iter()
            .map(|name| quoted(name.as_ref()))
            .collect::<Vec<_>>(),
        30,
    );
    let fault = if name.is_empty() {
        "There are several columns".into()
    } else {
        format!("{} is not among them", quoted(name))
    };
    printable(&format!(
        "{fault}. Add --column with {}.",
        series(known, "or")
    ))
}

impl Arguments {
    fn columns(&self, path: &Path, bytes: &[u8]) -> Result<Vec<Column>, String> {
        let answers: Answers = self.spelling.answers().collect();
        let mut decisions = Decisions::new(&answers);
        let source = import::open_source(bytes, &mut decisions).map_err(in_file(path))?;
        let dated = dated::read(&source, &mut decisions).map_err(in_file(path))?;
        let decisions = decisions.finish().map_err(in_file(path))?;
        if let Some(open) = decisions.iter().find(|decision| decision.chosen.is_none()) {
            return Err(format!("{}: {}", path.display(), question(open)));
        }
        let assumed = decisions
            .iter()
            .filter(|decision| !decision.note.is_empty())
            .map(assumption);
        assumed
            .chain(first_few(&dated.skipped, 20))
            .for_each(|note| tell(&format!("note: {}", printable(&note))));
        Ok(dated.columns)
    }

    /// One column in its file's own units, which needs no word on what it measures.
    fn reversion(&self, entries: &Node, json: bool) -> Result<String, String> {
        let columns = self
            .files
            .iter()
            .map(|path| self.columns(path, &read(path)?))
            .collect::<Result<Vec<_>, _>>()?;
        let (columns, name): (Vec<_>, _) = (
            columns.iter().flatten().collect(),
            self.column.first().map_or("", String::as_str),
        );
        let column = columns
            .iter()
            .find(|column| column.is_called(name) || (name.is_empty() && columns.len() == 1));
        let column =
            column.ok_or_else(|| unknown(name, columns.iter().map(|column| &column.name)))?;
        let settings = Fitting::checked(entries).map_err(exhibit::refusal)?;
        let whole = column
            .by_month(Measure::Yield, |figure| figure.number)
            .map_err(|problem| problem.message)?;
        let within = Records(vec![whole]).within(settings.years());
        let series: &Series = within
            .0
            .first()
            .ok_or("The series has no value within these dates.")?;
        let fit = Reversion::of(series).map_err(|obstacle| printable(&obstacle))?;
        series
            .gaps()
            .iter()
            .for_each(|gaps| tell(&format!("note: {}", printable(gaps))));
        if !json {
            return Ok(exhibit::as_text(&exhibit::in_brief(
                history::reversion::fitted(series, &fit, false, settings.seed.value.0),
            )));
        }
        let [speeds, explained, _] = fit
            .of_random_walks(settings.seed.value.0)
            .map(|figures| [figures.quantile(0.5), figures.quantile(0.95)]);
        let result = json!({
            "column": series.name, "kappa": fit.line.speed, "mean": fit.line.mean, "r_squared": fit.line.r_squared, "t": fit.line.t_value,
            "years": fit.months.len(), "t_without_overlap": fit.without_overlap().map(|line| line.t_value),
            "random_walks": {"kappa": {"median": speeds[0], "p95": speeds[1]}, "r_squared": {"median": explained[0], "p95": explained[1]}},
        });
        Ok(format!("{result:#}\n"))
    }

    /// The document with the files' series in it, those asked for first.
    fn with_series(&self, mut entries: Node) -> Result<Node, String> {
        let measure = self
            .measure
            .clone()
            .or((self.analysis == "backtest").then(|| "yield".into()))
            .map(|measure| (Topic::Measure, measure));
        let answers = self
            .spelling
            .answers()
            .chain(measure)
            .chain([(Topic::Content, Content::Series.key().into())])
            .collect();
        let mut aliases = Vec::new();
        for path in &self.files {
            let bytes = read(path)?;
            let (columns, stem) = (
                self.columns(path, &bytes)?,
                path.file_stem().unwrap_or_default().to_string_lossy(),
            );
            let import =
                import::import(&bytes, &stem, &entries, &answers).map_err(in_file(path))?;
            if let Some(open) = import.questions().next() {
                return Err(format!("{}: {}", path.display(), question(open)));
            }
            aliases.extend(
                columns.into_iter().zip(
                    import
                        .document
                        .get(Records::KEY)
                        .items()
                        .iter()
                        .map(|series| series.get(NAME.key).clone()),
                ),
            );
            entries = import.merged(&entries, Merge::Add);
        }
        let mut all = entries.get(Records::KEY).items().to_vec();
        let find = |all: &[Node], name: &str| {
            let known = aliases
                .iter()
                .find(|(column, _)| column.is_called(name))
                .map_or(name.into(), |(_, known)| known.clone());
            all.iter()
                .position(|series| *series.get(NAME.key) == known)
                .ok_or_else(|| {
                    unknown(
                        name,
                        all.iter().filter_map(|series| series.get(NAME.key).text()),
                    )
                })
        };
        for name in self.column.iter().rev() {
            let at = find(&all, name)?;
            all[..=at].rotate_right(1);
        }
        let is_alone = self.analysis == "backtest"
            && all.iter().all(|series| series.get(ROLE.key).is_absent())
            && (all.len() == 1 || !self.column.is_empty());
        if is_alone && self.role.is_empty() {
            tell("note: The series is taken to be the nominal ten-year yield. [--role NAME=…]");
            all[0] = all[0].clone().with(ROLE.key, "D");
        }
        for (name, role) in &self.role {
            let at = find(&all, name)?;
            all.iter_mut()
                .filter(|series| series.get(ROLE.key).text() == Some(role))
                .for_each(|series| series.set(&Place::of(ROLE.key), Node::Absent));
            all[at] = all[at].clone().with(ROLE.key, role.as_str());
        }
        Ok(entries.with(Records::KEY, (!all.is_empty()).then(|| Node::list(all))))
    }
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let (entries, mut view) = (
        arguments.overrides.entries(Fitting::KEY, &[])?,
        View::default(),
    );
    let part = match (
        arguments.analysis.as_str(),
        Analysis::from_key(&arguments.analysis),
    ) {
        (_, Some(analysis)) => (view[ANALYSIS] = analysis.position(), Part::Assumptions).1,
        ("backtest", _) => Part::Backtest,
        _ if arguments.files.is_empty() => Part::Reversion,
        _ => return arguments.reversion(&entries, json).map(Outcome::from),
    };
    let entries = arguments.with_series(entries)?;
    let analysed = |view| history::analysis(part, &entries, view).map_err(exhibit::refusal);
    // Each choice is made by name among the options that the page would offer.
    let basis = arguments.basis.as_ref().map(|id| {
        crate::capital::Published::from_key(id).map_or(id.as_str(), |basis| basis.label())
    });
    let names = entries
        .get(Records::KEY)
        .items()
        .iter()
        .take(arguments.column.len())
        .filter_map(|series| series.get(NAME.key).text());
    for (label, wanted) in ["Series", "Against", "And"]
        .into_iter()
        .zip(names)
        .filter(|_| part != Part::Backtest)
        .chain(basis.map(|basis| ("Basis", basis)))
    {
        let switch = analysed(view)?.into_iter().find_map(|block| {
            if let Block::View(switch) = block {
                Some(switch).filter(|switch| switch.label == label)
            } else {
                None
            }
        });
        if let Some(switch) = switch {
            view[switch.slot] = switch
                .options
                .iter()
                .position(|option| option == wanted)
                .ok_or_else(|| {
                    format!(
                        "{} is not known. Choose {}.",
                        quoted(wanted),
                        series(&switch.options, "or")
                    )
                })?;
        }
    }
    let found = analysed(view)?;
    match found.iter().find_map(|block| {
        if let Block::Obstacle(obstacle) = block {
            Some(obstacle)
        } else {
            None
        }
    }) {
        Some(obstacle) => Err(printable(obstacle)),
        None => Ok(exhibit::printed(
            &if json {
                found
            } else {
                exhibit::in_brief(found)
            },
            json,
        )
        .into()),
    }
}
