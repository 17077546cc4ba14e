//! From one holding to one position's entries.

use super::cells::{CellReader, is_read};
use super::kinds;
use super::position::Position;
use crate::files::import::context::Context;
use crate::files::import::holdings::amounts::Notation;
use crate::files::import::holdings::lines::Line;
use crate::files::import::holdings::meaning::categories::Holding;
use crate::files::import::holdings::meaning::vocabulary;
use crate::files::import::holdings::structure::Role;
use crate::files::import::unreadable::{self, Stake};
use crate::files::import::words::plain;
use crate::files::refusal;
use crate::files::table::typed::shown;
use crate::files::table::{Row, blanks};
use crate::form::text::{count, first_few, quoted, some_of};
use crate::form::{Choice, Entry, Field, Node, Problem};
use crate::fund::{Direction, Issuer, Kind, Side, fields};
use std::collections::{BTreeMap, BTreeSet};

/// A position for each holding that has a kind.
pub(crate) fn positions<'l, 's>(
    holdings: &[Holding<'l, 's>],
    notation: Notation,
    context: &mut Context,
) -> Result<Vec<Position<'l, 's>>, Problem> {
    let mut reader = RowReader {
        cells: CellReader::decide(holdings, notation, context),
        fields: Role::ALL
            .iter()
            .filter_map(|&role| Some((role, role.field()?)))
            .collect(),
        doubts: BTreeMap::new(),
        roles_read: BTreeSet::new(),
        negatives: BTreeMap::new(),
    };
    reader
        .fields
        .retain(|(role, _)| !matches!(role, Role::Name | Role::Kind | Role::Value));
    let mut positions = Vec::with_capacity(holdings.len());
    for holding in holdings {
        if let Some(kind) = holding.kind {
            check_row(holding.line)?;
            positions.push(reader.position(holding, kind));
        }
    }
    reader.report(holdings, context);
    Ok(positions)
}

fn check_row(line: &Line) -> Result<(), Problem> {
    let spot = &line.row.spot;
    if line
        .block
        .header
        .iter()
        .all(|header| line.row.overruns(header))
    {
        return Err(refusal(format!(
            "{spot:#} has more cells than there are headings. \
             Put quotes around any name or number with a comma in it."
        )));
    }
    let side = line.cell(Role::Side);
    if line.pooled_name.is_none() && !blanks::is_blank(side) && vocabulary::side(side).is_none() {
        let side = quoted(&shown(side));
        return Err(refusal(format!(
            "{spot:#}: {side} is not a side. Write asset or liability."
        )));
    }
    Ok(())
}

/// What a negative amount was entered as.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Negative {
    Owed,
    ShortSale,
    Offset,
}

