//! `resilience check`

use crate::support::*;
use serde_json::Value;

fn number(figure: &Value, field: &str) -> f64 {
    figure[field].as_f64().unwrap()
}

fn from<'a>(found: &'a Value, source: &'a str) -> impl Iterator<Item = &'a Value> {
    let figures = found["figures"].as_array().unwrap().iter();
    figures.filter(move |figure| figure["source"].as_str().unwrap().starts_with(source))
}

#[test]
fn a_figure_matches_or_its_reason_is_tested_or_it_is_not_reproduced() {
    let found = run(&["check", "--json"], "").json();
    for figure in from(&found, "") {
        let tolerance = number(figure, "tolerance") + 1e-9;
        let distance = number(figure, "computed") - number(figure, "printed");
        assert_near(number(figure, "distance"), distance, 1e-9);
        assert_eq!(
            figure["status"] == "matches",
            distance.abs() <= tolerance,
            "{figure}"
        );
        assert_eq!(
            figure["status"] == "matches",
            figure["explanation"].is_null(),
            "{figure}"
        );
        assert_eq!(
            figure["status"] == "explained",
            figure["test"].is_object(),
            "{figure}"
        );
        if figure["status"] == "explained" {
            assert_near(
                number(&figure["test"], "computed"),
                number(&figure["test"], "expected"),
                tolerance,
            );
        }
    }
    assert!(
        from(&found, "")
            .filter(|figure| figure["status"] == "matches")
            .count()
            >= 165
    );

    let medians: Vec<_> = from(&found, "Porteous and Tapadar 2008, Table 1").collect();
    assert_eq!(medians.len(), 25);
    assert!(
        medians
            .iter()
            .all(|figure| figure["status"] == "not_reproduced")
    );

    assert!(from(&found, "Grenfell 2007, Table 17.1").all(|figure| figure["status"] == "matches"));
    let papers = found["papers"].as_array().unwrap();
    assert_eq!(papers.len(), 4);
    for paper in papers {
        assert!(
            from(&found, paper["cited_as"].as_str().unwrap())
                .next()
                .is_some()
        );
        assert!(paper["title"].as_str().unwrap().len() > 30);
    }
}
