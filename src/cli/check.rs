//! `resilience check`: the papers' printed figures beside ours.

use super::exhibit;
use super::output::Outcome;
use crate::exhibits::check::against_papers;
use crate::form::Choice;
use crate::papers::check::publications::{PUBLICATIONS, Publication};
use crate::papers::check::readings::{BEYOND_REACH, Note, READINGS};
use crate::papers::check::{Figure, GROUPS, Status};
use serde_json::{Value, json};

/// Fails if any figure differs that should match, or fails the test of its reason.
pub(super) fn run(json: bool) -> Outcome {
    let figures: Vec<Figure> = GROUPS.iter().flat_map(|group| group()).collect();
    let output = if json {
        format!("{:#}\n", as_json(&figures))
    } else {
        exhibit::as_text(&against_papers(&figures))
    };
    let mut failures = Vec::new();
    for figure in &figures {
        if figure.status() == Status::Differs {
            failures.push(format!(
                "{}, {}: printed {}, computed {}.",
                figure.source, figure.name, figure.printed, figure.computed
            ));
        }
    }
    Outcome { output, failures }
}

fn as_json(figures: &[Figure]) -> Value {
    json!({
        "figures": figures.iter().map(figure_as_json).collect::<Value>(),
        "papers": PUBLICATIONS.iter().map(paper_as_json).collect::<Value>(),
        "readings": READINGS.iter().map(note_as_json).collect::<Value>(),
        "not_reproducible": BEYOND_REACH.iter().map(note_as_json).collect::<Value>(),
    })
}

fn figure_as_json(figure: &Figure) -> Value {
    let test = figure
        .test()
        .map(|test| json!({"expected": test.expected, "computed": test.computed}));
    json!({
        "source": figure.source,
        "figure": figure.name,
        "printed": figure.printed,
        "computed": figure.computed,
        "tolerance": figure.tolerance,
        "status": figure.status().key(),
        "explanation": figure.explanation(),
        "distance": figure.distance(),
        "test": test,
    })
}

fn paper_as_json(paper: &Publication) -> Value {
    json!({
        "cited_as": paper.cited_as,
        "title": paper.title,
        "authors": paper.authors,
        "publisher": paper.publisher,
    })
}

fn note_as_json(note: &Note) -> Value {
    json!({"source": note.source, "explanation": note.explanation})
}
