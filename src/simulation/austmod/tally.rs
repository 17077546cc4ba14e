//! What is counted of the plan at one year's end, over many paths.

use super::roll_forward::Position;
use crate::form::{Choice, choices};
use crate::simulation::histogram::Histogram;
use crate::simulation::lanes::{CmpGt, CmpLt, Lanes, all};
use crate::simulation::statistics::Estimate;

/// The ratio is held here once the liabilities are all but paid off.
pub(crate) const HIGHEST_RATIO: f32 = 1000.0;

choices! {
    pub(crate) enum Quantity {
        Ratio = ("ratio", "Assets over liabilities"),
        Assets = ("assets", "Assets"),
        Liabilities = ("liabilities", "Liabilities"),
        RealAssets = ("real_assets", "Assets"),
        RealLiabilities = ("real_liabilities", "Liabilities"),
    }
}

impl Quantity {
    /// Whether it is in today's money, and so needs prices.
    pub fn is_real(self) -> bool {
        match self {
            Self::Ratio | Self::Assets | Self::Liabilities => false,
            Self::RealAssets | Self::RealLiabilities => true,
        }
    }
}

/// One item for each [`Quantity`].
#[derive(Clone, Default)]
pub(crate) struct Quantities<T> {
    pub ratio: T,
    pub assets: T,
    pub liabilities: T,
    pub real_assets: T,
    pub real_liabilities: T,
}

impl<T> Quantities<T> {
    pub(super) fn from_fn(item: impl Fn(Quantity) -> T) -> Self {
        Self {
            ratio: item(Quantity::Ratio),
            assets: item(Quantity::Assets),
            liabilities: item(Quantity::Liabilities),
            real_assets: item(Quantity::RealAssets),
            real_liabilities: item(Quantity::RealLiabilities),
        }
    }

    pub fn get(&self, quantity: Quantity) -> &T {
        match quantity {
            Quantity::Ratio => &self.ratio,
            Quantity::Assets => &self.assets,
            Quantity::Liabilities => &self.liabilities,
            Quantity::RealAssets => &self.real_assets,
            Quantity::RealLiabilities => &self.real_liabilities,
        }
    }

    fn get_mut(&mut self, quantity: Quantity) -> &mut T {
        match quantity {
            Quantity::Ratio => &mut self.ratio,
            Quantity::Assets => &mut self.assets,
            Quantity::Liabilities => &mut self.liabilities,
            Quantity::RealAssets => &mut self.real_assets,
            Quantity::RealLiabilities => &mut self.real_liabilities,
        }
    }
}

impl Quantities<Lanes> {
    /// Where there are no prices, the real amounts are the nominal ones.
    #[inline(always)]
    pub(super) fn of(position: &Position, has_prices: bool) -> Self {
        let assets = position.assets;
        let liabilities = position.liabilities;
        let highest = all(HIGHEST_RATIO);
        let ratio = liabilities
            .cmp_gt(Lanes::ZERO)
            .blend(assets / liabilities, highest);
        let deflator = if has_prices {
            Lanes::ONE / position.prices
        } else {
            Lanes::ONE
        };
        Self {
            ratio: ratio.fast_min(highest),
            assets,
            liabilities,
            real_assets: assets * deflator,
            real_liabilities: liabilities * deflator,
        }
    }
}

/// The chances, at one year's end, that things have gone badly.
#[derive(Clone, Copy)]
pub(crate) struct Chances {
    /// The assets are below the liabilities.
    pub shortfall: Estimate,
    /// They have been, at this year's end or an earlier one.
    pub shortfall_so_far: Estimate,
    pub no_assets: Estimate,
}

/// What is remembered of a batch of paths from one year to the next.
pub(super) struct Batch {
    /// How many lanes hold paths that were asked for. The last batch may have some to spare.
    lanes: usize,
    /// A bit for each lane that has had a shortfall.
    has_fallen_short: i32,
}

impl Batch {
    pub fn of(lanes: usize) -> Self {
        Self {
            lanes,
            has_fallen_short: 0,
        }
    }

    /// How many of its paths have their bit set in `mask`.
    #[inline(always)]
    fn count(&self, mask: i32) -> u32 {
        (mask & ((1 << self.lanes) - 1)).count_ones()
    }
}

#[derive(Clone, Default)]
pub(super) struct Tally {
    pub histograms: Quantities<Histogram>,
    paths_short_so_far: u32,
    paths_with_no_assets: u32,
}

impl Tally {
    #[inline(always)]
    pub fn add(&mut self, found: &Quantities<Lanes>, batch: &mut Batch) {
        let histograms = &mut self.histograms;
        histograms.ratio.add(found.ratio, batch.lanes);
        histograms.assets.add(found.assets, batch.lanes);
        histograms.liabilities.add(found.liabilities, batch.lanes);
        histograms.real_assets.add(found.real_assets, batch.lanes);
        histograms
            .real_liabilities
            .add(found.real_liabilities, batch.lanes);

        batch.has_fallen_short |= found.ratio.cmp_lt(Lanes::ONE).move_mask();
        let has_assets = found.ratio.cmp_gt(Lanes::ZERO).move_mask();
        self.paths_short_so_far += batch.count(batch.has_fallen_short);
        self.paths_with_no_assets += batch.count(!has_assets);
    }

    /// Appends its counts to `message`, and starts again.
    pub fn drain_into(&mut self, message: &mut Vec<u32>) {
        message.push(std::mem::take(&mut self.paths_short_so_far));
        message.push(std::mem::take(&mut self.paths_with_no_assets));
        for &quantity in Quantity::ALL {
            self.histograms.get_mut(quantity).drain_into(message);
        }
    }

    /// Takes one tally off the front of `message`. Nothing if the message is cut short.
    pub fn absorb(&mut self, message: &mut &[u32]) -> Option<()> {
        self.paths_short_so_far += message.split_off_first()?;
        self.paths_with_no_assets += message.split_off_first()?;
        for &quantity in Quantity::ALL {
            self.histograms.get_mut(quantity).absorb(message)?;
        }
        Some(())
    }

    pub fn paths(&self) -> f64 {
        self.histograms.ratio.count()
    }

    pub fn chances(&self) -> Chances {
        let paths = self.paths();
        Chances {
            shortfall: Estimate::proportion(self.histograms.ratio.count_below(1.0), paths),
            shortfall_so_far: Estimate::proportion(self.paths_short_so_far.into(), paths),
            no_assets: Estimate::proportion(self.paths_with_no_assets.into(), paths),
        }
    }
}
