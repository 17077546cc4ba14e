//! The papers' figures beside ours.

use super::{Block, Card, Cell, Exhibit, Ink, Table};
use crate::form::{Choice, text};
use crate::papers::check::publications::{PUBLICATIONS, Publication};
use crate::papers::check::readings::{BEYOND_REACH, Note, READINGS};
use crate::papers::check::{Figure, Status};

const TOLERANCES: &str = "A tolerance is half the last printed digit, plus the effect of rounded \
                          inputs, plus three standard errors if either figure is simulated. A \
                          figure is explained only if its reason passes a test within that \
                          tolerance.";
/// How many more decimals our figures show than the paper's.
const EXTRA_DECIMALS: usize = 2;

pub(crate) fn against_papers(figures: &[Figure]) -> Exhibit {
    let groups = groups_of(figures);
    let mut exhibit = vec![
        cards(figures),
        Block::Verdict(verdict(figures)),
        Block::Hint(TOLERANCES.into()),
    ];
    for paper in &PUBLICATIONS {
        if let Some(table) = of_one_paper(paper, figures, &groups) {
            exhibit.push(table);
        }
    }
    let explained = accounts(&groups, Status::Explained);
    let not_reproduced = accounts(&groups, Status::NotReproduced);
    exhibit.extend([
        Block::table("Why some figures differ", "", explained),
        Block::table("Figures that we do not reproduce", "", not_reproduced),
        Block::table(
            "What cannot be worked out at all",
            "",
            notes(["What", "Why"], BEYOND_REACH),
        ),
        Block::table(
            "Misprints and silences",
            "",
            notes(["Where", "Our reading"], READINGS),
        ),
        Block::table("The papers", "", publications()),
    ]);
    exhibit
}

/// Figures that do not match, and of which the same thing is said. Groups are numbered from 1.
struct Group<'f> {
    explanation: &'static str,
    /// Never empty.
    figures: Vec<&'f Figure>,
}

impl Group<'_> {
    fn status(&self) -> Status {
        self.figures[0].status()
    }

    /// Each place that its figures come from, once.
    fn sources(&self) -> String {
        let mut sources = Vec::new();
        for figure in &self.figures {
            if !sources.contains(&figure.source) {
                sources.push(figure.source);
            }
        }
        sources.join("; ")
    }

    /// Its explanation, with how far off we are if the figures are not reproduced.
    fn account(&self) -> String {
        if self.status() != Status::NotReproduced {
            return self.explanation.into();
        }
        let distances = self.figures.iter().map(|figure| figure.distance().abs());
        let furthest = text::significant(distances.fold(0.0, f64::max), 2);
        let bound = if self.figures.len() > 1 { "up to " } else { "" };
        format!("{} We are {bound}{furthest} away.", self.explanation)
    }
}

fn groups_of(figures: &[Figure]) -> Vec<Group<'_>> {
    let mut groups: Vec<Group> = Vec::new();
    for figure in figures {
        let Some(explanation) = figure.explanation() else {
            continue;
        };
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
    groups.sort_by_key(|group| group.status() == Status::NotReproduced);
    groups
}

fn count(figures: &[Figure], status: Status) -> usize {
    figures
        .iter()
        .filter(|figure| figure.status() == status)
        .count()
}

fn cards(figures: &[Figure]) -> Block {
    let card = |label, status, detail, ink| {
        let count = Cell::serial(count(figures, status) as f64);
        Card::new(label, count, "figures", detail, ink)
    };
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
    ])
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
        "{} printed figures have just been worked out again, by the code that runs the other \
         pages. {rest}",
        figures.len()
    )
}

/// Nothing until some of its figures have been worked out.
fn of_one_paper(paper: &Publication, figures: &[Figure], groups: &[Group]) -> Option<Block> {
    let mut table = Table::headed([
        "Figure",
        "Printed",
        "Computed",
        "Tolerance",
        "Status",
        "Distance",
        "Its test",
    ]);
    let mut matching = 0;
    for figure in figures {
        let Some(section) = paper.section_of(figure.source) else {
            continue;
        };
        table.add_row(format!("{section}: {}", figure.name), row(figure, groups));
        if figure.status() == Status::Matches {
            matching += 1;
        }
    }
    if table.rows.is_empty() {
        return None;
    }
    let heading = format!(
        "{}: {matching} of {} match",
        paper.cited_as,
        table.rows.len()
    );
    Some(Block::Folded {
        title: heading,
        blocks: vec![Block::table(paper.cited_as, paper.title, table)],
    })
}

fn row(figure: &Figure, groups: &[Group]) -> Vec<Cell> {
    let precise = |number| Cell::fixed(number, figure.decimals + EXTRA_DECIMALS);
    let explanation = figure.explanation();
    let status = match groups
        .iter()
        .position(|group| Some(group.explanation) == explanation)
    {
        Some(at) => format!("{}: {}", figure.status().label(), at + 1),
        None => figure.status().label().into(),
    };
    let test = figure.test().map_or(Cell::Missing, |test| {
        precise(test.computed).followed_by(&format!(" for {}", precise(test.expected)))
    });
    vec![
        Cell::fixed(figure.printed, figure.decimals),
        precise(figure.computed),
        Cell::significant(figure.tolerance, 2),
        status.into(),
        precise(figure.distance()),
        test,
    ]
}

/// The groups of one `status`, numbered as in the papers' tables.
fn accounts(groups: &[Group], status: Status) -> Table {
    let mut table = Table::of_words(["Where", "Why"]);
    for (number, group) in (1..).zip(groups) {
        if group.status() == status {
            let sources = group.sources();
            let count = text::count(group.figures.len(), "figure", "figures");
            table.add_row(format!("{number}. {sources} ({count})"), [group.account()]);
        }
    }
    table
}

fn notes(headings: [&str; 2], notes: &[Note]) -> Table {
    let mut table = Table::of_words(headings);
    for note in notes {
        table.add_row(note.source, [note.explanation]);
    }
    table
}

fn publications() -> Table {
    let mut table = Table::of_words(["Cited as", "Publication"]);
    for paper in &PUBLICATIONS {
        let in_full = format!("{}. {}. {}.", paper.authors, paper.title, paper.publisher);
        table.add_row(paper.cited_as, [in_full]);
    }
    table
}
