//! What each stress takes from one statutory fund's capital base (APRA 2010, chapter 3).

use super::{Charge, Module, OPPOSITE, RESET};
use crate::capital::taskforce::combined_fall;
use crate::form::{Parameter, Problem};
use crate::fund::{
    Book, Class, Counterparty, Grade, Held, Issuer, Kind, Market, Rating, Side, Stress, Twist,
    Yield, YieldFloor, fields,
};
use crate::working::Number;

/// A fall in the capital base, which is negative for a gain: with bonuses reset, then with them unaltered.
pub(super) type Loss<N> = [N; 2];

pub(super) struct Losses<N> {
    /// By module, then by direction, as in [`Module::directions`]. Each has a loss for every part that may
    /// not offset another: one for each currency in the currency module, and otherwise one in all.
    pub by_module: [[Vec<Loss<N>>; 2]; 7],
    pub default: Loss<N>,
}

struct Stresser<'a, N: Number> {
    book: &'a Book<'a, N>,
    /// By slot, the share of a position that is within concentration limits (§5.2).
    within_limit: Vec<N>,
    /// By slot, the most that each module adds to what a dealer owes.
    upside: Vec<Vec<N>>,
}

type Change<'a, N> = &'a dyn Fn(&Held<N>) -> Result<Option<N>, Problem>;

fn grade_of(rating: Rating) -> usize {
    rating.grade.unwrap_or(Grade::Six) as usize
}

fn is_with_dealer<N>(held: &Held<N>) -> bool {
    matches!(held.position.counterparty, Some(Counterparty::Dealer(_)))
}

/// What a rise in shares adds to dealers' debts. Note 8 asks for that stress only if the fund loses by it, so the
/// `gains` count only up to the fund's `loss`.
fn as_far_as_note_8_applies<N: Number>(gains: Vec<N>, loss: N) -> Vec<N> {
    let owed = N::sum(
        gains
            .iter()
            .filter(|gain| !gain.is_nil())
            .map(|gain| gain.at_least_zero()),
    );
    if owed.is_nil() {
        return gains;
    }
    let owed = owed.amount("X", "Added to dealers’ debts, dividend yields down");
    let loss = loss.at_least_zero();
    let share = owed
        .if_above(loss, loss / owed, N::one())
        .rate("w", "Share of that which counts");
    let share = share
        .remark("Our reading of note 8: it counts only as far as the fund loses when shares rise.");
    gains.into_iter().map(|gain| gain * share).collect()
}

impl<N: Number> Stresser<'_, N> {
    /// The change in each position's value; nil for those that the stress does not touch.
    fn changes(&self, case: &str, change: Change<N>) -> Result<Vec<N>, Problem> {
        self.book.each(&mut |held| {
            let change =
                change(held)?.map_or(N::zero(), |change| change * self.within_limit[held.slot]);
            Ok(change.amount("ΔV", "Change in value").under(case))
        })
    }

    fn loss(&self, module: &'static str, case: &str, changes: &[N]) -> Loss<N> {
        let book = self.book;
        let others = book.total(Side::Liability, |held| {
            if held.position.is_bonuses() {
                N::zero()
            } else {
                changes[held.slot]
            }
        });
        let others = others - book.total(Side::Asset, |held| changes[held.slot]);
        if others.is_nil() && !book.has_bonuses() {
            return [others; 2];
        }
        let named = |loss: N| loss.amount(module, "Fall in the capital base").under(case);
        if !book.has_bonuses() {
            return [named(others); 2];
        }
        let others = named(others).under("before bonuses");
        let bonuses = book.bonuses_after(&|held| changes[held.slot]);
        let reset = N::sum(bonuses.iter().map(|(held, after)| *after - held.value));
        let unaltered = N::sum(bonuses.iter().map(|(held, _)| changes[held.slot]));
        [
            named(others + reset),
            named(others + unaltered).under("bonuses unaltered"),
        ]
    }

    /// The losses in each of a module's directions that `change` is given for.
    fn run(
        &mut self,
        module: Module,
        code: &str,
        ways: [Option<Change<N>>; 2],
    ) -> Result<[Loss<N>; 2], Problem> {
        let mut losses = [[N::zero(); 2]; 2];
        let dealt: Vec<_> = self
            .book
            .held
            .iter()
            .filter(|held| is_with_dealer(held))
            .map(|held| held.slot)
            .collect();
        let mut gains_by_way = Vec::new();
        for (way, change) in ways
            .into_iter()
            .enumerate()
            .filter_map(|(way, change)| Some((way, change?)))
        {
            let case = [module.directions()[way], code].join(if code.is_empty() {
                ""
            } else {
                " against "
            });
            let changes = self.changes(&case, change)?;
            losses[way] = self.loss(module.code(), &case, &changes);
            let gains: Vec<N> = dealt.iter().map(|&slot| changes[slot]).collect();
            let is_rise_in_shares = module == Module::Equity && way == OPPOSITE;
            gains_by_way.push(if is_rise_in_shares {
                as_far_as_note_8_applies(gains, losses[way][RESET])
            } else {
                gains
            });
        }
        for (at, &slot) in dealt.iter().enumerate() {
            let gains = gains_by_way
                .iter()
                .map(|gains| gains[at])
                .filter(|gain| !gain.is_nil());
            self.upside[slot].push(N::largest([N::zero()].into_iter().chain(gains)));
        }
        Ok(losses)
    }
}

