//! Layouts that a reader could take for something else, and so count a figure twice or lose it.

use crate::awkward_files::{assert_nominal, each};
use crate::import::import;
use crate::support::*;
use serde_json::{Value, json};

fn assets(file: &str, flags: &[&str], field: &str) -> Value {
    each(&import(file, flags).json(), "assets", field)
}

fn outgo(file: &str, flags: &[&str]) -> Value {
    each(&import(file, flags).json(), "liabilities", "cash_flows")
}

#[test]
fn an_unexplained_gap_comes_first_and_is_a_question() {
    let file = "Class,Name,Value\nEquity,Ironbark,500\nEquity,Kestrel,300\nSub-total equity,,900\n\
                Cash,Wattle,100\nTotal investments,,1000\n";
    let asked = import(file, &[]);
    asked.assert_fails_saying(&[
        "Line 4 gives a total of 900, but its rows add up to 800",
        "--gap",
    ]);
    assert!(asked.err.starts_with("Assets, in AUD\n  The file’s total  1,000\n  Read                900\n  Gap                 100\n"));
    assert_eq!(
        assets(file, &["--gap", "rows"], "value"),
        json!([500, 300, 100])
    );
    assert_eq!(
        assets(file, &["--accept"], "value"),
        json!([500, 300, 100, 100])
    );
    // Here the grand total bears the rows out, so it is the sub-total that is wrong.
    assert_eq!(
        assets(&file.replace("1000", "900"), &["--accept"], "value"),
        json!([500, 300, 100])
    );
}

#[test]
fn several_options_or_dates_are_never_added_together_unasked() {
    let options = "Option,Class,Name,Value\nGrowth,Equity,Ironbark,900\nGrowth,Cash,Wattle,100\n\
                   Stable,Equity,Ironbark,20\nStable,Cash,Wattle,80\n";
    import(options, &[]).assert_fails_saying(&["“Growth”", "“Stable”", "--table"]);
    assert_eq!(assets(options, &["--table", "2"], "value"), json!([20, 80]));
    let dates = options
        .replace("Option", "Valuation date")
        .replace("Growth", "31/03/2025")
        .replace("Stable", "30/06/2025");
    assert_eq!(assets(&dates, &["--accept"], "value"), json!([20, 80]));
}

#[test]
fn a_pivot_tables_heads_are_not_holdings() {
    let file = "Fund,(All)\n\nRow Labels,Sum of Market Value\nCash,1500\nWattle,1500\nEquities,7000\n\
                Northland,4000\nIronbark,2500\nKestrel,1500\nSouthland,3000\nCanyon,3000\nGrand Total,8500\n";
    assert_eq!(assets(file, &[], "value"), json!([1500, 2500, 1500, 3000]));
    assert_eq!(
        assets(file, &[], "kind"),
        json!(["cash", "equity", "equity", "equity"])
    );
}

#[test]
fn a_balance_sheet_gives_its_two_sides_and_not_its_capital() {
    let file = "Item,Amount\nAssets\nCash at bank,120\nEquity securities,480\nTotal assets,600\nLiabilities\n\
                Policy liabilities,450\nTotal liabilities,450\nNet assets,150\nEquity\nShare capital,150\nTotal equity,150\n";
    import(file, &[]).assert_fails_saying(&["--liability-duration"]);
    let fund = import(file, &["--accept", "--liability-duration", "8"]).json();
    assert_eq!(each(&fund, "assets", "value"), json!([120, 480]));
    assert_eq!(
        fund["liabilities"],
        json!([{"name": "Policy liabilities", "kind": "fixed", "value": 450, "duration": 8}])
    );

    let deducted = "Item,Amount\nShares,500\nCash,70\nGross assets,570\nLess: tax payable,20\nNet assets,550\n";
    import(deducted, &[]).assert_says(&["2 assets worth 570 and 1 liability worth 20"]);
    import(
        "Assets,$m,Liabilities,$m\nCash,100,Annuities,70\n",
        &["--accept"],
    )
    .assert_fails_saying(&["side by side"]);
}

