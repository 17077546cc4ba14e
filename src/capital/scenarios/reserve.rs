//! The reserve for the worst scenario.

use super::attribution::attribute;
use super::factor::diversification_factor;
use super::outcome::{Changes, Outcome};
use super::rules::Rules;
use super::scenario::Scenario;
use crate::capital::Breakdown;
use crate::form::Problem;
use crate::fund::{Book, Class};
use crate::working::Number;

/// A position's value with its yield up and with it down, once each has been worked out.
#[derive(Clone, Copy)]
struct KnownValues<N> {
    yield_up: Option<N>,
    yield_down: Option<N>,
}

pub(in crate::capital) fn reserve<N: Number>(
    book: &Book<N>,
    rules: &Rules<N>,
    risks: Option<&mut Breakdown>,
) -> Result<N, Problem> {
    book.stage("Diversification factor", "Taskforce 2005, §2.2 and §6.1");
    let factor = diversification_factor(book, &rules.rise)?;
    let liability_factor = if rules.diversify_liabilities {
        factor
    } else {
        N::one()
    };

    book.stage("Scenarios", "Taskforce 2005, §2.4 and §6.3");
    let scenarios = if rules.all_sixteen {
        Scenario::all_sixteen()
    } else {
        Scenario::usual(
            book.held
                .iter()
                .any(|held| held.position.may_lose_as_shares_rise()),
        )
    };
    let mut known = vec![
        KnownValues {
            yield_up: None,
            yield_down: None
        };
        book.held.len()
    ];
    let mut outcomes: Vec<Outcome<N>> = Vec::new();
    for scenario in scenarios {
        let changes = Changes {
            scenario,
            name: scenario.name(rules.all_sixteen),
            book,
            rules,
            for_assets: scenario.stress(rules, factor),
            for_liabilities: scenario.stress(rules, liability_factor),
        };
        let values = values_under(&changes, &mut known)?;
        let mut outcome = Outcome::of(changes, values)?;
        if !rules.all_sixteen && book.has_bonuses() && !scenario.yield_rises(Class::Equity) {
            let is_its_twin =
                |other: &&Outcome<N>| other.changes.scenario == scenario.with_shares_falling();
            if let Some(falling) = outcomes.iter().find(is_its_twin) {
                outcome.shortfall = outcome.shortfall_due_to_options(falling)?;
            }
        }
        outcomes.push(outcome);
    }

    book.stage("The reserve", "Taskforce 2005, §2.4");
    // Of equals the last is kept, so they are searched from the end to prefer shares falling.
    let worst = outcomes
        .iter()
        .rev()
        .max_by(|a, b| a.shortfall.value().total_cmp(&b.shortfall.value()));
    if let Some((risks, worst)) = risks.zip(worst) {
        attribute(worst, risks);
    }
    let worst = N::largest(
        [N::zero()]
            .into_iter()
            .chain(outcomes.iter().map(|outcome| outcome.shortfall)),
    );
    Ok(worst
        .amount("RR", "Resilience reserve")
        .remark("The worst scenario, and never less than zero."))
}

/// All but an option follow one yield, and so have two values however many scenarios there are.
fn values_under<N: Number>(
    changes: &Changes<N>,
    known: &mut [KnownValues<N>],
) -> Result<Vec<N>, Problem> {
    let Changes { book, rules, .. } = changes;
    book.each(&mut |held| {
        if held.position.option().is_some() {
            return Ok(book
                .value_under(held, &changes.stress(held))?
                .amount("V′", "Value")
                .under(&changes.name));
        }
        let rises = changes.scenario.yield_rises(held.position.class);
        let both = &mut known[held.slot];
        let known = if rises {
            &mut both.yield_up
        } else {
            &mut both.yield_down
        };
        if let Some(value) = known {
            return Ok(*value);
        }
        let value = rules
            .credit
            .value_under(book, held, &changes.stress(held))?;
        let label = if rises {
            "Value with its yield up"
        } else {
            "Value with its yield down"
        };
        Ok(*known.insert(value.amount("V′", label)))
    })
}
