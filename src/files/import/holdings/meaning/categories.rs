//! The kind of position that each of a file's categories stands for.

use super::phrases::Meaning;
use super::{contracts, vocabulary};
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::found::kind_options;
use crate::files::import::holdings::lines::{CategoryId, Line, List, such_as};
use crate::files::import::holdings::structure::Role;
use crate::files::import::topic::Topic;
use crate::files::import::words::{mentions, plain};
use crate::files::table::blanks;
use crate::files::table::numbers::Decimal;
use crate::form::Choice;
use crate::form::text::{count, quoted};
use crate::fund::{Kind, Rating, Side};
use std::collections::BTreeMap;

/// The key of the option that leaves a category's rows out.
const SKIP: &str = "skip";

/// A line that is a position.
#[derive(Clone, Copy)]
pub(crate) struct Holding<'l, 's> {
    pub line: &'l Line<'l, 's>,
    /// Nothing if it is left out.
    pub kind: Option<Kind>,
    /// What its category, its section and its other columns say of it.
    pub meaning: Meaning,
}

/// Why some lines are given their kind together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grouping {
    Category,
    /// They are listed with plain assets, but have the terms of a derivative.
    HiddenContracts,
    /// They are listed with plain assets, but another column calls them derivatives.
    NamedContracts,
    /// They are listed with nominal bonds or fixed liabilities, but are described as indexed.
    Indexed,
}

struct Group<'g, 's> {
    name: String,
    meaning: Meaning,
    grouping: Grouping,
    lines: Vec<&'g Line<'g, 's>>,
}

/// Each line that is a position, with its kind.
pub(crate) fn holdings<'l, 's>(
    list: &'l List<'l, 's>,
    decimal: Decimal,
    decisions: &mut Decisions,
) -> Vec<Holding<'l, 's>> {
    let lines: Vec<&Line> = list
        .lines
        .iter()
        .filter(|line| line.is_position())
        .collect();
    let by_category = decide(
        list,
        lines.iter().map(|&line| (line, Grouping::Category)),
        decisions,
    );
    let mut meanings = Meanings::default();
    let mut holdings: Vec<Holding> = Vec::with_capacity(lines.len());
    let mut exceptions = Vec::new();
    for line in lines {
        let kind = by_category[&(line.category, Grouping::Category)];
        let own = list.category(line.category).meaning;
        let descriptions = meanings.describing(line);
        let meaning = descriptions
            .iter()
            .fold(own, |all, &more| all.qualified_by(more));
        let holding = Holding {
            line,
            kind,
            meaning,
        };
        if let Some(grouping) = exception(holding, &descriptions, decimal) {
            exceptions.push((holdings.len(), grouping));
        }
        holdings.push(holding);
    }
    let excepted = exceptions
        .iter()
        .map(|&(at, grouping)| (holdings[at].line, grouping));
    let by_exception = decide(list, excepted, decisions);
    for (at, grouping) in exceptions {
        holdings[at].kind = by_exception[&(holdings[at].line.category, grouping)];
    }
    holdings
}

/// A long list has few different descriptions, so each is looked up once.
#[derive(Default)]
struct Meanings<'t>(BTreeMap<&'t str, Meaning>);

impl<'t> Meanings<'t> {
    fn describing(&mut self, line: &Line<'t, 't>) -> Vec<Meaning> {
        let columns = &line.block.columns;
        let roles = [Role::Detail, Role::Issuer, Role::Sector, Role::Listed];
        let cells = roles
            .iter()
            .flat_map(|&role| columns.all_of(role))
            .map(|&column| line.row.cell(column));
        let texts = cells.chain([line.section.detail.as_str(), line.section.name.as_str()]);
        let meanings = texts.map(|text| *self.0.entry(text).or_insert_with(|| Meaning::of(text)));
        meanings
            .filter(|meaning| meaning.is_phrase || meaning.is_only_qualifiers)
            .collect()
    }
}

