//! The Taskforce's reserve for a fund with options, worked from the manual with none of the
//! engine's code.
//!
//! It knows flat markets, one currency and government credit, and revalues every position in all
//! eight combinations.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

const CORRELATION: f64 = 0.2;
const WAYS: [f64; 2] = [1.0, -1.0];

/// Taskforce 2005, §8.1.
struct Level {
    basis: &'static str,
    real: f64,
    inflation: f64,
    share_of_inflation: f64,
    dividend: f64,
}

const LEVELS: [Level; 2] = [
    Level {
        basis: TASKFORCE,
        real: 0.008,
        inflation: 0.002,
        share_of_inflation: 0.2,
        dividend: 0.0125,
    },
    Level {
        basis: TASKFORCE_ADEQUACY,
        real: 0.012,
        inflation: 0.005,
        share_of_inflation: 0.3,
        dividend: 0.02,
    },
];

#[derive(Clone, Copy)]
struct Market {
    real: f64,
    inflation: f64,
    dividend: f64,
}

impl Market {
    fn nominal(self) -> f64 {
        self.real + self.inflation
    }

    fn discount(self, term: f64) -> f64 {
        (1.0 + self.nominal()).powf(-term)
    }

    fn reverted(self) -> Self {
        let towards = |current: f64, mean: f64| 0.75 * current + 0.25 * mean;
        Self {
            real: towards(self.real, 0.034),
            inflation: towards(self.inflation, 0.03),
            dividend: towards(self.dividend, 0.04),
        }
    }
}

fn number(entries: &Value, key: &str) -> f64 {
    entries[key].as_f64().unwrap()
}

/// The expectation of `payoff` over a standard normal variable, by the midpoint rule. No closed
/// form is used.
fn expectation(payoff: impl Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 0.002;
    let density = |z: f64| (-z * z / 2.0).exp() / std::f64::consts::TAU.sqrt();
    let points = (-4000..4000).map(|at| (f64::from(at) + 0.5) * STEP);
    points.map(|z| payoff(z) * density(z) * STEP).sum()
}

fn option_value(option: &Value, today: Market, now: Market) -> f64 {
    let expiry = number(option, "expiry");
    let deviation = number(option, "volatility") * expiry.sqrt();
    let way = if option["right"] == "call" { 1.0 } else { -1.0 };
    let payoff = |level: f64| (way * (level - number(option, "strike"))).max(0.0);
    let per_unit = if option["underlying"] == "equity" {
        let forward = today.dividend / now.dividend * (1.0 + now.dividend).powf(-expiry)
            / now.discount(expiry);
        now.discount(expiry)
            * expectation(|z| payoff(forward * (deviation * z - deviation * deviation / 2.0).exp()))
    } else {
        let years = 1..=option["tenor"].as_u64().unwrap();
        let annuity: f64 = years.map(|year| now.discount(expiry + year as f64)).sum();
        annuity * expectation(|z| payoff(now.nominal() + deviation * z))
    };
    let held = if option["direction"] == "sold" {
        -1.0
    } else {
        1.0
    };
    held * number(option, "notional") * per_unit
}

fn value(position: &Value, today: Market, now: Market) -> f64 {
    let by_duration = |before: f64, after: f64| {
        ((1.0 + before) / (1.0 + after)).powf(number(position, "duration"))
    };
    let price = match position["kind"].as_str().unwrap() {
        "option" | "guarantee" => return option_value(position, today, now),
        "equity" => today.dividend / now.dividend,
        "bond" | "fixed" => by_duration(today.nominal(), now.nominal()),
        "indexed_bond" | "indexed" => by_duration(today.real, now.real),
        "cash" | "immediate" => 1.0,
        other => panic!("the brute force does not know {other}"),
    };
    number(position, "value") * price
}

fn is_option(position: &Value) -> bool {
    position.get("underlying").is_some()
}

fn follows_shares(position: &Value) -> bool {
    position["kind"] == "equity" || position["underlying"] == "equity"
}

/// What one group of positions loses in one combination. A gain is negative.
#[derive(Clone, Copy, Default)]
struct Loss {
    total: f64,
    on_options: f64,
    on_guarantees: f64,
}

impl Loss {
    fn owed(self) -> f64 {
        self.on_guarantees.min(self.on_options).max(0.0)
    }
}

/// Each way is 1 for a rise in yields and −1 for a fall.
#[derive(Clone, Copy)]
struct Combination {
    real_way: f64,
    inflation_way: f64,
    dividend_way: f64,
    nominal_way: f64,
    shares: Loss,
    rates: Loss,
}

impl Combination {
    fn rates_move_together(&self) -> bool {
        self.real_way == self.inflation_way
    }

