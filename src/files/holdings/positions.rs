//! From a table's rows to a document's positions.

use super::blocks::{Block, opening};
use super::conventions::{self, Durations, Rates};
use super::decisions::Decisions;
use super::vocabulary::{self, Role};
use super::{Import, Remark};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::{Row, Source};
use crate::form::text::{count, first_few, quoted, significant, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Class, Kind, Market, Scale, Side, Years, Yield, fields};

#[derive(Default)]
pub(super) struct Holdings {
    /// Assets, then liabilities, each with its line.
    pub sides: [Vec<(usize, Node)>; 2],
    pub currency: String,
    pub scale: Option<Scale>,
}

struct RowReader<'a> {
    block: &'a Block<'a>,
    decimal: Decimal,
    rates: Rates,
    durations: Durations,
    /// Brings the table's values to the document's unit.
    multiplier: f64,
    market: Option<&'a Market>,
}

/// Leaves the holdings unfinished if it meets a question that the rest depends on.
pub(super) fn read(
    blocks: &[Block],
    source: &Source,
    base: &Node,
    market: Option<&Market>,
    decisions: &mut Decisions,
    import: &mut Import,
) -> Result<Holdings, Problem> {
    let mut holdings = Holdings::default();
    let Some(decimal) = conventions::decimal(blocks, source, decisions) else { return Ok(holdings) };
    let unit = |block: &Block| vocabulary::scale(block.columns.heading(Role::Value));
    holdings.scale = blocks.iter().map(|block| unit(block).map(|(scale, _)| scale)).min().flatten();
    let mut negatives = 0;
    for block in blocks {
        if block.columns.of(Role::Value).is_none() {
            let is_asked = decisions.has_questions()
                || decisions.ask_for_column("No column is known to hold the values. Say which does.");
            return if is_asked {
                Ok(holdings)
            } else {
                Err(refusal("No column holds the values. Head one “value”."))
            };
        }
        let size = |scale: Option<Scale>| scale.map_or(1.0, Scale::size);
        let multiplier = unit(block).map_or(1.0, |(scale, times)| times * scale.size()) / size(holdings.scale);
        let rows = position_rows(block, decimal, &mut import.skipped)?;
        let kinds = conventions::kinds(block, &rows, decisions);
        let rates = conventions::rates(block, decimal, decisions);
        let Some((rates, durations)) = rates.zip(conventions::durations(block, decisions)) else { continue };
        let reader = RowReader { block, decimal, rates, durations, multiplier, market };
        for row in rows {
            let category = block.columns.cell(row, Role::Kind);
            let Some(kind) = kinds[category] else {
                import.skipped.push(Remark { line: row.line, text: format!("{} is left out.", quoted(category)) });
                continue;
            };
            let (side, position, was_negative) = reader.position(row, kind)?;
            negatives += usize::from(was_negative);
            holdings.sides[side as usize].push((row.line, position));
        }
        let unused: Vec<_> = block.columns.unused().collect();
        if !unused.is_empty() {
            import.notes.push(format!("Columns not used: {}", first_few(&unused, 30).join(", ")));
        }
    }
    if negatives > 0 {
        let rows = count(negatives, "asset has a negative value, and was", "assets have negative values, and were");
        import.notes.push(format!("{rows} entered as owed, among the liabilities."));
    }
    if !decisions.has_questions() {
        holdings.complete(blocks, base, decisions);
    }
    Ok(holdings)
}

impl Holdings {
    /// Settles what only the whole list can show: the fund's currency, and the ratings that are missing.
    fn complete(&mut self, blocks: &[Block], base: &Node, decisions: &mut Decisions) {
        let own: Vec<_> =
            self.sides.iter().flatten().map(|(_, row)| row.get("currency").text().unwrap_or_default()).collect();
        let base = base.get("currency").text().unwrap_or(fields::FUND_CURRENCY.default).trim().to_uppercase();
        self.currency = conventions::currency(blocks, &own, &base, decisions);

        let is_unrated = |row: &Node| fields::applies(row, "rating") && row.get("rating").is_absent();
        let unrated = self.sides[0].iter().filter(|(_, row)| is_unrated(row)).count();
        let rating = Node::from((unrated > 0).then(|| conventions::rating(unrated, decisions)).flatten());
        for (_, row) in self.sides.iter_mut().flatten() {
            if is_unrated(row) {
                *row = std::mem::take(row).with("rating", rating.clone());
            }
            if row.get("currency").text().is_some_and(|code| code.eq_ignore_ascii_case(&self.currency)) {
                *row = std::mem::take(row).with("currency", Node::Absent);
            }
        }
    }
}

