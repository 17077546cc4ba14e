//! A life table, from columns of rates by age or from the Society of Actuaries' XTbML.

use super::words::{distinct_headings, mentions, plain};
use super::{Content, Decisions, Import, Topic, conventions, open_source, owned};
use crate::annuity::mortality::{OWN_TABLE, Sex, fault};
use crate::files::decode::decode;
use crate::files::table::numbers::{self, Decimal};
use crate::files::table::{Row, typed};
use crate::files::{check_size, refusal};
use crate::form::text::{quoted, series, tidy};
use crate::form::{Choice, Node, Problem};
use quick_xml::events::Event;

const USES: &[(&str, &str)] = &[
    ("male", "Male rates"),
    ("female", "Female rates"),
    ("both", "Rates for either sex"),
    ("ignore", "Leave it out"),
];

/// Rates by age, under a heading that may say whose they are.
#[derive(Default)]
struct Column {
    heading: String,
    /// Each with where it stands, for a message.
    rows: Vec<(String, [f64; 2])>,
}

/// The last table that is by age alone: a select table comes before its ultimate one.
fn from_xml(text: &str, notes: &mut Vec<String>) -> Result<Vec<Column>, Problem> {
    let damaged = |cause: &dyn std::fmt::Display| {
        refusal(format!(
            "It is not XTbML that can be read ({cause}). Download it again, or use CSV."
        ))
    };
    let (mut reader, mut open, mut age) = (
        quick_xml::Reader::from_str(text),
        String::new(),
        String::new(),
    );
    let (mut tables, mut current, mut axes) = (Vec::new(), Column::default(), 0);
    loop {
        match reader.read_event().map_err(|error| damaged(&error))? {
            Event::Start(tag) => {
                open = tag.local_name().as_ref().to_owned();
                age = tag
                    .try_get_attribute("t")
                    .ok()
                    .flatten()
                    .map(|age| age.value.into_owned())
                    .unwrap_or_default();
                axes += usize::from(open == "AxisDef");
            }
            Event::Text(words) => match (open.as_str(), words.trim()) {
                ("TableDescription", words) => current.heading = words.into(),
                ("ScalingFactor", factor) if factor.parse() != Ok(0.0) => {
                    return Err(refusal(
                        "Its rates are scaled. Save them as chances of death, in CSV.",
                    ));
                }
                ("Y", rate) => {
                    let [Ok(number), Ok(rate)] = [age.trim(), rate].map(str::parse::<f64>) else {
                        return Err(refusal(format!(
                            "At age {}, {} is not a number.",
                            quoted(&age),
                            quoted(rate)
                        )));
                    };
                    current.rows.push((String::new(), [number, rate]));
                }
                _ => {}
            },
            Event::End(tag) if tag.local_name().as_ref() == "Table" => {
                tables.push((std::mem::take(&mut axes), std::mem::take(&mut current)))
            }
            Event::End(_) => open.clear(),
            Event::Eof => break,
            _ => {}
        }
    }
    notes.extend((tables.len() > 1).then(|| {
        format!(
            "The file has {} tables. The last that is by age alone is read.",
            tables.len()
        )
    }));
    let ultimate = tables
        .into_iter()
        .rfind(|(axes, table)| *axes <= 1 && !table.rows.is_empty());
    ultimate
        .map(|(_, table)| vec![table])
        .ok_or_else(|| damaged(&"it has no whole table by age alone"))
}

