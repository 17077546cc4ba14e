//! The true combined value at risk beside the square-root formula's.

use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, or_dash, provenance};
use crate::form::text;
use crate::papers::appendix_3::{CHANCES, PRINTED};
use crate::simulation::tails::{Draws, Experiment, diversified};

const FIGURES: [&str; 5] = [
    "Risk 1",
    "Risk 2",
    "True combined",
    "By the formula",
    "Quantile correlation",
];
/// The chart runs to so many normal deviations, where the appendix's 99.95% is 3.29.
const DEVIATIONS: [f64; 11] = [0.8, 1.05, 1.3, 1.55, 1.8, 2.05, 2.3, 2.55, 2.8, 3.05, 3.3];

/// The report's Figure 1.
pub(crate) fn diversification() -> Chart {
    const CURVES: [(f64, &str, Ink); 5] = [
        (0.8, "0.8", Ink::Apra),
        (0.5, "0.5", Ink::Standard),
        (0.2, "0.2", Ink::Prudential),
        (0.0, "0", Ink::Taskforce),
        (-0.1, "−0.1", Ink::General),
    ];
    let headings = CURVES.map(|(_, name, _)| format!("Correlation {name}"));
    let mut chart = Chart::new(
        Axis::titled("Equal holdings"),
        Axis::with_zero("Deviation (% of one holding’s)"),
        headings.iter().map(String::as_str),
    );
    let (holdings, share) = (
        || (1..=20).map(f64::from),
        |count, correlation| {
            diversified(count, correlation).map_or(f64::NAN, |share| 100.0 * share)
        },
    );
    chart.marks.extend(CURVES.map(|(correlation, name, ink)| {
        Mark::line(
            name,
            ink,
            holdings().map(|count| (count, share(count, correlation))),
        )
    }));
    for count in holdings() {
        chart.add_stop(
            count,
            [count.to_string()]
                .into_iter()
                .chain(CURVES.map(|(correlation, ..)| or_dash(share(count, correlation), 1)))
                .collect(),
        );
    }
    chart
}

pub(crate) fn experiment(draws: &Draws) -> Exhibit {
    use crate::working::Number;
    let chances: Vec<f64> = CHANCES
        .into_iter()
        .chain(DEVIATIONS.map(f64::normal))
        .collect();
    let (correlation, rows) = draws.measure(&chances);
    let (tabled, charted) = rows.split_at(CHANCES.len());
    let which: Experiment = draws.settings.experiment.value;
    let printed = PRINTED.get(which as usize);

    let mut table = Table::headed(["Value at risk", "90%", "99%", "99.95%"]);
    for (at, name) in FIGURES.iter().enumerate() {
        table.add_row(*name, tabled.iter().map(|row| row[at].to_string()));
        if let Some(printed) = printed.and_then(|printed| printed.get(at)) {
            table.add_row("… as printed", printed.map(|figure| text::fixed(figure, 1)));
        }
    }
    let x = || Axis::titled("Depth in the tail (normal deviations)");
    let line = |at: usize, ink| {
        Mark::line(
            FIGURES[at],
            ink,
            DEVIATIONS
                .into_iter()
                .zip(charted.iter().map(move |row| row[at].value)),
        )
    };
    let mut combined = Chart::new(
        x(),
        Axis::with_zero("Value at risk"),
        ["Confidence", FIGURES[2], FIGURES[3]],
    );
    let mut implied = Chart::new(
        x(),
        Axis::with_zero("Correlation"),
        ["Confidence", FIGURES[4]],
    );
    combined.marks = vec![line(2, Ink::Taskforce), line(3, Ink::Standard).dashed()];
    implied.marks = vec![
        line(4, Ink::Taskforce),
        Mark::Level {
            y: correlation.value,
            label: "Ordinary correlation".into(),
        },
    ];
    for (depth, row) in DEVIATIONS.into_iter().zip(charted) {
        let start = vec![depth.to_string(), text::percent(depth.normal(), 2)];
        combined.add_stop(
            depth,
            [start.clone(), vec![row[2].to_string(), row[3].to_string()]].concat(),
        );
        implied.add_stop(depth, [start, vec![row[4].to_string()]].concat());
    }

    let [_, _, truth, formula, quantile] = tabled[1];
    let card = |at: usize, ink| {
        Card::new(
            FIGURES[at],
            text::fixed(tabled[1][at].value, 2),
            tabled[1][at].margin(2),
            "Value at risk at 99%",
            ink,
        )
    };
    let gap = formula.value - truth.value;
    let verdict = if gap.abs() > 2.0 * (truth.error + formula.error) && truth.value > 1e-9 {
        format!(
            "At 99% the square-root formula {} the combined risk by {}. It would need a correlation of {}, and the ordinary one is {}.",
            if gap < 0.0 {
                "understates"
            } else {
                "overstates"
            },
            text::percent(gap.abs() / truth.value, 0),
            or_dash(quantile.value, 2),
            or_dash(correlation.value, 2)
        )
    } else {
        "At 99% the square-root formula gives the combined risk, within sampling error.".into()
    };
    let remark = if which == Experiment::Skewed {
        " The appendix’s two combined rows appear to be swapped at 99%."
    } else {
        ""
    };
    vec![
        Block::Cards(vec![card(2, Ink::Taskforce), card(3, Ink::Standard)]),
        Block::Verdict(verdict),
        provenance(
            draws.count() as f64,
            ["draw", "draws"],
            &draws.settings.seed,
        ),
        Block::figure(
            "Two risks added",
            "A depth of 1.28 is 90% confidence, 2.33 is 99%, and 3.29 is 99.95%.",
            combined,
        ),
        Block::figure(
            "Quantile correlation",
            "The correlation that would make the formula right (Taskforce 2005, equation 3).",
            implied,
        ),
        Block::table(
            "Values at risk",
            format!("Each is the quantile less the mean (Taskforce 2005, Appendix 3).{remark}"),
            table,
        ),
        Block::figure(
            "Diversification at each correlation",
            "The report’s Figure 1. Holdings that are correlated soon stop helping.",
            diversification(),
        ),
    ]
}