impl Charge {
    /// The fall and the rise in a ten-year yield. The nominal yield's combine the real and inflation stresses.
    pub(in crate::capital) fn allowance(&self, market: &Market, which: Option<Yield>) -> [f64; 2] {
        let stress = |curve, [.., long]: &[[Parameter; 2]; 5]| {
            [-long[1].value, long[0].value].map(|factor| factor * market.level(curve).0.abs())
        };
        let (real, inflation) = (
            stress(Yield::Real, &self.real),
            stress(Yield::Inflation, &self.inflation),
        );
        let correlation =
            self.correlations[Module::Inflation as usize][Module::Real as usize].value;
        match which {
            None => [0, 1].map(|way| {
                combined_fall(real[way], inflation[way], correlation) * [-1.0, 1.0][way]
            }),
            Some(Yield::Real) => real,
            Some(Yield::Inflation) => inflation,
            Some(Yield::Dividend) => [-self.dividend.value, self.dividend.value],
            Some(Yield::Rental) => [-self.rental.value, self.rental.value],
        }
    }

    pub(super) fn losses<N: Number>(&self, book: &Book<N>) -> Result<Losses<N>, Problem> {
        let tape = book.tape;
        let enter = |parameter: &Parameter| N::parameter(tape, parameter);
        let within_limit = book.each(&mut |held| {
            let excess = held
                .position
                .over_limit
                .map(|excess| book.enter("X", &fields::OVER_LIMIT, &held.position.place(), excess));
            let share = excess.map_or(N::one(), |excess| {
                N::one() - excess.of(held.index) / held.whole
            });
            Ok(share
                .rate("w", "Share within concentration limits")
                .cite("APRA 2010, §5.2"))
        })?;
        let mut stresser = Stresser {
            book,
            within_limit,
            upside: vec![Vec::new(); book.held.len()],
        };
        let mut by_module: [[Vec<Loss<N>>; 2]; 7] = Default::default();
        let mut run = |module: Module, code: &str, ways: [Option<Change<N>>; 2]| {
            let losses = stresser.run(module, code, ways)?;
            by_module[module as usize]
                .iter_mut()
                .zip(losses)
                .for_each(|(parts, loss)| parts.push(loss));
            Ok::<(), Problem>(())
        };
        let under = |held: &Held<N>, stress: Stress<N>| {
            Ok(Some(book.value_under(held, &stress)? - held.value))
        };
        let none = Stress::none();
        let is_related =
            |held: &Held<N>| matches!(held.position.counterparty, Some(Counterparty::Related));

        for (module, curve, table) in [
            (Module::Real, Yield::Real, &self.real),
            (Module::Inflation, Yield::Inflation, &self.inflation),
        ] {
            if module == Module::Inflation && !self.includes_inflation.is_on() {
                continue;
            }
            module.open(book);
            let twists = [
                table.each_ref().map(|[_, fall]| -enter(fall)),
                table.each_ref().map(|[rise, _]| enter(rise)),
            ];
            let [down, up] = twists.map(|factors| {
                move |held: &Held<N>| match held.position.class {
                    Class::Indexed if curve == Yield::Inflation => Ok(None),
                    Class::Equity | Class::Property | Class::Unmoved
                        if held.position.option().is_none() =>
                    {
                        Ok(None)
                    }
                    _ => under(
                        held,
                        Stress {
                            twist: Some(Twist { curve, factors }),
                            ..none
                        },
                    ),
                }
            });
            run(module, "", [Some(&down), Some(&up)])?;
        }

        Module::Currency.open(book);
        let shock = enter(&self.currency);
        for (at, currency) in book.fund.currencies().iter().enumerate().skip(1) {
            let [down, up] = [shock, -shock].map(|rise| {
                move |held: &Held<N>| match held.position {
                    position if position.currency != at || is_related(held) => Ok(None),
                    position if position.is_currency_derivative() => under(
                        held,
                        Stress {
                            currency: rise,
                            ..none
                        },
                    ),
                    _ => Ok(Some(held.value * rise)),
                }
            });
            run(Module::Currency, &currency.code, [Some(&down), Some(&up)])?;
        }

        Module::Volatility.open(book);
        let factors = self
            .volatility
            .each_ref()
            .map(|[rise, fall]| [enter(rise), -enter(fall)]);
        let [up, down] = [0, 1].map(|way| {
            move |held: &Held<N>| match held.position.option() {
                Some(option) => under(
                    held,
                    Stress {
                        volatility: factors[option.underlying as usize][way],
                        ..none
                    },
                ),
                None => Ok(None),
            }
        });
        if book
            .held
            .iter()
            .any(|held| held.position.option().is_some())
        {
            run(Module::Volatility, "", [Some(&up), Some(&down)])?;
        }

        Module::Equity.open(book);
        let shock = enter(&self.dividend);
        let unlisted = enter(&self.unlisted);
        let floor = YieldFloor(enter(&self.least_yield));
        // Foreign shares move by the same proportion as the home index.
        let in_own_market = |held: &Held<N>, shock: N| {
            let [own, home] =
                [held.position.currency, 0].map(|at| book.markets[at].level(Yield::Dividend));
            Stress {
                dividend: if held.position.is_foreign() {
                    shock * own / home
                } else {
                    shock
                },
                ..none
            }
        };
        let up = |held: &Held<N>| match held.position {
            position if position.class != Class::Equity => Ok(None),
            position if !position.is_listed => Ok(Some(-(held.value * unlisted))),
            _ => under(held, in_own_market(held, shock)),
        };
        let down = |held: &Held<N>| match held.position {
            position if position.class != Class::Equity || !position.is_listed => Ok(None),
            _ => under(held, floor.limit(book, held, in_own_market(held, -shock))),
        };
        // Only a fund with options can lose when shares rise (note 8).
        let may_lose_on_a_rise = book.held.iter().any(|held| held.position.is_share_option());
        run(
            Module::Equity,
            "",
            [Some(&up), may_lose_on_a_rise.then_some(&down)],
        )?;

        Module::Property.open(book);
        let rental = enter(&self.rental);
        let up = |held: &Held<N>| {
            if held.position.class == Class::Property {
                under(held, Stress { rental, ..none })
            } else {
                Ok(None)
            }
        };
        run(Module::Property, "", [Some(&up), None])?;

        Module::Spreads.open(book);
        let spreads = self.spreads.each_ref().map(|row| row.each_ref().map(enter));
        let up = |held: &Held<N>| {
            let Some(credit) = held.position.credit.filter(|_| !is_related(held)) else {
                return Ok(None);
            };
            if credit.is_top_rated_government() && credit.issuer == Issuer::NationalGovernment {
                return Ok(None);
            }
            let spread = spreads[grade_of(credit.rating)][usize::from(credit.securitised)];
            let price = match held.position.kind {
                Kind::Cash => N::one() - spread,
                Kind::FloatingNote => (N::one()
                    - spread * N::one().max(held.term().unwrap_or(N::one())))
                .at_least_zero(),
                _ if book.is_linear() => book
                    .price_under(held, &none.with_spread(spread))?
                    .at_least_zero(),
                _ => book.price_under(held, &none.with_spread(spread))?,
            };
            Ok(Some(held.value * (price - N::one())))
        };
        run(Module::Spreads, "", [Some(&up), None])?;

        Ok(Losses {
            by_module,
            default: self.default_loss(&stresser)?,
        })
    }

