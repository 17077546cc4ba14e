//! The method of the life standards: scale the prescribed yield changes by a diversification factor, and
//! reserve for the worst scenario.

use super::credit::CreditLoads;
use super::{Breakdown, Risk, shortfall};
use crate::form::{Choice, Problem};
use crate::fund::{Book, Class, Footing, Held, Side, Stress};
use crate::working::Number;
use std::collections::BTreeMap;

const INFERRED: &str =
    "Our reading: the standard’s own text was not available, so this is inferred from the report’s Tables 5 and 6.";
const CLASSES: [Class; 4] = [Class::Equity, Class::Property, Class::Nominal, Class::Indexed];

pub(super) struct Rules<N> {
    /// The prescribed rise in each yield.
    pub rise: Stress<N>,
    /// The nominal yield is the only one whose fall can differ from its rise.
    pub nominal_fall: N,
    pub currency: N,
    pub drift: Drift<N>,
    pub credit: CreditLoads<N>,
    pub all_sixteen: bool,
    pub diversify_liabilities: bool,
}

/// An expected move in yields, which every shock comes on top of.
pub(super) struct Drift<N> {
    /// For each of the fund's currencies.
    pub markets: Vec<Stress<N>>,
    /// For each property with a yield of its own, by position.
    pub own_rentals: BTreeMap<usize, N>,
}

impl<N: Number> Drift<N> {
    pub fn none(book: &Book<N>) -> Self {
        Self { markets: vec![Stress::none(); book.markets.len()], own_rentals: BTreeMap::new() }
    }

    pub fn of(&self, held: &Held<N>) -> Stress<N> {
        let market = self.markets[held.position.currency];
        let rental = self.own_rentals.get(&held.index).copied().unwrap_or(market.rental);
        let home_gap =
            if held.position.is_currency_derivative() { self.markets[0].nominal - market.nominal } else { N::zero() };
        Stress { rental, home_gap, ..market }
    }
}

/// Whether each of [`CLASSES`] has its yield go up.
#[derive(Clone, Copy)]
struct Scenario([bool; 4]);

impl Scenario {
    fn all(sixteen: bool) -> Vec<Self> {
        if sixteen {
            (0..16).map(|falls| Self([8, 4, 2, 1].map(|class| falls & class == 0))).collect()
        } else {
            vec![Self([true; 4]), Self([true, true, false, false])]
        }
    }

    fn rises(self, class: Class) -> bool {
        self.0.get(class as usize).copied().unwrap_or(true)
    }

    /// Its changes in yield, each times `factor`.
    fn stress<N: Number>(self, rules: &Rules<N>, factor: N) -> Stress<N> {
        let Rules { rise, nominal_fall, .. } = *rules;
        let pick = |class, rise: N, fall: N| if self.rises(class) { factor * rise } else { -(factor * fall) };
        Stress {
            dividend: pick(Class::Equity, rise.dividend, rise.dividend),
            rental: pick(Class::Property, rise.rental, rise.rental),
            nominal: pick(Class::Nominal, rise.nominal, nominal_fall),
            real: pick(Class::Indexed, rise.real, rise.real),
            ..rise
        }
    }

    fn name(self, sixteen: bool) -> String {
        let [dividend, rental, nominal, real] = self.0.map(direction);
        if sixteen {
            format!("dividend yield {dividend}, rental {rental}, nominal {nominal}, real {real}")
        } else {
            format!("interest rates {nominal}")
        }
    }
}

fn direction(rises: bool) -> &'static str {
    if rises { "up" } else { "down" }
}

pub(super) fn reserve<N: Number>(
    book: &Book<N>,
    rules: &Rules<N>,
    risks: Option<&mut Breakdown>,
) -> Result<N, Problem> {
    book.stage("Diversification factor", "Taskforce 2005, §2.2 and §6.1");
    let factor = diversification_factor(book, &rules.rise)?;

    book.stage("Scenarios", "Taskforce 2005, §2.4 and §6.3");
    let factors = [factor, if rules.diversify_liabilities { factor } else { N::one() }];
    // All but an option follow one yield, and so have two values however many scenarios there are.
    let mut known: Vec<[Option<N>; 2]> = vec![[None; 2]; book.held.len()];
    let mut outcomes = Vec::new();
    for scenario in Scenario::all(rules.all_sixteen) {
        let (name, changes) = (scenario.name(rules.all_sixteen), factors.map(|factor| scenario.stress(rules, factor)));
        let stress = |held: &Held<N>| rules.drift.of(held).plus(changes[held.position.side() as usize]);
        let values = book.each(&mut |held| {
            let rises = scenario.rises(held.position.class);
            let known = &mut known[held.slot][usize::from(rises)];
            if held.position.option().is_some() {
                return Ok(book.value_under(held, &stress(held))?.amount("V′", "Value").under(&name));
            }
            let label = if rises { "Value with its yield up" } else { "Value with its yield down" };
            let value = known
                .map_or_else(|| Ok(rules.credit.value_under(book, held, &stress(held))?.amount("V′", label)), Ok)?;
            Ok(*known.insert(value))
        })?;
        outcomes.push((scenario, Outcome::of(book, rules.currency, values, &stress, &name)?));
    }

    book.stage("The reserve", "Taskforce 2005, §2.4");
    let worst = outcomes.iter().max_by(|(_, a), (_, b)| a.shortfall.value().total_cmp(&b.shortfall.value()));
    if let Some((risks, (scenario, outcome))) = risks.zip(worst) {
        outcome.explain(book, rules, scenario.stress(rules, N::one()), risks);
    }
    let worst = N::largest([N::zero()].into_iter().chain(outcomes.iter().map(|(_, outcome)| outcome.shortfall)));
    Ok(worst.amount("RR", "Resilience reserve").remark("The worst scenario, and never less than zero."))
}

