//! Which of several likely columns is read, and what the headings say of a whole list.

use crate::awkward_files::each;
use crate::import::import;
use serde_json::json;

#[test]
fn of_values_for_several_years_the_latest_are_suggested() {
    for headings in ["Value 2024,Value 2025", "30 June 2024,30 June 2025"] {
        let file = format!("Class,Name,{headings}\nEquity,Ironbark,500,400\nCash,Wattle,90,80\n");
        let fund = import(&file, &["--accept"]).json();
        assert_eq!(
            each(&fund, "assets", "value"),
            json!([400, 80]),
            "{headings}"
        );
    }
}

#[test]
fn of_two_columns_given_one_role_the_later_choice_stands() {
    let file = "Class,Name,Cost,Worth now\nEquity,Ironbark,300,500\n";
    let read = import(
        file,
        &["--column", "Worth now=value", "--column", "Cost=value"],
    );
    read.assert_says(&["“Worth now” is not used"]);
    assert_eq!(each(&read.json(), "assets", "value"), json!([300]));
}

#[test]
fn a_summary_of_liabilities_with_their_durations_is_not_a_projection() {
    let rows = "Lifetime annuities,41.5,9.2\nCPI-linked annuities,12.3,11.5\nTotal,53.8,\n";
    for headings in [
        "Product,Best estimate liability,Duration (years)",
        "Product,BEL ($m),Duration",
        "Liability,Value ($m),Duration",
    ] {
        let fund = import(format!("{headings}\n{rows}"), &["--accept"]).json();
        assert_eq!(
            fund["liabilities"],
            json!([
                {"name": "Lifetime annuities", "kind": "fixed", "value": 41.5, "duration": 9.2},
                {"name": "CPI-linked annuities", "kind": "indexed", "value": 12.3, "duration": 11.5}
            ]),
            "{headings}"
        );
    }
}

#[test]
fn a_value_is_preferred_to_a_balance_which_may_count_units() {
    let file = "name,kind,balance,valUSD\nCanyon,equity,1000,50000\n";
    assert_eq!(
        each(&import(file, &[]).json(), "assets", "value"),
        json!([50_000])
    );
}
