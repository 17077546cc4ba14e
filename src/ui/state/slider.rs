//! The sliders: one figure each, which may stand for many entries.

use super::edit;
use crate::form::{Choice, Entry, Node, Place, Problem, Range, Unit, check_number};
use crate::fund::{Driver, Fund, Moves, Side, Years, Yield, adjust};

/// The longest average term that may be typed, in years.
const LONGEST_TERM: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slider {
    Yield(Yield),
    EquityShare,
    Term(Side),
    /// A crash or a boom. It alone revalues the fund, so it comes last.
    SharePrices,
}

/// A slider's ends and step, as shown: in per cent or years, say.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Track {
    pub least: f64,
    pub most: f64,
    pub step: f64,
}

impl Slider {
    pub const ALL: [Self; 8] = [
        Self::Yield(Yield::Dividend),
        Self::Yield(Yield::Real),
        Self::Yield(Yield::Inflation),
        Self::Yield(Yield::Rental),
        Self::EquityShare,
        Self::Term(Side::Asset),
        Self::Term(Side::Liability),
        Self::SharePrices,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Yield(which) => which.label(),
            Self::EquityShare => "Equity share of assets",
            Self::Term(Side::Asset) => "Duration of the bonds",
            Self::Term(Side::Liability) => "Duration of the liabilities",
            Self::SharePrices => "Change in share prices",
        }
    }

    /// What a link knows it by.
    pub fn key(self) -> &'static str {
        match self {
            Self::Yield(which) => which.key(),
            Self::EquityShare => "equity_share",
            Self::Term(Side::Asset) => "asset_duration",
            Self::Term(Side::Liability) => "liability_duration",
            Self::SharePrices => Driver::Shares.key(),
        }
    }

    /// It names a control and its problems, and is no place in the document.
    pub fn place(self) -> Place {
        Place::of("trial").key(self.key())
    }

    /// What may be typed.
    pub fn range(self) -> Range {
        match self {
            Self::Yield(which) => match which.field().entry {
                Entry::Number(range) | Entry::Curve(range) => range,
                _ => Range::SHARE,
            },
            Self::EquityShare => Range::SHARE,
            Self::Term(_) => Range::new(Unit::Years, 0.0, LONGEST_TERM),
            Self::SharePrices => Range::rate(-0.8, 1.0),
        }
    }

    /// What may be reached by dragging.
    pub fn track(self) -> Track {
        const YIELD_STEP: f64 = 0.05;
        let of_yield = |least, most| Track {
            least,
            most,
            step: YIELD_STEP,
        };
        match self {
            Self::Yield(Yield::Real) => of_yield(-2.0, 8.0),
            Self::Yield(Yield::Inflation) => of_yield(0.0, 10.0),
            Self::Yield(Yield::Dividend) => of_yield(1.0, 9.0),
            Self::Yield(Yield::Rental) => of_yield(3.0, 13.0),
            Self::EquityShare => Track {
                least: 0.0,
                most: 100.0,
                step: 1.0,
            },
            Self::Term(_) => Track {
                least: 0.0,
                most: 25.0,
                step: 0.1,
            },
            Self::SharePrices => Track {
                least: -60.0,
                most: 60.0,
                step: 1.0,
            },
        }
    }

    /// Whether it moves a whole yield curve.
    pub fn is_curve(self, entries: &Node) -> bool {
        matches!(self, Self::Yield(which) if edit::is_curve(entries, which))
    }

    pub(super) fn check(self, value: &Node) -> Result<f64, String> {
        check_number(value, self.range())
    }

    pub(super) fn problem_with(self, value: &Node) -> Option<Problem> {
        let message = self.check(value).err()?;
        Some(Problem::new(self.place(), self.label(), message))
    }

    /// Its figure for a fund, rounded for showing; nothing if it has nothing to act on.
    pub(super) fn read(self, fund: &Fund) -> Option<f64> {
        let rounded = |value: f64, parts: f64| (value * parts).round() / parts;
        match self {
            Self::Yield(which) => Some(rounded(fund.market.level(which).0, 1e6)),
            Self::EquityShare => adjust::equity_share(fund).map(|share| rounded(share, 1e3)),
            Self::Term(side) => adjust::average_term(fund, side).map(|term| rounded(term.0, 1e2)),
            Self::SharePrices => Some(0.0),
        }
    }

    /// Rewrites the `entries` of `fund`, so that its figure becomes `value`.
    pub(super) fn write(self, fund: &Fund, value: f64, entries: &mut Node) -> Result<(), Problem> {
        match self {
            Self::Yield(which) => edit::set_level(entries, which, value),
            Self::EquityShare => edit::set_equity_share(entries, fund, value),
            Self::Term(side) => edit::set_term(entries, fund, side, Years(value)),
            Self::SharePrices => {
                *entries = fund.entries_after(entries, Moves::of(Driver::Shares, value))?;
            }
        }
        Ok(())
    }

    /// Whether what it writes depends on what an `earlier` slider wrote.
    pub(super) fn follows_from(self, earlier: Self) -> bool {
        match self {
            Self::SharePrices => true,
            // A new equity share can change the bonds' weights, and so their average.
            Self::Term(Side::Asset) => earlier == Self::EquityShare,
            Self::Yield(_) | Self::EquityShare | Self::Term(Side::Liability) => false,
        }
    }

    /// What a figure of 1 is on its track: 100 if that is in per cent.
    pub fn scale(self) -> f64 {
        match self {
            Self::Term(_) => 1.0,
            Self::Yield(_) | Self::EquityShare | Self::SharePrices => 100.0,
        }
    }
}