    fn growth_fall(&self) -> f64 {
        self.dividend_way * self.shares.total.max(0.0)
    }

    fn mismatch_fall(&self) -> f64 {
        self.nominal_way * self.rates.total.max(0.0)
    }

    fn root(&self) -> f64 {
        root(self.growth_fall(), self.mismatch_fall())
    }
}

fn root(growth: f64, mismatch: f64) -> f64 {
    (growth * growth + mismatch * mismatch + 2.0 * CORRELATION * growth * mismatch).sqrt()
}

struct Fund {
    today: Market,
    assets: Vec<Value>,
    liabilities: Vec<Value>,
}

impl Fund {
    /// Linked business must be exactly backed, and drops out.
    fn of(document: &Value) -> Self {
        let market = &document["market"];
        let side = |side: &str| {
            let is_linked =
                |position: &&Value| position["kind"] == "linked" || position.get("backs").is_some();
            document[side]
                .as_array()
                .unwrap()
                .iter()
                .filter(|position| !is_linked(position))
                .cloned()
                .collect()
        };
        let today = Market {
            real: number(market, "real_yield"),
            inflation: number(market, "inflation"),
            dividend: number(market, "dividend_yield"),
        };
        Self {
            today,
            assets: side("assets"),
            liabilities: side("liabilities"),
        }
    }

    fn total(&self, side: &[Value], now: Market) -> f64 {
        side.iter()
            .map(|position| value(position, self.today, now))
            .sum()
    }

    fn loss(&self, shocked: Market, is_in_group: impl Fn(&Value) -> bool) -> Loss {
        let mut loss = Loss::default();
        for (side, sign) in [(&self.assets, 1.0), (&self.liabilities, -1.0)] {
            for position in side.iter().filter(|position| is_in_group(position)) {
                let fall = value(position, self.today, self.today.reverted())
                    - value(position, self.today, shocked);
                loss.total += sign * fall;
                loss.on_options += if is_option(position) {
                    sign * fall
                } else {
                    0.0
                };
                loss.on_guarantees += if position["kind"] == "guarantee" {
                    sign * fall
                } else {
                    0.0
                };
            }
        }
        loss
    }

    /// The first has every yield rising.
    fn combinations(&self, level: &Level) -> Vec<Combination> {
        let reverted = self.today.reverted();
        let inflation_shock = level.inflation + level.share_of_inflation * self.today.inflation;
        let mut combinations = Vec::new();
        for dividend_way in WAYS {
            for real_way in WAYS {
                for inflation_way in WAYS {
                    let shocked = Market {
                        real: reverted.real + real_way * level.real,
                        inflation: reverted.inflation + inflation_way * inflation_shock,
                        dividend: reverted.dividend + dividend_way * level.dividend,
                    };
                    combinations.push(Combination {
                        real_way,
                        inflation_way,
                        dividend_way,
                        nominal_way: (shocked.nominal() - reverted.nominal()).signum(),
                        shares: self.loss(shocked, follows_shares),
                        rates: self.loss(shocked, |position| !follows_shares(position)),
                    });
                }
            }
        }
        combinations
    }

    fn shortfall(&self, combination: &Combination, combined_fall: f64) -> f64 {
        let owed = (combination.shares.owed() + combination.rates.owed()).min(combined_fall);
        let assets_today = self.total(&self.assets, self.today);
        let lost_on_a_rise = (-combination.growth_fall()).min(combined_fall) - owed;
        let in_cash = (lost_on_a_rise - assets_today / 2.0).max(0.0);
        let assets =
            self.total(&self.assets, self.today.reverted()) - (combined_fall - owed - in_cash);
        let liabilities = self.total(&self.liabilities, self.today.reverted()) + owed;
        liabilities * assets_today / assets - self.total(&self.liabilities, self.today) + in_cash
    }

    /// Every position revalued, and nothing else.
    fn reserve_in_full(&self, level: &Level) -> f64 {
        self.combinations(level)
            .iter()
            .map(|one| self.shortfall(one, one.root()))
            .fold(0.0, f64::max)
    }

    /// With the manual's two rules that let a vanishing option change nothing.
    fn reserve_by_the_manual(&self, level: &Level) -> f64 {
        let in_full = self.combinations(level);
        let combinations: Vec<_> = in_full
            .iter()
            .map(|one| with_limited_asymmetry(one, &in_full[0]))
            .collect();
        let growth = overall_fall(&combinations, |one| Some(one.growth_fall()));
        let mismatch = overall_fall(&combinations, |one| {
            one.rates_move_together().then(|| one.mismatch_fall())
        });
        let both = root(growth, mismatch);
        let offset = (growth.abs().max(mismatch.abs()) - both).max(0.0);
        let after_offset =
            |one: &Combination| one.root() - offset.min((one.root() - both).max(0.0));
        combinations
            .iter()
            .map(|one| self.shortfall(one, after_offset(one)))
            .fold(0.0, f64::max)
    }
}

