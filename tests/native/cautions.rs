//! Each caution's size is checked against a second document that makes the other assumption
//! outright.

use crate::support::*;
use resilience::Caution;
use serde_json::{Value, json};

fn kinds(fund: &Value, basis: &str) -> Vec<String> {
    open(fund)
        .cautions(basis)
        .unwrap()
        .into_iter()
        .map(|caution| caution.kind)
        .collect()
}

#[track_caller]
fn caution(fund: &Value, basis: &str, kind: &str) -> Caution {
    let found = open(fund)
        .cautions(basis)
        .unwrap()
        .into_iter()
        .find(|caution| caution.kind == kind);
    found.unwrap_or_else(|| panic!("no {kind} on {basis}, only {:?}", kinds(fund, basis)))
}

#[track_caller]
fn assert_sized_by_switch(fund: &Value, basis: &str, kind: &str, switch: Value) {
    let switched = with(fund, json!({"parameters": {basis: switch}}));
    assert_near(
        caution(fund, basis, kind).size,
        reserve(&switched, basis) - reserve(fund, basis),
        1e-9,
    );
}

#[test]
fn plain_well_described_funds_get_none() {
    for fund in [awkward("equity"), case("matched")] {
        for result in results(&fund) {
            assert_eq!(result["cautions"], json!([]), "{}", result["basis"]);
        }
    }
}

#[test]
fn unrated_bonds_are_sized_against_government_ones() {
    let liabilities = json!([{"kind": "fixed", "value": 600, "duration": 7}]);
    let unrated = fund(
        json!([{"kind": "bond", "value": 600, "duration": 5}]),
        liabilities.clone(),
    );
    let rated = fund(json!([government_bond(600.0, 5.0)]), liabilities);
    for basis in [TASKFORCE, LPS, GPS, APRA] {
        assert_near(
            caution(&unrated, basis, "unrated").size,
            reserve(&rated, basis) - reserve(&unrated, basis),
            1e-9,
        );
    }
    let message = caution(&unrated, TASKFORCE, "unrated")
        .message
        .replace('\u{a0}', " ");
    let expected = format!(
        "These AUD 600.0 of unrated bonds are charged as BB. If AAA government, the reserve is \
         AUD {:.1}, not AUD {:.1}.",
        reserve(&rated, TASKFORCE),
        reserve(&unrated, TASKFORCE)
    );
    assert_eq!(message, expected);
}

#[test]
fn a_small_unrated_holding_is_not_worth_a_caution() {
    let fund = adding(
        &awkward("equity"),
        [json!({"kind": "bond", "value": 2, "duration": 3})],
    );
    assert_eq!(kinds(&fund, TASKFORCE), [""; 0]);
}

#[test]
fn the_old_standard_is_said_to_ignore_credit() {
    assert!(caution(&awkward("usd-unrated"), AS, "no_credit").size > 2_000.0);

    // Table 4 takes 10% off bonds below B, after adding 0.8% to their yield. The worse case is a
    // rise in yields.
    let junk = awkward("matched-ccc");
    assert_near(reserve(&junk, AS), 0.0, 1e-9);
    let with_rates_down =
        1000.0 * ((1.044_f64 - 0.0088 + 0.008) / (1.044 - 0.0088)).powi(9) / 0.9 - 1000.0;
    assert_near(caution(&junk, AS, "no_credit").size, with_rates_down, 1e-6);
}

#[test]
fn a_reserve_that_relies_on_mean_reversion_says_so() {
    let fund = awkward("low-cash-vs-annuity");
    assert_near(reserve(&fund, TASKFORCE), 0.0, 1e-9);
    assert_sized_by_switch(
        &fund,
        TASKFORCE,
        "mean_reversion",
        json!({"mean_reversion": false}),
    );
    assert!(
        caution(&fund, TASKFORCE, "mean_reversion")
            .message
            .contains("nominal yield rises 1.35 points")
    );
}

#[test]
fn foreign_bonds_that_do_not_revert_could_need_as_much_as_domestic_ones() {
    let foreign = awkward("low-hedged-usd-bbb");
    let size = caution(&foreign, TASKFORCE, "uneven_reversion").size;
    assert_near(reserve(&foreign, TASKFORCE), 0.0, 1e-9);
    assert!(size >= reserve(&awkward("low-aud-bbb"), TASKFORCE));
    assert_sized_by_switch(
        &foreign,
        TASKFORCE,
        "uneven_reversion",
        json!({"means_apply_abroad": true}),
    );
}

#[test]
fn nominal_bonds_are_said_not_to_match_indexed_liabilities() {
    let fund = awkward("nominal-vs-cpi");
    assert!(caution(&fund, TASKFORCE, "inflation_mismatch").size > 50.0);
    assert_sized_by_switch(
        &fund,
        AS,
        "inflation_mismatch",
        json!({"sixteen_scenarios": true}),
    );
}