/// Why a holding is not of its category's kind, if it is not.
fn exception(holding: Holding, descriptions: &[Meaning], decimal: Decimal) -> Option<Grouping> {
    let Holding {
        line,
        kind,
        meaning,
    } = holding;
    let kind = kind.filter(|kind| !kind.is_derivative() && !meaning.is_derivative)?;
    if line.pooled_name.is_some() {
        return None;
    }
    let is_indexed = || {
        descriptions
            .iter()
            .any(|more| more.kind == Some(Kind::IndexedBond))
            || vocabulary::is_named_indexed(&plain(line.name))
    };
    // Our own layout gives the kind outright.
    let is_stated = line.cell(Role::Kind) == kind.key();
    if line.stated_side.unwrap_or(kind.side()) == Side::Liability {
        let is_fixed = matches!(kind, Kind::Fixed | Kind::Bond);
        (is_fixed && !is_stated && is_indexed()).then_some(Grouping::Indexed)
    } else if contracts::is_hidden_in(line, decimal) {
        Some(Grouping::HiddenContracts)
    } else if kind != Kind::Cash && descriptions.iter().any(|more| more.is_derivative) {
        Some(Grouping::NamedContracts)
    } else {
        (kind == Kind::Bond && !is_stated && is_indexed()).then_some(Grouping::Indexed)
    }
}

/// One decision for each category and grouping among the `lines`, in the file's order.
fn decide<'g, 's: 'g>(
    list: &List,
    lines: impl Iterator<Item = (&'g Line<'g, 's>, Grouping)>,
    decisions: &mut Decisions,
) -> BTreeMap<(CategoryId, Grouping), Option<Kind>> {
    let mut members: BTreeMap<_, Vec<&Line>> = BTreeMap::new();
    for (line, grouping) in lines {
        members
            .entry((line.category, grouping))
            .or_default()
            .push(line);
    }
    let mut verdicts = BTreeMap::new();
    for ((id, grouping), lines) in members {
        let category = list.category(id);
        let suffix = match grouping {
            Grouping::Category => "",
            Grouping::HiddenContracts | Grouping::NamedContracts => " derivatives",
            Grouping::Indexed if category.name.is_empty() => "Indexed",
            Grouping::Indexed => ", indexed",
        };
        let group = Group {
            name: format!("{}{suffix}", category.name),
            meaning: category.meaning,
            grouping,
            lines,
        };
        verdicts.insert((id, grouping), group.decide(decisions));
    }
    verdicts
}

impl Group<'_, '_> {
    /// Nothing if its lines are left out.
    fn decide(&self, decisions: &mut Decisions) -> Option<Kind> {
        let mut options = kind_options(Kind::ALL);
        options.push(option(SKIP, "Leave these rows out"));
        let topic = Topic::Category(self.name.clone());
        let evidence = self.evidence().map(Kind::key);
        let key = decisions.make(topic, options, evidence, |chosen| self.note(chosen))?;
        Kind::from_key(&key)
    }

    /// Whether any of its lines has a cell in this role.
    fn has(&self, role: Role) -> bool {
        self.lines
            .iter()
            .any(|line| !blanks::is_blank(line.cell(role)))
    }

    fn is_owed(&self) -> bool {
        let side = self.lines[0].stated_side;
        side.or(self.meaning.kind.map(Kind::side)) == Some(Side::Liability)
    }

    fn is_of_derivatives(&self) -> bool {
        self.meaning.is_derivative
            || matches!(
                self.grouping,
                Grouping::HiddenContracts | Grouping::NamedContracts
            )
    }

