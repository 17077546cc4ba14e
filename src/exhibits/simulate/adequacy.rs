//! Each basis's reserve beside what a simulated year asks of it.

use crate::capital::cautions::digest::Digest;
use crate::capital::{Basis, Published};
use crate::exhibits::{
    Axis, Block, Card, Cell, Chart, Exhibit, Ink, Mark, Span, Table, View, provenance,
};
use crate::files::document::Study;
use crate::form::text;
use crate::fund::Money;
use crate::simulation::adequacy::{
    AdverseMoves, Model, OmittedRisk, Results, TestedReserve, Trial,
};
use crate::simulation::statistics::Estimate;

/// The place of the switch in the [`View`].
const STATUTORY_FUND: usize = 0;

/// The bases that have a card: the one in force in 2005, and the one proposed to replace it.
const HEADLINES: [Published; 2] = [Published::AsSolvency, Published::TaskforceSolvency];

const TABLE_2_CHANCES: [f64; 3] = [0.95, 0.99, 0.999];

/// One risk in Taskforce 2005, Table 2. Its moves are in per cent, at each of [`TABLE_2_CHANCES`].
struct PrintedMoves {
    name: &'static str,
    decimals: usize,
    /// The AUSTMOD_S column.
    austmod: [Option<f64>; 3],
    /// The Global CAP:Link column.
    cap_link: [Option<f64>; 3],
    ours: fn(AdverseMoves) -> f64,
}

const TABLE_2: [PrintedMoves; 4] = [
    PrintedMoves {
        name: "Australian shares",
        decimals: 0,
        austmod: [Some(-15.0), Some(-27.0), Some(-41.0)],
        cap_link: [Some(-18.0), Some(-30.0), None],
        ours: |moves| moves.shares,
    },
    PrintedMoves {
        name: "Property trusts",
        decimals: 0,
        austmod: [Some(-12.0), Some(-25.0), Some(-44.0)],
        cap_link: [None; 3],
        ours: |moves| moves.property,
    },
    PrintedMoves {
        name: "Nominal yield",
        decimals: 1,
        austmod: [Some(1.4), Some(2.0), Some(3.2)],
        cap_link: [Some(2.2), Some(3.3), Some(4.4)],
        ours: |moves| moves.nominal,
    },
    PrintedMoves {
        name: "Real yield",
        decimals: 1,
        austmod: [None; 3],
        cap_link: [Some(1.2), Some(1.7), Some(2.3)],
        ours: |moves| moves.real,
    },
];

/// The cautions on the trial's bases. They take a while, and do not change as it runs.
pub(crate) fn cautions(trial: &Trial) -> Block {
    let bases: Vec<&Basis> = trial.bases.iter().collect();
    Block::cautions(Digest::on(&bases, &trial.fund))
}

pub(crate) fn verdicts(trial: &Trial, cautions: Block, view: View) -> Exhibit {
    let fund = &trial.fund;
    let money = Money::of(fund);
    let names = fund.statutory_funds().map(|(fund, _)| &fund.name);
    let (switch, statutory_fund) = Block::switch(view, STATUTORY_FUND, "Statutory fund", names);
    let results = trial.results(statutory_fund);
    let reserves = &results.reserves;

    let mut exhibit = Vec::new();
    if fund.is_company() {
        exhibit.push(switch);
    }
    exhibit.extend([
        Block::Cards(reserves.iter().filter(is_headline).map(card).collect()),
        Block::Verdict(summary(reserves, &trial.omitted_risks(statutory_fund))),
        cautions,
        provenance(
            results.needs.years(),
            ["simulated year", "simulated years"],
            &trial.settings.seed,
        ),
        Block::Problems(trial.first_problem().into_iter().cloned().collect()),
        Block::figure(
            "How often each reserve fails",
            "Solvency allows 5 years in 100, capital adequacy 1, and GPS 114 and APRA 2010 a half.",
            failure_bars(reserves),
        ),
        Block::figure(
            "What more capital buys",
            "Each dot is a basis’s reserve, in its colour.",
            failure_curve(&results, &money),
        ),
        Block::table(
            "Each reserve against its claim",
            format!("Amounts in {}.", money.unit()),
            claims(reserves, &money),
        ),
        Block::table(
            "A bad year on this model",
            "Returns, and rises in yield, beside the Taskforce report’s Table 2.",
            bad_year(trial),
        ),
        Block::Heading("How the year is modelled".into()),
        Block::Notes(notes(trial)),
    ]);
    exhibit
}

