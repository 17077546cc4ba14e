//! Small files that are easy to read wrongly, each with the answer that a person reads from it.

use crate::support::*;
use serde_json::{Value, json};

pub fn path_of(name: &str) -> String {
    let folder = format!("{}/tests/fixtures/files", env!("CARGO_MANIFEST_DIR"));
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut named = paths.filter(|path| {
        path.file_name()
            .unwrap()
            .to_string_lossy()
            .starts_with(&format!("{name}-"))
    });
    named
        .next()
        .unwrap_or_else(|| panic!("no file {name}"))
        .to_string_lossy()
        .into()
}

fn import(name: &str, flags: &[&str]) -> Run {
    run(&[&["import", &path_of(name)], flags].concat(), "")
}

/// One field of each position on a side.
pub fn each(fund: &Value, side: &str, field: &str) -> Value {
    fund[side]
        .as_array()
        .unwrap()
        .iter()
        .map(|position| position[field].clone())
        .collect()
}

#[track_caller]
fn assert_assets(fund: &Value, kinds: Value, values: Value) {
    assert_eq!(each(fund, "assets", "kind"), kinds);
    assert_eq!(each(fund, "assets", "value"), values);
}

#[test]
fn an_unknown_word_in_an_optional_column_is_only_a_note() {
    let sectors = import("A1", &[]);
    sectors.assert_says(&["“Real Estate” could not be used"]);
    assert_eq!(
        each(&sectors.json(), "assets", "value"),
        json!([400, 300, 200, 100])
    );

    let fund = import("A2", &[]).json();
    assert_eq!(
        each(&fund, "assets", "value"),
        json!([50, 20, 300, 100, 30])
    );
    assert_eq!(
        each(&fund, "assets", "currency"),
        json!([null, "USD", null, null, null])
    );
    assert_eq!(
        each(&fund, "assets", "securitised"),
        json!([null, null, null, null, true])
    );
}

#[test]
fn bonds_without_a_duration_raise_one_question() {
    let asked = import("B1", &[]);
    asked.assert_fails_saying(&["2 bonds worth 600", "“Heron Bond Managers”", "--duration"]);
    assert_eq!(asked.err.matches("error:").count(), 1);
    let answered = import("B1", &["--duration", "6.5"]).json();
    assert_eq!(
        each(&answered, "assets", "duration"),
        json!([null, 6.5, 6.5, null])
    );
    let accepted = import("B1", &["--accept"]);
    accepted.assert_says(&["accepted: --duration 5", "4 assets worth 1,000"]);
    import("B1", &["--duration", "long"]).assert_fails_saying(&["“long” will not do"]);
}

#[test]
fn classes_give_the_kind_and_whether_it_is_listed() {
    let fund = import("C1", &[]).json();
    let kinds = json!([
        "cash", "equity", "equity", "property", "property", "property"
    ]);
    assert_assets(&fund, kinds, json!([100, 500, 150, 50, 120, 80]));
    assert_eq!(
        each(&fund, "assets", "listed"),
        json!([null, null, false, null, false, false])
    );
    assert_eq!(
        [&fund["assets"][0]["name"], &fund["assets"][1]["name"]],
        ["Wattle Bank", "Ironbark Mining"]
    );

    assert_eq!(
        each(&import("C2", &[]).json(), "assets", "listed"),
        json!([null, false, null, false])
    );

    let sections = import("C3", &[]).json();
    assert_assets(
        &sections,
        json!(["cash", "cash", "equity", "equity"]),
        json!([100, 20, 500, 300]),
    );
    assert_eq!(sections["assets"][1]["currency"], "USD");
}

#[test]
fn totals_are_proof_and_never_holdings() {
    for name in ["D1", "D2"] {
        let imported = import(name, &[]);
        imported.assert_says(&["400 is given only in 1 sub-total"]);
        assert!(imported.err.starts_with("Assets, in AUD\n  The file’s total  1,000\n  Read              1,000\n  Gap                   0\n"));
        assert_assets(
            &imported.json(),
            json!(["cash", "equity", "property"]),
            json!([100, 500, 400]),
        );
    }
    assert_eq!(
        each(&import("D3", &[]).json(), "assets", "value"),
        json!([500, 300, 60, 40])
    );
    assert_assets(
        &import("D4", &[]).json(),
        json!(["bond", "bond", "equity"]),
        json!([300, 200, 500]),
    );
    assert_eq!(
        each(
            &import("D4", &["--view", "summary"]).json(),
            "assets",
            "value"
        ),
        json!([500, 500])
    );
}