/// The cells of one optional column that could not be read.
#[derive(Default)]
struct Doubts<'l> {
    errors: Vec<(&'l Row, usize)>,
    unknown: Vec<(&'l Row, usize)>,
}

struct RowReader<'l> {
    cells: CellReader<'l>,
    /// The roles that fill a field, beyond the name, the kind and the value.
    fields: Vec<(Role, &'static Field)>,
    /// By heading.
    doubts: BTreeMap<&'l str, Doubts<'l>>,
    roles_read: BTreeSet<Role>,
    negatives: BTreeMap<Negative, usize>,
}

impl<'l> RowReader<'l> {
    fn position<'s: 'l>(&mut self, holding: &Holding<'l, 's>, kind: Kind) -> Position<'l, 's> {
        let line = holding.line;
        let mut position = Position::new(line, kind);
        // A summary by class has no names but those of its classes.
        let class = Some(line.cell(Role::Kind))
            .filter(|class| line.name.is_empty() && vocabulary::kind(class).is_none());
        let name = line
            .pooled_name
            .as_deref()
            .map_or(shown(class.unwrap_or(line.name)), Into::into);
        if !name.is_empty() {
            position.set(&fields::NAME, name.as_ref());
        }
        position.set(fields::kind(position.side), kind.key());
        position.set(&fields::VALUE, value_of(line));
        self.settle_side(&mut position);

        let mut unread = Vec::new();
        for &(role, field) in &self.fields {
            if !blanks::is_blank(line.cell(role)) && is_read(holding, role) {
                let entry = self.cells.entry(line, role, field);
                unread.push((role, field, entry.is_none()));
                // What cannot be read stays as its text, for the user to mend.
                position.set(
                    field,
                    entry.unwrap_or_else(|| shown(line.cell(role)).as_ref().into()),
                );
            }
        }
        // A sale is often shown twice, by its direction and by its sign.
        if position.get(&fields::DIRECTION).text() == Some(Direction::Sold.key())
            && let Some(notional) = position.get(&fields::NOTIONAL).number()
        {
            position.set(&fields::NOTIONAL, notional.abs());
        }
        let used = position.fields_used();
        for (role, field, is_unread) in unread {
            match used.iter().find(|used| used.key == field.key) {
                Some(field) => self.check_entry(&mut position, role, field, is_unread),
                None => position.remove(field),
            }
        }
        add_traits(&mut position, holding, &used);
        position
    }

    /// A list that mixes the two sides often shows what is owed as negative.
    fn settle_side(&mut self, position: &mut Position) {
        let value = position.get(&fields::VALUE).number().unwrap_or(0.0);
        if position.line.is_offset {
            position.set(&fields::VALUE, -value);
            *self.negatives.entry(Negative::Offset).or_default() += 1;
        } else if value < 0.0 && !position.kind.is_derivative() {
            let was_asset = position.side == Side::Asset;
            if was_asset && position.kind == Kind::Equity {
                // A short sale is what a sold future replicates, and keeps its negative value.
                position.kind = Kind::ShareFuture;
                position.set(&fields::DIRECTION, Direction::Sold.key());
                position.set(&fields::NOTIONAL, -value);
                *self.negatives.entry(Negative::ShortSale).or_default() += 1;
            } else {
                position.side = Side::Liability;
                position.kind =
                    kinds::on_side(position.kind, Side::Liability).unwrap_or(Kind::Immediate);
                position.set(&fields::VALUE, -value);
                *self.negatives.entry(Negative::Owed).or_default() += usize::from(was_asset);
            }
        }
        position.kind = kinds::on_side(position.kind, position.side).unwrap_or(position.kind);
        position.set(fields::kind(position.side), position.kind.key());
    }

    /// An optional entry that will not do is left out, and reported.
    fn check_entry<'s: 'l>(
        &mut self,
        position: &mut Position<'l, 's>,
        role: Role,
        field: &Field,
        is_unread: bool,
    ) {
        self.roles_read.insert(role);
        let is_optional = !field.default.is_empty() || matches!(field.entry, Entry::Flag(_));
        let is_out_of_range = position
            .get(field)
            .number()
            .is_some_and(|number| !field.entry.admits(number));
        let cell = position.line.cell(role);
        // A bond that lacks its duration is asked about, so an error there need not stop it.
        let can_be_left_out = is_optional || (role == Role::Duration && blanks::is_error(cell));
        let columns = &position.line.block.columns;
        let (true, Some(column)) = (
            can_be_left_out && (is_unread || is_out_of_range),
            columns.of(role),
        ) else {
            return;
        };
        position.remove(field);
        let doubts = self.doubts.entry(columns.heading(role)).or_default();
        let list = if blanks::is_error(cell) {
            &mut doubts.errors
        } else {
            &mut doubts.unknown
        };
        list.push((position.line.row, column));
    }

    fn report(self, holdings: &[Holding], context: &mut Context) {
        for (heading, doubts) in &self.doubts {
            unreadable::ask(
                heading,
                &doubts.errors,
                Stake::Optional,
                &mut context.decisions,
            );
            context
                .notes
                .extend(note_on_unknown(heading, &doubts.unknown));
        }
        for (&negative, &rows) in self.negatives.iter().filter(|(_, rows)| **rows > 0) {
            let subject = count(
                rows,
                "asset has a negative value, and was",
                "assets have negative values, and were",
            );
            context.notes.push(match negative {
                Negative::Owed => format!("{subject} entered as owed, among the liabilities."),
                Negative::Offset => format!(
                    "{} negative among positive ones, and entered among the assets.",
                    count(rows, "liability is", "liabilities are")
                ),
                Negative::ShortSale => {
                    format!("{subject} entered as shares sold short, in the form of a sold future.")
                }
            });
        }
        context.notes.extend(self.note_on_unused_columns(holdings));
    }

    fn note_on_unused_columns(&self, holdings: &[Holding]) -> Option<String> {
        const MOST_LISTED: usize = 40;
        let mut blocks: Vec<_> = holdings.iter().map(|holding| holding.line.block).collect();
        blocks.dedup_by(|a, b| std::ptr::eq(*a, *b));
        let mut unused: Vec<&str> = Vec::new();
        for block in blocks {
            let columns = &block.columns;
            for (column, heading) in columns.headings.iter().enumerate() {
                let role = columns.role_of(column);
                let is_idle = role.field().is_some()
                    && !Role::COMMON.contains(&role)
                    && !self.roles_read.contains(&role);
                let is_spare =
                    matches!(role, Role::Units | Role::Price) && columns.has(Role::Value);
                let has_cells = || block.plain_rows().any(|row| !row.cell(column).is_empty());
                if (role == Role::Ignored || is_idle || is_spare)
                    && !unused.contains(&heading.as_str())
                    && has_cells()
                {
                    unused.push(heading);
                }
            }
        }
        let listed = first_few(&unused, MOST_LISTED).join(", ");
        (!unused.is_empty()).then(|| format!("Columns not used: {listed}"))
    }
}

fn value_of(line: &Line) -> Node {
    let columns = &line.block.columns;
    let cells =
        [Role::Value, Role::Units, Role::Price].map(|role| columns.amount_cell(line.row, role));
    let unread = match cells {
        [value, ..] if columns.has(Role::Value) => {
            Some(value).filter(|value| !blanks::is_blank(value))
        }
        _ => cells.into_iter().find(|cell| blanks::is_error(cell)),
    };
    line.amount
        .map(Node::from)
        .or(unread.map(|cell| shown(cell).as_ref().into()))
        .unwrap_or_default()
}

/// What the holding's category and descriptions say, where no column of its own does.
fn add_traits(position: &mut Position, holding: &Holding, used: &[&Field]) {
    let meaning = holding.meaning;
    let is_open = |position: &Position, field: &Field| {
        !position.has(field) && used.iter().any(|used| used.key == field.key)
    };
    if meaning.is_unlisted && is_open(position, &fields::LISTED) {
        position.set(&fields::LISTED, false);
    }
    if meaning.is_securitised && is_open(position, &fields::SECURITISED) {
        position.set(&fields::SECURITISED, true);
    }
    // A column of issuers' types has the last word, and a deposit's name is that of its bank.
    let line = holding.line;
    let is_our_layout = line.cell(Role::Kind) == position.kind.key();
    if position.kind != Kind::Cash && !is_our_layout && is_open(position, &fields::ISSUER) {
        let by_name = || {
            vocabulary::government_named(&plain(line.name)).filter(|_| line.pooled_name.is_none())
        };
        if let Some(issuer) = meaning
            .issuer
            .or_else(by_name)
            .filter(|&issuer| issuer != Issuer::Other)
        {
            position.set(&fields::ISSUER, issuer.key());
        }
    }
}

fn note_on_unknown(heading: &str, cells: &[(&Row, usize)]) -> Option<String> {
    let (first, _) = cells.first()?;
    let words: BTreeSet<_> = cells
        .iter()
        .map(|&(row, column)| row.cell(column))
        .collect();
    let words: Vec<_> = words.into_iter().map(|word| quoted(&shown(word))).collect();
    Some(format!(
        "Under {}, {} could not be used, so it is left empty on {} from {}.",
        quoted(heading),
        some_of(&words),
        count(cells.len(), "row", "rows"),
        first.spot
    ))
}
