//! A fund's entries as the inputs of a calculation.

use super::{Class, Curve, Fund, Position, Side, Terms, Yield, fields};
use crate::form::{Choice, Field, Place, Problem, Unit};
use crate::working::{Input, Number};

const ENTERED: &str = "Entered for the fund";

pub(crate) struct Book<'f, N: Number> {
    pub fund: &'f Fund,
    pub tape: N::Tape,
    /// One for each of the fund's currencies.
    pub markets: Vec<Yields<N>>,
    pub held: Vec<Held<'f, N>>,
    /// A, the value of the assets.
    pub assets: N,
    /// L, the value of the liabilities.
    pub liabilities: N,
}

#[derive(Clone)]
pub(crate) struct Yields<N> {
    curves: [Vec<[N; 2]>; 4],
    levels: [N; 4],
    /// The nominal yield at the reference term.
    pub nominal: N,
}

pub(crate) struct Held<'f, N> {
    pub index: usize,
    pub position: &'f Position,
    pub value: N,
    pub(super) pricing: Pricing<N>,
}

pub(super) enum Pricing<N> {
    Unmoved,
    /// Priced as income ÷ yield.
    Income {
        income_yield: N,
    },
    Duration {
        duration: N,
        base_yield: N,
    },
}

impl<N: Number> Yields<N> {
    /// The yield at the reference term.
    pub fn level(&self, which: Yield) -> N {
        self.levels[which as usize]
    }

    pub fn at(&self, which: Yield, term: N) -> N {
        N::interpolate(&self.curves[which as usize], term)
    }

    /// The real yield if `class` is indexed, else real plus inflation.
    fn discount_rate(&self, class: Class, term: N) -> N {
        let real = self.at(Yield::Real, term);
        if class == Class::Indexed { real } else { real + self.at(Yield::Inflation, term) }
    }

    fn new(curves: [Vec<[N; 2]>; 4], currency: &str) -> Self {
        let levels = [Yield::Real, Yield::Inflation, Yield::Dividend, Yield::Rental].map(|which| {
            match curves[which as usize].as_slice() {
                [[_, flat]] => *flat,
                points => N::interpolate(points, Curve::REFERENCE_TERM.0.into())
                    .rate(which.symbol(), which.label())
                    .under("10-year point")
                    .under(currency),
            }
        });
        let nominal = (levels[0] + levels[1]).rate("y", "Nominal 10-year yield").under(currency);
        Self { curves, levels, nominal }
    }
}

impl<'f, N: Number> Book<'f, N> {
    pub fn open(fund: &'f Fund, tape: N::Tape) -> Self {
        N::stage(tape, "The fund today", "Taskforce 2005, §9.3.1");
        let home = [Yield::Real, Yield::Inflation, Yield::Dividend, Yield::Rental]
            .map(|which| enter_curve(tape, fund.market.curve(which), which, &which.place(), ""));
        let home = Yields::new(home, "");
        let markets = fund.currencies.iter().map(|currency| {
            let Some(foreign) = &currency.market else { return home.clone() };
            let mut curves = home.curves.clone();
            for (&which, curve) in Yield::ALL.iter().zip(&foreign.curves) {
                if let Some(curve) = curve {
                    let place = foreign.place.key(which.key());
                    curves[which as usize] = enter_curve(tape, curve, which, &place, &currency.code);
                }
            }
            Yields::new(curves, &currency.code)
        });
        let markets: Vec<_> = markets.collect();
        let held = fund.positions.iter().enumerate();
        let held = held.map(|(index, position)| Held::enter(tape, index, position, &markets[position.currency]));
        let mut book = Self { fund, tape, held: held.collect(), markets, assets: N::zero(), liabilities: N::zero() };
        book.assets = book.total(Side::Asset, |held| held.value).amount("A", "Assets");
        book.liabilities = book.total(Side::Liability, |held| held.value).kept(tape).amount("L", "Liabilities");
        book
    }

    pub fn home(&self) -> &Yields<N> {
        &self.markets[0]
    }

