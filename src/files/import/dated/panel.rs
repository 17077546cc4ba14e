//! A panel, which has a row for each date and each country.

use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::topic::Topic;
use crate::files::import::words::mentions;
use crate::files::table::dates::Date;
use crate::files::table::{Row, numbers};
use crate::form::text::{quoted, some_of};
use std::collections::BTreeSet;

const MOST_MEMBERS: usize = 500;

/// The rows that have this name in this column.
pub(super) struct Member {
    pub column: usize,
    pub name: String,
}

/// The one to read. Nothing unless dates repeat, and a column of words tells those rows apart.
/// The `rows` are in order of date.
pub(super) fn pick(
    rows: &[(Date, &Row)],
    headings: &[String],
    decisions: &mut Decisions,
) -> Option<Member> {
    let [(_, first), _] = rows.windows(2).find(|pair| pair[0].0 == pair[1].0)? else {
        return None;
    };
    let tells_apart = |&column: &usize| {
        let mut seen = BTreeSet::new();
        !numbers::is_number(first.cell(column))
            && rows
                .iter()
                .all(|(date, row)| seen.insert((*date, row.cell(column))))
    };
    let column = (0..headings.len()).find(tells_apart)?;
    let members: BTreeSet<&str> = rows.iter().map(|(_, row)| row.cell(column)).collect();
    if members.len() > MOST_MEMBERS {
        return None;
    }
    let likely = members
        .iter()
        .find(|name| mentions(name, "australia|aus|au|aud"))
        .or(members.first())?;
    let names: Vec<_> = members.iter().map(|name| quoted(name)).collect();
    let heading = quoted(&headings[column]);
    let note = |chosen: Option<&str>| match chosen {
        None => format!(
            "Each date has a row for each {heading}: {}. Say which to read.",
            some_of(&names)
        ),
        Some(name) => format!(
            "Only the rows whose {heading} is {} are read.",
            quoted(name)
        ),
    };
    let options = members.iter().map(|name| option(name, name)).collect();
    let name = decisions.make(Topic::Pick, options, Evidence::Suggests(likely), note)?;
    let name = if members.contains(name.as_str()) {
        name
    } else {
        (*likely).into()
    };
    Some(Member { column, name })
}
