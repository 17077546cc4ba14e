//! Tables that run down a column of terms or dates: cash flows, and yield curves.

use super::conventions::{self, Calendar, HIGHEST_YIELD};
use super::read::{Desk, Found};
use super::words::{self, lists, mentions};
use super::{Content, Topic, owned};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal, Figure};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Source, dates};
use crate::form::text::{count, quoted, series, significant, tidy};
use crate::form::{Choice, Node, Problem};
use crate::fund::{Kind, Scale, Years, Yield};

const TERM_HEADINGS: &str = "term|terms|year|years|time|t|tenor|maturity|month|months|date|payment date|cash flow date|year ending|projection year";
const IGNORE: (&str, &str) = ("ignore", "Not used");

pub(super) struct Schedule<'s> {
    header: &'s Row,
    headings: Vec<String>,
    /// The column of terms.
    terms: usize,
    rows: &'s [Row],
}

/// A row that has a term.
type Dated<'s> = (f64, &'s Row);

pub(super) fn find(source: &Source) -> Option<Schedule<'_>> {
    source.sheets.iter().find_map(|sheet| {
        sheet.rows.iter().enumerate().find_map(|(at, header)| {
            let is_heading =
                |cell: &str| cell.len() < 40 && lists(TERM_HEADINGS, &words::stem(cell));
            let terms = header
                .cells()
                .position(is_heading)
                .filter(|_| header.filled().count() > 1 && !numbers::are_among(header))?;
            let rows = &sheet.rows[at + 1..];
            let headings = words::distinct_headings(header.cells().take(header.width()));
            rows.iter()
                .take(3)
                .any(numbers::are_among)
                .then_some(Schedule {
                    header,
                    headings,
                    terms,
                    rows,
                })
        })
    })
}

/// "10", "10Y", "3 months".
fn tenor(cell: &str, decimal: Decimal, per_year: f64) -> Option<f64> {
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    let per_year = match cell[number.len()..].trim().to_lowercase().as_str() {
        "" => per_year,
        unit if lists("y|yr|yrs|year|years", unit) => 1.0,
        unit if lists("m|mo|mth|mths|month|months", unit) => 12.0,
        _ => return None,
    };
    numbers::parse(number, decimal)
        .filter(|figure| !figure.is_per_cent)
        .map(|figure| tidy(figure.number / per_year))
}

impl<'s> Schedule<'s> {
    pub fn likely_content(&self) -> Content {
        let is_rate = |heading: &String| {
            heading.contains('%')
                || mentions(
                    heading,
                    "yield|yields|rate|rates|inflation|breakeven|spot|zero",
                )
        };
        let is_basis = |heading: &String| lists("real|nominal", &words::stem(heading));
        if self
            .headings
            .iter()
            .any(|heading| is_rate(heading) || is_basis(heading))
        {
            Content::Curve
        } else {
            Content::CashFlows
        }
    }

    fn columns(&self) -> impl Iterator<Item = (usize, &String)> {
        self.headings
            .iter()
            .enumerate()
            .filter(|(column, _)| *column != self.terms)
    }

    /// The decimal mark and the rows that have a term. The others are skipped, unless they hold figures.
    fn dated(&self, desk: &mut Desk) -> Result<Option<(Decimal, Vec<Dated<'s>>)>, Problem> {
        let cells = || self.rows.iter().map(|row| row.cell(self.terms));
        let first = self
            .rows
            .iter()
            .find(|row| numbers::are_among(row))
            .map_or("", |row| row.cell(self.terms));
        let has_dates = dates::is_date(first) || dates::of_serial(first).is_some();
        let figures = self.rows.iter().flat_map(|row| {
            row.cells()
                .enumerate()
                .filter(|(at, _)| !has_dates || *at != self.terms)
        });
        let decimal = conventions::decimal(
            figures.map(|(_, cell)| cell),
            desk.source,
            &mut desk.decisions,
        );
        let calendar =
            has_dates.then(|| Calendar::settle(cells(), desk.source, &mut desk.decisions));
        let Some(decimal) = decimal.filter(|_| !matches!(calendar, Some(None))) else {
            return Ok(None);
        };
        let per_year = if mentions(&self.headings[self.terms], "month|months") {
            12.0
        } else {
            1.0
        };

        let is_outside = |row: &&Row| {
            row.spot < self.header.spot || self.rows.last().is_some_and(|last| row.spot > last.spot)
        };
        let outside = desk.source.rows().filter(is_outside);
        desk.skipped.extend(outside.map(|row| {
            (
                row.spot.clone(),
                format!("Outside the table: {}", row.opening()),
            )
        }));
        let mut dated = Vec::new();
        for row in self.rows {
            let cell = row.cell(self.terms);
            let reason = match calendar.flatten().map_or_else(
                || tenor(cell, decimal, per_year),
                |calendar| calendar.term(cell),
            ) {
                _ if row.width() > self.header.cells().count()
                    && !row.is_in_workbook()
                    && numbers::are_among(row) =>
                {
                    return Err(refusal(format!(
                        "{:#} has more cells than there are headings. Put quotes around any number with a comma in it.",
                        row.spot
                    )));
                }
                Some(term) if term >= 0.0 || !has_dates => {
                    dated.push((term, row));
                    continue;
                }
                Some(_) => format!("{} is before the valuation date.", quoted(cell)),
                None if row.filled().any(words::is_total) => "A total.".into(),
                None if cell.is_empty() => "It has no term.".into(),
                None if row.filled().count() > 1 && numbers::are_among(row) => {
                    return Err(refusal(format!(
                        "{:#}: {} is not a term or a date like those above it. Mend it.",
                        row.spot,
                        quoted(&shown(cell))
                    )));
                }
                None => format!("Not in the table: {}", row.opening()),
            };
            desk.skipped.push((row.spot.clone(), reason));
        }
        Ok(Some((decimal, dated)))
    }

