//! The survey of mixes as one exhibit: its findings first, then the evidence for them.

use super::figures::{amount, pounds, share};
use super::{curves, maps, notes, regulatory, table_1};
use crate::annuity::{Goal, Mix, Outcome, Survey, Time};
use crate::exhibits::{Block, Card, Exhibit, Ink, View, provenance};
use crate::form::Node;

/// The places of the two switches in the [`View`].
const TIME_SLOT: usize = 0;
const CAPITAL_SLOT: usize = 1;

/// At least one part of the survey must be done.
pub(crate) fn survey(survey: &Survey, entries: &Node, view: View) -> Exhibit {
    let times = Time::ALL.map(time_label);
    let (time_switch, chosen) = Block::switch(view, TIME_SLOT, "Least capital", times);
    let time = Time::ALL[chosen];

    let shares = Mix::PAPERS_SHARES.map(share);
    let (capital_switch, chosen) =
        Block::switch(view, CAPITAL_SLOT, "Capital held in bonds", shares);
    let row = survey.row(Mix::PAPERS_SHARES[chosen]);

    let method = &survey.contract.terms.method;
    let mut exhibit = vec![
        Block::Cards(vec![capital_card(survey, time), return_card(survey)]),
        Block::Verdict(verdict(survey, time)),
        provenance(method.paths.value as f64, ["path", "paths"], &method.seed),
    ];
    if !survey.is_complete() {
        let done = survey.cells.len();
        let all = survey.mixes.len();
        exhibit.push(Block::Hint(format!("{done} of {all} mixes so far.")));
    }
    exhibit.extend([
        time_switch,
        maps::heat_map(survey, Goal::LeastCapital(time)),
        maps::heat_map(survey, Goal::BestReturn),
        capital_switch,
        curves::capital(&row),
        curves::densities(&row),
        table_1::beside_paper(survey),
        notes::notes(survey),
    ]);
    exhibit.extend(regulatory::beside_bases(survey, entries));
    exhibit
}

fn time_label(time: Time) -> &'static str {
    match time {
        Time::Start => "At the start",
        Time::Peak => "At its peak",
        Time::Year20 => "In year 20",
    }
}

fn in_words(mix: Mix) -> String {
    format!(
        "{} bonds in the business and {} in the capital",
        share(mix.business),
        share(mix.capital)
    )
}

fn capital_card(survey: &Survey, time: Time) -> Card {
    let goal = Goal::LeastCapital(time);
    let winner = goal.winner(&survey.cells);
    let capital = goal.of(winner);
    Card::new(
        format!("Least capital {}", time_label(time).to_lowercase()),
        pounds(capital.value),
        capital.margin(0),
        in_words(winner.mix),
        Ink::Taskforce,
    )
}

fn return_card(survey: &Survey) -> Card {
    let goal = Goal::BestReturn;
    let winner = goal.winner(&survey.cells);
    let median = goal.of(winner);
    Card::new(
        "Best median return",
        amount(goal, median.value),
        median.times(100.0).margin(1),
        in_words(winner.mix),
        Ink::Prudential,
    )
}

/// How the firm does all in bonds, and what equities would gain it.
fn verdict(survey: &Survey, time: Time) -> String {
    let all_bonds = &survey.cells[0];
    let least_capital = Goal::LeastCapital(time);
    let capital = least_capital.of(all_bonds).value;
    if capital == 0.0 {
        return "Held in bonds, the annuity needs no capital on these assumptions, \
                so there is no return on it."
            .into();
    }
    format!(
        "All in bonds, it needs {} and returns {}. {} {}",
        pounds(capital),
        amount(Goal::BestReturn, all_bonds.median_return().value),
        gain_over_bonds(survey, least_capital, all_bonds),
        gain_over_bonds(survey, Goal::BestReturn, all_bonds)
    )
}

fn gain_over_bonds(survey: &Survey, goal: Goal, all_bonds: &Outcome) -> String {
    let winner = goal.winner(&survey.cells);
    let gain = goal.difference(winner, all_bonds).value.abs();
    if winner.mix == all_bonds.mix || !gain.is_finite() {
        return match goal {
            Goal::LeastCapital(_) => "No mix needs less.".into(),
            Goal::BestReturn => "No mix returns more.".into(),
        };
    }
    let doubt = if goal.cannot_tell_apart(winner, all_bonds) {
        ", though that is within sampling error"
    } else {
        ""
    };
    match goal {
        Goal::LeastCapital(_) => {
            format!("With some equities it needs {} less{doubt}.", pounds(gain))
        }
        Goal::BestReturn => {
            let points = 100.0 * gain;
            format!("The best mix for return adds {points:.1} points{doubt}.")
        }
    }
}
