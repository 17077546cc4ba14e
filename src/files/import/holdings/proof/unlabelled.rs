//! Sub-totals that do not say so: a row without a name, or one named after a kind, that equals the
//! rows above or below it.

use super::check::Finding;
use super::checks::check_totals;
use super::tally::{Rounding, is_round};
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::holdings::lines::{List, Part};
use crate::files::import::holdings::structure::Role;
use crate::files::import::topic::Topic;
use crate::form::choices;
use crate::form::text::some_of;
use std::cmp::Ordering;
use std::collections::BTreeSet;

choices! {
    enum Reading {
        Totals = ("totals", "Sub-totals"),
        Holdings = ("holdings", "Holdings"),
    }
}

/// Marks as totals those of the `possible` lines that equal a run of others.
pub(super) fn mark(list: &mut List, possible: &[usize], decisions: &mut Decisions) {
    let mut search = Search {
        list,
        rounding: Rounding::of(list),
        open: possible.iter().copied().collect(),
        found: BTreeSet::new(),
    };
    // Totals of totals come to light from the inside out, whichever side of their rows they are on.
    for &at in possible.iter().chain(possible.iter().rev()) {
        if search.open.contains(&at) && search.equals_a_run(at) {
            search.open.remove(&at);
            search.found.insert(at);
        }
    }
    let found = search.found.into_iter().collect();
    let found = outline_if_proved(list, found);
    if found.is_empty() {
        return;
    }
    let evidence = evidence(list, &found);
    let part = match decide(list, &found, evidence, decisions) {
        Some(Reading::Totals) => Part::Total,
        Some(Reading::Holdings) | None => Part::Position,
    };
    set_parts(list, &found, part);
}

fn set_parts(list: &mut List, lines: &[usize], part: Part) {
    for &at in lines {
        list.lines[at].part = part;
    }
}

/// The reading that the file's other totals bear out; or else totals, unless chance could do it.
fn evidence(list: &mut List, found: &[usize]) -> Evidence<Reading> {
    let as_totals = failures_with(list, found);
    let as_holdings = failures_with(list, &[]);
    let could_be_chance = found
        .iter()
        .any(|&at| list.lines[at].amount.is_some_and(is_round));
    match as_totals.cmp(&as_holdings) {
        Ordering::Greater if could_be_chance => Evidence::Suggests(Reading::Holdings),
        Ordering::Equal if could_be_chance => Evidence::Suggests(Reading::Totals),
        Ordering::Less | Ordering::Equal | Ordering::Greater => Evidence::Shows(Reading::Totals),
    }
}

struct Search<'l> {
    list: &'l List<'l, 'l>,
    rounding: Rounding,
    /// The lines that may yet be totals.
    open: BTreeSet<usize>,
    found: BTreeSet<usize>,
}

impl Search<'_> {
    fn equals_a_run(&self, at: usize) -> bool {
        self.run_agrees(at, (0..at).rev()) || self.run_agrees(at, at + 1..self.list.lines.len())
    }

    /// Whether the line `at` equals the sum of the `others`, up to a place where a run could end.
    fn run_agrees(&self, at: usize, others: impl Iterator<Item = usize>) -> bool {
        const MOST_TOTALS_PASSED: usize = 100;
        let lines = &self.list.lines;
        let line = &lines[at];
        let Some(stated) = line.amount.filter(|&amount| amount != 0.0) else {
            return false;
        };
        // An unknown word in the place of its kind may be another language's "total".
        let has_own_kind = !line.cell(Role::Kind).is_empty() && self.list.kind_of(line).is_some();
        let mut sum = 0.0;
        let mut rows = 0;
        let mut totals_passed = 0;
        let agrees =
            |sum: f64, rows| rows > 0 && self.rounding.explains(stated - sum, stated, rows);
        let mut last_section = None;
        for other in others {
            let next = &lines[other];
            let is_total = next.part == Part::Total || self.found.contains(&other);
            let is_of_another_kind =
                has_own_kind && !next.cell(Role::Kind).is_empty() && next.category != line.category;
            let ends_the_search = self.open.contains(&other) || is_of_another_kind;
            let section = Some((next.category, std::ptr::from_ref(next.section)));
            if (is_total || ends_the_search || section != last_section) && agrees(sum, rows) {
                return true;
            }
            totals_passed += usize::from(is_total);
            if ends_the_search || totals_passed > MOST_TOTALS_PASSED {
                return false;
            }
            last_section = section;
            if !is_total && let Some(amount) = next.amount {
                sum += amount;
                rows += 1;
            }
        }
        agrees(sum, rows)
    }
}

fn decide(
    list: &List,
    lines: &[usize],
    evidence: Evidence<Reading>,
    decisions: &mut Decisions,
) -> Option<Reading> {
    let places: Vec<_> = lines.iter().map(|&at| &list.lines[at].row.spot).collect();
    let places = some_of(&places);
    let note = |chosen| match chosen {
        None => format!(
            "The amount on {places} equals the sum of the rows next to it, so it could be their sub-total."
        ),
        Some(Reading::Totals) => format!(
            "A row that equals the sum of those next to it is taken for their sub-total: {places}."
        ),
        Some(Reading::Holdings) => String::new(),
    };
    decisions.choose(Topic::Subtotals, evidence, note)
}

/// In a pivot table any row may head those below it. That reading is taken in place of the totals
/// already `found` only if they leave the file's own totals out, and it does not.
fn outline_if_proved(list: &mut List, found: Vec<usize>) -> Vec<usize> {
    if failures_with(list, &found) == 0 {
        return found;
    }
    let heads = heads_of_outline(list);
    if heads.len() > 1 && failures_with(list, &heads) == 0 {
        heads
    } else {
        found
    }
}

/// How many totals would not simply agree with their rows, if these lines were `totals` too.
fn failures_with(list: &mut List, totals: &[usize]) -> usize {
    set_parts(list, totals, Part::Total);
    let checks = check_totals(list);
    set_parts(list, totals, Part::Position);
    checks
        .iter()
        .filter(|check| check.finding != Finding::Agrees)
        .count()
}

/// The lines that equal the sum of the next few, working up from the last.
fn heads_of_outline(list: &List) -> Vec<usize> {
    const MOST_UNDER_ONE_HEAD: usize = 2000;
    let rounding = Rounding::of(list);
    let mut heads = Vec::new();
    let mut below: Vec<f64> = Vec::new();
    for (at, line) in list
        .lines
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, line)| line.is_position())
    {
        let amount = line.amount.unwrap_or(0.0);
        let mut sum = 0.0;
        for (rows, next) in (1..=MOST_UNDER_ONE_HEAD).zip(below.iter().rev()) {
            sum += next;
            if amount > 0.0 && rounding.explains(amount - sum, amount, rows) {
                below.truncate(below.len() - rows);
                heads.push(at);
                break;
            }
            if sum > 2.0 * amount {
                break;
            }
        }
        below.push(amount);
    }
    heads.reverse();
    heads
}
