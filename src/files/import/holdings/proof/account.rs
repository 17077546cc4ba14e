//! What the checks of a list's totals come to: positions that only a total values, a question on
//! any gap, and the reconciliation.

use super::check::{Check, Finding};
use super::checks::check_totals;
use super::remarks::{remark_on_names, remark_on_weights, remarks_on_cover};
use super::tally::Rounding;
use super::{labels, unlabelled, views};
use crate::files::import::context::Context;
use crate::files::import::holdings::amounts::Notation;
use crate::files::import::holdings::lines::{CategoryId, Line, List, Part};
use crate::files::import::holdings::meaning::Meaning;
use crate::files::import::holdings::structure::{Role, Table};
use crate::files::import::preview::Fate;
use crate::files::import::reconciliation::in_full;
use crate::files::import::units::{Conversion, StatedUnit};
use crate::files::import::words::mentions;
use crate::files::table::{Row, numbers};
use crate::form::choices;
use crate::form::text::count;

const NOT_ITEMISED: &str = "Not itemised";

choices! {
    enum Remedy {
        Rows = ("rows", "Import the rows as they are"),
        Balance = ("balance", "Add a position for the difference"),
    }
}

/// What the file's totals show.
#[derive(Default)]
pub(crate) struct Proof {
    /// How far the file's total is above the positions, net of what is owed. Nothing if it has none.
    pub excess: Option<f64>,
    pub has_unexplained_gap: bool,
    pub remarks: Vec<String>,
}

/// Settles which lines are positions, and adds one for each amount that only a total gives.
pub(crate) fn prove<'s>(
    list: &mut List<'_, 's>,
    tables: &[Table<'s>],
    notation: Notation,
    context: &mut Context<'s>,
) -> Proof {
    if list.carries_categories_down {
        context
            .notes
            .push("A row that gives no kind takes that of the row above.".into());
    }
    let possible = labels::mark_totals(list);
    unlabelled::mark(list, &possible, &mut context.decisions);
    views::mark(list, &mut context.decisions);
    if let [table] = tables {
        add_total_from_outside(list, table, notation);
    }
    let checks = check_totals(list);
    let remedy = decide_remedy(list, &checks, context);
    let mut proof = Proof::default();
    let mut is_covered = vec![false; list.lines.len()];
    record_lines_left_out(list, context);
    for check in &checks {
        name_kinds_after_total(list, check);
        for &at in &check.covered {
            is_covered[at] = true;
        }
        proof.take(check, remedy, list, context);
    }
    proof
        .remarks
        .extend(remarks_on_cover(list, &is_covered, &checks));
    proof.remarks.extend(remark_on_names(list));
    proof.remarks.extend(remark_on_weights(list, notation));
    proof
}

/// The whole fund's value may stand in a title, or be repeated down a column.
fn add_total_from_outside<'t, 's>(list: &mut List<'t, 's>, table: &Table<'s>, notation: Notation) {
    let Some(last) = list.lines.iter().rfind(|line| line.is_position()) else {
        return;
    };
    let amount_in = |cell: &str, label: &str| {
        let figure = numbers::parse(cell, notation.decimal).filter(|figure| !figure.is_per_cent)?;
        let stated = StatedUnit::in_heading(label).or(last.stated_unit);
        Some(
            Conversion {
                stated,
                document: notation.unit,
            }
            .amount(figure),
        )
    };
    let in_title = |&row: &&'s Row| {
        let cells: Vec<_> = row.filled().collect();
        let [label, cell] = cells[..] else {
            return None;
        };
        // A net asset value on its own is as often that of one unit.
        let is_of_fund =
            labels::is_grand_total(label) && !mentions(label, "nav|net asset value|holdings|per");
        Some((row, amount_in(cell, label).filter(|_| is_of_fund)?))
    };
    let in_column = amount_in(last.cell(Role::Total), "").map(|amount| (last.row, amount));
    if let Some((row, amount)) = in_column.or_else(|| table.preamble.iter().find_map(in_title)) {
        let pooled_name = Some("The whole fund’s value".to_owned());
        list.lines.push(Line {
            row,
            amount: Some(amount),
            part: Part::Total,
            pooled_name,
            ..last.clone()
        });
    }
}

fn record_lines_left_out<'s>(list: &List<'_, 's>, context: &mut Context<'s>) {
    for line in &list.lines {
        let reason = match line.part {
            Part::Unvalued => "Has no value",
            Part::Restated => "A second view of holdings that are read elsewhere",
            Part::Note => "Not a position",
            Part::Position | Part::Total => continue,
        };
        context.ledger.leave_out_named(line.row, line.name, reason);
    }
}

/// Rows that give no kind take the one that their total names.
fn name_kinds_after_total(list: &mut List, check: &Check) {
    if check.label.is_grand || !Meaning::is_phrase(&check.label.subject) {
        return;
    }
    let named = list.category_named(&check.label.subject);
    for &at in &check.covered {
        let own = list.category(list.lines[at].category);
        let is_from_a_title = list.lines[at].cell(Role::Kind).is_empty() && !own.meaning.is_phrase;
        if own.name.is_empty() || is_from_a_title {
            list.lines[at].category = named;
        }
    }
}

