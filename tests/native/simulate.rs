//! `resilience simulate`, `annuity` and `check`, as a user runs them.

use crate::support::*;
use serde_json::Value;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn set<'s>(command: &[&'s str], settings: &[&'s str]) -> Run {
    run(
        &[
            command,
            &settings
                .iter()
                .flat_map(|setting| ["--set", setting])
                .collect::<Vec<_>>(),
        ]
        .concat(),
        "",
    )
}

#[test]
fn the_paths_file_has_every_sector_and_a_seed_always_gives_the_same_one() {
    let paths = |seed: &str, autocorrelation: &str| {
        let file = format!(
            "{}/paths-{seed}-{autocorrelation}.csv",
            env!("CARGO_TARGET_TMPDIR")
        );
        run(
            &[
                "simulate",
                "--paths",
                "5",
                "--years",
                "3",
                "--seed",
                seed,
                "--autocorrelation",
                autocorrelation,
                "--paths-csv",
                &file,
                "--json",
            ],
            "",
        )
        .json();
        std::fs::read_to_string(file).unwrap()
    };
    let first = paths("0", "none");
    let lines: Vec<_> = first.lines().collect();
    assert_eq!(
        (lines[0], lines.len()),
        ("path,year,S,I,Q,P,L,M,F,G,J,C,N,B,D,W,X", 16)
    );
    assert!(
        lines[15].starts_with("5,3,")
            && lines[15].split(',').all(|cell| cell.parse::<f64>().is_ok())
    );
    assert!(
        first == paths("0", "none") && first != paths("1", "none") && first != paths("0", "cycle")
    );
}

#[test]
fn with_no_volatility_a_plan_grows_at_compound_interest() {
    let found = set(
        &["simulate", "--paths", "3", "--years", "10", "--json"],
        &["volatility=false", "cash_flow=0"],
    )
    .json();
    // Balanced earns the weighted mean of Table 15.1. Liabilities are credited the bond rate of 6%,
    // plus 1%.
    let earned: f64 = 0.36 * 0.105
        + 0.25 * 0.102
        + 0.07 * 0.097
        + 0.02 * 0.08
        + 0.16 * 0.065
        + 0.07 * 0.063
        + 0.05 * 0.056
        + 0.02 * 0.065;
    let median = |quantity: &str| number(&found["projection"][9][quantity]["median"]["value"]);
    assert_near(median("assets"), 110.0 * (1.0 + earned).powi(10), 0.001);
    assert_near(
        median("real_liabilities"),
        100.0 * (1.07_f64 / 1.025).powi(10),
        0.001,
    );
}

#[test]
fn impossible_settings_are_refused_with_the_place_and_the_fix() {
    for (settings, words) in [
        (&["paths=3000000"][..], "from 1 to 2,000,000"),
        (&["years=41"], "from 1 to 40"),
        (
            &["skewness_S=2", "kurtosis_S=1"],
            "No distribution with this skewness",
        ),
        (&["portfolio=own", "weight_S=0.5"], "add up to 114%"),
        (
            &[
                "correlations=own",
                "rank_S_I=-0.95",
                "rank_S_Q=0.95",
                "rank_I_Q=0.95",
            ],
            "No set of variables",
        ),
        (&["historical=true"], "Load a table of past returns"),
        (&["portfolo=own"], "portfolio"),
    ] {
        set(&["simulate"], settings).assert_fails_saying(&[words]);
    }
}

#[test]
fn the_annuity_shows_the_papers_findings() {
    let found = run(&["annuity", "--paths", "4000", "--seed", "0", "--json"], "").json();
    let cells = found["cells"].as_array().unwrap();
    let cell = |business: f64, capital: f64| {
        cells
            .iter()
            .find(|cell| cell["business_bonds"] == business && cell["capital_bonds"] == capital)
            .unwrap()
    };
    let capital = |business, year: usize| number(&cell(business, 1.0)["capital"][year]);
    let median = |business, capital| number(&cell(business, capital)["roec"]["median"]);
    assert_eq!(cells.len(), 25);
    // §6.1.2, §6.1.4, §6.1.5 and §6.2.2.
    assert!(
        capital(1.0, 3) > capital(1.0, 0)
            && capital(1.0, 40) < capital(1.0, 0) / 10.0
            && capital(1.0, 56) == 0.0
    );
    assert!(
        [1.0, 0.5, 0.25, 0.0]
            .iter()
            .all(|&other| capital(0.75, 5) < capital(other, 5))
    );
    assert!(
        [1.0, 0.75, 0.25, 0.0]
            .iter()
            .all(|&other| median(0.5, 1.0) > median(other, 1.0))
    );
    assert!(median(0.5, 0.0) > median(0.5, 1.0));
}

