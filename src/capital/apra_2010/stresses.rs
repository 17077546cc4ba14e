//! The stresses of APRA 2010, chapter 3, in its order.
//!
//! Each module has a method that applies its stresses. What they do to one position follows, in the
//! same order. The two modules for credit are in `spreads` and `default_risk`.

use super::default_risk::is_related_loan;
use super::losses::Losses;
use super::module::{Direction, Module};
use super::parameters::Charge;
use super::stresser::{Change, Stresser};
use super::tables::RateTable;
use crate::form::Problem;
use crate::fund::{Book, Class, Held, Kind, Position, Stress, Twist, Yield, YieldFloor};
use crate::working::Number;

impl Charge {
    /// What each stress takes from one statutory fund's capital base.
    pub(super) fn losses<N: Number>(&self, book: &Book<N>) -> Result<Losses<N>, Problem> {
        let mut stresser = Stresser::new(book)?;
        self.real_interest_rates(&mut stresser)?;
        self.expected_inflation(&mut stresser)?;
        self.currency(&mut stresser)?;
        self.volatility(&mut stresser)?;
        self.equity(&mut stresser)?;
        self.property(&mut stresser)?;
        self.credit_spreads(&mut stresser)?;
        let default = self.default_loss(&stresser)?;
        Ok(stresser.finish(default))
    }

    /// §3.1. Real and nominal yields move by f × |real yield|, with f from the table for the term.
    fn real_interest_rates<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        twist_both_ways(stresser, Module::Real, Yield::Real, &self.real_rates)
    }

    /// §3.2. Nominal yields move by f × |expected inflation|. A general insurer may be excused
    /// (chapter 6).
    fn expected_inflation<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        if !self.includes_inflation.is_on() {
            return Ok(());
        }
        let table = &self.inflation;
        twist_both_ways(stresser, Module::Inflation, Yield::Inflation, table)
    }

    /// §3.3. The fund's own currency falls, and rises, against each foreign one apart.
    fn currency<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        let module = Module::Currency;
        let book = stresser.book;
        stresser.open(module);
        let shock = stresser.enter(&self.currency_shock);
        // The first currency is the fund's own.
        for (currency, foreign) in book.fund.currencies().iter().enumerate().skip(1) {
            let apply = |direction: Direction, foreign_rise: N| {
                let case = [module.case(direction), &foreign.code].join(" against ");
                stresser.apply_as(&case, module, direction, &|held| {
                    currency_change(book, held, currency, foreign_rise)
                })
            };
            let down = apply(Direction::Down, shock)?;
            let up = apply(Direction::Up, -shock)?;
            stresser.record(module, &[down, up]);
        }
        Ok(())
    }

    /// §3.4. Every option's volatility rises, and falls, by the share given for what it is on.
    fn volatility<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        let book = stresser.book;
        stresser.open(Module::Volatility);
        let table = self.volatility.enter::<N>(book.tape);
        let is_option = |held: &Held<N>| held.position.option().is_some();
        if !book.held.iter().any(is_option) {
            return Ok(());
        }
        let apply = |direction: Direction| {
            stresser.apply(Module::Volatility, direction, &|held| {
                let Some(option) = held.position.option() else {
                    return Ok(None);
                };
                let stress = Stress {
                    volatility: table.row(option.underlying)[direction],
                    ..Stress::none()
                };
                change_under(book, held, &stress)
            })
        };
        let up = apply(Direction::Up)?;
        let down = apply(Direction::Down)?;
        stresser.record(Module::Volatility, &[up, down]);
        Ok(())
    }

    /// §3.5. The dividend yield rises by Δd, and unlisted equity loses a fixed share of its value.
    /// If the fund could lose when shares rise, the yield also falls by Δd (note 8).
    fn equity<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        let book = stresser.book;
        stresser.open(Module::Equity);
        let shock = stresser.enter(&self.dividend_shock);
        let unlisted_fall = stresser.enter(&self.unlisted_fall);
        let floor = YieldFloor(stresser.enter(&self.least_yield));

        let up = stresser.apply(Module::Equity, Direction::Up, &|held| {
            change_as_shares_fall(book, held, shock, unlisted_fall)
        })?;
        if !may_lose_as_shares_rise(book) {
            stresser.record(Module::Equity, &[up]);
            return Ok(());
        }
        let mut down = stresser.apply(Module::Equity, Direction::Down, &|held| {
            change_as_shares_rise(book, held, shock, floor)
        })?;
        down.dealer_gains.limit_to_loss(down.loss.reset);
        stresser.record(Module::Equity, &[up, down]);
        Ok(())
    }

    /// §3.6. Rental yields rise by Δp.
    fn property<N: Number>(&self, stresser: &mut Stresser<N>) -> Result<(), Problem> {
        let book = stresser.book;
        stresser.open(Module::Property);
        let stress = Stress {
            rental: stresser.enter(&self.rental_shock),
            ..Stress::none()
        };
        let up = stresser.apply(Module::Property, Direction::Up, &|held| {
            if held.position.class != Class::Property {
                return Ok(None);
            }
            change_under(book, held, &stress)
        })?;
        stresser.record(Module::Property, &[up]);
        Ok(())
    }
}