/// √(Σt²) ÷ Σt, where a class's t is what it would take to make good the prescribed rise in its yield.
fn diversification_factor<N: Number>(book: &Book<N>, rise: &Stress<N>) -> Result<N, Problem> {
    let mut exposures = [const { Vec::new() }; 4];
    for held in book.side(Side::Asset).filter(|held| held.position.class != Class::Unmoved) {
        let class = held.position.class;
        let exposure = if held.position.kind.is_derivative() {
            held.value - book.value_under(held, rise)?
        } else {
            let price =
                book.price_under(held, rise)?.factor("P", "Price of 1 after the prescribed rise").of(held.index);
            let is_linear = book.is_linear() && held.position.duration().is_some();
            held.value * if is_linear { N::one() - price } else { N::one() / price - N::one() }
        };
        exposures[class as usize].push(exposure.amount("t", "Exposure").of(held.index));
    }
    // Derivatives can turn a class's exposure round, and it is then no smaller a risk.
    let has_derivatives = book.side(Side::Asset).any(|held| held.position.kind.is_derivative());
    let of_class = |(class, parts): (Class, Vec<N>)| {
        let net = N::sum(parts);
        (if has_derivatives { net.abs() } else { net }).amount("t", "Exposure").under(class.label())
    };
    let exposures: Vec<N> = CLASSES.into_iter().zip(exposures).map(of_class).collect();
    let total = N::sum(exposures.iter().copied()).amount("T", "Exposure of all classes");
    let independent = N::sum(exposures.iter().map(|exposure| exposure.squared())).sqrt();
    let factor = total.if_above(N::zero(), independent / total, N::one());
    Ok(factor.kept(book.tape).factor("DF", "Diversification factor").remark(INFERRED))
}

/// The fund in one scenario.
struct Outcome<N> {
    shortfall: N,
    currency_loss: f64,
    /// The change in the surplus before bonuses are reset, and what resetting them adds to it.
    gain: f64,
    bonus_cut: f64,
}

impl<N: Number> Outcome<N> {
    fn of(
        book: &Book<N>,
        currency_shock: N,
        mut values: Vec<N>,
        stress: &dyn Fn(&Held<N>) -> Stress<N>,
        case: &str,
    ) -> Result<Self, Problem> {
        let gain_with = |values: &[N]| {
            book.held.iter().map(|held| sign(held) * (values[held.slot].value() - held.value.value())).sum::<f64>()
        };
        let gain = gain_with(&values);
        book.reset_bonuses(&mut values);
        let currency_loss =
            book.currency_loss(currency_shock, &Footing { value: &|held| Some(values[held.slot]), stress, case })?;
        let [assets, liabilities] =
            [Side::Asset, Side::Liability].map(|side| book.total(side, |held| values[held.slot]).kept(book.tape));
        let assets = (assets - currency_loss).amount("A′", "Assets").under(case);
        let liabilities = liabilities.amount("L′", "Liabilities").under(case);
        let shortfall = shortfall(book, liabilities, assets)?.amount("S", "Shortfall").under(case).remark(INFERRED);
        let bonus_cut = if book.has_bonuses() { gain_with(&values) - gain } else { 0.0 };
        Ok(Self { shortfall, currency_loss: currency_loss.value(), gain, bonus_cut })
    }

    /// Each risk's loss under the `full` prescribed changes. Diversification is what the factor saves on those.
    fn explain(&self, book: &Book<N>, rules: &Rules<N>, full: Stress<N>, risks: &mut Breakdown) {
        for held in &book.held {
            let drift = rules.drift.of(held);
            let stages = [
                (Risk::Reversion, book.value_under(held, &drift)),
                (Risk::of(held.position.class), book.value_under(held, &drift.plus(full))),
                (Risk::Credit, rules.credit.value_under(book, held, &drift.plus(full))),
            ];
            let mut before = held.value.value();
            for (risk, after) in stages {
                let after = after.map_or(before, N::value);
                risks[risk] += sign(held) * (before - after);
                risks[Risk::Diversification] -= sign(held) * (before - after);
                before = after;
            }
        }
        risks[Risk::Diversification] -= self.gain;
        risks[Risk::Currency] += self.currency_loss;
        risks[Risk::Bonuses] -= self.bonus_cut;
    }
}

fn sign<N: Number>(held: &Held<N>) -> f64 {
    held.gain(N::one()).value()
}
