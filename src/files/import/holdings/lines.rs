//! Each row of a table with its name, amount and category, before it is known to be a holding.

use super::amounts::{Amounts, Notation, stated_unit};
use super::meaning::{Meaning, cic, vocabulary};
use super::row_shapes::{
    blanks_in_runs, is_deduction, is_memorandum, is_owners_equity, part_without_amount,
    side_in_headings,
};
use super::sides;
use super::structure::{Block, Role, Section, Table};
use crate::files::import::units::StatedUnit;
use crate::files::import::words::is_total;
use crate::files::table::{Row, blanks};
use crate::form::Choice;
use crate::form::text::quoted;
use crate::fund::{Kind, Side};
use std::collections::BTreeMap;

/// Beyond this many, unknown categories are asked about as one.
const MOST_CATEGORIES: usize = 200;
/// One empty cell under a category could be a slip.
const FEWEST_BLANKS_IN_RUNS: usize = 2;
const OTHER_CATEGORIES: &str = "All other categories";

pub(super) struct List<'t, 's> {
    pub lines: Vec<Line<'t, 's>>,
    categories: Vec<Category>,
    by_name: BTreeMap<String, CategoryId>,
    /// Whether the file gives a category only on the first row that has it.
    pub names_each_category_once: bool,
    /// Whether that is so plain that the rows below take it without a question.
    pub carries_categories_down: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CategoryId(usize);

pub(super) struct Category {
    pub name: String,
    pub meaning: Meaning,
}

#[derive(Clone)]
pub(super) struct Line<'t, 's> {
    pub block: &'t Block<'s>,
    pub row: &'s Row,
    pub section: &'t Section,
    /// For the other amounts on its row.
    pub stated_unit: Option<StatedUnit>,
    pub name: &'s str,
    pub category: CategoryId,
    /// That of the last row to give one, if the file gives each only once.
    pub kind_above: Option<Kind>,
    pub stated_side: Option<Side>,
    /// Whether it is an asset that the file sets against its liabilities, as a negative one.
    pub is_offset: bool,
    /// In the document's unit.
    pub amount: Option<f64>,
    pub part: Part,
    /// If it stands for an amount that the file gives only as a total.
    pub pooled_name: Option<String>,
}

/// What a line is in its table.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    /// It has an amount, a derivative's notional, or a value that must be mended.
    Position,
    /// A holding that has no value of its own.
    Unvalued,
    /// It belongs to a second view of holdings that are counted elsewhere.
    Restated,
    Total,
    Note,
}

impl<'s> Line<'_, 's> {
    pub fn cell(&self, role: Role) -> &'s str {
        self.block.columns.cell(self.row, role)
    }

    pub fn is_position(&self) -> bool {
        self.part == Part::Position
    }
}

