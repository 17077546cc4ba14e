//! What can be asked of the history exhibits, and why it may be refused.

use crate::form::{Problem, choices};
use crate::history::Obstacle;
use serde::{Deserialize, Serialize};

/// A tab of the History page.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Part {
    Reversion,
    Backtest,
    /// Any one [`Analysis`].
    Assumptions,
}

choices! {
    /// One of Grenfell's analyses.
    pub(crate) enum Analysis {
        Moments = ("assumptions", "Moments and their trends"),
        Correlations = ("correlations", "Correlations"),
        Lags = ("lags", "Leads and lags"),
        Autocorrelations = ("autocorrelations", "Autocorrelations"),
        Cycles = ("cycles", "Two cycles"),
        Backdating = ("backdate", "Backdating"),
        Outlier = ("outlier", "The effect of an outlier"),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Length {
    Full,
    /// Without the page's offers, or charts of more points than anyone would read as a table.
    Brief,
}

/// Choices made by name, among the options that the page would offer. Any that is not made takes
/// the page's first option, and any that the part does not need is ignored.
pub(crate) struct Request<'a> {
    pub part: Part,
    pub analysis: Option<Analysis>,
    /// The series to analyse, then up to two to set against it.
    pub series: Vec<&'a str>,
    /// The basis whose breaches a back-test lists.
    pub basis: Option<&'a str>,
    pub length: Length,
}

pub(crate) enum Refusal {
    /// The document's series or settings have mistakes.
    Problems(Vec<Problem>),
    /// A name in the request is not among the options.
    Unknown {
        name: String,
        options: Vec<String>,
    },
    Obstacle(Obstacle),
}