/// Bonds and liabilities depart from the formula's symmetric mismatch by no more than the options
/// move.
fn with_limited_asymmetry(one: &Combination, all_rising: &Combination) -> Combination {
    let unhedged = |loss: Loss| loss.total - loss.on_options;
    let symmetric = if one.rates_move_together() {
        one.real_way * unhedged(all_rising.rates)
    } else {
        0.0
    };
    let limit = one.rates.on_options.abs();
    let total =
        symmetric + (unhedged(one.rates) - symmetric).clamp(-limit, limit) + one.rates.on_options;
    Combination {
        rates: Loss { total, ..one.rates },
        ..*one
    }
}

/// The worst loss when yields rise, less the worst when they fall.
fn overall_fall(combinations: &[Combination], fall: impl Fn(&Combination) -> Option<f64>) -> f64 {
    let falls = || combinations.iter().filter_map(&fall);
    falls().fold(0.0, f64::max) + falls().fold(0.0, f64::min)
}

#[test]
fn every_awkward_fund_with_options_agrees_with_revaluing_in_full() {
    let on_shares = [
        "collar",
        "covered-call",
        "synthetic-short",
        "written-call",
        "bought-call-0.0251",
        "equity-put-yield-2.4",
        "guarantee-unhedged",
        "guarantee-cash-312",
    ];
    for level in &LEVELS {
        for name in on_shares {
            let expected = Fund::of(&awkward(name)).reserve_in_full(level);
            assert_near(reserve(&awkward(name), level.basis), expected, 1e-3);
        }
        for name in ["swaption-before-jump", "swaption-after-jump"] {
            let expected = Fund::of(&awkward(name)).reserve_in_full(level);
            assert_near(
                reserve(&awkward(name), level.basis),
                expected,
                0.05 * expected + 1.0,
            );
        }
    }
}

fn option_terms() -> impl Strategy<Value = Value> {
    let on_shares = (0.7..1.3, 0.1..0.3).prop_map(|(strike, volatility)| {
        json!({
            "underlying": "equity", "strike": strike, "volatility": volatility,
        })
    });
    let on_rates = (0.03..0.07, 1..15).prop_map(|(strike, tenor)| {
        json!({
            "underlying": "interest_rate", "strike": strike, "tenor": tenor, "volatility": 0.01,
        })
    });
    (
        prop_oneof![on_shares, on_rates],
        select(&["call", "put"][..]),
        1.0..300.0,
        0.25..5.0,
    )
        .prop_map(|(terms, right, notional, expiry)| {
            with(
                &terms,
                json!({"right": right, "notional": notional, "expiry": expiry}),
            )
        })
}

prop_compose! {
    fn option()(terms in option_terms(), direction in select(&["bought", "sold"][..])) -> Value {
        with(&terms, json!({"kind": "option", "direction": direction}))
    }
}

prop_compose! {
    /// Its dividend yield never reaches the floor.
    fn fund_with_options()(
        real in 0.0..0.05,
        inflation in 0.0..0.05,
        dividend in 0.03..0.06,
        shares in 0.0..500.0,
        bond_duration in 0.0..15.0,
        indexed in 0.0..400.0,
        liability_duration in 0.0..15.0,
        options in prop::collection::vec(option(), 1..4),
        guarantee in prop::option::of(option_terms()),
    ) -> Value {
        let indexed_bond = with(
            &government_bond(indexed, 10.0),
            json!({"kind": "indexed_bond"}),
        );
        let shares = json!({"kind": "equity", "value": shares});
        let assets = [
            vec![
                shares,
                government_cash(900.0),
                government_bond(900.0, bond_duration),
                indexed_bond,
            ],
            options,
        ];
        let mut liabilities = vec![json!({
            "kind": "fixed", "value": 1800, "duration": liability_duration,
        })];
        liabilities.extend(guarantee.map(|terms| with(&terms, json!({"kind": "guarantee"}))));
        let market = json!({
            "real_yield": real, "inflation": inflation, "dividend_yield": dividend,
            "rental_yield": 0.07,
        });
        json!({
            "format": 1, "market": market, "assets": assets.concat(), "liabilities": liabilities,
        })
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn any_fund_with_options_agrees_with_the_manual(fund in fund_with_options()) {
        for level in &LEVELS {
            assert_near(
                reserve(&fund, level.basis),
                Fund::of(&fund).reserve_by_the_manual(level),
                1e-3,
            );
        }
    }
}
