//! What the annuity's simulations show.

mod curves;
pub(crate) mod economy;
mod maps;
mod regulatory;

use super::{Block, Card, Exhibit, View, in_per_cent, or_dash, provenance};
use crate::annuity::{Cell, Mix, Survey};
use crate::exhibits::{Ink, Table};
use crate::form::text;
use crate::papers::annuity_returns::TABLE_1;
use maps::Goal;

fn share(bonds: f64) -> String {
    text::significant(100.0 * bonds, 4) + "%"
}

fn in_words(mix: Mix) -> String {
    format!(
        "{} bonds in the business and {} in the capital",
        share(mix.business),
        share(mix.capital)
    )
}

fn pounds(amount: f64) -> String {
    format!("£{}", or_dash(amount, 0))
}

fn beside_table_1(survey: &Survey) -> Block {
    let headings = [
        "Business, capital in bonds",
        "Median",
        "Paper’s",
        "Quartiles",
        "Paper’s",
        "Mean (deviation)",
        "Paper’s",
        "No IRR",
        "Several",
    ];
    let (mut table, mut distances) = (Table::headed(headings), Vec::new());
    for (cell, &[mean, deviation, lower, median, upper]) in survey
        .cells
        .iter()
        .filter_map(|cell| Some((cell, TABLE_1.get(cell.place)?)))
    {
        let ours = cell.statistics.map(|figure| 100.0 * figure);
        let quartiles = [[ours[2], ours[3]], [lower, upper]]
            .map(|pair| pair.map(|figure| or_dash(figure, 1)).join(" to "));
        let moments = [[ours[0], ours[1]], [mean, deviation]]
            .map(|[mean, deviation]| format!("{} ({})", or_dash(mean, 1), or_dash(deviation, 1)));
        let counts = [cell.missing, cell.several].map(|count| text::fixed(count.into(), 0));
        let name = format!("{}, {}", share(cell.mix.business), share(cell.mix.capital));
        table.add_row(
            &name,
            [
                [in_per_cent(cell.median(), 1), text::fixed(median, 1)],
                quartiles,
                moments,
                counts,
            ]
            .into_iter()
            .flatten(),
        );
        distances.push((100.0 * cell.median().value - median).abs());
    }
    let (average, furthest) = (
        crate::simulation::statistics::mean(&distances),
        distances.iter().copied().fold(0.0, f64::max),
    );
    let distance = if average.is_finite() {
        format!(
            "Our medians are {average:.1} points from the paper’s on average, and {furthest:.1} at most. "
        )
    } else {
        String::new()
    };
    let caption = format!(
        "Per cent a year. {distance}The last two columns count paths. A few huge returns sway the means and deviations, here and in the paper."
    );
    Block::table(
        "Return on capital, beside the paper’s Table 1",
        caption,
        table,
    )
}

fn notes(survey: &Survey) -> Vec<String> {
    let (contract, terms) = (&survey.contract, &survey.contract.terms);
    let margin = terms.premium.value - contract.reserves[0];
    let priced = format!(
        "At a pricing rate of {} the reserve is {}",
        text::percent(contract.pricing_rate, 2),
        pounds(contract.reserves[0])
    );
    let most = |count: fn(&Cell) -> u32| match survey.cells.iter().map(count).max().unwrap_or(0) {
        0 => "none".into(),
        most => format!("up to {} in a mix", text::fixed(most.into(), 0)),
    };
    let mut notes = vec![
        if terms.prices_at_premium.is_on() {
            format!("{priced}, which is the premium.")
        } else {
            format!("{priced}. The premium is {} {}, and that is not counted in the return: to count it, take the rate from the premium under Our assumptions.", pounds(margin.abs()), if margin < 0.0 { "less" } else { "more" })
        },
        "The paper leaves mortality, expenses, credit losses and asset returns to another. Those here are ours, and are not fitted to its results.".into(),
        format!(
            "Paths with no internal rate of return above −50% ({}) are left out of the statistics. Those with several ({}) count at the highest.",
            most(|cell| cell.missing),
            most(|cell| cell.several)
        ),
    ];
    notes.extend((survey.floored > 0).then(|| {
        format!(
            "The dividend yield met its floor on {}.",
            text::count(survey.floored as usize, "path", "paths")
        )
    }));
    let beyond = terms.paths.value * (1.0 - terms.probability.value);
    notes.extend((beyond < 20.0).then(|| format!("Only about {beyond:.0} paths lie beyond this probability, so the capital and its ± are rough. Run more paths.")));
    notes
}

pub(crate) fn survey(survey: &Survey, entries: &crate::form::Node, view: View) -> Exhibit {
    let (terms, bonds) = (&survey.contract.terms, &survey.cells[0]);
    let (when, at) = Block::switch(view, 0, "Least capital", Goal::TIMES);
    let (least, best) = (Goal::Capital(at), Goal::Return);
    let (leanest, richest) = (least.winner(survey), best.winner(survey));
    let [needed, earned] = [least.of(leanest), best.of(richest)];
    let verdict = if least.of(bonds).value == 0.0 {
        "Held in bonds, the annuity needs no capital on these assumptions, so there is no return on it.".into()
    } else {
        format!(
            "All in bonds, it needs {} and returns {}. {} {}",
            pounds(least.of(bonds).value),
            best.amount(bonds.median().value),
            least.against_bonds(leanest, bonds),
            best.against_bonds(richest, bonds)
        )
    };
    let (holding, row) = Block::switch(
        view,
        1,
        "Capital held in bonds",
        ["100%", "75%", "50%", "25%", "0%"],
    );
    let row = survey.row(1.0 - row as f64 / 4.0);
    let mut exhibit = vec![
        Block::Cards(vec![
            Card::new(
                format!("Least capital {}", Goal::TIMES[at].to_lowercase()),
                pounds(needed.value),
                needed.margin(0),
                in_words(leanest.mix),
                Ink::Taskforce,
            ),
            Card::new(
                "Best median return",
                best.amount(earned.value),
                earned.times(100.0).margin(1),
                in_words(richest.mix),
                Ink::Prudential,
            ),
        ]),
        Block::Verdict(verdict),
        provenance(terms.paths.value, ["path", "paths"], &terms.seed),
    ];
    exhibit.extend((survey.cells.len() < survey.mixes.len()).then(|| {
        Block::Hint(format!(
            "{} of {} mixes so far.",
            survey.cells.len(),
            survey.mixes.len()
        ))
    }));
    exhibit.extend([
        when,
        least.map(survey),
        best.map(survey),
        holding,
        Block::figure(
            "Economic capital by year",
            "For each contract sold. Each line is the business’s share in bonds (the paper’s Figures 1 and 2).",
            curves::capital(&row),
        ),
        Block::figure(
            "The spread of returns on capital",
            "Smoothed, and shown from −5% to 35% (the paper’s Figures 1 and 3).",
            curves::densities(&row),
        ),
        beside_table_1(survey),
        Block::Notes(notes(survey)),
    ]);
    exhibit.extend(regulatory::beside_bases(
        &survey.contract,
        &survey.row(1.0),
        entries,
    ));
    exhibit
}
