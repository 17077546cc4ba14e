//! The papers' figures beside ours.

use super::{Block, Card, Exhibit, or_dash};
use crate::exhibits::{Ink, Table};
use crate::form::{Choice, text};
use crate::papers::check::publications::{PUBLICATIONS, Publication};
use crate::papers::check::readings::{BEYOND_REACH, READINGS};
use crate::papers::check::{Figure, Status};

const TOLERANCES: &str = "A tolerance is half the last printed digit, plus the effect of rounded inputs, plus three \
                          standard errors if either figure is simulated. A figure is explained only if its reason \
                          passes a test within that tolerance.";

/// Figures that do not match, and of which the same thing is said.
struct Group<'f> {
    explanation: &'static str,
    figures: Vec<&'f Figure>,
}

fn groups_of(figures: &[Figure]) -> Vec<Group<'_>> {
    let mut groups: Vec<Group> = Vec::new();
    for (figure, explanation) in figures
        .iter()
        .filter_map(|figure| Some((figure, figure.explanation()?)))
    {
        match groups
            .iter_mut()
            .find(|group| group.explanation == explanation)
        {
            Some(group) => group.figures.push(figure),
            None => groups.push(Group {
                explanation,
                figures: vec![figure],
            }),
        }
    }
    // So that their numbers run on from the table of the explained to that of the rest.
    groups.sort_by_key(|group| group.figures[0].status() == Status::NotReproduced);
    groups
}

fn count<'f>(figures: impl IntoIterator<Item = &'f Figure>, status: Status) -> usize {
    figures
        .into_iter()
        .filter(|figure| figure.status() == status)
        .count()
}

fn in_words(headings: [&str; 2], rows: impl IntoIterator<Item = [String; 2]>) -> Table {
    Table {
        rows: rows
            .into_iter()
            .map(|row| row.map(Into::into).into())
            .collect(),
        ..Table::of_words(headings)
    }
}

fn of_one_paper(paper: &Publication, figures: &[Figure], groups: &[Group]) -> Option<Block> {
    let own: Vec<_> = figures
        .iter()
        .filter(|figure| figure.source.starts_with(paper.cited_as))
        .collect();
    let mut table = Table::headed([
        "Figure",
        "Printed",
        "Computed",
        "Tolerance",
        "Status",
        "Distance",
        "Its test",
    ]);
    for figure in &own {
        let precise = |number| or_dash(number, figure.decimals + 2);
        let status = match groups
            .iter()
            .position(|group| Some(group.explanation) == figure.explanation())
        {
            Some(at) => format!("{}: {}", figure.status().label(), at + 1),
            None => figure.status().label().into(),
        };
        let test = figure
            .test()
            .map(|test| format!("{} for {}", precise(test.computed), precise(test.expected)));
        let section = figure.source[paper.cited_as.len()..].trim_start_matches([',', ' ']);
        table.add_row(
            &format!("{section}: {}", figure.name),
            [
                text::fixed(figure.printed, figure.decimals),
                precise(figure.computed),
                text::significant(figure.tolerance, 2),
                status,
                precise(figure.distance()),
                test.unwrap_or("–".into()),
            ],
        );
    }
    let matching = count(own.iter().copied(), Status::Matches);
    let heading = format!("{}: {matching} of {} match", paper.cited_as, own.len());
    (!own.is_empty()).then(|| {
        Block::Folded(
            heading,
            vec![Block::table(paper.cited_as, paper.title, table)],
        )
    })
}

/// The groups of one `status`, numbered as in the papers' tables.
fn accounts(groups: &[Group], status: Status) -> Table {
    let numbered = (1..)
        .zip(groups)
        .filter(|(_, group)| group.figures[0].status() == status);
    let rows = numbered.map(
        |(
            number,
            Group {
                explanation,
                figures,
            },
        )| {
            let place = format!(
                "{number}. {} ({})",
                figures[0].source,
                text::count(figures.len(), "figure", "figures")
            );
            if status != Status::NotReproduced {
                return [place, (*explanation).into()];
            }
            let furthest = figures
                .iter()
                .map(|figure| figure.distance().abs())
                .fold(0.0, f64::max);
            let bound = if figures.len() > 1 { "up to " } else { "" };
            [
                place,
                format!(
                    "{explanation} We are {bound}{} away.",
                    text::significant(furthest, 2)
                ),
            ]
        },
    );
    in_words(["Where", "Why"], rows)
}

fn verdict(figures: &[Figure]) -> String {
    let rest = match count(figures, Status::Differs) {
        0 => format!(
            "We cannot reproduce {} of them, and give the distance.",
            count(figures, Status::NotReproduced)
        ),
        differing => format!("{differing} differ, and should not: please report this."),
    };
    format!(
        "{} printed figures have just been worked out again, by the code that runs the other pages. {rest}",
        figures.len()
    )
}

pub(crate) fn against_papers(figures: &[Figure]) -> Exhibit {
    let groups = groups_of(figures);
    let card = |label, status, detail, ink| {
        Card::new(
            label,
            count(figures, status).to_string(),
            "figures",
            detail,
            ink,
        )
    };
    let mut exhibit = vec![
        Block::Cards(vec![
            card(
                "Match",
                Status::Matches,
                "Within their tolerance",
                Ink::Prudential,
            ),
            card(
                "Explained",
                Status::Explained,
                "Off, for a reason that is tested",
                Ink::Standard,
            ),
            card(
                "Not reproduced",
                Status::NotReproduced,
                "Off, and we cannot show why",
                Ink::Muted,
            ),
        ]),
        Block::Verdict(verdict(figures)),
        Block::Hint(TOLERANCES.into()),
    ];
    exhibit.extend(
        PUBLICATIONS
            .iter()
            .filter_map(|paper| of_one_paper(paper, figures, &groups)),
    );
    let listed = |rows: &[[&str; 2]]| {
        rows.iter()
            .map(|row| row.map(String::from))
            .collect::<Vec<_>>()
    };
    let papers = PUBLICATIONS.map(|paper| {
        [
            paper.cited_as.into(),
            format!("{}. {}. {}.", paper.authors, paper.title, paper.publisher),
        ]
    });
    exhibit.extend([
        Block::table(
            "Why some figures differ",
            "",
            accounts(&groups, Status::Explained),
        ),
        Block::table(
            "Figures that we do not reproduce",
            "",
            accounts(&groups, Status::NotReproduced),
        ),
        Block::table(
            "What cannot be worked out at all",
            "",
            in_words(["What", "Why"], listed(BEYOND_REACH)),
        ),
        Block::table(
            "Misprints and silences",
            "",
            in_words(["Where", "Our reading"], listed(READINGS)),
        ),
        Block::table(
            "The papers",
            "",
            in_words(["Cited as", "Publication"], papers),
        ),
    ]);
    exhibit
}
