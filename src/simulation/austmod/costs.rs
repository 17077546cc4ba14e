//! From a sector's gross rate to its rate after tax and fees (Grenfell 2007, §16 and §17).

use super::options::APPENDIX_C;
use super::sector::{SECTORS, Sector};
use super::tables;
use crate::form::{Choice, Parameter, Range, text};
use crate::simulation::lanes::{Lanes, all};

#[derive(Clone, Debug)]
pub(crate) struct Costs {
    pub(super) is_taxed: Parameter<bool>,
    pub(super) pays_fees: Parameter<bool>,
    pub(super) fee_relief: Parameter,
    pub(super) extra_return: Parameter,
    pub(super) by_sector: [Option<SectorCosts>; SECTORS],
}

#[derive(Clone, Debug)]
pub(super) struct SectorCosts {
    tax: Parameter,
    imputation_credits: Parameter,
    fee: Parameter,
}

/// A rate after tax and fees is the gross rate × `kept` + `added`.
#[derive(Clone, Copy)]
pub(crate) struct Netting<T = f64> {
    pub kept: T,
    pub added: T,
}

impl Default for Costs {
    fn default() -> Self {
        Self {
            is_taxed: Parameter::switch("tax", "After tax", false, APPENDIX_C),
            pays_fees: Parameter::switch("fees", "After fees", false, APPENDIX_C),
            fee_relief: Parameter::number(
                "fee_relief",
                "Tax relief on fees",
                Range::SHARE,
                0.15,
                "Grenfell 2007, §16.2",
            ),
            extra_return: Parameter::number(
                "extra_return",
                "Extra return on investments",
                Range::rate(-0.1, 0.1),
                0.0,
                APPENDIX_C,
            ),
            by_sector: Sector::each(SectorCosts::published),
        }
    }
}

impl SectorCosts {
    fn published(sector: Sector) -> Option<Self> {
        const SOURCE: &str =
            "Grenfell 2007, Tables 16.1 and 17.1: superannuation, net of imputation";

        let printed = tables::tax_and_fee(sector)?;
        let cell = |stem: &str, range, per_cent: f64| {
            let key = format!("{stem}_{}", sector.key());
            Parameter::number(
                &key,
                sector.label(),
                range,
                text::tidy(per_cent / 100.0),
                SOURCE,
            )
        };
        let small_rate = Range::rate(0.0, 0.1);
        Some(Self {
            tax: cell("tax", Range::SHARE, printed.tax).in_column("Tax rate"),
            imputation_credits: cell("credit", small_rate, 0.0).in_column("Credits"),
            fee: cell("fee", small_rate, printed.fee).in_column("Fee"),
        })
    }

    pub fn parameters(&mut self) -> [&mut Parameter; 3] {
        [&mut self.tax, &mut self.imputation_credits, &mut self.fee]
    }
}

impl Costs {
    /// Net rate = (gross + extra return) × (1 − tax) − fee × (1 − relief) + imputation credits.
    pub fn netting(&self, sector: Sector) -> Netting {
        let Some(costs) = &self.by_sector[sector] else {
            return Netting {
                kept: 1.0,
                added: 0.0,
            };
        };
        let kept = 1.0 - self.if_taxed(&costs.tax);
        let extra = if sector.is_investment() {
            self.extra_return.value
        } else {
            0.0
        };
        let credits = self.if_taxed(&costs.imputation_credits);
        Netting {
            kept,
            added: kept * extra - self.fee_after_relief(costs) + credits,
        }
    }

    /// The relief is at the full rate of tax (§16.2). A sector's average rate is net of credits and
    /// concessions, which a fee does not change.
    fn fee_after_relief(&self, costs: &SectorCosts) -> f64 {
        if !self.pays_fees.is_on() {
            return 0.0;
        }
        costs.fee.value * (1.0 - self.if_taxed(&self.fee_relief))
    }

    fn if_taxed(&self, figure: &Parameter) -> f64 {
        if self.is_taxed.is_on() {
            figure.value
        } else {
            0.0
        }
    }
}

impl Netting {
    pub fn net(self, gross: f64) -> f64 {
        gross * self.kept + self.added
    }

    pub(super) fn in_lanes(self) -> Netting<Lanes> {
        Netting {
            kept: all(self.kept as f32),
            added: all(self.added as f32),
        }
    }
}

impl Netting<Lanes> {
    #[inline(always)]
    pub(super) fn net(self, gross: Lanes) -> Lanes {
        gross * self.kept + self.added
    }
}