    /// A column's figures, each with its term. An empty cell has none.
    fn figures(
        &self,
        column: usize,
        dated: &[Dated],
        decimal: Decimal,
    ) -> Result<Vec<(f64, Figure)>, Problem> {
        let figure = |(term, row): &Dated| {
            let cell = row.cell(column);
            let heading = quoted(&self.headings[column]);
            let wrong = || {
                refusal(format!(
                    "{:#}: {} under {heading} is not a number. Mend it.",
                    row.spot,
                    quoted(cell)
                ))
            };
            Ok((*term, numbers::parse(cell, decimal).ok_or_else(wrong)?))
        };
        dated
            .iter()
            .filter(|(_, row)| !numbers::is_blank(row.cell(column)))
            .map(figure)
            .collect()
    }

    /// Each column of amounts becomes a position.
    pub fn cash_flows(&self, desk: &mut Desk) -> Result<Option<Found>, Problem> {
        let Some((decimal, dated)) = self.dated(desk)? else {
            return Ok(None);
        };
        let kinds = [Kind::Fixed, Kind::Indexed, Kind::Bond, Kind::IndexedBond];
        let mut options: Vec<_> = kinds
            .map(|kind| {
                (
                    kind.key().into(),
                    format!("{}: {}", kind.side().label(), kind.label()),
                )
            })
            .into();
        options.extend(owned(&[IGNORE]));
        let fund_unit = desk
            .base
            .get("unit")
            .text()
            .and_then(Scale::from_key)
            .unwrap_or(Scale::One);
        let (mut found, mut totals) = (Found::default(), Vec::new());
        for (column, heading) in self.columns() {
            let has_figures = dated
                .iter()
                .any(|(_, row)| numbers::parse(row.cell(column), decimal).is_some());
            let is_other = words::is_total(heading)
                || mentions(
                    heading,
                    "net|cumulative|pv|present|discount|factor|age|year|term|date|no|id",
                );
            let kind = kinds[usize::from(mentions(heading, "indexed|cpi|real|linked"))
                + 2 * usize::from(mentions(heading, "asset|assets|bond|bonds|coupons"))];
            let suggests = if has_figures && !is_other {
                kind.key()
            } else {
                IGNORE.0
            };
            let chosen = desk.decisions.make(
                Topic::Column(heading.clone()),
                options.clone(),
                Some(suggests),
                |chosen| match chosen.and_then(Kind::from_key) {
                    Some(kind) => format!(
                        "{} becomes a position of kind {}.",
                        quoted(heading),
                        kind.key()
                    ),
                    None => format!("{} is not used.", quoted(heading)),
                },
            );
            let Some(kind) = chosen.as_deref().and_then(Kind::from_key) else {
                continue;
            };
            let multiplier = words::scale(heading).map_or(1.0, |(scale, times)| {
                times * scale.size() / fund_unit.size()
            });
            let figures = self.figures(column, &dated, decimal)?;
            let is_negated =
                figures.iter().all(|(_, figure)| figure.number <= 0.0) && !figures.is_empty();
            desk.notes.extend(is_negated.then(|| {
                format!(
                    "Every amount under {} is negative, and is read as a payment of that size.",
                    quoted(heading)
                )
            }));
            let amount = |figure: &Figure| {
                tidy(
                    if is_negated {
                        figure.number.abs()
                    } else {
                        figure.number
                    } * multiplier,
                )
            };
            let total: f64 = figures.iter().map(|(_, figure)| figure.number).sum();
            totals.push(format!(
                "{} has {} that total {}",
                quoted(heading),
                count(figures.len(), "payment", "payments"),
                significant(total, 13)
            ));
            let flows = Node::list(
                figures
                    .iter()
                    .map(|(term, figure)| Node::list([(*term).into(), amount(figure).into()])),
            );
            let position = Node::record([
                ("name", heading.as_str().into()),
                ("kind", kind.key().into()),
                ("cash_flows", flows),
            ]);
            found.sides[kind.side() as usize].push((self.header.spot.clone(), position));
        }
        if totals.is_empty()
            && !desk
                .decisions
                .ask_for_column("No column is known to hold amounts. Say which does.")
        {
            return Err(refusal("No column of amounts is left to read."));
        }
        desk.notes.push(format!(
            "Amounts are in the fund’s unit ({}), unless their heading gives another.",
            fund_unit.label().to_lowercase()
        ));
        Ok(Some(Found {
            summary: series(totals, "and") + ".",
            ..found
        }))
    }

