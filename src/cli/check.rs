use super::{Outcome, exhibit};
use crate::exhibits::check::against_papers;
use crate::form::Choice;
use crate::papers::check::publications::PUBLICATIONS;
use crate::papers::check::readings::{BEYOND_REACH, READINGS};
use crate::papers::check::{Figure, GROUPS, Status};
use serde_json::{Value, json};

fn as_json(figures: &[Figure]) -> Value {
    let figure = |figure: &Figure| {
        json!({
            "source": figure.source, "figure": figure.name, "printed": figure.printed, "computed": figure.computed,
            "tolerance": figure.tolerance, "status": figure.status().key(), "explanation": figure.explanation(),
            "distance": figure.distance(),
            "test": figure.test().map(|test| json!({"expected": test.expected, "computed": test.computed})),
        })
    };
    let notes = |rows: &[[&str; 2]]| {
        rows.iter()
            .map(|[source, note]| json!({"source": source, "explanation": note}))
            .collect::<Value>()
    };
    let papers = PUBLICATIONS.map(|paper| {
        json!({"cited_as": paper.cited_as, "title": paper.title, "authors": paper.authors, "publisher": paper.publisher})
    });
    json!({
        "figures": figures.iter().map(figure).collect::<Value>(),
        "papers": papers,
        "readings": notes(READINGS),
        "not_reproducible": notes(BEYOND_REACH),
    })
}

/// Fails if any figure differs that should match, or fails the test of its reason.
pub(super) fn run(json: bool) -> Outcome {
    let figures: Vec<Figure> = GROUPS.iter().flat_map(|group| group()).collect();
    let differing = figures
        .iter()
        .filter(|figure| figure.status() == Status::Differs);
    Outcome {
        output: if json {
            format!("{:#}\n", as_json(&figures))
        } else {
            exhibit::as_text(&against_papers(&figures))
        },
        failures: differing
            .map(|figure| {
                format!(
                    "{}, {}: printed {}, computed {}.",
                    figure.source, figure.name, figure.printed, figure.computed
                )
            })
            .collect(),
    }
}
