//! The method of the life standards: scale the prescribed yield changes by a diversification factor, and
//! reserve for the worst scenario.

mod factor;
mod outcome;
mod rules;
mod scenario;

use super::Breakdown;
use crate::form::Problem;
use crate::fund::{Book, Class};
use crate::working::Number;
use factor::diversification_factor;
use outcome::{Changes, Outcome};
use scenario::Scenario;

pub(super) use rules::{Drift, Rules};

const INFERRED: &str = "Our reading: the standard’s own text was not available, so this is inferred from the report’s Tables 5 and 6.";

/// A position's value with its yield up and with it down, once each has been worked out.
#[derive(Clone, Copy)]
struct KnownValues<N> {
    yield_up: Option<N>,
    yield_down: Option<N>,
}

pub(super) fn reserve<N: Number>(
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
        Scenario::usual(book.held.iter().any(|held| held.position.is_share_option()))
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
        let is_added_for_options = !rules.all_sixteen && !scenario.yield_rises(Class::Equity);
        let falling = outcomes
            .iter()
            .find(|other| other.changes.scenario == scenario.with_shares_falling());
        if let Some(falling) = falling.filter(|_| is_added_for_options && book.has_bonuses()) {
            outcome.shortfall = outcome.shortfall_due_to_options(falling)?;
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
        worst.explain(risks);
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
        let (known, label) = if changes.scenario.yield_rises(held.position.class) {
            (&mut known[held.slot].yield_up, "Value with its yield up")
        } else {
            (
                &mut known[held.slot].yield_down,
                "Value with its yield down",
            )
        };
        if let Some(value) = known {
            return Ok(*value);
        }
        let value = rules
            .credit
            .value_under(book, held, &changes.stress(held))?;
        Ok(*known.insert(value.amount("V′", label)))
    })
}
