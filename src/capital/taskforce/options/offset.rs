//! Each combination's root, less the offset that the report's formula allows.
//!
//! The formula lets a loss from falling rates offset a loss on shares. Taking the largest root
//! would lose that, since some combination has only one of the two. So the offset is found once,
//! and kept in each.

use super::combination::Way;
use super::revalued::Revalued;
use crate::capital::taskforce::falls::{Borne, Falls, SymmetricFalls};
use crate::working::Number;

const OFFSET: &str = "Our reading: the formula lets a loss from falling rates offset part of a \
                      loss on shares, so R can be less than either alone. A fund with options \
                      keeps that credit.";

/// One combination's falls, and their root.
#[derive(Clone, Copy)]
pub(super) struct Root<N> {
    pub falls: Falls<N>,
    pub value: N,
}

/// `borne_falls` are those of the `symmetric` falls that are `borne` this way.
pub(super) fn root_of_each<N: Number>(
    revalued: &[Revalued<N>],
    symmetric: &SymmetricFalls<N>,
    borne_falls: &Falls<N>,
    borne: Borne,
) -> Vec<Root<N>> {
    let falls_in =
        |one: &Revalued<N>| one.falls(borne_falls, symmetric.concentration_factor, borne);
    let each: Vec<_> = revalued.iter().map(falls_in).collect();
    let overall = overall_falls(revalued, &each, &case("overall", borne));
    let offset = Offset::between(overall, symmetric.correlation, borne);
    let root = |(one, falls): (&Revalued<N>, &Falls<N>)| {
        let name = case(&one.combination.name(), borne);
        offset.taken_from(falls, symmetric.correlation, &name)
    };
    revalued.iter().zip(&each).map(root).collect()
}

/// For the labels of steps.
fn case(name: &str, borne: Borne) -> String {
    match borne {
        Borne::ByTheFund => name.into(),
        Borne::WithBonuses => format!("{name}, {}", borne.case()),
    }
}

struct Offset<N> {
    overall: Falls<N>,
    /// The root of the overall falls. The offset takes no combination below it.
    overall_root: N,
    /// Z, by which that root is less than the larger fall's alone.
    size: N,
}

impl<N: Number> Offset<N> {
    fn between(overall: Falls<N>, correlation: N, borne: Borne) -> Self {
        let root = |falls: Falls<N>, name| falls.root(correlation, &case(name, borne));
        let overall_root = root(overall, "overall");
        let growth_alone = root(
            Falls {
                mismatch: N::zero(),
                ..overall
            },
            "shares alone",
        );
        let rates_alone = root(
            Falls {
                growth: N::zero(),
                ..overall
            },
            "rates alone",
        );
        let size = (growth_alone.max(rates_alone) - overall_root).at_least_zero();
        let size = size.amount("Z", "Offset between shares and rates");
        Self {
            overall,
            overall_root,
            size: size.under(borne.case()).remark(OFFSET),
        }
    }

    fn taken_from(&self, falls: &Falls<N>, correlation: N, name: &str) -> Root<N> {
        let root = falls.root(correlation, name);
        let credit = self.size.min((root - self.overall_root).at_least_zero());
        let credit = credit.amount("Z", "Offset kept").under(name);
        // The offset is between the overall falls, so where it is used they are the ones to report.
        let reported = |overall: N, own: N| credit.if_above(N::zero(), overall, own);
        Root {
            falls: Falls {
                growth: reported(self.overall.growth, falls.growth),
                mismatch: reported(self.overall.mismatch, falls.mismatch),
                currency: falls.currency,
            },
            value: (root - credit)
                .amount("R", "Combined fall after the offset")
                .under(name),
        }
    }
}

/// Each group's worst loss when its yields rise, less its worst when they fall. With no options
/// these are E and M.
fn overall_falls<N: Number>(revalued: &[Revalued<N>], each: &[Falls<N>], case: &str) -> Falls<N> {
    let mut growth = Vec::new();
    let mut mismatch = Vec::new();
    for (one, falls) in revalued.iter().zip(each) {
        growth.push(FallOneWay {
            way: one.combination.dividends,
            fall: falls.growth,
        });
        if let Some(way) = one.combination.rates.together() {
            mismatch.push(FallOneWay {
                way,
                fall: falls.mismatch,
            });
        }
    }
    Falls {
        growth: net_of_worst(&growth)
            .amount("E", "Fall in equity and property")
            .under(case),
        mismatch: net_of_worst(&mismatch)
            .amount("M", "Interest rate mismatch")
            .under(case),
        currency: each[0].currency,
    }
}

/// A fall, with the way that its yield went.
struct FallOneWay<N> {
    way: Way,
    fall: N,
}

fn net_of_worst<N: Number>(falls: &[FallOneWay<N>]) -> N {
    let worst_loss = |way: Way| {
        let that_way = falls.iter().filter(|one| one.way == way);
        N::largest(that_way.map(|one| way.of(one.fall)))
    };
    worst_loss(Way::Up) - worst_loss(Way::Down)
}
