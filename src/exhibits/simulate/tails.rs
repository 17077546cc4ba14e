//! The true combined value at risk beside the square-root formula's.

use crate::exhibits::{Axis, Block, Card, Cell, Chart, Exhibit, Ink, Mark, Table, provenance};
use crate::form::text;
use crate::papers::appendix_3::{self, CHANCES, Printed};
use crate::simulation::statistics::Estimate;
use crate::simulation::tails::{Draws, Experiment, ValuesAtRisk, diversified};
use crate::working::Number;

/// The place of 99% among the appendix's [`CHANCES`].
const AT_99: usize = 1;
/// The charts run to so many normal deviations, where the appendix's 99.95% is 3.29.
const DEPTHS: [f64; 11] = [0.8, 1.05, 1.3, 1.55, 1.8, 2.05, 2.3, 2.55, 2.8, 3.05, 3.3];

/// One of the figures that are measured at each chance.
struct Measure {
    name: &'static str,
    found: fn(&ValuesAtRisk) -> Estimate,
    printed: fn(&Printed) -> Option<[f64; 3]>,
}

const FIRST: Measure = Measure {
    name: "Risk 1",
    found: |values| values.first,
    printed: |table| Some(table.first),
};
const SECOND: Measure = Measure {
    name: "Risk 2",
    found: |values| values.second,
    printed: |table| Some(table.second),
};
const COMBINED: Measure = Measure {
    name: "True combined",
    found: |values| values.combined,
    printed: |table| Some(table.combined),
};
const BY_FORMULA: Measure = Measure {
    name: "By the formula",
    found: |values| values.by_formula,
    printed: |table| Some(table.by_formula),
};
const QUANTILE_CORRELATION: Measure = Measure {
    name: "Quantile correlation",
    found: |values| values.quantile_correlation,
    printed: |_| None,
};

impl Measure {
    fn cell(&self, values: &ValuesAtRisk) -> Cell {
        Cell::estimate((self.found)(values), 2)
    }

    fn line(&self, by_depth: &[ValuesAtRisk], ink: Ink) -> Mark {
        let values = by_depth.iter().map(|values| (self.found)(values).value);
        Mark::line(self.name, ink, DEPTHS.into_iter().zip(values))
    }

    fn card(&self, at_99: &ValuesAtRisk, ink: Ink) -> Card {
        let found = (self.found)(at_99);
        Card::new(
            self.name,
            Cell::fixed(found.value, 2),
            found.margin(2),
            "Value at risk at 99%",
            ink,
        )
    }
}

pub(crate) fn experiment(draws: &Draws) -> Exhibit {
    let mut chances = CHANCES.to_vec();
    chances.extend(DEPTHS.map(f64::normal));
    let findings = draws.findings(&chances);
    let (tabled, by_depth) = findings.values_at_risk.split_at(CHANCES.len());
    let at_99 = &tabled[AT_99];
    let correlation = findings.correlation.value;
    vec![
        Block::Cards(vec![
            COMBINED.card(at_99, Ink::Taskforce),
            BY_FORMULA.card(at_99, Ink::Standard),
        ]),
        Block::Verdict(summary(at_99, correlation)),
        provenance(
            draws.count() as f64,
            ["draw", "draws"],
            &draws.settings.seed,
        ),
        Block::figure(
            "Two risks added",
            "A depth of 1.28 is 90% confidence, 2.33 is 99%, and 3.29 is 99.95%.",
            risks_added(by_depth),
        ),
        Block::figure(
            "Quantile correlation",
            "The correlation that would make the formula right (Taskforce 2005, equation 3).",
            quantile_correlations(by_depth, correlation),
        ),
        beside_the_appendix(tabled, draws.settings.experiment.value),
        Block::figure(
            "Diversification at each correlation",
            "The report’s Figure 1. Holdings that are correlated soon stop helping.",
            diversification(),
        ),
    ]
}

fn summary(at_99: &ValuesAtRisk, correlation: f64) -> String {
    let Some(error) = at_99.formula_error() else {
        return "At 99% the square-root formula gives the combined risk, within sampling error."
            .into();
    };
    let misstates = if error < 0.0 {
        "understates"
    } else {
        "overstates"
    };
    format!(
        "At 99% the square-root formula {misstates} the combined risk by {}. It would need a \
         correlation of {}, and the ordinary one is {}.",
        text::percent(error.abs(), 0),
        Cell::fixed(at_99.quantile_correlation.value, 2),
        Cell::fixed(correlation, 2)
    )
}