fn from_cells(
    bytes: &[u8],
    decisions: &mut Decisions,
    skipped: &mut Vec<String>,
) -> Result<Vec<Column>, Problem> {
    let source = open_source(bytes, decisions)?;
    let ages_in = |row: &Row| {
        row.cells().position(|cell| {
            ["age", "x", "age x", "ages", "exact age", "row column"].contains(&plain(cell).as_str())
        })
    };
    let found = source.sheets.iter().find_map(|sheet| {
        sheet.rows.iter().enumerate().find_map(|(at, row)| {
            Some((
                row,
                ages_in(row).filter(|_| row.width() > 1)?,
                &sheet.rows[at + 1..],
            ))
        })
    });
    let (headings, ages, rows) = found.ok_or_else(|| {
        refusal("No life table was found. It needs a column headed “Age”, with the chance of death beside it.")
    })?;
    let decimal = conventions::decimal(rows.iter().flat_map(Row::cells), &source, decisions)
        .unwrap_or(Decimal::Point);
    let mut columns: Vec<_> = distinct_headings(headings.cells().take(headings.width()))
        .into_iter()
        .map(|heading| Column {
            heading,
            rows: Vec::new(),
        })
        .collect();
    for row in rows {
        let Some(age) = numbers::parse(row.cell(ages).trim_end_matches('+'), decimal) else {
            skipped.push(format!("{:#}: {} is not an age.", row.spot, row.opening()));
            continue;
        };
        for (at, column) in columns
            .iter_mut()
            .enumerate()
            .filter(|(at, _)| *at != ages && !numbers::is_blank(row.cell(*at)))
        {
            let is_per_cent = column.heading.contains('%');
            let rate = numbers::parse(row.cell(at), decimal).map(|rate| {
                if rate.is_per_cent || is_per_cent {
                    tidy(rate.number / 100.0)
                } else {
                    rate.number
                }
            });
            let spot = format!("{:#}: ", row.spot);
            let unread = || {
                format!(
                    "{spot}{} under {} is not a number. Mend it.",
                    quoted(&typed::shown(row.cell(at))),
                    quoted(&column.heading)
                )
            };
            column.rows.push((
                if rate.is_some() {
                    spot.clone()
                } else {
                    unread()
                },
                [age.number, rate.unwrap_or(f64::NAN)],
            ));
        }
    }
    columns.retain(|column| column.rows.iter().any(|(_, [_, rate])| !rate.is_nan()));
    Ok(columns)
}

impl Column {
    fn likely_use(&self, is_alone: bool) -> Option<&'static str> {
        let says = |words| mentions(&self.heading, words);
        match (
            says("male|males|m|men|pma92"),
            says("female|females|f|women|pfa92"),
        ) {
            _ if says("lx|dx|px|ex|tx|mu|mx") => Some("ignore"),
            (true, false) => Some("male"),
            (false, true) => Some("female"),
            _ => (!is_alone && !says("qx|q|rate")).then_some("ignore"),
        }
    }

    fn checked(&self) -> Result<Node, Problem> {
        let mut rows = self.rows.clone();
        rows.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
        let pairs: Vec<_> = rows.iter().map(|(_, pair)| *pair).collect();
        match fault(&pairs) {
            Some((row, _)) if pairs[row][1].is_nan() && !rows[row].0.is_empty() => {
                Err(refusal(rows[row].0.clone()))
            }
            Some((row, message)) => Err(refusal(format!("{}{message}", rows[row].0))),
            None => Ok(Node::list(
                pairs.iter().map(|pair| Node::list(pair.map(Node::from))),
            )),
        }
    }
}

pub(super) fn import(bytes: &[u8], mut decisions: Decisions) -> Result<Import, Problem> {
    check_size(bytes.len() as u64)?;
    let (mut notes, mut skipped) = (Vec::new(), Vec::new());
    let columns = match decode(bytes, None)
        .ok()
        .filter(|decoded| decoded.text.trim_start().starts_with('<'))
    {
        Some(decoded) => from_xml(&decoded.text, &mut notes)?,
        None => from_cells(bytes, &mut decisions, &mut skipped)?,
    };
    let (mut table, mut found) = (Node::Absent, Vec::new());
    for column in &columns {
        let ask = |chosen: Option<&str>| {
            if chosen.is_none() {
                "Say whose rates these are."
            } else {
                ""
            }
            .to_owned()
        };
        let chosen = decisions.make(
            Topic::Column(column.heading.clone()),
            owned(USES),
            column.likely_use(columns.len() == 1),
            ask,
        );
        for sex in Sex::ALL
            .iter()
            .filter(|sex| [Some(sex.key()), Some("both")].contains(&chosen.as_deref()))
        {
            if !table.get(sex.key()).is_absent() {
                decisions.reopen(
                    &Topic::Column(column.heading.clone()),
                    "An earlier column has these lives’ rates too. Leave one of them out.",
                );
            } else if !decisions.has_questions() {
                table = table.with(sex.key(), column.checked()?);
                found.push(format!("{} {} rates", column.rows.len(), sex.key()));
            }
        }
    }
    if columns.is_empty() {
        return Err(refusal(
            "It has ages but no rates. Put the chance of death beside each age.",
        ));
    }
    let is_ready = !decisions.has_questions() && !found.is_empty();
    let summary = if found.is_empty() {
        "Every column is left out.".into()
    } else {
        format!("A life table of {}.", series(found, "and"))
    };
    let document = if is_ready {
        Node::record([(OWN_TABLE, table)])
    } else {
        Node::Absent
    };
    Ok(Import {
        content: Content::LifeTable,
        document,
        summary,
        decisions: decisions.finish()?,
        notes,
        skipped,
        faults: Vec::new(),
    })
}
