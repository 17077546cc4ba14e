//! The papers' figures beside ours.

use super::{Block, Card, Exhibit, or_dash};
use crate::form::{Choice, text};
use crate::papers::check::readings::{BEYOND_REACH, READINGS};
use crate::papers::check::{Figure, Status};
use crate::ui::charts::{Ink, Table};

fn paper(figure: &Figure) -> &'static str {
    figure.source.split(',').next().unwrap_or_default()
}

fn in_words(headings: [&str; 2], rows: impl IntoIterator<Item = [String; 2]>) -> Table {
    Table { rows: rows.into_iter().map(Vec::from).collect(), ..Table::of_words(headings) }
}

pub(crate) fn against_papers(figures: &[Figure]) -> Exhibit {
    let count = |figures: &[Figure], status| figures.iter().filter(|figure| figure.status() == status).count();
    let mut reasons: Vec<(&str, Vec<&Figure>)> = Vec::new();
    for (figure, reason) in figures.iter().filter_map(|figure| Some((figure, figure.explanation()?))) {
        match reasons.iter_mut().find(|(known, _)| *known == reason) {
            Some((_, all)) => all.push(figure),
            None => reasons.push((reason, vec![figure])),
        }
    }
    let status = |figure: &Figure| match reasons.iter().position(|(reason, _)| Some(*reason) == figure.explanation()) {
        Some(at) => format!("Explained: {}", at + 1),
        None => figure.status().label().into(),
    };
    let listed = |figures: &[Figure]| {
        let (name, mut table) =
            (paper(&figures[0]), Table::headed(["Figure", "Printed", "Computed", "Tolerance", "Status"]));
        for figure in figures {
            let numbers = [
                text::fixed(figure.printed, figure.decimals),
                or_dash(figure.computed, figure.decimals + 2),
                text::significant(figure.tolerance, 2),
            ];
            table.add_row(
                &format!("{}: {}", figure.source[name.len()..].trim_start_matches([',', ' ']), figure.name),
                numbers.into_iter().chain([status(figure)]),
            );
        }
        let title = format!("{name}: {} of {} match", count(figures, Status::Matches), figures.len());
        Block::Folded(title, vec![Block::table(name, "", table)])
    };
    let [matching, explained, differing] =
        [Status::Matches, Status::Explained, Status::Differs].map(|status| count(figures, status));
    let rest = if differing == 0 {
        "None differs without a reason.".into()
    } else {
        format!("{differing} differ, and should not: please report this.")
    };
    let why = (1..).zip(&reasons).map(|(number, (reason, all))| {
        [format!("{number}. {} ({})", all[0].source, text::count(all.len(), "figure", "figures")), (*reason).into()]
    });
    let mut exhibit = vec![
        Block::Cards(vec![
            Card::new("Match", matching.to_string(), "figures", "Within their tolerance", Ink::Prudential),
            Card::new("Explained", explained.to_string(), "figures", "Further off, for a stated reason", Ink::Standard),
        ]),
        Block::Verdict(format!("{} printed figures have just been worked out again, by the code that runs the other pages. {rest}", figures.len())),
        Block::Hint("A tolerance is half the last printed digit, plus the effect of rounded inputs, plus three standard errors if either figure is simulated. Each reason has a limit too, beyond which the figure would differ.".into()),
    ];
    exhibit.extend(figures.chunk_by(|first, second| paper(first) == paper(second)).map(listed));
    exhibit.extend([
        Block::table("Why some figures differ", "", in_words(["Where", "Why"], why)),
        Block::table(
            "What cannot be reproduced",
            "",
            in_words(["What", "Why"], BEYOND_REACH.iter().map(|row| row.map(String::from))),
        ),
        Block::table(
            "Misprints and silences",
            "",
            in_words(["Where", "Our reading"], READINGS.iter().map(|row| row.map(String::from))),
        ),
    ]);
    exhibit
}
