//! A market's yields as the inputs of a calculation.

use super::inputs::{ListByTerm, enter};
use super::kind::Class;
use super::market::{Currency, Curve, Market};
use super::per_yield::{PerYield, Yield};
use crate::form::{Choice, Place, Unit};
use crate::working::Number;

/// A curve's terms and rates, as [`Number::interpolate`] takes them. A flat curve has one point.
type Points<N> = Vec<[N; 2]>;

#[derive(Clone)]
pub(crate) struct Yields<N> {
    curves: PerYield<Points<N>>,
    levels: PerYield<N>,
    /// The nominal yield at the reference term.
    pub nominal: N,
}

/// The markets that one position is valued in. They are the same unless it is foreign.
#[derive(Clone, Copy)]
pub(super) struct Markets<'m, N> {
    pub own: &'m Yields<N>,
    pub home: &'m Yields<N>,
}

impl<N: Number> Yields<N> {
    /// One for each of `currencies`.
    pub fn enter(tape: N::Tape, market: &Market, currencies: &[Currency]) -> Vec<Self> {
        let curves = PerYield::from_fn(&mut |which| {
            enter_curve(tape, market.curve(which), which, &|| which.place(), "")
        });
        let home = Self::new(curves, "");
        currencies
            .iter()
            .map(|currency| home.for_currency(tape, currency))
            .collect()
    }

    /// This market, with whatever yields the user has given for `currency`.
    fn for_currency(&self, tape: N::Tape, currency: &Currency) -> Self {
        let Some(foreign) = &currency.market else {
            return self.clone();
        };
        let curves = PerYield::from_fn(&mut |which| {
            let place = || foreign.place.key(which.key());
            match &foreign.curves[which] {
                Some(curve) => enter_curve(tape, curve, which, &place, &currency.code),
                None => self.curves[which].clone(),
            }
        });
        Self::new(curves, &currency.code)
    }

    fn new(curves: PerYield<Points<N>>, currency: &str) -> Self {
        let levels = PerYield::from_fn(&mut |which| match curves[which].as_slice() {
            [[_, flat]] => *flat,
            points => N::interpolate(points, Curve::REFERENCE_TERM.0.into())
                .rate(which.symbol(), which.label())
                .under("10-year point")
                .under(currency),
        });
        let nominal = (levels.real + levels.inflation).rate("y", "Nominal 10-year yield");
        Self {
            curves,
            levels,
            nominal: nominal.under(currency),
        }
    }

    /// The yield at the reference term.
    pub fn level(&self, which: Yield) -> N {
        self.levels[which]
    }

    pub fn at(&self, which: Yield, term: N) -> N {
        N::interpolate(&self.curves[which], term)
    }

    /// The real yield if `class` is indexed, else real plus inflation.
    pub(super) fn discount_rate(&self, class: Class, term: N) -> N {
        let real = self.at(Yield::Real, term);
        if class == Class::Indexed {
            real
        } else {
            real + self.at(Yield::Inflation, term)
        }
    }
}

fn enter_curve<N: Number>(
    tape: N::Tape,
    curve: &Curve,
    which: Yield,
    place: &dyn Fn() -> Place,
    currency: &str,
) -> Points<N> {
    let points = match curve {
        Curve::Points(points) => points,
        Curve::Flat(rate) => {
            let rate: N = enter(tape, which.symbol(), which.field(), rate.0, place);
            return vec![[N::zero(), rate.under(currency)]];
        }
    };
    let list = ListByTerm {
        symbol: which.symbol(),
        label: which.label(),
        unit: Unit::Rate,
        place,
    };
    let mut entered = Vec::with_capacity(points.len());
    for (row, (term, rate)) in points.iter().enumerate() {
        let term: N = list.enter_term(tape, row, term.0);
        let rate: N = list.enter_figure(tape, row, rate.0);
        entered.push([term.under(currency), rate.under(currency)]);
    }
    entered
}
