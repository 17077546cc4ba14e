//! Two views of the same assets in one table, such as by security and by manager.

use super::tally::{Rounding, is_round};
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::holdings::lines::{CategoryId, Line, List, Part};
use crate::files::import::holdings::structure::Role;
use crate::files::import::reconciliation::in_full;
use crate::files::import::topic::Topic;
use crate::files::import::words::mentions;
use crate::form::choices;
use crate::form::text::{count, quoted};
use std::collections::BTreeMap;

/// A column with more different cells than this does not name views.
const MOST_GROUPS: usize = 5;
const NAMES_A_VIEW: &str = "all|look through|lookthrough|underlying|summary|by|detail|view";

choices! {
    enum View {
        Detailed = ("detailed", "The one with more rows"),
        Summary = ("summary", "The one with fewer rows"),
        Both = ("both", "Both: they are different holdings"),
    }
}

/// Some of a category's lines, which add up to the same as all the others.
struct Pair<'l> {
    name: &'l str,
    amount: f64,
    detailed: Vec<usize>,
    summary: Vec<usize>,
}

/// Marks as restated the lines of each view that is not read.
pub(super) fn mark(list: &mut List, decisions: &mut Decisions) {
    let mut by_category: BTreeMap<CategoryId, Vec<usize>> = BTreeMap::new();
    for (at, line) in list
        .lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.is_position())
    {
        by_category.entry(line.category).or_default().push(at);
    }
    let rounding = Rounding::of(list);
    let everything: Vec<usize> = by_category.values().flatten().copied().collect();
    let pairs: Vec<Pair> = match pair_among(list, &everything, rounding) {
        Some(pair) => vec![pair],
        None => by_category
            .values()
            .filter_map(|lines| pair_among(list, lines, rounding))
            .collect(),
    };
    let restated: Vec<usize> = match decide(&pairs, decisions) {
        Some(View::Detailed) => pairs.into_iter().flat_map(|pair| pair.summary).collect(),
        Some(View::Summary) => pairs.into_iter().flat_map(|pair| pair.detailed).collect(),
        Some(View::Both) | None => Vec::new(),
    };
    for at in restated {
        list.lines[at].part = Part::Restated;
    }
}

fn pair_among<'l>(list: &'l List, lines: &[usize], rounding: Rounding) -> Option<Pair<'l>> {
    let columns = &list.lines[*lines.first()?].block.columns;
    let could_name_views =
        |&column: &usize| matches!(columns.role_of(column), Role::Ignored | Role::Detail);
    let mut by_column = (0..columns.headings.len()).filter(could_name_views);
    by_column
        .find_map(|column| pair_by(list, lines, rounding, &|line| line.row.cell(column)))
        .or_else(|| pair_by(list, lines, rounding, &|line| line.section.detail.trim()))
}

fn pair_by<'l>(
    list: &'l List,
    lines: &[usize],
    rounding: Rounding,
    name_of: &dyn Fn(&'l Line) -> &'l str,
) -> Option<Pair<'l>> {
    let mut sums: BTreeMap<&str, f64> = BTreeMap::new();
    for &at in lines {
        *sums.entry(name_of(&list.lines[at])).or_default() += list.lines[at].amount.unwrap_or(0.0);
        if sums.len() > MOST_GROUPS {
            return None;
        }
    }
    let whole: f64 = sums.values().sum();
    let is_half = |&(name, amount): &(&str, f64)| {
        let is_telling = mentions(name, NAMES_A_VIEW) || (!is_round(amount) && lines.len() > 2);
        amount != 0.0 && is_telling && rounding.explains(whole - 2.0 * amount, amount, lines.len())
    };
    let halves = sums.into_iter().filter(is_half);
    let (name, amount) = halves.max_by_key(|(name, _)| mentions(name, NAMES_A_VIEW))?;
    let (named, others): (Vec<usize>, Vec<usize>) = lines
        .iter()
        .partition(|&&at| name_of(&list.lines[at]) == name);
    let (detailed, summary) = if named.len() >= others.len() {
        (named, others)
    } else {
        (others, named)
    };
    Some(Pair {
        name,
        amount,
        detailed,
        summary,
    })
}

fn decide(pairs: &[Pair], decisions: &mut Decisions) -> Option<View> {
    if pairs.is_empty() {
        return None;
    }
    let describe = |pair: &Pair| {
        let rows = match pair.name {
            "" => "The rows with no name".into(),
            name => format!("The rows marked {}", quoted(name)),
        };
        format!(
            "{rows} add up to {}, as do the others of their kind.",
            in_full(pair.amount)
        )
    };
    let finding = pairs.iter().map(describe).collect::<Vec<_>>().join(" ");
    let rows = |lines: fn(&Pair) -> usize| count(pairs.iter().map(lines).sum(), "row", "rows");
    let note = |chosen| match chosen {
        None => format!("{finding} They seem to be two views of the same assets."),
        Some(View::Detailed) => format!(
            "{finding} Only the view with {} is read.",
            rows(|pair| pair.detailed.len())
        ),
        Some(View::Summary) => format!(
            "{finding} Only the view with {} is read.",
            rows(|pair| pair.summary.len())
        ),
        Some(View::Both) => format!("{finding} Both are read."),
    };
    let are_named_as_views = pairs.iter().all(|pair| mentions(pair.name, NAMES_A_VIEW));
    let evidence = if are_named_as_views {
        Evidence::Shows(View::Detailed)
    } else {
        Evidence::Suggests(View::Detailed)
    };
    decisions.choose(Topic::Views, evidence, note)
}
