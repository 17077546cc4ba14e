//! An import of a life table: which columns to use, for whom, and of what year.

use super::column::Column;
use super::lives::{FEMALE, Lives, MALE};
use super::{cells, functions, xtbml, year};
use crate::annuity::Terms;
use crate::annuity::mortality::{OWN_TABLE, Sex};
use crate::files::import::context::Context;
use crate::files::import::decisions::{Decisions, Evidence, option};
use crate::files::import::outcome::{Content, Import};
use crate::files::import::topic::Topic;
use crate::files::import::words::{lists, mentions, plain, what_was_found};
use crate::files::refusal;
use crate::form::text::{quoted, series, significant, some_of};
use crate::form::{Choice, Node, Problem, Settings};

/// The setting for the year that the user's own table is of.
const TABLE_YEAR: &str = "table_year";

pub(in crate::files::import) fn import(mut context: Context) -> Result<Import, Problem> {
    let columns = cells::read(&mut context)?;
    from_columns(columns, context)
}

pub(in crate::files::import) fn import_xtbml(
    xml: &str,
    mut context: Context,
) -> Result<Import, Problem> {
    let columns = xtbml::read(xml, &mut context.notes)?;
    from_columns(columns, context)
}

fn from_columns(columns: Vec<Column>, mut context: Context) -> Result<Import, Problem> {
    let headings: Vec<String> = columns
        .iter()
        .map(|column| column.heading.clone())
        .collect();
    let decisions = &context.decisions;
    let is_chosen = |column: &Column| {
        answer_for(column, decisions).is_some_and(|lives| lives != Lives::Ignored)
    };
    let columns = functions::of_deaths(columns, is_chosen, &mut context.notes);
    if columns.is_empty() {
        let found = what_was_found(context.source);
        return Err(refusal(format!(
            "It has ages, but no chances of death or survivors beside them. {found}"
        )));
    }
    let mut table = Node::default();
    let mut descriptions = Vec::new();
    let mut used = Vec::new();
    for (column, lives) in choose_columns(&columns, context.name, &mut context.decisions) {
        functions::check_is_of_deaths(column)?;
        for sex in lives.sexes() {
            if !table.get(sex.key()).is_absent() {
                let topic = Topic::Column(column.heading.clone());
                context.decisions.reopen(
                    &topic,
                    "An earlier column has these lives’ rates too. Leave one of them out.",
                );
                continue;
            }
            table = table.with(sex.key(), column.checked()?);
            descriptions.push(describe(column, *sex));
            used.push(column);
        }
    }
    for heading in headings {
        context.decisions.choose(
            Topic::Column(heading),
            Evidence::Shows(Lives::Ignored),
            |_| String::new(),
        );
    }
    let year = table_year(&used, &mut context);
    let mut import = context.finish(Content::LifeTable)?;
    if descriptions.is_empty() {
        import.summary = "Every column is left out.".into();
        return Ok(import);
    }
    import.summary = format!("A life table of {}.", series(descriptions, "and"));
    if !import.has_questions() {
        let terms = year.map(|year| Node::record([(TABLE_YEAR, year.into())]));
        import.document = Node::record([(OWN_TABLE, table), (Terms::KEY, terms.into())]);
    }
    Ok(import)
}

/// "111 male rates from “qx”, with 0.00967 at age 65".
fn describe(column: &Column, sex: Sex) -> String {
    const USUAL_AGE: f64 = 65.0;
    let sample = column
        .rates
        .iter()
        .find(|rate| rate.age == USUAL_AGE)
        .or(column.rates.first());
    let sample = sample.and_then(|rate| {
        Some(format!(
            ", with {} at age {}",
            significant(rate.chance.clone().ok()?, 6),
            rate.age
        ))
    });
    format!(
        "{} {} rates from {}{}",
        column.rates.len(),
        sex.key(),
        quoted(&column.heading),
        sample.unwrap_or_default()
    )
}

fn table_year(used: &[&Column], context: &mut Context) -> Option<f64> {
    let column = used.first()?;
    let year = [&column.heading, &column.description, context.name]
        .into_iter()
        .find_map(year::named_in);
    context.notes.push(match year {
        Some(year) => {
            format!("The table is taken to be for {year}, and mortality improves from then.")
        }
        None => {
            "The file does not give the table’s year, from which mortality improves. Check the \
                 setting “Year of my own table” (table_year)."
                .into()
        }
    });
    year
}