/// The nominal curve in a document, whose inflation is that of April 2005.
#[track_caller]
pub fn assert_nominal(fund: &Value, expected: &[(f64, f64)]) {
    const INFLATION: f64 = 0.0275;
    let curve = fund["market"]["real_yield"].as_array().unwrap();
    assert_eq!(curve.len(), expected.len(), "{curve:?}");
    for (point, (term, rate)) in curve.iter().zip(expected) {
        assert_near(point[0].as_f64().unwrap(), *term, 1e-9);
        assert_near(point[1].as_f64().unwrap() + INFLATION, rate / 100.0, 1e-9);
    }
}

#[test]
fn curves_run_down_or_across() {
    let across = import("E1", &["--as-at", "2025-06-30"]);
    across.assert_says(&["look like par yields"]);
    assert_nominal(
        &across.json(),
        &[
            (0.25, 4.1),
            (1.0, 3.9),
            (2.0, 3.7),
            (5.0, 3.8),
            (10.0, 4.2),
            (30.0, 4.7),
        ],
    );
    let on_a_sunday = import("E1", &["--as-at", "2025-06-29"]).json();
    assert_near(
        on_a_sunday["market"]["real_yield"][0][1].as_f64().unwrap(),
        0.0412 - 0.0275,
        1e-9,
    );
    import("E1", &["--as-at", "2024-06-30"])
        .assert_fails_saying(&["no curve on or before 2024-06-30"]);

    assert_nominal(
        &import("E2", &[]).json(),
        &[(1.0, 3.3), (5.0, 3.5), (10.0, 4.2)],
    );
    assert_nominal(
        &import("E4", &[]).json(),
        &[(0.5, 3.1), (1.0, 3.2), (5.0, 3.6), (10.0, 4.1)],
    );

    import("E3", &[]).assert_fails_saying(&["“Northland” and “Southland”", "--pick"]);
    let south = [(1.0, 4.1), (2.0, 4.0), (3.0, 4.05), (4.0, 4.1), (5.0, 4.2)];
    assert_nominal(&import("E3", &["--pick", "southland"]).json(), &south);
    assert_nominal(
        &import("E3", &["--column", "Southland=nominal"]).json(),
        &south,
    );
}

#[test]
fn a_projection_is_netted_and_its_workings_are_left_out() {
    let flows = |name, flags| each(&import(name, flags).json(), "liabilities", "cash_flows");
    import("F1", &[]).assert_fails_saying(&["--as-at", "--accept takes 2025-06-30"]);
    assert_eq!(
        flows("F1", &["--accept"]),
        json!([[[1, 100], [2, 90], [3, 80]]])
    );
    import("F2", &[]).assert_fails_saying(&["months or years", "--periods"]);
    assert_eq!(
        flows("F2", &["--periods", "quarters"]),
        json!([[[0, -50], [0.25, -55], [0.5, -45], [0.75, -35]]])
    );
    assert_eq!(flows("F3", &[]), json!([[[1, 40], [2, 60], [3, 80]]]));
    import("F4", &["--accept"]).assert_fails_saying(&["no column of amounts", "“Entity”"]);
}

#[test]
fn codes_and_prices_give_kinds_and_values() {
    let fund = import("G1", &["--accept"]).json();
    assert_eq!(fund["currency"], "EUR");
    assert_assets(
        &fund,
        json!(["bond", "bond", "equity", "cash"]),
        json!([600, 250, 100, 50]),
    );
    assert_eq!(
        each(&fund, "assets", "issuer"),
        json!(["national_government", null, null, null])
    );
    assert_eq!(
        each(&import("G2", &[]).json(), "assets", "value"),
        json!([2500, 2000])
    );
}

