//! `resilience reserve`

use crate::support::*;
use serde_json::json;

#[test]
fn json_gives_the_chosen_bases_unrounded() {
    let results = run(
        &[
            "reserve", "-", "--basis", AS, "--basis", TASKFORCE, "--json",
        ],
        case("annuity-fund").to_string(),
    )
    .json();
    for (at, (basis, amount)) in [(AS, 68.574349), (TASKFORCE, 45.628395)]
        .into_iter()
        .enumerate()
    {
        assert_eq!(results["results"][at]["basis"], basis);
        assert_near(
            results["results"][at]["amount"].as_f64().unwrap(),
            amount,
            1e-6,
        );
    }
    assert_eq!(results["results"].as_array().unwrap().len(), 2);
}

#[test]
fn the_table_has_every_basis_and_the_working_is_on_request() {
    let fund = case("annuity-fund").to_string();
    let table = run(&["reserve", "-"], &fund).out;
    let row = table
        .lines()
        .find(|line| line.starts_with("as-capital-adequacy"))
        .unwrap();
    let cells: Vec<_> = row.split_whitespace().collect();
    assert_eq!(cells[..4], ["as-capital-adequacy", "122.0", "13.1%", "no"]);
    // The surplus is 70, and paying in raises the reserve a little.
    assert!((52.0..55.0).contains(&cells[4].parse::<f64>().unwrap()));
    assert!(!table.contains("§9.3.3"));
    let working = run(&["reserve", "-", "--working"], &fund).out;
    assert!(
        working.contains(
            "Resilience reserve, RR  [Taskforce 2005, §9.3.3]\n    = max(0, L′ × A / (A″ − R) − L)"
        ),
        "{working}"
    );
    assert!(
        working.contains("Australian shares. Value after mean reversion: V′ = V × d / (d + δd)")
    );
}

#[test]
fn failures_name_their_cause() {
    run(&["reserve", "no-such.json"], "").assert_fails_saying(&["no-such.json cannot be read"]);
    run(
        &["reserve", "-", "--basis", "x"],
        case("matched").to_string(),
    )
    .assert_fails_saying(&["“x” is not known", TASKFORCE]);
    run(&["reserve", "-"], "side,name\n").assert_fails_saying(&["not a fund document"]);
}

#[test]
fn one_basis_without_an_answer_fails_the_run_but_not_the_others() {
    let fund = fund(
        json!([government_bond(10.0, 1.0)]),
        json!([{"kind": "fixed", "value": 1000, "duration": 20}]),
    );
    let run = run(&["reserve", "-"], fund.to_string());
    run.assert_fails_saying(&["taskforce-solvency: ", "no finite reserve"]);
    assert!(run.out.contains(AS) && !run.out.contains(TASKFORCE));
}
