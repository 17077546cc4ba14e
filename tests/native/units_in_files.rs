//! Figures whose size depends on a unit that the file gives in passing: months, pence, bands.

use crate::awkward_files::{assert_nominal, each};
use crate::import::import;
use serde_json::json;

#[test]
fn a_term_in_months_or_days_is_converted_to_years() {
    let durations = |file| each(&import(file, &[]).json(), "assets", "duration");
    let headed = "Name,Type,Value,Duration (months)\nA,Bond,100,18\nB,Bond,100,60\n";
    assert_eq!(durations(headed), json!([1.5, 5]));
    let in_cells = "Name,Type,Value,Duration\nA,Bond,100,18 months\nB,Bond,100,5 yrs\n";
    assert_eq!(durations(in_cells), json!([1.5, 5]));
    let in_years = "Name,Type,Value,Duration at month end\nA,Bond,100,18\n";
    assert_eq!(durations(in_years), json!([18]));
    let days = "Name,Type,Value,Coupon,Days to maturity\nA,Bond,100,5%,1461\n";
    assert_eq!(
        each(&import(days, &[]).json(), "assets", "maturity"),
        json!([4])
    );
}

#[test]
fn a_price_in_pence_gives_a_value_in_pounds() {
    let file = "Name,Type,Quantity,Price,Currency\nOak,Equity,1000,2500,GBp\n\
                Ash,Equity,100,450,GBX\nElm,Equity,10,3,GBP\n";
    let fund = import(file, &[]).json();
    assert_eq!(each(&fund, "assets", "value"), json!([25_000, 450, 30]));
    assert_eq!(fund["currency"], "GBP");
}

#[test]
fn yields_may_be_in_basis_points() {
    let curve = import("Tenor,Spot rate (bps)\n1Y,390\n5Y,410\n10Y,440\n", &[]);
    assert_nominal(&curve.json(), &[(1.0, 3.9), (5.0, 4.1), (10.0, 4.4)]);
    let bonds = import(
        "Name,Type,Value,Duration,Yield (bp)\nA,Bond,100,3,450\n",
        &[],
    );
    assert_eq!(each(&bonds.json(), "assets", "yield"), json!([0.045]));
}

#[test]
fn payments_in_bands_are_asked_about_and_none_is_lost() {
    let down = "Term,Claims\nLess than 1 year,100\n1-5 years,300\nOver 5 years,80\nTotal,480\n";
    let across = "Line,Up to 1 year,1 to 5 years,More than 5 years,Total\nClaims,100,300,80,480\n";
    for file in [down, across] {
        import(file, &[]).assert_fails_saying(&["are bands", "--bands"]);
        let accepted = import(file, &["--accept"]);
        accepted.assert_says(&["The file’s total  480"]);
        let flows = |fund| each(&fund, "liabilities", "cash_flows");
        assert_eq!(
            flows(accepted.json()),
            json!([[[0.5, 100], [3, 300], [7.5, 80]]])
        );
        let at_ends = import(file, &["--bands", "end"]).json();
        assert_eq!(flows(at_ends), json!([[[1, 100], [5, 300], [10, 80]]]));
    }
}

#[test]
fn a_column_beside_terms_that_run_across_is_listed_and_leaves_a_gap() {
    let file = "Line,Year 1,Year 2,Year 3,No fixed term,Total\nClaims,100,90,80,30,300\n";
    import(file, &[]).assert_fails_saying(&["comes to 300", "add up to 270", "--gap"]);
    import(file, &["--accept"]).assert_says(&["“No fixed term” are not read"]);
}

#[test]
fn a_continuously_compounded_curve_is_converted() {
    let file = "Term,Zero rate (continuously compounded)\n1,4.0\n10,5.0\n";
    let yearly = |force: f64| 100.0 * force.exp_m1();
    assert_nominal(
        &import(file, &[]).json(),
        &[(1.0, yearly(0.04)), (10.0, yearly(0.05))],
    );
}

#[test]
fn a_financial_year_ends_in_june_unless_its_heading_says() {
    let flows = |file: &str| {
        let fund = import(file, &["--as-at", "2026-06-30"]).json();
        fund["liabilities"][0]["cash_flows"].clone()
    };
    for file in [
        "Year,Claims\nFY27,100\nFY28,90\nFY29,80\n",
        "Year,Claims\n2026/27,100\n2027/28,90\n2028/29,80\n",
        "Year,2026-27,2027-28,2028-29\nClaims,100,90,80\n",
    ] {
        assert_eq!(flows(file), json!([[1, 100], [2, 90], [3, 80]]), "{file}");
    }
    let to_march = "Year ending March,Claims\nFY27,100\nFY28,90\n";
    assert_eq!(flows(to_march), json!([[0.75, 100], [1.75, 90]]));
}

#[test]
fn a_unit_in_the_corner_of_a_table_is_that_of_its_payments() {
    let fund = import("$m,Year 1,Year 2,Year 3\nClaims,100,90,80\n", &[]).json();
    assert_eq!(fund["unit"], "million");
}

#[test]
fn yields_near_zero_in_per_cent_are_not_taken_for_decimals() {
    let titled = "Yields (%)\nTerm,Spot rate\n1,0.05\n10,0.2\n";
    assert_nominal(&import(titled, &[]).json(), &[(1.0, 0.05), (10.0, 0.2)]);
    let negative = "Term,Spot rate\n1,-0.06\n10,0.04\n";
    import(negative, &[]).assert_fails_saying(&["per cent or decimals"]);
    assert_nominal(
        &import(negative, &["--accept"]).json(),
        &[(1.0, -0.06), (10.0, 0.04)],
    );
}
