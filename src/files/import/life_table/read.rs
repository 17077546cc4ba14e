//! An import of a life table: which columns to use, and for whom.

use super::column::Column;
use super::{cells, xtbml};
use crate::annuity::mortality::{OWN_TABLE, Sex};
use crate::files::decode::decode;
use crate::files::import::decisions::{Decisions, Topic};
use crate::files::import::encoding::open_source;
use crate::files::import::outcome::{Content, Import};
use crate::files::import::words::mentions;
use crate::files::{check_size, refusal};
use crate::form::text::series;
use crate::form::{Choice, Node, Problem, choices};

choices! {
    /// Whose rates a column holds.
    enum Lives {
        Male = ("male", "Male rates"),
        Female = ("female", "Female rates"),
        Both = ("both", "Rates for either sex"),
        Ignored = ("ignore", "Leave it out"),
    }
}

impl Lives {
    fn sexes(self) -> &'static [Sex] {
        match self {
            Self::Male => &[Sex::Male],
            Self::Female => &[Sex::Female],
            Self::Both => Sex::ALL,
            Self::Ignored => &[],
        }
    }

    /// Going by a column's heading. `is_alone` if it is the file's only column.
    fn likely(heading: &str, is_alone: bool) -> Option<Self> {
        let says = |words| mentions(heading, words);
        let is_male = says("male|males|m|men|pma92");
        let is_female = says("female|females|f|women|pfa92");
        let is_other_function = says("lx|dx|px|ex|tx|mu|mx");
        if is_other_function {
            Some(Self::Ignored)
        } else if is_male && !is_female {
            Some(Self::Male)
        } else if is_female && !is_male {
            Some(Self::Female)
        } else if is_alone || says("qx|q|rate") {
            None
        } else {
            Some(Self::Ignored)
        }
    }
}

/// The columns chosen so far.
#[derive(Default)]
struct Chosen {
    /// The rates of each sex, under its key.
    table: Node,
    /// A phrase for each, such as "111 male rates".
    descriptions: Vec<String>,
}

pub(in crate::files::import) fn import(
    bytes: &[u8],
    mut decisions: Decisions,
) -> Result<Import, Problem> {
    check_size(bytes.len() as u64)?;
    let mut import = Import {
        content: Content::LifeTable,
        ..Import::default()
    };
    let columns = match decode(bytes, None) {
        Ok(decoded) if decoded.text.trim_start().starts_with('<') => {
            vec![xtbml::read(&decoded.text, &mut import.notes)?]
        }
        _ => {
            let source = open_source(bytes, &mut decisions)?;
            cells::read(&source, &mut decisions, &mut import.skipped)?
        }
    };
    if columns.is_empty() {
        return Err(refusal(
            "It has ages but no rates. Put the chance of death beside each age.",
        ));
    }
    let chosen = choose_columns(&columns, &mut decisions)?;
    import.decisions = decisions.finish()?;
    if chosen.descriptions.is_empty() {
        import.summary = "Every column is left out.".into();
        return Ok(import);
    }
    import.summary = format!("A life table of {}.", series(chosen.descriptions, "and"));
    if !import.has_questions() {
        import.document = Node::record([(OWN_TABLE, chosen.table)]);
    }
    Ok(import)
}

fn choose_columns(columns: &[Column], decisions: &mut Decisions) -> Result<Chosen, Problem> {
    let note = |lives: Option<Lives>| match lives {
        None => "Say whose rates these are.".into(),
        Some(_) => String::new(),
    };
    let mut chosen = Chosen::default();
    for column in columns {
        let topic = Topic::Column(column.heading.clone());
        let suggests = Lives::likely(&column.heading, columns.len() == 1);
        let Some(lives) = decisions.choose(topic.clone(), suggests, note) else {
            continue;
        };
        for sex in lives.sexes() {
            let is_taken = !chosen.table.get(sex.key()).is_absent();
            if is_taken {
                decisions.reopen(
                    &topic,
                    "An earlier column has these lives’ rates too. Leave one of them out.",
                );
            } else if !decisions.has_questions() {
                chosen.table = chosen.table.with(sex.key(), column.checked()?);
                let description = format!("{} {} rates", column.rates.len(), sex.key());
                chosen.descriptions.push(description);
            }
        }
    }
    Ok(chosen)
}
