//! The crate's public interface.

use crate::capital::Basis;
use crate::exhibits::{reading, records};
use crate::files::document::{self, Study};
use crate::form::Problem;
use std::fmt;

pub use crate::exhibits::records::{Caution, Step};

/// A fund document that has been checked: a fund, its market, and the parameters of every basis.
#[derive(Clone, Debug)]
pub struct Document(Study);

/// Why a document could not be read or a reserve found. Its text names each place and the fix.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error(Vec<Problem>);

impl Document {
    /// Reads a fund document, reporting every entry that is wrong.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let entries = document::parse(json.as_bytes())?;
        reading::study(&entries).map(Self).map_err(Error)
    }

    /// The ID of each basis, such as `taskforce-solvency`. A user's own basis has its name as its
    /// ID.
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

    /// The material cautions on this fund's reserve on `basis`, largest first. Each is sized by
    /// working the reserve again, so this takes several times as long as [`Document::reserve`].
    ///
    /// ```
    /// let document = resilience::Document::from_json(r#"{
    ///     "format": 1,
    ///     "market": {
    ///         "real_yield": 0.034, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08
    ///     },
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
        Ok(records::cautions(&self.0.fund, self.basis(basis)?)?)
    }

    /// Every step behind [`Document::reserve`], in the order taken. The last is the result.
    ///
    /// ```
    /// # let json = include_str!("papers/cases/apra-appendix-b.json");
    /// # let document = resilience::Document::from_json(json)?;
    /// let steps = document.working("apra-2010")?;
    /// let inflation = steps.iter().find(|step| step.label == "Charge, inflation up").unwrap();
    ///
    /// // APRA 2010, Appendix B: 1,500 × 1.95% × 5.
    /// assert!((inflation.value - 146.25).abs() < 1e-9);
    /// assert_eq!(steps.last().unwrap().value, document.reserve("apra-2010")?);
    /// # Ok::<(), resilience::Error>(())
    /// ```
    pub fn working(&self, basis: &str) -> Result<Vec<Step>, Error> {
        Ok(records::steps(&self.0.fund, self.basis(basis)?)?)
    }

    /// The assumptions and readings that bear on this fund's result on `basis`.
    pub fn notes(&self, basis: &str) -> Result<Vec<String>, Error> {
        Ok(records::notes(&self.0.fund, self.basis(basis)?))
    }

    fn basis(&self, id: &str) -> Result<&Basis, Problem> {
        reading::basis(&self.0, id)
    }
}

impl Error {
    /// The path of each entry at fault, such as `assets[2].rating`.
    ///
    /// ```
    /// let error = resilience::Document::from_json(r#"{
    ///     "format": 1,
    ///     "market": {
    ///         "real_yield": 0.03, "inflation": 0.03, "dividend_yield": 0.04, "rental_yield": 0.08
    ///     },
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
        f.write_str(&Problem::list(&self.0))
    }
}