impl Proof {
    fn take<'s>(
        &mut self,
        check: &Check,
        remedy: Option<Remedy>,
        list: &mut List<'_, 's>,
        context: &mut Context<'s>,
    ) {
        let total = list.lines[check.at].clone();
        let stated = in_full(total.amount.unwrap_or(0.0));
        let excess = self.excess.get_or_insert(0.0);
        let (fate, words) = match check.finding {
            Finding::Agrees => {
                *excess += check.residue.net;
                self.has_unexplained_gap |= !Rounding::of_any_list().explains(
                    check.residue.written,
                    total.amount.unwrap_or(0.0),
                    check.covered.len(),
                );
                (
                    Fate::Proof,
                    format!("A total of {stated}, which agrees with its rows."),
                )
            }
            Finding::ValuesTheUnvalued => {
                add_unvalued(check, list, context);
                let residue = in_full(check.residue.written);
                (
                    Fate::Proof,
                    format!(
                        "A total of {stated}, of which {residue} is given nowhere else, and is read from here."
                    ),
                )
            }
            Finding::Disagrees => {
                if remedy == Some(Remedy::Balance) {
                    add_balance(check, list);
                } else {
                    *excess += check.residue.net;
                    self.has_unexplained_gap = true;
                }
                self.remarks.push(describe_gap(check, &total, remedy));
                (
                    Fate::Doubtful,
                    format!("A total of {stated}, which is not the sum of its rows."),
                )
            }
        };
        // A total in a column of its own shares its row with a holding.
        if total.cell(Role::Total).is_empty() || total.pooled_name.is_none() {
            context.ledger.record(total.row, fate, words);
        }
    }
}

fn describe_gap(check: &Check, total: &Line, remedy: Option<Remedy>) -> String {
    let stated = total.amount.unwrap_or(0.0);
    let gap = check.residue.written;
    let place = match &total.pooled_name {
        Some(name) => format!("{name}, on {}, is", total.row.spot),
        None => format!("{:#} gives a total of", total.row.spot),
    };
    let outcome = match remedy {
        Some(Remedy::Balance) => "is added as a position",
        Some(Remedy::Rows) | None => "is unexplained",
    };
    let [stated, rows, gap] = [stated, stated - gap, gap].map(in_full);
    format!("{place} {stated}, but its rows add up to {rows}. The gap of {gap} {outcome}.")
}

/// One position for the holdings that a total values together.
fn add_unvalued<'s>(check: &Check, list: &mut List<'_, 's>, context: &mut Context<'s>) {
    let amount = Some(check.residue.written);
    let is_unvalued = |at: &usize| list.lines[*at].part == Part::Unvalued;
    let unvalued: Vec<usize> = check.covered.iter().copied().filter(is_unvalued).collect();
    if let [only] = unvalued[..] {
        list.lines[only].amount = amount;
        list.lines[only].part = Part::Position;
        return;
    }
    let mut pooled = list.lines[unvalued.first().copied().unwrap_or(check.at)].clone();
    if unvalued.is_empty() && Meaning::of(&check.label.subject).kind.is_some() {
        pooled.category = list.category_named(&check.label.subject);
    }
    let category = &list.category(pooled.category).name;
    let name = match unvalued.len() {
        0 => format!("{category} (given only as a total)"),
        several => format!(
            "{category} ({} valued together)",
            count(several, "holding", "holdings")
        ),
    };
    let total = &list.lines[check.at].row.spot;
    let reason = format!("Valued in the total on {total}");
    for &at in &unvalued {
        list.lines[at].part = Part::Note;
        let line = &list.lines[at];
        context
            .ledger
            .leave_out_named(line.row, line.name, reason.clone());
    }
    list.lines.push(Line {
        amount,
        part: Part::Position,
        pooled_name: Some(name.trim().into()),
        ..pooled
    });
}

fn add_balance(check: &Check, list: &mut List) {
    let total = &list.lines[check.at];
    let name = format!("{NOT_ITEMISED} (the gap on {})", total.row.spot);
    let shared_category = only_category(check, list);
    let mut covered = check.covered.iter().map(|&at| &list.lines[at]);
    // It takes after its rows only if they are all of one category.
    let first_row = covered.find(|line| line.is_position() && shared_category.is_some());
    let model = first_row.unwrap_or(total).clone();
    let category = shared_category.unwrap_or_else(|| list.category_named(NOT_ITEMISED));
    list.lines.push(Line {
        category,
        stated_side: None,
        is_offset: false,
        amount: Some(check.residue.net),
        part: Part::Position,
        pooled_name: Some(name),
        ..model
    });
}

fn only_category(check: &Check, list: &List) -> Option<CategoryId> {
    let positions = check
        .covered
        .iter()
        .map(|&at| &list.lines[at])
        .filter(|line| line.is_position());
    let mut categories = positions.map(|line| line.category);
    categories
        .next()
        .filter(|&first| categories.all(|category| category == first))
}

/// Nothing if there is no gap, or while it is a question.
fn decide_remedy(list: &List, checks: &[Check], context: &mut Context) -> Option<Remedy> {
    let gaps: Vec<&Check> = checks
        .iter()
        .filter(|check| check.finding == Finding::Disagrees)
        .collect();
    let first = gaps.first()?;
    // Rows that fall short of their own class's total are most often a part of that class.
    let is_shortfall_in_a_class = |check: &&Check| {
        check.residue.net > 0.0 && only_category(check, list).is_some() && checks.len() > 1
    };
    // A larger total that agrees with the rows alone shows that the sub-totals are what is wrong.
    let missing: f64 = gaps.iter().map(|check| check.residue.net).sum();
    let left_over: f64 = checks
        .iter()
        .filter(|check| check.finding == Finding::Agrees)
        .map(|check| check.residue.net)
        .sum();
    let are_rows_borne_out = (missing + left_over).abs() < 0.5 * missing.abs();
    let suggested = if !are_rows_borne_out && gaps.iter().all(is_shortfall_in_a_class) {
        Remedy::Balance
    } else {
        Remedy::Rows
    };
    let question = format!(
        "{} not agree with the rows, first on {}, by {}.",
        count(gaps.len(), "total does", "totals do"),
        list.lines[first.at].row.spot,
        in_full(first.residue.written)
    );
    context.decisions.remedy_for_gap(suggested, &question)
}