#[test]
fn a_matched_fund_is_told_why_the_old_standard_asks_a_reserve() {
    let fund = awkward("matched-nominal-and-cpi");
    assert_near(reserve(&fund, AS), 29.0, 0.5);
    assert_near(
        caution(&fund, AS, "one_sided_diversification").size,
        -reserve(&fund, AS),
        1e-9,
    );
}

#[test]
fn netting_a_currency_hedge_is_sized_against_the_reports_own_words() {
    let fund = awkward("fx-equity-hedged");
    assert_near(
        reserve(&fund, TASKFORCE) + caution(&fund, TASKFORCE, "netted_hedge").size,
        178.0,
        0.5,
    );
}

#[test]
fn a_guarantee_is_said_to_keep_todays_volatility() {
    let fund = awkward("guarantee-unhedged");
    let stressed = result(&fund, APRA)["by_risk"]["volatility"]
        .as_f64()
        .unwrap();
    assert_near(caution(&fund, TASKFORCE, "volatility").size, stressed, 1e-9);
}

#[test]
fn apras_stress_is_said_to_vanish_at_low_rates() {
    let fund = awkward("low-cash-vs-annuity");
    let mut ordinary = fund.clone();
    ordinary["market"]["real_yield"] = json!(0.03);
    assert_near(
        caution(&fund, APRA, "low_rates").size,
        reserve(&ordinary, APRA) - reserve(&fund, APRA),
        1e-9,
    );
}

#[test]
fn loans_to_related_parties_and_insurance_risk_are_said_to_be_left_out() {
    let lending = adding(
        &awkward("equity"),
        [json!({"kind": "related_loan", "value": 80})],
    );
    assert_near(
        caution(&lending, TASKFORCE, "related_loans").size,
        80.0,
        1e-9,
    );

    let insuring = with(
        &awkward("equity"),
        json!({"other_risks": {"insurance_risk": 100}}),
    );
    let charge = reserve(&insuring, APRA);
    let prescribed = (charge * charge + 100.0 * 100.0 + 2.0 * 0.2 * charge * 100.0).sqrt();
    assert_near(
        caution(&insuring, APRA, "other_risks").size,
        prescribed - charge,
        1e-9,
    );
}

#[test]
fn they_come_largest_first_and_the_command_prints_what_the_crate_gives() {
    let mut fund = awkward("low-hedged-usd-bbb");
    fund["assets"][0].as_object_mut().unwrap().remove("rating");
    let cautions = open(&fund).cautions(TASKFORCE).unwrap();
    assert!(cautions.len() >= 2, "{cautions:?}");
    assert!(cautions.is_sorted_by(|a, b| a.size.abs() >= b.size.abs()));
    assert_eq!(result(&fund, TASKFORCE)["cautions"], json!(cautions));
    assert!(
        run(&["reserve", "-"], fund.to_string())
            .out
            .contains("\nCautions\n- ")
    );
}

#[test]
fn a_rate_hedge_that_raises_the_reserve_is_sized_against_no_hedge() {
    let shares = json!({"kind": "equity", "value": 500});
    let owed = json!([{"kind": "fixed", "value": 850, "duration": 8}]);
    let mut unhedged = fund(json!([government_bond(500.0, 8.0), shares]), owed);
    unhedged["market"]["real_yield"] = json!(0.024);
    let swap = |direction: &str| {
        json!({
            "kind": "swap", "direction": direction, "notional": 370, "coupon": 0.054,
            "maturity": 10, "exchange_traded": true,
        })
    };
    let hedged = adding(&unhedged, [swap("receive_fixed")]);
    let saving = reserve(&unhedged, TASKFORCE) - reserve(&hedged, TASKFORCE);
    assert!(saving < 0.0);
    assert_near(caution(&hedged, TASKFORCE, "rate_hedge").size, saving, 1e-9);

    // Paying the fixed rate widens the gap, so it is no hedge.
    let betting = adding(&unhedged, [swap("pay_fixed")]);
    assert!(!kinds(&betting, AS).contains(&"rate_hedge".into()));
    // Nor is a sale of swaptions so large that the fund loses more on a large fall.
    let mut written = awkward("swaption-after-jump");
    written["assets"][2]["notional"] = json!(1600);
    assert!(!kinds(&written, AS).contains(&"rate_hedge".into()));
}

#[test]
fn calls_written_on_more_than_the_shares_are_not_called_a_hedge() {
    let mut fund = awkward("covered-call");
    fund["market"]["dividend_yield"] = json!(0.02);
    fund["assets"][2]["notional"] = json!(330);
    assert_eq!(kinds(&fund, APRA), ["share_rise"]);
}