#[test]
fn the_currency_is_that_of_the_values() {
    for (name, currency, of_rows) in [
        ("H1", "USD", None),
        ("H2", "AUD", Some("USD")),
        ("H3", "USD", None),
    ] {
        let fund = import(name, &[]).json();
        assert_eq!(fund["currency"], currency, "{name}");
        assert_eq!(each(&fund, "assets", "value"), json!([1500, 2500]));
        assert_eq!(each(&fund, "assets", "currency"), json!([of_rows, of_rows]));
    }
    let in_dollars = format!(
        "{}/tests/fixtures/funds/usd-fund.json",
        env!("CARGO_MANIFEST_DIR")
    );
    assert_eq!(
        import("A1", &["--market", &in_dollars]).json()["currency"],
        "AUD"
    );
}

#[test]
fn governments_and_indexed_bonds_are_told_by_sector_and_name() {
    import("I1", &[]).assert_fails_saying(&[
        "2 bonds of governments have no rating",
        "--government-rating",
    ]);
    let fund = import("I1", &["--government-rating", "AA+"]).json();
    assert_eq!(
        each(&fund, "assets", "issuer"),
        json!(["national_government", "state_government", null])
    );
    assert_eq!(each(&fund, "assets", "rating"), json!(["AA+", "AA+", null]));
    assert_eq!(
        each(&import("I2", &["--accept"]).json(), "assets", "kind"),
        json!(["indexed_bond", "indexed_bond"])
    );
}

#[test]
fn maturities_are_whole_months_from_a_month_end() {
    assert_eq!(
        each(&import("J1", &[]).json(), "assets", "maturity"),
        json!([4.5, 5])
    );
    let serials = import("O1", &["--as-at", "2025-04-21"]).json();
    // 5 March 2029 steps back 46 months to 5 May 2025, which is 14 days on.
    assert_eq!(serials["assets"][0]["maturity"], 8);
    assert_near(
        serials["assets"][1]["maturity"].as_f64().unwrap(),
        46.0 / 12.0 + 14.0 / 365.25,
        1e-4,
    );
}

#[test]
fn a_payment_that_is_missing_is_raised_by_its_cell() {
    import("O2", &["--accept"]).assert_fails_saying(&["Line 2 has “n/a”", "--errors"]);
    for (name, error) in [("P3", "“#N/A”"), ("P4", "“#REF!”")] {
        import(name, &["--accept"]).assert_fails_saying(&["(cell B3) has", error]);
    }
    import("P5", &["--accept"]).assert_fails_saying(&[
        "(cell B3) has a formula that was never calculated",
        "(cell B4)",
    ]);
    let nil = import("P3", &["--errors", "empty"]).json();
    assert_eq!(
        nil["liabilities"][0]["cash_flows"],
        json!([[1, 100], [3, 80], [4, 70]])
    );
    import("P6", &[]).assert_fails_saying(&["(cell F3) has “#N/A”", "(cell E2)"]);
}

#[test]
fn a_workbook_is_read_as_its_user_sees_it() {
    let millions = import("P1", &[]).json();
    assert_eq!(
        (&millions["unit"], each(&millions, "assets", "value")),
        (&json!("million"), json!([1000, 500, 300]))
    );
    let thousands = import("P2", &[]).json();
    assert_eq!(thousands["unit"], "thousand");
    let payments = json!([[1, 100], [2, 90], [3, 80]]);
    assert_eq!(thousands["liabilities"][0]["cash_flows"], payments);

    let merged = import("P7", &[]).json();
    assert_eq!(each(&merged, "assets", "value"), json!([1000, 300]));
    assert_eq!(each(&merged, "liabilities", "value"), json!([200, 700]));
    assert_eq!(import("P8", &[]).json()["unit"], "million");

    let visible = import("P9", &[]);
    visible.assert_says(&["Hidden sheets are not read: “Old”"]);
    assert_eq!(visible.json()["liabilities"][0]["cash_flows"], payments);
}

#[test]
fn every_rating_with_a_mark_is_kept() {
    let imported = import("Q1", &[]);
    let fund = imported.json();
    assert_eq!(
        each(&fund, "assets", "rating"),
        each(&fund, "assets", "name")
    );
}

#[test]
fn a_damaged_letter_in_a_document_gets_a_note() {
    let printed = run(&["reserve", &path_of("O3")], "").out;
    assert!(
        printed.contains("A damaged letter in “Zo\u{FFFD} Södö"),
        "{printed}"
    );
}

