//! Each basis's reserve beside what a simulated year asks of it.

use crate::capital::{Assessment, Basis, Published};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, View, in_per_cent, provenance};
use crate::form::{Problem, text};
use crate::fund::Money;
use crate::simulation::adequacy::{Model, Trial, Verdict};
use crate::simulation::statistics::{Estimate, Sorted};

const CHANCES: [f64; 3] = [0.95, 0.99, 0.999];
/// Taskforce 2005, Table 2, in per cent at each of [`CHANCES`]: its AUSTMOD_S column, then its Global CAP:Link column.
const TABLE_2: [(&str, [[&str; 3]; 2]); 4] = [
    (
        "Australian shares",
        [["−15", "−27", "−41"], ["−18", "−30", "–"]],
    ),
    ("Property trusts", [["−12", "−25", "−44"], ["–", "–", "–"]]),
    (
        "Nominal yield",
        [["+1.4", "+2.0", "+3.2"], ["+2.2", "+3.3", "+4.4"]],
    ),
    ("Real yield", [["–", "–", "–"], ["+1.2", "+1.7", "+2.3"]]),
];

struct Tested<'b> {
    basis: &'b Basis,
    reserve: f64,
    verdict: Verdict,
    /// The capital that would meet its claim.
    enough: Estimate,
}

impl Tested<'_> {
    fn claim(&self) -> f64 {
        self.basis.published.target().0
    }

    /// By more than sampling error.
    fn falls_short(&self) -> bool {
        self.verdict.chance.value + 2.0 * self.verdict.chance.error < self.claim()
    }
}

fn moves(trial: &Trial) -> Table {
    let mut table = Table::headed([
        "Move (%)",
        "This model",
        "Report’s Austmod",
        "Report’s CAP:Link",
    ]);
    for (row, (name, printed)) in TABLE_2.iter().enumerate() {
        for (at, chance) in CHANCES.into_iter().enumerate() {
            let ours = text::signed(
                100.0 * trial.market.adverse_moves(chance, &trial.settings)[row],
                1,
            );
            table.add_row(
                &format!("{name}, {}%", text::significant(100.0 * chance, 3)),
                [ours, printed[0][at].into(), printed[1][at].into()],
            );
        }
    }
    table
}

/// The chance of failing against the capital held.
fn curve(needs: &Sorted, tested: &[Tested], money: &Money) -> Chart {
    const STEPS: u32 = 80;
    let top = tested
        .iter()
        .map(|one| one.reserve)
        .chain([needs.quantile(0.995)])
        .filter(|amount| amount.is_finite())
        .fold(0.0, f64::max);
    let mut chart = Chart::new(
        Axis::with_zero(format!("Capital ({})", money.unit())),
        Axis::with_zero("Chance that it fails (%)"),
        ["Fails (%)"],
    );
    let failing = |capital: f64| {
        Estimate::proportion(
            needs.above(capital + 1e-9 * top).len() as f64,
            needs.0.len() as f64,
        )
    };
    let capitals = || (0..=STEPS).map(|step| 1.05 * top * f64::from(step) / f64::from(STEPS));
    chart.marks.push(Mark::line(
        "",
        Ink::Muted,
        capitals().map(|capital| (money.in_unit(capital), 100.0 * failing(capital).value)),
    ));
    capitals().for_each(|capital| {
        chart.add_stop(
            money.in_unit(capital),
            vec![money.figure(capital), in_per_cent(failing(capital), 2)],
        )
    });
    chart.marks.extend(tested.iter().map(|one| Mark::Dot {
        at: (
            money.in_unit(one.reserve),
            100.0 * (1.0 - one.verdict.chance.value),
        ),
        ink: Ink::of(one.basis.published),
        label: String::new(),
    }));
    chart
}

fn notes(trial: &Trial) -> Vec<String> {
    let model = match trial.settings.model.value {
        Model::Austmod => {
            "Shares and property earn Austmod’s returns, less the mean return on cash. A yield moves by the surprise in the return on sector F (nominal) or N (real), over that sector’s duration, because Austmod’s bond rate varies as levels do over decades, not as a year’s change does. The sectors are those set under Projection."
        }
        Model::Taskforce => {
            "Each yield reverts to its mean as on the Taskforce’s solvency basis, then takes a surprise of the size in the report’s Table 3. Dividend and rental yields take the same one. The returns in the table leave income out."
        }
    };
    let fixed = [
        model,
        "Assets and liabilities are revalued on the same yields, in every currency, and the reserve is invested like the other assets. Interest earned and accrued is taken to cancel.",
        "Credit spreads, defaults, exchange rates and volatility do not move. Reserves that allow for them look stronger here than they are.",
        "Expected shortfall is the further capital needed, on average, in the years when the reserve fails.",
    ];
    let floored = (trial.floored > 0).then(|| {
        format!(
            "In {} a dividend or rental yield was held at a tenth of today’s.",
            text::count(trial.floored, "year", "years")
        )
    });
    fixed.map(String::from).into_iter().chain(floored).collect()
}

