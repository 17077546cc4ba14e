//! What a file says outside its plain headings: in a second row, a footnote or a row's place.

use crate::awkward_files::each;
use crate::import::import;
use crate::support::*;
use serde_json::{Value, json};

fn fund_in(file: &str) -> Value {
    import(file, &["--accept"]).json()
}

#[test]
fn an_unnamed_yield_beside_inflation_is_asked_about() {
    for heading in ["Spot rate", "Discount rate", "Zero-coupon yield"] {
        let file = format!("Term,{heading},Inflation\n1,3.2%,2.3%\n2,3.4%,2.1%\n3,3.6%,2%\n");
        import(&file, &[]).assert_fails_saying(&[heading, "--accept takes nominal"]);
        let real = &fund_in(&file)["market"]["real_yield"];
        assert_eq!(*real, json!([[1, 0.009], [2, 0.013], [3, 0.016]]));
    }
}

#[test]
fn of_curves_at_two_dates_the_later_is_suggested() {
    let file = "Term,Spot 2024,Spot 2025\n1,4.3%,3.3%\n5,4.1%,3.5%\n10,4.4%,4.2%\n";
    import(file, &[]).assert_fails_saying(&["--accept takes Spot 2025"]);
}

#[test]
fn dates_under_a_heading_of_values_are_part_of_it() {
    for dates in ["30 Jun 2024,30 Jun 2025", "2024,2025"] {
        let file = format!(
            "Asset class,Market value,\n,{dates}\nEquities,100,120\nCash,25,35\nTotal,125,155\n"
        );
        assert_eq!(each(&fund_in(&file), "assets", "value"), json!([120, 35]));
    }
}

#[test]
fn a_unit_and_a_currency_are_found_wherever_they_are_stated() {
    let read = |class: &str, value: &str, footnote: &str| {
        let fund = fund_in(&format!(
            "{class},{value}\nEquities,8\nCash,1\n{footnote}\n"
        ));
        json!([fund["currency"], fund["unit"], fund["assets"][0]["value"]])
    };
    let by_heading = |unit: &str| read("Class", &format!("Value ({unit})"), "");
    assert_eq!(by_heading("TEUR"), json!(["EUR", "thousand", 8]));
    assert_eq!(by_heading("₹ crore"), json!(["INR", "million", 80]));
    assert_eq!(by_heading("RM'000"), json!(["MYR", "thousand", 8]));
    assert_eq!(by_heading("R'000"), json!(["ZAR", "thousand", 8]));
    assert_eq!(
        read("Class (£m)", "Value", ""),
        json!(["GBP", "million", 8])
    );
    let footnote = "All amounts are in NZ$ millions.";
    assert_eq!(
        read("Class", "Value", footnote),
        json!(["NZD", "million", 8])
    );
}

#[test]
fn rows_between_the_two_totals_are_owed_and_a_negative_one_is_an_asset() {
    let fund = fund_in(
        "Class,Value,Duration\nEquities,850,\nTotal assets,850,\nOutstanding claims,420,3\n\
         Risk margin,160,1.5\nLess: reinsurance recoveries,(90),3\nTotal liabilities,490,\n",
    );
    assert_eq!(each(&fund, "assets", "value"), json!([850, 90]));
    assert_eq!(each(&fund, "liabilities", "value"), json!([420, 160]));
}

#[test]
fn a_pooled_funds_name_suggests_its_kind() {
    let fund = fund_in(
        "Name,Class,Value,Duration\nWattle Shares ETF,ETF,80,\nWattle Cash ETF,ETF,15,\n\
         Wattle Bond ETF,ETF,42,5\nWattle Property Fund,Managed fund,21,\n",
    );
    let kinds = json!(["equity", "cash", "bond", "property"]);
    assert_eq!(each(&fund, "assets", "kind"), kinds);
}

#[test]
fn small_amounts_under_a_title_of_cash_flows_are_payments_in_its_currency() {
    let fund = fund_in("Benefit cash flows (£m)\nYear,Actives\n1,1.5\n2,2.5\n3,2.1\n");
    let flows = json!([[[1, 1.5], [2, 2.5], [3, 2.1]]]);
    assert_eq!(each(&fund, "liabilities", "cash_flows"), flows);
    assert_eq!(fund["currency"], "GBP");
}

#[test]
fn a_refund_of_premiums_is_outgo() {
    let fund = fund_in("Year,Claims,Premium refunds\n1,100,5\n2,110,4\n");
    let flows = json!([[[1, 100], [2, 110]], [[1, 5], [2, 4]]]);
    assert_eq!(each(&fund, "liabilities", "cash_flows"), flows);
}

#[test]
fn thereafter_is_an_open_band_after_dates_too() {
    let file = "Date,Claims\n2025-12-31,110\n2026-12-31,112\nThereafter,900\n";
    let as_at = ["--as-at", "2024-12-31"];
    import(file, &as_at).assert_fails_saying(&["“Thereafter”", "--bands"]);
    let fund = import(file, &[&as_at[..], &["--bands", "end"]].concat()).json();
    assert_eq!(fund["liabilities"][0]["cash_flows"][2], json!([4, 900]));
}

#[test]
fn a_life_table_may_give_sexes_by_row_smokers_apart_or_chances_of_living() {
    let read = |table: &str| {
        let flags = ["--life-table", "-", "--accept", "--paths", "4"];
        let arguments = [&["annuity", "--set", "joint=false"], &flags[..]].concat();
        run(&arguments, table)
    };
    read("Age,Sex,qx\n65,F,0.01\n66,F,0.02\n65,M,0.03\n66,M,0.04\n")
        .assert_says(&["female rates from “F qx”, with 0.01", "“M qx”, with 0.03"]);
    read("Age,Male smoker,Male non-smoker\n65,0.03,0.01\n66,0.04,0.02\n")
        .assert_says(&["“smoker” and “non smoker”", "with 0.01 at age 65"]);
    read("Age,Male px\n65,0.99\n66,0.98\n").assert_says(&["with 0.01 at age 65"]);
}

#[test]
fn a_change_on_a_year_earlier_is_a_years_return_and_months_outrank_years() {
    let years = (1990..2020).map(|year| format!("{year},9\n"));
    let quarters = (0..120).map(|at| format!("{} Q{},{}\n", 1990 + at / 4, 1 + at % 4, 4 + at % 3));
    let rows: String = years.chain(quarters).collect();
    let file = format!("Date,CPI (% change on a year earlier)\n{rows}");
    let year = ["--measure", "year_return"];
    let by_heading = run(&["history", "assumptions", "-"], &file);
    let by_flag = run(
        &[&["history", "assumptions", "-"], &year[..]].concat(),
        &file,
    );
    assert!(by_heading.succeeded, "{}", by_heading.err);
    assert_eq!(by_heading.out, by_flag.out);
    by_heading.assert_says(&["Of a longer period"]);
    let by_other = run(
        &["history", "assumptions", "-", "--measure", "return"],
        &file,
    );
    assert_ne!(by_heading.out, by_other.out);
}