/// The rows that are positions. The others go to `skipped`, with the reason.
fn position_rows<'s>(block: &Block<'s>, decimal: Decimal, skipped: &mut Vec<Remark>) -> Result<Vec<&'s Row>, Problem> {
    let (mut rows, mut running, mut since_subtotal) = (Vec::new(), 0.0, 0.0);
    for &row in &block.rows {
        let [name, kind, cell] = [Role::Name, Role::Kind, Role::Value].map(|role| block.columns.cell(row, role));
        let value = numbers::parse(cell, decimal).map(|figure| figure.number);
        let adds_up = |sum: f64| value.is_some_and(|value| (value - sum).abs() <= 1e-4 * sum.abs()) && !rows.is_empty();
        let is_kind = || vocabulary::kind(kind).is_some();
        let is_sum = adds_up(running) || adds_up(since_subtotal);
        let is_labelled_total =
            || [name, kind, row.filled().next().unwrap_or_default()].into_iter().any(vocabulary::is_total);
        let is_total = match (block.columns.of(Role::Kind), value) {
            (_, None) => false,
            _ if is_sum => is_labelled_total() || (name.is_empty() && kind.is_empty()),
            (Some(_), _) if !is_kind() => is_labelled_total(),
            _ => matches!(vocabulary::plain(name).as_str(), "total" | "subtotal" | "sub total" | "grand total"),
        };
        let reason = if is_total {
            since_subtotal = 0.0;
            let check = if is_sum {
                "agrees with the rows above".into()
            } else {
                format!("is not the {} read above it", significant(running, 9))
            };
            format!("A total of {cell}, which {check}.")
        } else if value.is_none() && !is_kind() && (cell.is_empty() || row.filled().count() <= 2) {
            format!("Not a position: {}", opening(row))
        } else if numbers::is_blank(cell) {
            format!("{} has no value.", if name.is_empty() { opening(row) } else { quoted(name) })
        } else if row.width() > block.width() {
            return Err(refusal(format!(
                "Line {} has more cells than there are headings. Put quotes around any name or number with a comma in it.",
                row.line
            )));
        } else {
            running += value.unwrap_or(0.0);
            since_subtotal += value.unwrap_or(0.0);
            rows.push(row);
            continue;
        };
        skipped.push(Remark { line: row.line, text: reason });
    }
    Ok(rows)
}

impl RowReader<'_> {
    /// The position's side, its entries, and whether it moved sides for being negative.
    fn position(&self, row: &Row, kind: Kind) -> Result<(Side, Node, bool), Problem> {
        let cell = |role| self.block.columns.cell(row, role);
        let stated = match cell(Role::Side) {
            "" => kind.side(),
            side => vocabulary::side(side).ok_or_else(|| {
                refusal(format!("Line {}: {} is not a side. Write asset or liability.", row.line, quoted(side)))
            })?,
        };
        let value = self.number(cell(Role::Value), |figure| match figure.is_per_cent {
            true => None,
            false => Some(if self.multiplier == 1.0 { figure.number } else { tidy(figure.number * self.multiplier) }),
        });
        // A list that mixes the two sides often shows what is owed as negative.
        let is_negative = value.number().is_some_and(|value| value < 0.0);
        let owed = on_side(kind, Side::Liability).filter(|_| is_negative);
        let side = if owed.is_some() { Side::Liability } else { stated };
        let kind = owed.or(on_side(kind, side)).unwrap_or(kind);

        let own_yield = self.number(cell(Role::Yield), |figure| {
            Some(if figure.is_per_cent || self.rates == Rates::PerCent {
                tidy(figure.number / 100.0)
            } else {
                figure.number
            })
        });
        let duration = self.number(cell(Role::Duration), |figure| {
            (!figure.is_per_cent).then(|| self.macaulay(figure.number, &own_yield, kind))
        });
        let word = |role, known: fn(&str) -> Option<Node>| match cell(role) {
            blank if numbers::is_blank(blank) => Node::Absent,
            text => known(text).unwrap_or_else(|| text.into()),
        };
        let entries = [
            ("name", Some(cell(Role::Name)).filter(|name| !name.is_empty()).into()),
            ("kind", kind.key().into()),
            ("value", value.number().filter(|_| owed.is_some()).map_or(value, |owed| owed.abs().into())),
            ("currency", word(Role::Currency, |code| Some(code.to_uppercase().into()))),
            ("duration", duration),
            ("yield", own_yield),
            ("rating", word(Role::Rating, |_| None)),
            ("issuer", word(Role::Issuer, |cell| Some(vocabulary::issuer(cell)?.key().into()))),
            ("securitised", word(Role::Securitised, |cell| Some(vocabulary::flag(cell)?.into()))),
            ("sector", word(Role::Sector, |cell| Some(vocabulary::sector(cell)?.key().into()))),
            ("country", word(Role::Country, |_| None)),
            ("listed", word(Role::Listed, |cell| Some(vocabulary::flag(cell)?.into()))),
        ];
        let given = Node::record(entries.clone());
        let position = Node::record(entries.into_iter().filter(|(key, _)| fields::applies(&given, key)));
        Ok((side, position, owed.is_some() && stated == Side::Asset))
    }

    /// A cell that cannot be read stays as its text, for the user to mend.
    fn number(&self, cell: &str, convert: impl FnOnce(numbers::Figure) -> Option<f64>) -> Node {
        if numbers::is_blank(cell) {
            return Node::Absent;
        }
        numbers::parse(cell, self.decimal).and_then(convert).map_or_else(|| cell.into(), Node::from)
    }

    /// Modified duration × (1 + yield) keeps the sensitivity that the file states.
    fn macaulay(&self, duration: f64, own_yield: &Node, kind: Kind) -> f64 {
        if self.durations == Durations::Macaulay {
            return duration;
        }
        let market_yield = self.market.map_or(0.0, |market| {
            let at_term = |which| market.curve(which).at(Years(duration)).0;
            at_term(Yield::Real) + if kind.class() == Class::Indexed { 0.0 } else { at_term(Yield::Inflation) }
        });
        tidy(duration * (1.0 + own_yield.number().unwrap_or(market_yield)))
    }
}

/// The kind on `side` that moves as `kind` does, if there is one.
fn on_side(kind: Kind, side: Side) -> Option<Kind> {
    let alike = Kind::ALL.iter().copied().filter(|other| other.class() == kind.class());
    [kind].into_iter().chain(alike).find(|kind| kind.side() == side)
}