fn annuity(name: &str, flags: &[&str]) -> Run {
    let arguments = [
        "annuity",
        "--life-table",
        &path_of(name),
        "--set",
        "joint=false",
        "--paths",
        "4",
        "--json",
    ];
    run(&[&arguments, flags].concat(), "")
}

#[test]
fn a_life_table_is_of_deaths_and_has_a_year() {
    annuity("K1", &["--accept"])
        .assert_fails_saying(&["not a table of deaths", "“Projection Scale”"]);
    let reserve = |flags| annuity("K2", flags).json()["reserve"].as_f64().unwrap();
    annuity("K2", &[]).assert_says(&["taken to be for 2020"]);
    assert_eq!(reserve(&[]), reserve(&["--set", "table_year=2020"]));
    assert!(reserve(&[]) < reserve(&["--set", "table_year=1992"]));
}

#[test]
fn a_life_tables_chances_of_death_are_found_or_asked_for() {
    annuity("L1", &[]).assert_says(&[
        "10 male rates from “qx”, with 0.01011 at age 65",
        "for 2020",
    ]);
    annuity("L2", &[]).assert_fails_saying(&["“(column 4)”", "--column"]);
    annuity("L2", &["--accept"]).assert_says(&["“(column 4)”, with 0.01011 at age 65"]);
    annuity("L3", &["--accept"]).assert_says(&["counts survivors", "with 0.1 at age 65"]);
    annuity("L4", &[]).assert_fails_saying(&["“employee”, “annuitant” and “disabled”", "--pick"]);
    annuity("L4", &["--column", "Males Disabled=male"]).assert_says(&["with 0.02022 at age 65"]);
    annuity("L4", &["--accept"]).assert_says(&["with 0.01011 at age 65"]);
    annuity("L4", &["--accept", "--column", "Males=male"])
        .assert_fails_saying(&["matches nothing"]);
}

fn history(analysis: &str, name: &str, flags: &[&str]) -> Run {
    run(
        &[&["history", analysis, &path_of(name), "--json"], flags].concat(),
        "",
    )
}

#[test]
fn an_index_is_fitted_as_its_past_years_rate() {
    // The file's yearly rises, in per cent.
    let rates = [2, 5, 3, 7, 4, 2, 6, 3, 1, 4, 5, 2, 3, 6];
    let rows = (2006..)
        .zip(rates)
        .map(|(year, rate)| format!("{year},{}\n", f64::from(rate) / 100.0));
    let table = format!("Year,Rate\n{}", rows.collect::<String>());
    let expected = run(&["history", "reversion", "-", "--json"], table).json();
    let fitted = history("reversion", "M1", &["--measure", "index"]).json();
    for (figure, tolerance) in [("mean", 1e-4), ("kappa", 0.01)] {
        assert_near(
            fitted[figure].as_f64().unwrap(),
            expected[figure].as_f64().unwrap(),
            tolerance,
        );
    }
    history("reversion", "M1", &[]).assert_says(&["Add --measure index"]);
}

#[test]
fn a_series_is_named_and_no_other_stops_it() {
    history("assumptions", "M2", &[]).assert_says(&["takes the first, “Wages index”"]);
    let shares = history(
        "autocorrelations",
        "M3",
        &["--column", "shares", "--measure", "return"],
    );
    assert!(shares.succeeded, "{}", shares.err);
    shares.assert_says(&["Not asked for, and not read: “balance”"]);
}

#[test]
fn panels_and_odd_dates_are_read() {
    history("reversion", "N1", &[]).assert_fails_saying(&["“Northland” and “Southland”", "--pick"]);
    let mean = |country| {
        history("reversion", "N1", &["--pick", country]).json()["mean"]
            .as_f64()
            .unwrap()
    };
    // Southland's yield is a point higher in every year.
    assert_near(mean("Southland") - mean("Northland"), 0.01, 1e-9);

    // Of 36 months, 24 have another a year later.
    let monthly = history("reversion", "N2", &[]);
    assert_eq!(monthly.json()["years"], 24);
    assert!(!monthly.err.contains("lacks"), "{}", monthly.err);

    let with_holidays = history("reversion", "N3", &[]);
    assert!(
        with_holidays.succeeded && with_holidays.err.is_empty(),
        "{}",
        with_holidays.err
    );
}