/// A chart with no marks yet, whose table has these `measures` at each of the [`DEPTHS`].
fn chart_by_depth(title: &str, measures: &[Measure], by_depth: &[ValuesAtRisk]) -> Chart {
    let mut headings = vec!["Confidence"];
    headings.extend(measures.iter().map(|measure| measure.name));
    let depth_axis = Axis::titled("Depth in the tail (normal deviations)");
    let mut chart = Chart::new(depth_axis, Axis::with_zero(title), headings);
    for (depth, values) in DEPTHS.into_iter().zip(by_depth) {
        let mut row = vec![Cell::serial(depth), Cell::percent(depth.normal(), 2)];
        row.extend(measures.iter().map(|measure| measure.cell(values)));
        chart.add_stop(depth, row);
    }
    chart
}

fn risks_added(by_depth: &[ValuesAtRisk]) -> Chart {
    let mut chart = chart_by_depth("Value at risk", &[COMBINED, BY_FORMULA], by_depth);
    chart.marks = vec![
        COMBINED.line(by_depth, Ink::Taskforce),
        BY_FORMULA.line(by_depth, Ink::Standard).dashed(),
    ];
    chart
}

fn quantile_correlations(by_depth: &[ValuesAtRisk], ordinary: f64) -> Chart {
    let mut chart = chart_by_depth("Correlation", &[QUANTILE_CORRELATION], by_depth);
    chart.marks = vec![
        QUANTILE_CORRELATION.line(by_depth, Ink::Taskforce),
        Mark::Level {
            y: ordinary,
            label: "Ordinary correlation".into(),
        },
    ];
    chart
}

/// The values at each of the appendix's [`CHANCES`], with any that it prints.
fn beside_the_appendix(tabled: &[ValuesAtRisk], experiment: Experiment) -> Block {
    let appendix = appendix_3::printed(experiment);
    let mut table = Table::headed(["Value at risk", "90%", "99%", "99.95%"]);
    for measure in [FIRST, SECOND, COMBINED, BY_FORMULA, QUANTILE_CORRELATION] {
        table.add_row(
            measure.name,
            tabled.iter().map(|values| measure.cell(values)),
        );
        if let Some(printed) = appendix.as_ref().and_then(measure.printed) {
            table.add_row("… as printed", printed.map(|figure| Cell::fixed(figure, 1)));
        }
    }
    let mut caption = "Each is the quantile less the mean (Taskforce 2005, Appendix 3).".to_owned();
    if experiment == Experiment::Skewed {
        caption += " The appendix’s two combined rows appear to be swapped at 99%.";
    }
    Block::table("Values at risk", caption, table)
}

/// One curve of the report's Figure 1.
struct Curve {
    correlation: f64,
    ink: Ink,
}

impl Curve {
    fn name(&self) -> String {
        text::significant(self.correlation, 1)
    }

    /// In per cent of one holding's. Not a number where so many cannot have the correlation.
    fn deviation(&self, holdings: f64) -> f64 {
        diversified(holdings, self.correlation).map_or(f64::NAN, |share| 100.0 * share)
    }
}

/// The report's Figure 1.
fn diversification() -> Chart {
    const MOST_HOLDINGS: u32 = 20;

    let curve = |correlation, ink| Curve { correlation, ink };
    let curves = [
        curve(0.8, Ink::Apra),
        curve(0.5, Ink::Standard),
        curve(0.2, Ink::Prudential),
        curve(0.0, Ink::Taskforce),
        curve(-0.1, Ink::General),
    ];
    let headings = curves
        .each_ref()
        .map(|curve| format!("Correlation {}", curve.name()));
    let mut chart = Chart::new(
        Axis::titled("Equal holdings"),
        Axis::with_zero("Deviation (% of one holding’s)"),
        headings.iter().map(String::as_str),
    );
    let counts = (1..=MOST_HOLDINGS).map(f64::from);
    for curve in &curves {
        let points = counts
            .clone()
            .map(|holdings| (holdings, curve.deviation(holdings)));
        chart
            .marks
            .push(Mark::line(curve.name(), curve.ink, points));
    }
    for holdings in counts {
        let mut row = vec![Cell::serial(holdings)];
        row.extend(
            curves
                .iter()
                .map(|curve| Cell::fixed(curve.deviation(holdings), 1)),
        );
        chart.add_stop(holdings, row);
    }
    chart
}