    pub fn side(&self, side: Side) -> impl Iterator<Item = &Held<'f, N>> {
        self.held.iter().filter(move |held| held.position.side() == side)
    }

    pub fn total(&self, side: Side, amount: impl FnMut(&Held<'f, N>) -> N) -> N {
        N::sum(self.side(side).map(amount))
    }

    /// One new step for each position, in the order of [`Book::held`].
    pub fn each(&self, mut step: impl FnMut(&Held<'f, N>) -> Result<N, Problem>) -> Result<Vec<N>, Problem> {
        self.held.iter().map(|held| Ok(step(held)?.of(held.index))).collect()
    }

    /// Assets less liabilities in each foreign currency that has any, with its code.
    pub fn foreign_exposures(&self, mut amount: impl FnMut(&Held<'f, N>) -> Option<N>) -> Vec<(&'f str, N)> {
        let mut amounts = vec![[Vec::new(), Vec::new()]; self.markets.len()];
        for held in self.held.iter().filter(|held| held.position.is_foreign()) {
            amounts[held.position.currency][held.position.side() as usize].extend(amount(held));
        }
        let currencies = self.fund.currencies.iter().zip(amounts);
        let exposed = currencies.filter(|(_, sides)| sides.iter().any(|side| !side.is_empty()));
        exposed.map(|(currency, [assets, owed])| (currency.code.as_str(), N::sum(assets) - N::sum(owed))).collect()
    }

    /// Any other entry of the document as an input.
    pub fn enter(&self, symbol: &'static str, field: &Field, within: &Place, value: f64) -> N {
        enter(self.tape, symbol, field, value, || within.key(field.key))
    }
}

impl<'f, N: Number> Held<'f, N> {
    pub fn own_rental_yield(&self) -> Option<N> {
        match (&self.position.terms, &self.pricing) {
            (Terms::Property { own_yield: Some(_) }, Pricing::Income { income_yield }) => Some(*income_yield),
            _ => None,
        }
    }

    fn enter(tape: N::Tape, index: usize, position: &'f Position, market: &Yields<N>) -> Self {
        let input = |symbol, field: &Field, value| {
            enter::<N>(tape, symbol, field, value, || position.place().key(field.key)).of(index)
        };
        let value = input("V", &fields::VALUE, position.value);
        let pricing = match position.terms {
            Terms::Unmoved => Pricing::Unmoved,
            Terms::Equity => Pricing::Income { income_yield: market.level(Yield::Dividend) },
            Terms::Property { own_yield } => Pricing::Income {
                income_yield: own_yield.map_or(market.level(Yield::Rental), |own| input("p", &fields::OWN_RENT, own.0)),
            },
            Terms::Duration { duration, own_yield } => {
                let duration = input("D", &fields::DURATION, duration.0);
                let base_yield = match own_yield {
                    Some(own) => input("y", &fields::OWN_YIELD, own.0),
                    None => {
                        market.discount_rate(position.class(), duration).rate("y", "Market yield at its term").of(index)
                    }
                };
                Pricing::Duration { duration, base_yield }
            }
        };
        Self { index, position, value, pricing }
    }
}

fn enter<N: Number>(
    tape: N::Tape,
    symbol: &'static str,
    field: &Field,
    value: f64,
    place: impl FnOnce() -> Place,
) -> N {
    let describe =
        || Input { symbol, label: field.label.into(), unit: field.entry.unit(), source: ENTERED, place: place() };
    N::input(tape, value, describe)
}

fn enter_curve<N: Number>(tape: N::Tape, curve: &Curve, which: Yield, place: &Place, currency: &str) -> Vec<[N; 2]> {
    let Curve::Points(points) = curve else {
        let rate = enter::<N>(tape, which.symbol(), which.field(), curve.at(Curve::REFERENCE_TERM).0, || place.clone());
        return vec![[N::zero(), rate.under(currency)]];
    };
    let point = |(row, (term, rate)): (usize, &(super::Years, super::Rate))| {
        [(0, "t", "term", Unit::Years, term.0), (1, which.symbol(), "rate", Unit::Rate, rate.0)].map(
            |(part, symbol, noun, unit, value)| {
                let label = || format!("{} curve, {noun} {}", which.label(), row + 1).into();
                let place = || place.index(row).index(part);
                N::input(tape, value, || Input { symbol, label: label(), unit, source: ENTERED, place: place() })
                    .under(currency)
            },
        )
    };
    points.iter().enumerate().map(point).collect()
}
