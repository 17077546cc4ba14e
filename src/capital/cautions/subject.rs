//! A result that is being probed, and the test of whether a caution on it is material.

use super::caution::{Caution, Effect, Topic};
use crate::capital::{Basis, Capital, Detail, Method, Standing};
use crate::form::Problem;
use crate::fund::{Fund, Money, Side};

/// APRA 2010, §5.5 presumes a variation of a tenth to be material, and one of a twentieth not to
/// be. We measure them against the reserve, and between the two we ask whether cover turns on it.
const MATERIAL_SHARE: f64 = 0.1;
const IMMATERIAL_SHARE: f64 = 0.05;
/// Below this, even a large share of the reserve changes no conclusion unless cover turns on it.
const SHARE_OF_LIABILITIES: f64 = 0.01;

/// One basis's result for one fund, to be probed.
pub(super) struct Subject<'a> {
    pub basis: &'a Basis,
    pub fund: &'a Fund,
    pub reserve: f64,
    standings: Vec<Standing<f64>>,
    pub money: Money,
}

impl<'a> Subject<'a> {
    pub fn new(basis: &'a Basis, fund: &'a Fund) -> Result<Self, Problem> {
        let Capital { total, by_fund } = basis.calculate::<f64>(fund, (), None)?;
        Ok(Self {
            basis,
            fund,
            reserve: total,
            standings: by_fund,
            money: Money::of(fund),
        })
    }

    pub fn is_material(&self, caution: &Caution) -> bool {
        let size = caution.size().abs();
        if !self.money.shows(size) {
            return false;
        }
        // That hedging costs capital is a surprise at any size.
        if caution.topic == Topic::ShareHedge || caution.topic == Topic::RateHedge {
            return true;
        }
        if self.cover_turns_on(caution.size()) {
            return size > IMMATERIAL_SHARE * self.reserve;
        }
        let liabilities = self.fund.total(Side::Liability);
        let fund_size = if liabilities > 0.0 {
            liabilities
        } else {
            self.fund.total(Side::Asset)
        };
        size >= MATERIAL_SHARE * self.reserve && size >= SHARE_OF_LIABILITIES * fund_size
    }

    /// Whether a `change` in the reserve would change the cover of the fund with least to spare.
    fn cover_turns_on(&self, change: f64) -> bool {
        let gap = self
            .standings
            .iter()
            .map(Standing::gap)
            .fold(f64::NEG_INFINITY, f64::max);
        let rounding = self.fund.rounding();
        (gap > rounding) != (gap + change > rounding)
    }

    /// The reserve by another method. Nothing if there is no finite one.
    pub fn reserve_by(&self, method: &Method) -> Option<f64> {
        finite_total(method, self.fund)
    }

    /// What `method` can tell of the fund. Nothing if it has no result.
    pub fn detail_by(&self, method: &Method) -> Option<Detail> {
        let mut detail = Detail::default();
        let capital = method
            .capital::<f64>(self.fund, (), Some(&mut detail))
            .ok()?;
        detail.by_risk.close(capital.total);
        Some(detail)
    }

    pub fn is_resilience_reserve(&self) -> bool {
        match self.basis.method {
            Method::Standard(_) | Method::Taskforce(_) => true,
            Method::Gps114(_) | Method::Apra2010(_) => false,
        }
    }

    /// The reserve of another fund. Nothing if there is no finite one.
    pub fn reserve_of(&self, fund: &Fund) -> Option<f64> {
        finite_total(&self.basis.method, fund)
    }

    pub fn caution(
        &self,
        topic: Topic,
        finding: impl Into<String>,
        effect: Effect,
        fix: &'static str,
    ) -> Caution {
        Caution {
            topic,
            finding: finding.into(),
            reserve: self.reserve,
            effect,
            fix,
            remedy: None,
        }
    }
}

fn finite_total(method: &Method, fund: &Fund) -> Option<f64> {
    let Capital { total, .. } = method.capital::<f64>(fund, (), None).ok()?;
    total.is_finite().then_some(total)
}