    fn default_loss<N: Number>(&self, stresser: &Stresser<N>) -> Result<Loss<N>, Problem> {
        let book = stresser.book;
        book.stage("Default", "APRA 2010, §3.8");
        let enter = |parameter: &Parameter| N::parameter(book.tape, parameter);
        let factors = self
            .defaults
            .each_ref()
            .map(|row| row.each_ref().map(enter));
        let (premiums, related) = (self.premiums.each_ref().map(enter), enter(&self.related));
        let changes = stresser.changes("default", &|held| {
            Ok(held
                .position
                .counterparty
                .map(|counterparty| match counterparty {
                    Counterparty::Reinsurer {
                        rating,
                        is_general,
                        is_authorised,
                    } => {
                        let grade = grade_of(rating) + usize::from(is_general && !is_authorised);
                        -(held.value
                            * factors[grade.min(Grade::Seven as usize)][usize::from(!is_general)])
                    }
                    Counterparty::Dealer(rating) => {
                        let owed = (held.value
                            + N::sum(stresser.upside[held.slot].iter().copied()))
                        .at_least_zero();
                        let owed = owed
                            .amount("X", "Owed by the dealer under stress")
                            .of(held.index);
                        -(owed.remark(
                            "Our reading: its value, plus the most that each module adds to it.",
                        ) * factors[grade_of(rating)][1])
                    }
                    Counterparty::Policyholder { is_overdue } => {
                        -(held.value * premiums[usize::from(is_overdue)])
                    }
                    Counterparty::Related => -(held.value * related),
                }))
        })?;
        Ok(stresser.loss("DEF", "default", &changes))
    }
}