/// Each statutory fund's verdicts under its name, for a reader who has no switch to choose one.
pub(crate) fn of_every_fund(trial: &Trial) -> Exhibit {
    let mut exhibit = Vec::new();
    let mut unsaid_cautions = Some(cautions(trial));
    for (place, (statutory_fund, _)) in trial.fund.statutory_funds().enumerate() {
        if trial.fund.is_company() {
            let name = text::quoted(&statutory_fund.name);
            exhibit.push(Block::Heading(format!("Statutory fund {name}")));
        }
        let mut view = View::default();
        view[STATUTORY_FUND] = place;
        let cautions = unsaid_cautions
            .take()
            .unwrap_or(Block::Cautions(Vec::new()));
        exhibit.extend(verdicts(trial, cautions, view));
    }
    exhibit
}

/// Each statutory fund's verdicts on the bases that the `study` has chosen.
pub(crate) fn for_report(trial: &Trial, study: &Study) -> Exhibit {
    let money = Money::of(&trial.fund);
    let mut exhibit = Vec::new();
    let mut years = 0.0;
    for (place, (statutory_fund, _)) in trial.fund.statutory_funds().enumerate() {
        let Results {
            needs,
            mut reserves,
        } = trial.results(place);
        reserves.retain(|tested| study.is_chosen(tested.basis));
        years = needs.years();
        if trial.fund.is_company() {
            exhibit.push(Block::Heading(text::quoted(&statutory_fund.name)));
        }
        let omitted = trial.omitted_risks(place);
        exhibit.push(Block::Paragraph(summary(&reserves, &omitted)));
        let caption = format!("Amounts in {}.", money.unit());
        exhibit.push(Block::table(
            "Each reserve against its claim",
            caption,
            claims(&reserves, &money),
        ));
    }
    exhibit.extend([
        provenance(
            years,
            ["simulated year", "simulated years"],
            &trial.settings.seed,
        ),
        Block::Problems(trial.first_problem().into_iter().cloned().collect()),
        Block::Notes(notes(trial)),
    ]);
    exhibit
}

fn is_headline(tested: &&TestedReserve) -> bool {
    !tested.basis.is_copy() && HEADLINES.contains(&tested.basis.published)
}

fn card(TestedReserve { basis, verdict }: &TestedReserve) -> Card {
    Card::new(
        basis.name(),
        Cell::percent(verdict.chance.value, 1),
        verdict.chance.times(100.0).margin(2),
        format!(
            "of years, against a target of {}",
            text::percent(verdict.target, 0)
        ),
        Ink::of(basis.published),
    )
}

fn summary(reserves: &[TestedReserve], omitted: &[OmittedRisk]) -> String {
    if reserves.is_empty() {
        return "No basis gives this fund a finite reserve.".into();
    }
    if omitted.is_empty() {
        return format!("On this model, {}.", finding(reserves));
    }
    let risks: Vec<&str> = omitted.iter().map(|risk| risk.name()).collect();
    format!(
        "No verdict: this model leaves out the fund’s {} risk, so these chances flatter every \
         reserve. Against its other risks alone, {}.",
        text::series(&risks, "and"),
        finding(reserves)
    )
}

fn finding(reserves: &[TestedReserve]) -> String {
    let short: Vec<&str> = reserves
        .iter()
        .filter(|tested| tested.verdict.falls_short())
        .map(|tested| tested.basis.name())
        .collect();
    if short.is_empty() {
        "every reserve suffices as often as its standard aims to, within sampling error".into()
    } else if short.len() == reserves.len() {
        "no reserve suffices as often as its standard aims to".into()
    } else if let [only] = short[..] {
        format!("every reserve meets its target except that of {only}")
    } else {
        format!(
            "{} of the {} reserves suffice less often than their targets: {}",
            short.len(),
            reserves.len(),
            text::series(&short, "and")
        )
    }
}

fn failure_bars(reserves: &[TestedReserve]) -> Chart {
    let mut chart = Chart::new(
        Axis::with_zero("Years in 100 that it fails"),
        Axis::default(),
        ["Fails (%)", "Its claim allows (%)"],
    );
    for TestedReserve { basis, verdict } in reserves {
        let fails = 100.0 * verdict.chance_of_failing();
        let allowed = 100.0 * verdict.failures_allowed();
        chart.add_bar(
            basis.name(),
            Span::new(0.0, fails),
            Ink::of(basis.published),
            vec![Cell::fixed(fails, 2), Cell::fixed(allowed, 1)],
        );
    }
    chart
}

