//! A market's yields as the inputs of a calculation.

use super::{Class, Currency, Curve, Market, Rate, Years, Yield};
use crate::form::{Choice, Field, Place, Unit};
use crate::working::{Input, Number};

const ENTERED: &str = "Entered for the fund";

#[derive(Clone)]
pub(crate) struct Yields<N> {
    curves: [Vec<[N; 2]>; 4],
    levels: [N; 4],
    /// The nominal yield at the reference term.
    pub nominal: N,
}

impl<N: Number> Yields<N> {
    /// One for each of `currencies`.
    pub fn enter(tape: N::Tape, market: &Market, currencies: &[Currency]) -> Vec<Self> {
        let home = Yield::EACH
            .map(|which| enter_curve(tape, market.curve(which), which, &|| which.place(), ""));
        let home = Self::new(home, "");
        let of_currency = |currency: &Currency| {
            let Some(foreign) = &currency.market else {
                return home.clone();
            };
            let curves = Yield::EACH.map(|which| match &foreign.curves[which as usize] {
                Some(curve) => enter_curve(
                    tape,
                    curve,
                    which,
                    &|| foreign.place.key(which.key()),
                    &currency.code,
                ),
                None => home.curves[which as usize].clone(),
            });
            Self::new(curves, &currency.code)
        };
        currencies.iter().map(of_currency).collect()
    }

    /// The yield at the reference term.
    pub fn level(&self, which: Yield) -> N {
        self.levels[which as usize]
    }

    pub fn at(&self, which: Yield, term: N) -> N {
        N::interpolate(&self.curves[which as usize], term)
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

    fn new(curves: [Vec<[N; 2]>; 4], currency: &str) -> Self {
        let levels = Yield::EACH.map(|which| match curves[which as usize].as_slice() {
            [[_, flat]] => *flat,
            points => N::interpolate(points, Curve::REFERENCE_TERM.0.into())
                .rate(which.symbol(), which.label())
                .under("10-year point")
                .under(currency),
        });
        let nominal = (levels[0] + levels[1])
            .rate("y", "Nominal 10-year yield")
            .under(currency);
        Self {
            curves,
            levels,
            nominal,
        }
    }
}

/// An entry of the document as an input.
pub(super) fn enter<N: Number>(
    tape: N::Tape,
    symbol: &'static str,
    field: &Field,
    value: f64,
    place: &dyn Fn() -> Place,
) -> N {
    let describe = || Input {
        symbol,
        label: field.label.into(),
        unit: field.entry.unit(),
        source: ENTERED,
        place: place(),
    };
    N::input(tape, value, describe)
}

/// One pair of a list, such as a point of a curve, as two inputs.
pub(super) fn enter_pair<N: Number>(
    tape: N::Tape,
    (symbol, label, unit): (&'static str, &'static str, Unit),
    row: usize,
    pair: [f64; 2],
    list: &dyn Fn() -> Place,
) -> [N; 2] {
    [(0, "t", "term", Unit::Years), (1, symbol, unit.key(), unit)].map(
        |(part, symbol, noun, unit)| {
            N::input(tape, pair[part], || {
                let label = format!("{label}, {noun} {}", row + 1).into();
                Input {
                    symbol,
                    label,
                    unit,
                    source: ENTERED,
                    place: list().index(row).index(part),
                }
            })
        },
    )
}

fn enter_curve<N: Number>(
    tape: N::Tape,
    curve: &Curve,
    which: Yield,
    place: &dyn Fn() -> Place,
    currency: &str,
) -> Vec<[N; 2]> {
    let point = |(row, (term, rate)): (usize, &(Years, Rate))| {
        let naming = (which.symbol(), which.label(), Unit::Rate);
        enter_pair::<N>(tape, naming, row, [term.0, rate.0], place)
            .map(|input| input.under(currency))
    };
    match curve {
        Curve::Flat(rate) => {
            vec![[
                N::zero(),
                enter::<N>(tape, which.symbol(), which.field(), rate.0, place).under(currency),
            ]]
        }
        Curve::Points(points) => points.iter().enumerate().map(point).collect(),
    }
}