impl<'t, 's> List<'t, 's> {
    /// The lines of `tables`, one after another.
    pub fn of(tables: &'t [Table<'s>], notation: Notation) -> Self {
        let mut list = Self {
            lines: Vec::new(),
            categories: Vec::new(),
            by_name: BTreeMap::new(),
            names_each_category_once: false,
            carries_categories_down: false,
        };
        for table in tables {
            for block in &table.blocks {
                list.add_block(block, stated_unit(block, table), notation);
            }
        }
        list
    }

    pub fn category(&self, id: CategoryId) -> &Category {
        &self.categories[id.0]
    }

    pub fn kind_of(&self, line: &Line) -> Option<Kind> {
        self.category(line.category)
            .meaning
            .kind
            .or(line.kind_above)
    }

    /// Before any question is answered.
    pub fn likely_side(&self, line: &Line) -> Side {
        let by_kind = self.kind_of(line).map(Kind::side);
        line.stated_side.or(by_kind).unwrap_or(Side::Asset)
    }

    pub fn category_named(&mut self, name: &str) -> CategoryId {
        self.category_with(name, || Meaning::of(name))
    }

    fn category_with(&mut self, name: &str, meaning: impl FnOnce() -> Meaning) -> CategoryId {
        if let Some(&known) = self.by_name.get(name) {
            return known;
        }
        let meaning = meaning();
        if self.categories.len() >= MOST_CATEGORIES && !meaning.is_sure && name != OTHER_CATEGORIES
        {
            return self.category_with(OTHER_CATEGORIES, Meaning::default);
        }
        let id = CategoryId(self.categories.len());
        self.by_name.insert(name.into(), id);
        self.categories.push(Category {
            name: name.into(),
            meaning,
        });
        id
    }

    fn add_block(
        &mut self,
        block: &'t Block<'s>,
        stated_unit: Option<StatedUnit>,
        notation: Notation,
    ) {
        let columns = &block.columns;
        let amounts = Amounts::of(block, stated_unit, notation);
        let carries_side = blanks_in_runs(block, Role::Side) > 0;
        let blank_kinds = blanks_in_runs(block, Role::Kind);
        self.names_each_category_once |= blank_kinds > 0;
        let needs_a_kind = columns.has(Role::Kind) && blank_kinds == 0;
        let headed_side = side_in_headings(block);
        let first_line = self.lines.len();
        let mut side_above = None;
        let mut category_above = None;
        for placed in &block.rows {
            let row = placed.row;
            let name = columns.name(row);
            let mut category = self.category_of(block, row, name, &placed.section);
            if !columns.cell(row, Role::Kind).is_empty() {
                category_above = Some(category).filter(|_| blank_kinds > 0);
            } else if let Some(above) =
                category_above.filter(|_| blank_kinds >= FEWEST_BLANKS_IN_RUNS)
            {
                category = above;
                self.carries_categories_down = true;
            }
            let meaning = self.category(category).meaning;
            let own_side = vocabulary::side(columns.cell(row, Role::Side));
            side_above = own_side.or(side_above.filter(|_| carries_side));
            let if_deducted = is_deduction(name).then_some(Side::Liability);
            let amount = amounts.on(row, meaning);
            let part = match amount {
                _ if is_owners_equity(name, &placed.section) || is_memorandum(name) => Part::Note,
                Some(_) => Part::Position,
                None => part_without_amount(block, row, meaning, needs_a_kind),
            };
            self.lines.push(Line {
                block,
                row,
                section: &placed.section,
                stated_unit,
                name,
                category,
                kind_above: category_above.and_then(|above| self.category(above).meaning.kind),
                stated_side: side_above
                    .or(placed.section.side)
                    .or(if_deducted)
                    .or(headed_side),
                is_offset: false,
                amount: amount.filter(|_| part == Part::Position),
                part,
                pooled_name: None,
            });
        }
        sides::take_from_totals(&mut self.lines[first_line..]);
        sides::mark_offsets(&mut self.lines[first_line..]);
    }

    /// By its code, its own cell, its section or its name, in that order.
    fn category_of(
        &mut self,
        block: &Block,
        row: &Row,
        name: &str,
        section: &Section,
    ) -> CategoryId {
        if let Some((name, meaning)) = cic::category(block.columns.cell(row, Role::Cic)) {
            return self.category_with(&name, || meaning);
        }
        let cell = block.columns.cell(row, Role::Kind);
        let cell = if blanks::is_nil(cell) || is_total(cell) {
            ""
        } else {
            cell
        };
        let own = self.category_named(cell);
        if !self.category(own).meaning.is_sure
            && let Some(held) = held_by_wrapper(cell, name)
        {
            let label = held.kind.map_or("", Kind::label).to_lowercase();
            return self.category_with(&format!("{cell}, {label}"), || held);
        }
        if self.category(own).meaning.kind.is_some() || self.category(own).meaning.is_derivative {
            return own;
        }
        let of_section = self.category_named(&section.name);
        let is_section_known = self.category(of_section).meaning.is_phrase;
        if is_section_known {
            of_section
        } else if !cell.is_empty() {
            own
        } else if Meaning::is_phrase(name) {
            self.category_named(name)
        } else if vocabulary::is_named_as_cash(name) {
            self.category_named(Kind::Cash.label())
        } else {
            of_section
        }
    }
}

/// What the `name` of a pooled fund says that it holds, where its `category` only says that it is one.
fn held_by_wrapper(category: &str, name: &str) -> Option<Meaning> {
    let held = vocabulary::is_wrapper(category).then(|| Meaning::of(name))?;
    let is_telling = held
        .kind
        .is_some_and(|kind| kind != Kind::Equity && kind.side() == Side::Asset);
    is_telling.then_some(Meaning {
        kind: held.kind,
        ..Meaning::default()
    })
}

/// ", such as “A” and “B”"; empty if the lines have no names.
pub(super) fn such_as<'l>(lines: impl Iterator<Item = &'l Line<'l, 'l>>) -> String {
    const SAMPLES: usize = 2;
    let names = lines.map(|line| line.name).filter(|name| !name.is_empty());
    let names: Vec<_> = names.take(SAMPLES).map(quoted).collect();
    if names.is_empty() {
        return String::new();
    }
    format!(", such as {}", names.join(" and "))
}