    fn evidence(&self) -> Evidence<Kind> {
        let has_terms = self.has(Role::Notional) && self.has(Role::Direction);
        match (self.grouping, self.meaning.kind) {
            (Grouping::Indexed, _) if self.is_owed() => Evidence::Shows(Kind::Indexed),
            (Grouping::Indexed, _) => Evidence::Shows(Kind::IndexedBond),
            // Without its terms, all that is known of a derivative is its value.
            _ if self.is_of_derivatives()
                && !has_terms
                && self.grouping != Grouping::HiddenContracts =>
            {
                Evidence::Shows(Kind::Cash)
            }
            (Grouping::Category, Some(Kind::Hybrid)) if !self.has(Role::EquityShare) => {
                Evidence::Suggests(Kind::Equity)
            }
            (Grouping::Category, Some(kind)) if self.meaning.is_sure => Evidence::Shows(kind),
            (Grouping::Category, Some(kind)) => Evidence::Suggests(kind),
            _ if self.is_of_derivatives() => Evidence::Suggests(self.likely_contract()),
            _ => Evidence::Suggests(self.likely_by_contents()),
        }
    }

    fn likely_contract(&self) -> Kind {
        match self.meaning.kind {
            Some(Kind::Equity) => Kind::ShareFuture,
            Some(Kind::Bond) if self.has(Role::Duration) => Kind::BondFuture,
            _ => Kind::Cash,
        }
    }

    /// Equity if nothing shows otherwise, as it takes the largest shock.
    fn likely_by_contents(&self) -> Kind {
        let first = self.lines[0];
        let has_term =
            self.has(Role::Duration) || self.has(Role::Maturity) || self.has(Role::Coupon);
        if let Some(above) = first.kind_above {
            return above;
        }
        match first.stated_side {
            Some(Side::Liability) if has_term => Kind::Fixed,
            Some(Side::Liability) => Kind::Immediate,
            _ if has_term || self.is_of_borrowers() => Kind::Bond,
            _ => first.section.kind_before.unwrap_or(Kind::Equity),
        }
    }

    /// Lists of bonds are often divided by who owes them, or by how safe they are.
    fn is_of_borrowers(&self) -> bool {
        const BORROWERS: &str =
            "corporate|corporates|supranational|agency|covered|investment grade|high yield";
        self.meaning.issuer.is_some() || mentions(&self.name, BORROWERS) || self.has_credit_rating()
    }

    /// A list of shares may have a column of ratings too, such as "Buy" and "Hold".
    fn has_credit_rating(&self) -> bool {
        self.lines.iter().any(|line| {
            let rating = Rating::parse(line.cell(Role::Rating), false);
            rating.is_ok_and(|rating| rating.grade.is_some())
        })
    }

    fn note(&self, chosen: Option<&str>) -> String {
        let name = quoted(&self.name);
        let rows = count(self.lines.len(), "row", "rows");
        match chosen {
            None => self.question(),
            Some(_) if self.name.is_empty() => String::new(),
            Some(key) if key == Kind::Cash.key() && self.is_of_derivatives() => format!(
                "{name} ({rows}) count at market value, as cash. \
                 What they hedge or add is not in the reserve."
            ),
            Some(key) if self.grouping == Grouping::Indexed => {
                format!("{name} ({rows}{}) is read as {key}.", self.samples())
            }
            Some(key) if key != SKIP && !plain(&self.name).contains(&plain(key)) => {
                format!("{name} ({rows}) is read as {key}.")
            }
            Some(_) => String::new(),
        }
    }

    fn question(&self) -> String {
        let name = quoted(&self.name);
        let rows = count(self.lines.len(), "row", "rows");
        let place = format!("{rows} from {}{}", self.lines[0].row.spot, self.samples());
        if self.grouping == Grouping::HiddenContracts {
            format!(
                "{name}: a sale, or a notional far above the value, is on {place}. A plain holding has neither."
            )
        } else if self.name.is_empty() {
            format!("No kind is given on {place}.")
        } else {
            format!("{name}, on {place}, is not a known kind.")
        }
    }

    fn samples(&self) -> String {
        such_as(self.lines.iter().copied())
    }
}
