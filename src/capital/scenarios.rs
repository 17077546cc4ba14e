//! The method of the life standards: scale the prescribed yield changes by a diversification factor, and
//! reserve for the worst scenario.

use super::credit::CreditLoads;
use super::shortfall;
use crate::form::{Choice, Problem};
use crate::fund::{Book, Class, Held, Side, Stress};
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
        Stress { rental: self.own_rentals.get(&held.index).copied().unwrap_or(market.rental), ..market }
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

pub(super) fn reserve<N: Number>(book: &Book<N>, rules: &Rules<N>) -> Result<N, Problem> {
    N::stage(book.tape, "Diversification factor", "Taskforce 2005, §2.2 and §6.1");
    let factor = diversification_factor(book, &rules.rise)?;

    N::stage(book.tape, "Scenarios", "Taskforce 2005, §2.4 and §6.3");
    let fall = Stress { nominal: rules.nominal_fall, ..rules.rise };
    let changes = |factor: N| [fall.map(|change| -(factor * change)), rules.rise.map(|change| factor * change)];
    let changes = [changes(factor), changes(if rules.diversify_liabilities { factor } else { N::one() })];

    // A position follows one yield, so it has two values however many scenarios there are.
    let mut known: Vec<[Option<N>; 2]> = vec![[None; 2]; book.held.len()];
    let mut reserves = Vec::new();
    for scenario in Scenario::all(rules.all_sixteen) {
        let mut revalue = |held: &Held<N>| {
            let rises = scenario.rises(held.position.class());
            if let Some(value) = known[held.index][usize::from(rises)] {
                return Ok(value);
            }
            let change = changes[held.position.side() as usize][usize::from(rises)];
            let value = rules.credit.value_under(book, held, &rules.drift.of(held).plus(change))?;
            let value = value.amount("V′", if rises { "Value with its yield up" } else { "Value with its yield down" });
            Ok(*known[held.index][usize::from(rises)].insert(value.of(held.index)))
        };
        let values = book.held.iter().map(&mut revalue).collect::<Result<Vec<N>, Problem>>()?;
        reserves.push(reserve_in(book, rules.currency, &values, &scenario.name(rules.all_sixteen))?);
    }

    N::stage(book.tape, "The reserve", "Taskforce 2005, §2.4");
    let worst = N::largest([N::zero()].into_iter().chain(reserves));
    Ok(worst.amount("RR", "Resilience reserve").remark("The worst scenario, and never less than zero."))
}

/// √(Σt²) ÷ Σt, where a class's t is what it would take to make good the prescribed rise in its yield.
fn diversification_factor<N: Number>(book: &Book<N>, rise: &Stress<N>) -> Result<N, Problem> {
    let mut exposures = [const { Vec::new() }; 4];
    for held in book.side(Side::Asset).filter(|held| held.position.class() != Class::Unmoved) {
        let class = held.position.class();
        let price = book.price_under(held, rise)?.factor("P", "Price of 1 after the prescribed rise").of(held.index);
        let loading =
            if book.is_linear() && !class.is_growth() { N::one() - price } else { N::one() / price - N::one() };
        exposures[class as usize].push((held.value * loading).amount("t", "Exposure").of(held.index));
    }
    let classes = CLASSES.into_iter().zip(exposures);
    let exposures: Vec<N> =
        classes.map(|(class, parts)| N::sum(parts).amount("t", "Exposure").under(class.label())).collect();
    let total = N::sum(exposures.iter().copied()).amount("T", "Exposure of all classes");
    let independent = N::sum(exposures.iter().map(|exposure| exposure.squared())).sqrt();
    let factor = total.if_above(N::zero(), independent / total, N::one());
    Ok(factor.kept(book.tape).factor("DF", "Diversification factor").remark(INFERRED))
}

fn reserve_in<N: Number>(book: &Book<N>, currency_shock: N, values: &[N], scenario: &str) -> Result<N, Problem> {
    let exposures = book.foreign_exposures(|held| Some(values[held.index])).into_iter();
    let exposures =
        exposures.map(|(code, net)| net.amount("X", "Net foreign assets").under(code).under(scenario).abs());
    let currency_loss = (currency_shock * N::sum(exposures)).amount("C", "Currency loss").under(scenario);
    let assets = book.total(Side::Asset, |held| values[held.index]) - currency_loss;
    let assets = assets.amount("A′", "Assets").under(scenario);
    let liabilities = book.total(Side::Liability, |held| values[held.index]).kept(book.tape);
    let liabilities = liabilities.amount("L′", "Liabilities").under(scenario);
    Ok(shortfall(book, liabilities, assets)?.amount("S", "Shortfall").under(scenario).remark(INFERRED))
}