/// The chance of failing against the capital held.
fn failure_curve(results: &Results, money: &Money) -> Chart {
    let amounts = results.reserves.iter().map(|tested| tested.verdict.reserve);
    let mut chart = Chart::new(
        Axis::with_zero(format!("Capital ({})", money.unit())),
        Axis::with_zero("Chance that it fails (%)"),
        ["Fails (%)"],
    );
    let mut line = Vec::new();
    for point in results.needs.failure_curve(amounts) {
        let capital = money.in_unit(point.capital);
        let fails = point.chance_of_failing.times(100.0);
        line.push((capital, fails.value));
        chart.add_stop(
            capital,
            vec![Cell::money(point.capital, money), Cell::estimate(fails, 2)],
        );
    }
    chart
        .marks
        .push(Mark::line("", Ink::Muted, line.into_iter()));
    for TestedReserve { basis, verdict } in &results.reserves {
        chart.marks.push(Mark::Dot {
            at: (
                money.in_unit(verdict.reserve),
                100.0 * verdict.chance_of_failing(),
            ),
            ink: Ink::of(basis.published),
            label: String::new(),
        });
    }
    chart
}

fn claims(reserves: &[TestedReserve], money: &Money) -> Table {
    let amount =
        |amount: Estimate| Cell::estimate(amount.times(money.in_unit(1.0)), money.decimals());
    let mut table = Table::headed([
        "Basis",
        "Suffices (%)",
        "Claim (%)",
        "Reserve",
        "To meet the claim",
        "Expected shortfall",
    ]);
    for TestedReserve { basis, verdict } in reserves {
        table.add_row(
            basis.name(),
            [
                Cell::estimate(verdict.chance.times(100.0), 2),
                Cell::fixed(100.0 * verdict.target, 1),
                Cell::money(verdict.reserve, money),
                amount(verdict.capital_for_target),
                amount(verdict.expected_shortfall),
            ],
        );
    }
    table
}

fn bad_year(trial: &Trial) -> Table {
    let mut table = Table::headed([
        "Move (%)",
        "This model",
        "Report’s Austmod",
        "Report’s CAP:Link",
    ]);
    for risk in &TABLE_2 {
        let printed = |figure: Option<f64>| {
            figure.map_or(Cell::Missing, |figure| Cell::signed(figure, risk.decimals))
        };
        for (at, chance) in TABLE_2_CHANCES.into_iter().enumerate() {
            let ours = (risk.ours)(trial.adverse_moves(chance));
            table.add_row(
                format!("{}, {}%", risk.name, text::significant(100.0 * chance, 3)),
                [
                    Cell::signed(100.0 * ours, 1),
                    printed(risk.austmod[at]),
                    printed(risk.cap_link[at]),
                ],
            );
        }
    }
    table
}

fn notes(trial: &Trial) -> Vec<String> {
    const ON_EITHER_MODEL: [&str; 3] = [
        "Assets and liabilities are revalued on the same yields, in every currency, and the \
         reserve is invested like the other assets. Interest earned and accrued is taken to \
         cancel.",
        "Credit spreads, defaults, exchange rates and volatility do not move. Reserves that allow \
         for them look stronger here than they are.",
        "Expected shortfall is the further capital needed, on average, in the years when the \
         reserve fails.",
    ];

    let mut notes = vec![model_note(trial.settings.model.value).to_owned()];
    notes.extend(ON_EITHER_MODEL.map(String::from));
    if trial.floored > 0 {
        notes.push(format!(
            "In {} a dividend or rental yield was held at a tenth of today’s.",
            text::count(trial.floored, "year", "years")
        ));
    }
    notes
}

fn model_note(model: Model) -> &'static str {
    match model {
        Model::Austmod => {
            "Shares and property earn Austmod’s returns, less the mean return on cash. A yield \
             moves by the surprise in the return on sector F (nominal) or N (real), over that \
             sector’s duration, because Austmod’s bond rate varies as levels do over decades, \
             not as a year’s change does. The sectors are those set under Projection."
        }
        Model::Taskforce => {
            "Each yield reverts to its mean as on the Taskforce’s solvency basis, then takes a \
             surprise of the size in the report’s Table 3. Dividend and rental yields take the \
             same one. The returns in the table leave income out."
        }
    }
}