pub(crate) fn verdicts(
    trial: &Trial,
    bases: &[Basis],
    reserves: &[Result<Assessment, Problem>],
    cautions: Block,
    view: View,
) -> Exhibit {
    let (fund, money) = (&trial.fund, Money::of(&trial.fund));
    let (switch, which) = Block::switch(
        view,
        0,
        "Statutory fund",
        fund.statutory_funds().map(|(fund, _)| &fund.name),
    );
    let needs = trial.needs(which);
    let test = |(basis, assessed): (_, &Result<Assessment, Problem>)| {
        let Assessment { amount, detail, .. } = assessed.as_ref().ok()?;
        let (basis, reserve): (&Basis, _) = (
            basis,
            detail
                .by_fund
                .get(which)
                .copied()
                .filter(|_| fund.is_company())
                .unwrap_or(*amount),
        );
        Some(Tested {
            basis,
            reserve,
            verdict: trial.verdict(&needs, reserve),
            enough: needs.estimate(basis.published.target().0),
        })
    };
    let tested: Vec<Tested> = bases.iter().zip(reserves).filter_map(test).collect();

    let amount = |estimate: Estimate| {
        format!(
            "{:.*}",
            money.decimals(),
            estimate.times(money.in_unit(1.0))
        )
    };
    let mut table = Table::headed([
        "Basis",
        "Suffices (%)",
        "Claim (%)",
        "Reserve",
        "To meet the claim",
        "Expected shortfall",
    ]);
    let mut bars = Chart::new(
        Axis::with_zero("Years in 100 that it fails"),
        Axis::default(),
        ["Fails (%)", "Its claim allows (%)"],
    );
    for one in &tested {
        let Verdict { chance, shortfall } = one.verdict;
        let enough = Estimate {
            value: one.enough.value.max(0.0),
            ..one.enough
        };
        table.add_row(
            one.basis.name(),
            [
                in_per_cent(chance, 2),
                text::fixed(100.0 * one.claim(), 1),
                money.figure(one.reserve),
                amount(enough),
                amount(shortfall),
            ],
        );
        let [fails, allowed] = [chance.value, one.claim()].map(|chance| 100.0 * (1.0 - chance));
        bars.add_bar(
            one.basis.name(),
            [0.0, fails],
            Ink::of(one.basis.published),
            vec![text::fixed(fails, 2), text::fixed(allowed, 1)],
        );
    }
    let is_headline = |one: &&Tested| {
        !one.basis.is_copy()
            && matches!(
                one.basis.published,
                Published::AsSolvency | Published::TaskforceSolvency
            )
    };
    let card = |one: &Tested| {
        let (chance, claim) = (one.verdict.chance, text::percent(one.claim(), 0));
        Card::new(
            one.basis.name(),
            text::percent(chance.value, 1),
            chance.times(100.0).margin(2),
            format!("of years, against a claim of {claim}"),
            Ink::of(one.basis.published),
        )
    };
    let short: Vec<_> = tested
        .iter()
        .filter(|one| one.falls_short())
        .map(|one| one.basis.name())
        .collect();
    let verdict = match short.len() {
        _ if tested.is_empty() => "No basis gives this fund a finite reserve.".into(),
        0 => "On this model, every reserve suffices as often as its standard claims, within sampling error.".into(),
        count if count == tested.len() => "On this model, no reserve suffices as often as its standard claims.".into(),
        1 => format!("On this model, every reserve meets its claim except that of {}.", short[0]),
        count => format!(
            "On this model, {count} of the {} reserves suffice less often than claimed: {}.",
            tested.len(),
            text::series(short, "and")
        ),
    };
    let mut exhibit: Exhibit = fund.is_company().then_some(switch).into_iter().collect();
    exhibit.extend([
        Block::Cards(tested.iter().filter(is_headline).map(card).collect()),
        Block::Verdict(verdict),
        cautions,
        provenance(
            needs.0.len() as f64,
            ["simulated year", "simulated years"],
            &trial.settings.seed,
        ),
        Block::Problems(
            reserves
                .iter()
                .filter_map(|assessed| assessed.as_ref().err().cloned())
                .take(1)
                .collect(),
        ),
        Block::figure(
            "How often each reserve fails",
            "Solvency allows 5 years in 100, capital adequacy 1, and GPS 114 and APRA 2010 a half.",
            bars,
        ),
        Block::figure(
            "What more capital buys",
            "Each dot is a basis’s reserve, in its colour.",
            curve(&needs, &tested, &money),
        ),
        Block::table(
            "Each reserve against its claim",
            format!("Amounts in {}.", money.unit()),
            table,
        ),
        Block::table(
            "A bad year on this model",
            "Returns, and rises in yield, beside the Taskforce report’s Table 2.",
            moves(trial),
        ),
        Block::Heading("How the year is modelled".into()),
        Block::Notes(notes(trial)),
    ]);
    exhibit
}