    /// Any two of the real yield, inflation and the nominal yield give the third. With one, the fund's market fills in.
    pub fn curves(&self, desk: &mut Desk) -> Result<Option<Found>, Problem> {
        const ROLES: [(&str, &str); 4] = [
            ("real", "Real yield"),
            ("inflation", "Anticipated inflation"),
            ("nominal", "Nominal yield"),
            IGNORE,
        ];
        let Some((decimal, mut dated)) = self.dated(desk)? else {
            return Ok(None);
        };
        dated.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some(pair) = dated.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(refusal(format!(
                "{:#} has the same term as {}. Keep one of them.",
                pair[1].1.spot, pair[0].1.spot
            )));
        }
        let mut given: [Option<Vec<[f64; 2]>>; 3] = Default::default();
        for (column, heading) in self.columns() {
            let by_name = ["real|indexed", "inflation|breakeven|cpi", "nominal"]
                .iter()
                .position(|words| mentions(heading, words));
            let is_bare = by_name.is_none() && self.headings.len() == 2;
            let suggests = by_name
                .filter(|&role| given[role].is_none())
                .or((!is_bare).then_some(3))
                .map(|role| ROLES[role].0);
            let chosen = desk.decisions.make(
                Topic::Column(heading.clone()),
                owned(&ROLES),
                suggests,
                |chosen| match chosen {
                    None => format!(
                        "Say whether {} is a real yield, inflation or a nominal yield.",
                        quoted(heading)
                    ),
                    Some(role) if role == IGNORE.0 => format!("{} is not used.", quoted(heading)),
                    Some(_) => String::new(),
                },
            );
            let Some(role) = ROLES[..3]
                .iter()
                .position(|(key, _)| Some(*key) == chosen.as_deref())
            else {
                continue;
            };
            let figures = self.figures(column, &dated, decimal)?;
            let rates = conventions::rates(
                heading,
                figures.iter().map(|(_, figure)| *figure),
                HIGHEST_YIELD,
                &mut desk.decisions,
            );
            given[role] = rates.filter(|_| !figures.is_empty()).map(|rates| {
                figures
                    .iter()
                    .map(|(term, figure)| [*term, rates.read(*figure)])
                    .collect()
            });
        }
        let at = |points: &[[f64; 2]], term: f64| {
            <f64 as crate::working::Number>::interpolate(points, term)
        };
        let less = |nominal: &[[f64; 2]], other: &dyn Fn(f64) -> f64| {
            nominal
                .iter()
                .map(|&[term, rate]| [term, tidy(rate - other(term))])
                .collect()
        };
        let (curves, note): ([Option<Vec<[f64; 2]>>; 2], _) = match given {
            [None, None, None]
                if desk.decisions.has_questions()
                    || desk
                        .decisions
                        .ask_for_column("No column is known to hold yields. Say which does.") =>
            {
                return Ok(None);
            }
            [None, None, None] => return Err(refusal("No column of yields is left to read.")),
            [Some(real), None, Some(nominal)] => (
                [
                    Some(real.clone()),
                    Some(less(&nominal, &|term| at(&real, term))),
                ],
                "Inflation is the nominal yield less the real.",
            ),
            [None, Some(inflation), Some(nominal)] => (
                [
                    Some(less(&nominal, &|term| at(&inflation, term))),
                    Some(inflation),
                ],
                "The real yield is the nominal yield less inflation.",
            ),
            [None, None, Some(nominal)] => {
                let market = desk.market.as_ref().ok_or_else(|| {
                    refusal("It needs the fund’s inflation, which has a mistake in it. Mend that first.")
                })?;
                (
                    [
                        Some(less(&nominal, &|term| {
                            market.curve(Yield::Inflation).at(Years(term)).0
                        })),
                        None,
                    ],
                    "The real yield is the nominal yield less the fund’s present inflation.",
                )
            }
            [real, inflation, nominal] => (
                [real, inflation],
                if nominal.is_some() {
                    "The nominal yield is not needed, and is not used."
                } else {
                    ""
                },
            ),
        };
        desk.notes.extend(
            [
                note,
                "Yields are taken as zero-coupon rates, compounded yearly.",
            ]
            .into_iter()
            .filter(|note| !note.is_empty())
            .map(String::from),
        );
        let (mut market, mut parts) = (desk.base.get("market").clone(), Vec::new());
        for (which, points) in Yield::EACH
            .into_iter()
            .zip(curves)
            .filter_map(|(which, points)| Some((which, points?)))
        {
            parts.push(format!(
                "{} at {}",
                which.label().to_lowercase(),
                count(points.len(), "term", "terms")
            ));
            market = market.with(
                which.key(),
                Node::list(
                    points
                        .into_iter()
                        .map(|point| Node::list(point.map(Node::from))),
                ),
            );
        }
        Ok(Some(Found {
            heading: vec![("market", market)],
            summary: format!("A curve for the {}.", series(parts, "and")),
            ..Found::default()
        }))
    }
}