fn answer_for(column: &Column, decisions: &Decisions) -> Option<Lives> {
    decisions
        .answer(&Topic::Column(column.heading.clone()))
        .and_then(Lives::from_key)
}

/// The columns to read, each with whose rates it holds.
fn choose_columns<'c>(
    columns: &'c [Column],
    file_name: &str,
    decisions: &mut Decisions,
) -> Vec<(&'c Column, Lives)> {
    let named = |column: &Column| {
        [&column.heading, &column.description, file_name]
            .into_iter()
            .find_map(Lives::named_in)
    };
    let answered: Vec<Lives> = columns
        .iter()
        .filter_map(|column| answer_for(column, decisions))
        .collect();
    // A column that the user has named stands in for every other of the same lives.
    let is_displaced = |column: &Column| {
        answered.iter().any(|&given| {
            given != Lives::Ignored
                && named(column).is_none_or(|own| own == given || given == Lives::Both)
        })
    };
    let open: Vec<&Column> = columns
        .iter()
        .filter(|column| answer_for(column, decisions).is_none() && !is_displaced(column))
        .collect();
    let are_rivals = open
        .iter()
        .enumerate()
        .any(|(at, column)| open[..at].iter().any(|other| named(other) == named(column)));
    let picked = if are_rivals {
        pick_population(&open, decisions)
    } else {
        None
    };
    let has_sexes = open.iter().any(|column| named(column).is_some());
    let mut chosen = Vec::new();
    for column in columns {
        let is_open = open.iter().any(|other| std::ptr::eq(*other, column));
        let is_read = is_open
            && picked
                .as_ref()
                .is_none_or(|picked| *picked == population(column, &open));
        let evidence = match named(column) {
            Some(lives) if is_read => Evidence::Shows(lives),
            None if is_read && !has_sexes => Evidence::Suggests(Lives::Both),
            Some(_) | None => Evidence::Shows(Lives::Ignored),
        };
        let note = |lives: Option<Lives>| match lives {
            None => format!(
                "Say whose rates these are: {} does not.",
                quoted(&column.heading)
            ),
            Some(_) => String::new(),
        };
        let lives = decisions.choose(Topic::Column(column.heading.clone()), evidence, note);
        chosen.extend(
            lives
                .filter(|&lives| lives != Lives::Ignored)
                .map(|lives| (column, lives)),
        );
    }
    chosen
}

/// What a column's heading says, less its sex and what `all` the headings share.
fn population(column: &Column, all: &[&Column]) -> String {
    // "Smoker" is in "non-smoker" too, and yet tells the two apart.
    let is_shared = |word: &str| {
        let denial = format!("non {word}");
        let has_it = |heading| mentions(heading, word) && !mentions(heading, &denial);
        all.iter().all(|other| has_it(&other.heading))
    };
    let words = plain(&column.heading);
    let own: Vec<&str> = words
        .split(' ')
        .filter(|word| {
            !lists(MALE, word) && !lists(FEMALE, word) && (!is_shared(word) || *word == "column")
        })
        .collect();
    if own.is_empty() {
        "all lives".into()
    } else {
        own.join(" ")
    }
}

fn pick_population(columns: &[&Column], decisions: &mut Decisions) -> Option<String> {
    let mut populations: Vec<String> = Vec::new();
    for name in columns.iter().map(|column| population(column, columns)) {
        if !populations.contains(&name) {
            populations.push(name);
        }
    }
    let is_of_annuitants = |name: &&String| {
        mentions(
            name,
            "annuitant|annuitants|pensioner|pensioners|retiree|retirees|ultimate|non smoker",
        ) && !mentions(name, "disabled")
    };
    // Select rates come before the ultimate ones.
    let last_duration = populations
        .last()
        .filter(|name| mentions(name, "duration|durations|dur"));
    let likely = populations
        .iter()
        .find(is_of_annuitants)
        .or(last_duration)
        .or(populations.first())?;
    let names: Vec<_> = populations.iter().map(|name| quoted(name)).collect();
    let note = |chosen: Option<&str>| match chosen {
        None => format!(
            "Several columns or tables could be the chances of death: {}. Say which population or column to read.",
            some_of(&names)
        ),
        Some(_) => String::new(),
    };
    let options = populations.iter().map(|name| option(name, name)).collect();
    decisions.make(Topic::Pick, options, Evidence::Suggests(likely), note)
}