fn sold_future(notional: f64) -> Value {
    json!({"kind": "share_future", "direction": "sold", "notional": notional})
}

#[test]
fn a_sale_in_one_statutory_fund_is_no_hedge_of_anothers_shares() {
    let in_second = |position: Value| with(&position, json!({"fund": "Second"}));
    let owed = json!({"kind": "immediate", "value": 900});
    let assets = json!([
        government_cash(700.0),
        {"kind": "equity", "value": 300},
        in_second(government_cash(1000.0)),
        in_second(sold_future(300.0)),
    ]);
    let company = with(
        &fund(assets, json!([owed.clone(), in_second(owed)])),
        json!({"statutory_funds": [{"name": "Second"}]}),
    );
    for basis in [AS, LPS, TASKFORCE, APRA] {
        assert!(!kinds(&company, basis).contains(&"share_hedge".into()));
    }
}

#[test]
fn a_future_sold_against_unlisted_shares_is_explained_by_their_not_rising() {
    let unlisted = json!({"kind": "equity", "value": 300, "listed": false});
    let fund = fund(
        json!([government_cash(700.0), unlisted, sold_future(300.0)]),
        json!([{"kind": "immediate", "value": 900}]),
    );
    let found = caution(&fund, APRA, "share_hedge");
    assert!(found.message.contains("unlisted shares do not rise"));
    // Unhedged, they fall 45%. Hedged, the future loses as the yield goes from 4% to 1.5%.
    assert_near(found.size, 0.45 * 300.0 - 300.0 * (4.0 / 1.5 - 1.0), 1e-9);
}

#[test]
fn a_futures_exposure_entered_as_its_value_is_doubted() {
    let worth = |value: f64| {
        let future = with(&sold_future(300.0), json!({"value": value}));
        let assets = json!([government_cash(700.0), {"kind": "equity", "value": 300}, future]);
        fund(assets, json!([{"kind": "immediate", "value": 900}]))
    };
    assert_near(caution(&worth(300.0), GPS, "future_value").size, 300.0, 0.0);
    assert!(kinds(&worth(6.0), GPS).is_empty());
}

#[test]
fn an_unrated_dealer_is_quoted_by_the_notional() {
    let swap = json!({
        "kind": "inflation_swap", "direction": "pay_fixed", "notional": 5000, "maturity": 25,
    });
    let owed = json!({"kind": "indexed", "value": 2417, "duration": 25});
    let fund = fund(json!([government_bond(2417.0, 25.0), swap]), json!([owed]));
    let message = caution(&fund, APRA, "unrated").message;
    assert!(message.contains("5,000"), "{message}");
}

#[test]
fn a_reserve_that_comes_from_grossing_up_is_sized_against_the_fall_in_the_surplus() {
    let put = json!({
        "underlying": "equity", "right": "put", "notional": 1000, "expiry": 5, "strike": 1,
        "volatility": 0.18,
    });
    let bought = with(&put, json!({"kind": "option", "direction": "bought"}));
    let guarantee = with(&put, json!({"kind": "guarantee"}));
    let hedged = fund(json!([bought, government_cash(2000.0)]), json!([guarantee]));
    let mut even = hedged.clone();
    even["parameters"] = json!({AS: {"diversify_liabilities": true}});
    assert_near(
        caution(&even, AS, "grossing_up").size,
        -reserve(&even, AS),
        1e-9,
    );

    // With no other assets, the reserve is held in cash. A crumb of shares makes it all shares.
    let linked_to = |shares: f64| {
        let units = json!({"kind": "linked", "name": "Units", "value": 1000});
        fund(
            json!([{"kind": "equity", "value": shares, "backs": "Units"}]),
            json!([units, guarantee]),
        )
    };
    let crumb = linked_to(1000.001);
    let in_cash = reserve(&crumb, AS) + caution(&crumb, AS, "grossing_up").size;
    assert_near(in_cash, reserve(&linked_to(1000.0), AS), 0.01);
}

#[test]
fn a_listed_trust_is_sized_against_a_plain_holding() {
    let holding = |asset: Value| fund(json!([asset]), json!([]));
    let trust = json!({"kind": "geared_trust", "holds": "equity", "gearing": 0.8, "value": 100});
    // APRA takes the yield from 4% to 6.5%, on gross assets of 500 or on the holding of 100.
    let size = caution(&holding(trust.clone()), APRA, "listed_trust").size;
    assert_near(size, -400.0 * 2.5 / 6.5, 1e-9);
    assert_eq!(
        kinds(&holding(with(&trust, json!({"listed": false}))), APRA),
        [""; 0]
    );
}