#[test]
fn with_no_capital_every_path_is_counted_as_having_no_return() {
    let found = set(
        &["annuity", "--paths", "30", "--json"],
        &[
            "market_risk=false",
            "credit_risk=false",
            "expense_risk=false",
            "longevity_risk=false",
        ],
    )
    .json();
    assert!(
        found["cells"][0]["roec"]["median"].is_null() && found["cells"][0]["roec"]["missing"] == 30
    );
}

#[test]
fn a_life_table_reads_alike_from_csv_and_xtbml_and_faults_name_their_line() {
    let reserve = |table: &str| {
        run(
            &[
                "annuity",
                "--life-table",
                "-",
                "--set",
                "joint=false",
                "--set",
                "improvement=false",
                "--set",
                "expenses=0",
                "--set",
                "pricing_rate=0",
                "--paths",
                "4",
                "--json",
            ],
            table,
        )
    };
    let xtbml = r#"<?xml version="1.0"?><XTbML><Table><MetaData><ScalingFactor>0</ScalingFactor><TableDescription>Made up, males</TableDescription>
        <AxisDef id="Age"/></MetaData><Values><Axis><Y t="65">0.5</Y><Y t="66">0.5</Y></Axis></Values></Table></XTbML>"#;
    // In force are 1, ½, ¼ and, once the table has ended, none.
    for table in [
        xtbml,
        "Age,Male qx\n65,0.5\n66,0.5\n",
        "Made up\nx;lx;q (men)\n66;50;50%\n65;100;0,5\nSource: none\n",
    ] {
        assert_near(
            number(&reserve(table).json()["reserve"]),
            18_000.0 * (0.75 + 0.375 + 0.125),
            1e-9,
        );
    }
    for (table, words) in [
        (
            "age,male\n65,0.1\n67,0.2\n",
            "Line 3: There is no rate for age 66",
        ),
        (
            "age,male\n65,0.1\n66,12\n",
            "Line 3: The rate at age 66 is 12",
        ),
        (
            "age,male\n65,0.1\n66,abc\n",
            "Line 3: “abc” under “male” is not a number",
        ),
        ("age,male\n70,0.1\n71,0.2\n", "runs from age 70 to 71"),
        ("age,qx\n65,0.1\n", "Say whose rates these are"),
        (&xtbml[..200], "not XTbML that can be read"),
    ] {
        reserve(table).assert_fails_saying(&[words]);
    }
}

/// The first year's return on 110 of assets with no volatility, half in Australian shares and half
/// in cash.
fn return_on_shares_and_cash(settings: &[&str]) -> f64 {
    let others = ["I", "Q", "P", "F", "J", "N"].map(|sector| format!("weight_{sector}=0"));
    let mut all = vec![
        "volatility=false",
        "cash_flow=0",
        "portfolio=own",
        "weight_S=0.5",
        "weight_C=0.5",
    ];
    all.extend(
        others
            .iter()
            .map(String::as_str)
            .chain(settings.iter().copied()),
    );
    let found = set(
        &["simulate", "--paths", "3", "--years", "1", "--json"],
        &all,
    )
    .json();
    number(&found["projection"][0]["assets"]["median"]["value"]) / 110.0 - 1.0
}

#[test]
fn a_portfolio_weights_rates_or_as_grenfell_does_forces() {
    // Table 15.1: shares earn 10.5% and cash 5.6%.
    assert_near(return_on_shares_and_cash(&[]), (0.105 + 0.056) / 2.0, 1e-6);
    assert_near(
        return_on_shares_and_cash(&["weighting=forces"]),
        (1.105_f64 * 1.056).sqrt() - 1.0,
        1e-6,
    );
}
