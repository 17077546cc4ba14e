//! The crate's public interface.

use crate::capital::Basis;
use crate::files::document::{self, Study};
use crate::form::{Choice, Place, Problem, text};
use crate::fund::Money;
use serde::Serialize;
use std::fmt;

/// A fund document that has been checked: a fund, its market, and the parameters of every basis.
#[derive(Clone, Debug)]
pub struct Document(pub(crate) Study);

/// One step of a calculation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The letter that later formulas know it by.
    pub symbol: String,
    /// What it is, in words.
    pub label: String,
    /// The position it belongs to, unless it is the whole fund's.
    pub position: Option<String>,
    /// Unrounded, with rates as decimals.
    pub value: f64,
    /// `amount`, `rate`, `years` or `factor`.
    pub unit: String,
    /// In symbols. An input has none.
    pub formula: Option<String>,
    /// The formula with the numbers put in.
    pub substitution: Option<String>,
    /// The earlier steps that the formula uses, by index.
    pub operands: Vec<usize>,
    /// The publication and section that it follows.
    pub source: String,
    /// An explanation, or our reading where the source is silent or misprinted.
    pub remark: Option<String>,
}

/// An assumption or omission that could change the conclusion drawn from a reserve.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Caution {
    /// What it is about, such as `unrated` or `no_credit`. A later release may add more.
    pub kind: String,
    /// What is assumed, and what difference that makes.
    pub message: String,
    /// How much more capital the other view would ask, in the document's own units; negative if less.
    pub size: f64,
    /// What can be done about it.
    pub fix: String,
}

/// Why a document could not be read or a reserve found. Its text names each place and the fix.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error(pub(crate) Vec<Problem>);

impl Document {
    /// Reads a fund document, reporting every entry that is wrong.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Self::from_bytes(json.as_bytes())
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let entries = document::parse(bytes)?;
        let explain = |mut problem: Problem| {
            if entries
                .at(&problem.place)
                .number()
                .is_some_and(|given| given.abs() > 1.0)
                && problem.message.ends_with("%.")
            {
                problem.message += " A fund document holds rates as decimals: 0.05 is 5%.";
            }
            problem
        };
        Study::read(&entries)
            .map(Self)
            .map_err(|problems| Error(problems.into_iter().map(explain).collect()))
    }

    /// The ID of each basis, such as `taskforce-solvency`. A user's own basis has its name as its ID.
    pub fn bases(&self) -> Vec<&str> {
        self.0.bases.iter().map(Basis::id).collect()
    }

    /// The capital that `basis` requires, in the document's own units.
    pub fn reserve(&self, basis: &str) -> Result<f64, Error> {
        Ok(self.basis(basis)?.reserve(&self.0.fund)?)
    }

    /// Whether every statutory fund's own surplus meets its own reserve on `basis`.
    pub fn covered(&self, basis: &str) -> Result<bool, Error> {
        Ok(self.basis(basis)?.cover(&self.0.fund)?.is_covered())
    }

    /// The material cautions on this fund's reserve on `basis`, largest first. Each is sized by working the
    /// reserve again, so this takes several times as long as [`Document::reserve`].
    ///
    /// ```
    /// let document = resilience::Document::from_json(r#"{
    ///     "format": 1,
    ///     "market": {"real_yield": 0.034, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08},
    ///     "assets": [{"kind": "bond", "value": 600, "duration": 5}],
    ///     "liabilities": [{"kind": "fixed", "value": 600, "duration": 5}]
    /// }"#)?;
    ///
    /// // The fund is matched, so its whole reserve comes from the missing rating.
    /// let cautions = document.cautions("taskforce-solvency")?;
    /// assert_eq!(cautions[0].kind, "unrated");
    /// assert!((cautions[0].size + document.reserve("taskforce-solvency")?).abs() < 1e-9);
    /// # Ok::<(), resilience::Error>(())
    /// ```
    pub fn cautions(&self, basis: &str) -> Result<Vec<Caution>, Error> {
        let fund = &self.0.fund;
        let money = Money::of(fund);
        let cautions = self
            .basis(basis)?
            .cautions(fund)?
            .into_iter()
            .map(|caution| Caution {
                kind: caution.topic.key().into(),
                message: caution.message(&money),
                size: caution.size(),
                fix: caution.fix.into(),
            });
        Ok(cautions.collect())
    }

    /// Every step behind [`Document::reserve`], in the order taken. The last is the result.
    ///
    /// ```
    /// # let document = resilience::Document::from_json(include_str!("papers/cases/apra-appendix-b.json"))?;
    /// let steps = document.working("apra-2010")?;
    /// let inflation = steps.iter().find(|step| step.label == "Charge, inflation up").unwrap();
    ///
    /// // APRA 2010, Appendix B: 1,500 × 1.95% × 5.
    /// assert!((inflation.value - 146.25).abs() < 1e-9);
    /// assert_eq!(steps.last().unwrap().value, document.reserve("apra-2010")?);
    /// # Ok::<(), resilience::Error>(())
    /// ```
    pub fn working(&self, basis: &str) -> Result<Vec<Step>, Error> {
        let fund = &self.0.fund;
        let working = self.basis(basis)?.working(fund)?;
        let steps = working
            .steps()
            .iter()
            .enumerate()
            .map(|(index, step)| Step {
                symbol: step.symbol.into(),
                label: step.label.to_string(),
                position: step
                    .position
                    .map(|position| fund.positions()[position].title()),
                value: step.value,
                unit: step.unit.key().into(),
                formula: working.formula(index),
                substitution: working.substitution(index),
                operands: working.operands(index),
                source: step.source.into(),
                remark: (!step.remark.is_empty()).then(|| step.remark.into()),
            });
        Ok(steps.collect())
    }

    /// The assumptions and readings that bear on this fund's result on `basis`.
    pub fn notes(&self, basis: &str) -> Result<Vec<String>, Error> {
        let fund = &self.0.fund;
        Ok([fund.notes(), self.basis(basis)?.notes(fund)].concat())
    }

    pub(crate) fn basis(&self, id: &str) -> Result<&Basis, Problem> {
        self.0
            .bases
            .iter()
            .find(|basis| basis.is_called(id))
            .ok_or_else(|| {
                let message = format!(
                    "{} is not known. Choose {}.",
                    text::quoted(id),
                    text::series(self.bases(), "or")
                );
                Problem::new(Place::default(), "Basis", message)
            })
    }
}

impl Error {
    /// The path of each entry at fault, such as `assets[2].rating`.
    ///
    /// ```
    /// let error = resilience::Document::from_json(r#"{
    ///     "format": 1,
    ///     "market": {"real_yield": 0.03, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08},
    ///     "assets": [{"kind": "bond", "value": 100, "duration": 5, "rating": "AAAA"}],
    ///     "liabilities": []
    /// }"#).unwrap_err();
    ///
    /// assert_eq!(error.fields(), ["assets[0].rating"]);
    /// ```
    pub fn fields(&self) -> Vec<String> {
        self.0
            .iter()
            .map(|problem| problem.place.to_string())
            .filter(|path| !path.is_empty())
            .collect()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&text::first_few(&self.0, 20).join("\n"))
    }
}