#[test]
fn values_in_several_currencies_are_not_added() {
    for file in [
        "Name,Class,Currency,Value,FX Rate\nWattle,Equity,AUD,5000,1\nSakura,Equity,JPY,200000,100\n",
        "Name,Class,Currency,Value,Weight\nWattle,Equity,AUD,5000,71%\nSakura,Equity,JPY,200000,29%\n",
        "Name,Class,Value\nWattle,Equity,A$50\nCanyon,Equity,US$20\n",
    ] {
        import(file, &["--accept"]).assert_fails_saying(&["several currencies"]);
    }
    let both = "Name,Class,Ccy,Market value,\n,,,Local,Base\nSakura,Equity,JPY,200000,2000\nWattle,Cash,AUD,50,50\n";
    assert_eq!(assets(both, &[], "value"), json!([2000, 50]));
    import("Asset class,Value (AUD)\nInternational equities,400\n", &[])
        .assert_says(&["no currency shock"]);
}

#[test]
fn a_short_share_offsets_a_long_one() {
    let imported = import(
        "Name,Class,Long/Short,Value\nIronbark,Equity,Long,500\nKestrel,Equity,Short,200\n",
        &[],
    );
    let short = json!({"name": "Kestrel", "kind": "share_future", "value": -200, "direction": "sold", "notional": 200});
    assert_eq!(imported.json()["assets"][1], short);
}

#[test]
fn any_heading_can_be_rescued_and_a_flag_must_match() {
    let file = "Titel,Art,Wert\nWattle,cash,120\nIronbark,equity,480\n";
    import(file, &[]).assert_fails_saying(&["“Wert” is the likeliest"]);
    assert_eq!(
        assets(file, &["--column", "wert=value"], "value"),
        json!([120, 480])
    );
    for flag in [
        ["--column", "Kurs=price"],
        ["--kind", "Gilts=bond"],
        ["--table", "2"],
        ["--pick", "Northland"],
    ] {
        import(file, &[&flag[..], &["--accept"]].concat())
            .assert_fails_saying(&["matches nothing"]);
    }
    import(file, &["--accept", "--duration", "4"]).assert_says(&["--duration … was not needed"]);
}

#[test]
fn a_projection_counts_each_payment_once() {
    let expected = json!([[[1, 240], [2, 224]]]);
    for (file, flags) in [
        (
            "Year,Gross claims,Reinsurance recoveries,Net claims\n1,300,60,240\n2,280,56,224\n",
            &[][..],
        ),
        (
            "Year,Premiums,Investment income,Benefits\n1,50,40,290\n2,45,36,269\n",
            &[],
        ),
        (
            "Year,Assets,Liability cash flows,Surplus\n1,250,240,10\n2,200,224,-24\n",
            &[],
        ),
        ("Year,1,2,3\nClaims,240,224,0\n", &[]),
        (
            "As at 30 June 2024\nYear ending 30 June,Benefits\n2025,240\n2026,224\n",
            &[],
        ),
        ("Year,Month,Claims\n1,12,240\n2,12,224\n", &[]),
        (
            "Scenario,Year,Claims\nStress,1,300\nStress,2,280\nBase,1,240\nBase,2,224\n",
            &["--accept"],
        ),
        (
            "Year,Claims,Stressed claims\n1,240,300\n2,224,280\n",
            &["--accept"],
        ),
    ] {
        assert_eq!(outgo(file, flags), expected, "{file}");
    }
    let short = "Year,Premiums,Claims,Net cash flow\n1,10,200,-240\n2,10,200,-224\n";
    import(short, &[])
        .assert_fails_saying(&["comes to 464, but the payments read add up to 380", "--gap"]);
    assert_eq!(outgo(short, &["--accept"]), expected);
}