fn change_under<N: Number>(book: &Book<N>, held: &Held<N>, stress: &Stress<N>) -> Change<N> {
    Ok(Some(book.value_under(held, stress)? - held.value))
}

// Real interest rates and expected inflation

/// Moves one curve down and then up, by the multiples of itself in `table`.
fn twist_both_ways<N: Number>(
    stresser: &mut Stresser<N>,
    module: Module,
    curve: Yield,
    table: &RateTable,
) -> Result<(), Problem> {
    let book = stresser.book;
    stresser.open(module);
    let factors = table.enter::<N>(book.tape);
    let apply = |direction: Direction| {
        let factors = factors[direction];
        let stress = Stress {
            twist: Some(Twist { curve, factors }),
            ..Stress::none()
        };
        stresser.apply(module, direction, &|held| {
            if !moves_with(curve, held.position) {
                return Ok(None);
            }
            change_under(book, held, &stress)
        })
    };
    let down = apply(Direction::Down)?;
    let up = apply(Direction::Up)?;
    stresser.record(module, &[down, up]);
    Ok(())
}

/// Whether a position's value depends on the real or the inflation `curve`.
fn moves_with(curve: Yield, position: &Position) -> bool {
    match position.class {
        Class::Nominal => true,
        // Inflation changes its payments and their discount rate alike (§3.2).
        Class::Indexed => curve != Yield::Inflation,
        Class::Equity | Class::Property | Class::Unmoved => is_discounted_contract(position.kind),
    }
}

/// Whether it is a contract whose price discounts a later payment, whatever its class.
fn is_discounted_contract(kind: Kind) -> bool {
    match kind {
        Kind::Option | Kind::Guarantee | Kind::Forward | Kind::Swap => true,
        Kind::Bond
        | Kind::IndexedBond
        | Kind::Cash
        | Kind::Equity
        | Kind::Property
        | Kind::FloatingNote
        | Kind::Hybrid
        | Kind::Trust
        | Kind::ShareFuture
        | Kind::BondFuture
        | Kind::InflationSwap
        | Kind::Reinsurance
        | Kind::UnpaidPremium
        | Kind::RelatedLoan
        | Kind::Fixed
        | Kind::Indexed
        | Kind::Immediate
        | Kind::Participating
        | Kind::Linked
        | Kind::DeferredTax => false,
    }
}

// Currency

/// The change when one foreign `currency` gains the proportion `rise`. Its shares and property move
/// with it too.
fn currency_change<N: Number>(
    book: &Book<N>,
    held: &Held<N>,
    currency: usize,
    rise: N,
) -> Change<N> {
    let position = held.position;
    if position.currency != currency || is_related_loan(position) {
        return Ok(None);
    }
    if !position.is_currency_derivative() {
        return Ok(Some(held.value * rise));
    }
    let stress = Stress {
        currency: rise,
        ..Stress::none()
    };
    change_under(book, held, &stress)
}

// Equity

fn change_as_shares_fall<N: Number>(
    book: &Book<N>,
    held: &Held<N>,
    shock: N,
    unlisted_fall: N,
) -> Change<N> {
    if held.position.class != Class::Equity {
        return Ok(None);
    }
    if !held.position.is_listed {
        return Ok(Some(-(held.value * unlisted_fall)));
    }
    change_under(book, held, &dividend_stress(book, held, shock))
}

fn may_lose_as_shares_rise<N: Number>(book: &Book<N>) -> bool {
    book.held
        .iter()
        .any(|held| held.position.may_lose_as_shares_rise())
}

fn change_as_shares_rise<N: Number>(
    book: &Book<N>,
    held: &Held<N>,
    shock: N,
    floor: YieldFloor<N>,
) -> Change<N> {
    if held.position.class != Class::Equity || !held.position.is_listed {
        return Ok(None);
    }
    let stress = floor.limit(book, held, dividend_stress(book, held, -shock));
    change_under(book, held, &stress)
}

/// The stress when the home dividend yield moves by `change`. Foreign shares move by the same
/// proportion as home shares, so their yield moves by `change` × own yield ÷ home yield.
fn dividend_stress<N: Number>(book: &Book<N>, held: &Held<N>, change: N) -> Stress<N> {
    let dividend = if held.position.is_foreign() {
        let own_yield = book.markets[held.position.currency].level(Yield::Dividend);
        change * own_yield / book.home().level(Yield::Dividend)
    } else {
        change
    };
    Stress {
        dividend,
        ..Stress::none()
    }
}