#[test]
fn par_yields_and_discount_factors_become_zero_coupon_rates() {
    let converted = import(
        "Term,Nominal par yield\n1,4%\n2,5%\n",
        &["--yields", "par-converted"],
    );
    // 1 = 0.05 ÷ 1.04 + 1.05 ÷ (1 + z)²
    let two_years = (1.05_f64 / (1.0 - 0.05 / 1.04)).sqrt() - 1.0;
    assert_nominal(&converted.json(), &[(1.0, 4.0), (2.0, 100.0 * two_years)]);
    assert_nominal(
        &import("Term,Discount factor\n1,0.8\n2,0.64\n", &[]).json(),
        &[(1.0, 25.0), (2.0, 25.0)],
    );
    import("Forward curve\nTerm,Rate\n1,4%\n2,5%\n", &[]).assert_fails_saying(&["forward rates"]);
    let coded = import(
        "Date,ZC025YR,ZC100YR,ZC3000YR\n2024-06-28,0.047,0.044,0.034\n",
        &[],
    );
    assert_nominal(&coded.json(), &[(0.25, 4.7), (1.0, 4.4), (30.0, 3.4)]);
}

#[test]
fn life_tables_side_by_side_are_kept_apart() {
    let read = |table: &str| {
        run(
            &[
                "annuity",
                "--life-table",
                "-",
                "--set",
                "joint=false",
                "--paths",
                "4",
            ],
            table,
        )
    };
    let sexes = read("Males,,,Females,\nage,qx,,age,qx\n65,0.012,,65,0.007\n66,0.013,,66,0.008\n");
    sexes.assert_says(&[
        "male rates from “Males qx”, with 0.012",
        "female rates from “Females qx”, with 0.007",
    ]);
    read("Men\nAge,qx,Age,qx\n63,0.01,65,0.03\n64,0.02,66,0.04\n").assert_says(&["4 male rates"]);
    let falling: String = (60..70)
        .map(|age| format!("{age},{}\n", f64::from(80 - age) / 1000.0))
        .collect();
    read(&format!("Age,Male\n{falling}")).assert_fails_saying(&["not a table of deaths"]);
}

#[test]
fn a_series_may_have_its_months_in_a_column_and_a_code_for_a_gap() {
    let table = |heading: &str, date: fn(i32, i32) -> String, gap: &str| {
        let row = |at: i32| {
            let figure = if at == 7 {
                gap.into()
            } else {
                (3 + at * at % 7).to_string()
            };
            format!("{},{figure}\n", date(2000 + at / 12, at % 12 + 1))
        };
        let table = format!("{heading},Yield\n{}", (0..60).map(row).collect::<String>());
        run(&["history", "reversion", "-", "--json"], table).json()
    };
    let expected = table("Date", |year, month| format!("{year}-{month:02}"), "");
    assert_eq!(
        table(
            "Year,Month",
            |year, month| format!("{year},{month}"),
            "-99.99"
        ),
        expected
    );
}

#[test]
fn a_list_divided_by_borrower_is_suggested_as_bonds() {
    let file = "Asset class,Market value\nSemi-government,100\nSupranational,50\nHigh yield,9\n";
    assert_eq!(
        assets(file, &["--accept"], "kind"),
        json!(["bond", "bond", "bond"])
    );
}

#[test]
fn a_total_in_another_language_is_not_a_holding() {
    let file = "Class,Name,Value\nEquity,Eiche,1200.5\nCash,Linde,3000\nSumme,,4200.5\n";
    assert_eq!(assets(file, &[], "value"), json!([1200.5, 3000]));
}

#[test]
fn foreign_holdings_that_give_no_currency_are_pointed_out() {
    let by_code =
        "Name,ISIN,Class,Value\nIronbark,AU000000IRB1,Equity,200\nCanyon,US0000000002,Equity,150\n";
    import(by_code, &[]).assert_says(&["1 holding abroad worth 150"]);
    let by_column = "Asset class,AUD,USD,Total value\nCash,100,20,120\nEquities,300,200,500\n";
    import(by_column, &[]).assert_says(&["figures under USD are not read"]);
    let hedged = "Name,Type,Value,Currency,Hedged\nCanyon,Equity,100,USD,Y\nOak,Equity,50,AUD,\n";
    import(hedged, &[]).assert_says(&["“Hedged” is not read"]);
}

#[test]
fn of_curves_listed_date_by_date_the_latest_is_suggested() {
    let file = "Date,Tenor,Spot rate\n30/05/2026,1Y,3.9\n30/05/2026,10Y,4.4\n\
                01/06/2026,1Y,4\n01/06/2026,10Y,4.5\n";
    assert_nominal(
        &import(file, &["--accept"]).json(),
        &[(1.0, 4.0), (10.0, 4.5)],
    );
}

#[test]
fn a_row_that_is_a_part_of_the_one_above_is_not_counted_again() {
    let file = "Item,Value\nEquities,500\n- of which overseas,200\nCash,100\n";
    assert_eq!(assets(file, &[], "value"), json!([500, 100]));
}

#[test]
fn income_and_outgo_in_one_column_are_set_against_each_other() {
    let file = "Year,Type,Amount\n1,Premium,100\n1,Claims,150\n2,Premium,90\n2,Claims,160\n";
    let net = json!([[[1, -100], [1, 150], [2, -90], [2, 160]]]);
    assert_eq!(outgo(file, &["--accept"]), net);
    assert_eq!(
        outgo(&file.replace("Claims,", "Claims,-"), &["--accept"]),
        net
    );
}

#[test]
fn a_perpetual_bond_or_a_dollar_duration_leads_to_the_question_of_duration() {
    for file in [
        "Name,Type,Value,Coupon,Maturity\nWattle,Bond,1000,5%,Perpetual\n",
        "Name,Type,Value,Dollar duration\nWattle,Bond,1000,50\n",
    ] {
        import(file, &[]).assert_fails_saying(&["No usable duration", "--duration"]);
    }
}

#[test]
fn a_triangle_of_past_claims_is_not_a_projection() {
    let file = "Accident year,Dev 1,Dev 2\n2024,110,160\n2025,120,\n";
    assert!(import(file, &["--accept"]).out.is_empty());
}

#[test]
fn a_list_of_investments_says_that_it_lacks_the_funds_liabilities() {
    let file = "Class,Name,Value\nEquity,Ironbark,500\nCash,Overdraft,-20\n";
    import(file, &[]).assert_says(&["only liabilities are negative holdings"]);
}

#[test]
fn a_gap_names_a_value_that_cannot_be_read() {
    let file = "Class,Name,Value\nEquity,Ironbark,500\nCash,Wattle,#REF!\nTotal,,600\n";
    import(file, &[]).assert_fails_saying(&["Line 3 has a value that is not a number"]);
}

#[test]
fn a_net_of_receivables_and_payables_takes_its_side_from_its_sign() {
    let file = "Class,Value\nEquity,500\nCash/Receivables/Payables,30\nAccrued income,4\n";
    assert_eq!(assets(file, &[], "kind"), json!(["equity", "cash", "cash"]));
    assert_eq!(
        assets(&file.replace("30", "-30"), &[], "value"),
        json!([500, 4])
    );
}

#[test]
fn a_brokers_rating_does_not_make_shares_into_bonds() {
    let rated = |first, second| {
        let file = format!(
            "Class,Name,Value,Rating\nCore,Ironbark,500,{first}\nCore,Kestrel,300,{second}\n"
        );
        assets(&file, &["--accept"], "kind")
    };
    assert_eq!(rated("Buy", "Hold"), json!(["equity", "equity"]));
    assert_eq!(rated("AA", "BBB"), json!(["bond", "bond"]));
}

#[test]
fn terms_run_down_beside_columns_that_are_named_for_financial_years() {
    let file = "Year,FY25,FY26\n1,100,110\n2,90,95\n3,80,85\n";
    let flows = outgo(file, &["--accept", "--content", "cash-flows"]);
    let flows = flows.as_array().unwrap();
    assert!(flows.contains(&json!([[1, 110], [2, 95], [3, 85]])));
}
