//! The points on which a file can be read more than one way.

use crate::files::refusal;
use crate::form::text::{quoted, series};
use crate::form::{Choice, Problem};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What a decision is about.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Topic {
    Content,
    Encoding,
    /// Which of a file's several tables to read.
    Table,
    Decimal,
    /// Per cent or decimals, in the column with this heading. An answer with no heading holds for
    /// every column.
    Rates(String),
    Dates,
    /// Its answer is a date, not one of a list of options.
    Valuation,
    Durations,
    /// The rating for rows that have none.
    Rating,
    Currency,
    /// What series measure, where their headings do not say.
    Measure,
    /// What the column with this heading holds.
    Column(String),
    /// What kind of position the file's category stands for.
    Category(String),
}

impl Topic {
    pub fn label(&self) -> String {
        match self {
            Self::Encoding => "Text encoding".into(),
            Self::Table => "Table to read".into(),
            Self::Decimal => "Decimal mark".into(),
            Self::Rates(heading) => format!("{} is written in", quoted(heading)),
            Self::Content => "The file holds".into(),
            Self::Dates => "Dates are".into(),
            Self::Valuation => "Valuation date".into(),
            Self::Durations => "Durations are".into(),
            Self::Rating => "Rating for rows that have none".into(),
            Self::Measure => "Columns that do not say are".into(),
            Self::Currency => "The fund’s currency".into(),
            Self::Column(name) | Self::Category(name) if name.is_empty() => "(none given)".into(),
            Self::Column(name) | Self::Category(name) => name.clone(),
        }
    }
}

/// The user's choice on each topic, by the option's key.
pub(crate) type Answers = BTreeMap<Topic, String>;

/// A topic's options, as pairs of key and label.
pub(super) type Options = Vec<(String, String)>;

/// The key of the option that leaves a column out.
pub(super) const IGNORE: &str = "ignore";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decision {
    pub topic: Topic,
    /// Empty if the answer is typed rather than chosen.
    pub options: Options,
    /// The key of the option taken. `None` makes this a question.
    pub chosen: Option<String>,
    /// What was assumed, or why it has to be asked.
    pub note: String,
}

impl Decision {
    pub fn is_question(&self) -> bool {
        self.chosen.is_none()
    }

    fn turn_into_question(&mut self, note: &str) {
        self.chosen = None;
        self.note = note.into();
    }

    /// Refuses an answer that is not among the options.
    fn check(&self) -> Result<(), Problem> {
        let Some(chosen) = &self.chosen else {
            return Ok(());
        };
        let keys = || self.options.iter().map(|(key, _)| key);
        if self.options.is_empty() || keys().any(|key| key == chosen) {
            return Ok(());
        }
        Err(refusal(format!(
            "{}: {} is not an option. Choose {}.",
            self.topic.label(),
            quoted(chosen),
            series(keys(), "or")
        )))
    }
}

pub(super) fn option(key: &str, label: &str) -> (String, String) {
    (key.into(), label.into())
}

pub(super) fn options(pairs: &[(&str, &str)]) -> Options {
    pairs
        .iter()
        .map(|(key, label)| option(key, label))
        .collect()
}

/// The decisions met so far in one reading of a file, with the user's answers to hand.
pub(crate) struct Decisions<'a> {
    answers: &'a Answers,
    made: Vec<Decision>,
}

impl<'a> Decisions<'a> {
    pub fn new(answers: &'a Answers) -> Self {
        Self {
            answers,
            made: Vec::new(),
        }
    }

    /// What the user said on `topic`, if anything.
    pub fn answer(&self, topic: &Topic) -> Option<&'a str> {
        let mut answer = self.answers.get(topic);
        if answer.is_none() && matches!(topic, Topic::Rates(_)) {
            let for_every_column = Topic::Rates(String::new());
            answer = self.answers.get(&for_every_column);
        }
        answer.map(String::as_str)
    }

    /// Takes the user's answer, else what the file `suggests`, else leaves a question. `note` is
    /// told which option was taken, if any. A topic that comes up again is recorded only once.
    pub fn make(
        &mut self,
        topic: Topic,
        options: Options,
        suggests: Option<&str>,
        note: impl FnOnce(Option<&str>) -> String,
    ) -> Option<String> {
        let chosen = self.answer(&topic).or(suggests).map(str::to_owned);
        let is_new = self.made.iter().all(|made| made.topic != topic);
        if is_new {
            self.made.push(Decision {
                topic,
                options,
                note: note(chosen.as_deref()),
                chosen: chosen.clone(),
            });
        }
        chosen
    }

    /// As [`Self::make`], where the options are the variants of an enum.
    pub fn choose<C: Choice>(
        &mut self,
        topic: Topic,
        suggests: Option<C>,
        note: impl FnOnce(Option<C>) -> String,
    ) -> Option<C> {
        let note_on_key = |key: Option<&str>| note(key.and_then(C::from_key));
        let key = self.make(
            topic,
            options(C::OPTIONS),
            suggests.map(C::key),
            note_on_key,
        )?;
        C::from_key(&key)
    }

    /// Asks about the first column that is unused, and that the user has not ruled out. False if
    /// there is no such column.
    pub fn ask_for_column(&mut self, note: &str) -> bool {
        for made in &mut self.made {
            let is_unused_column =
                matches!(made.topic, Topic::Column(_)) && made.chosen.as_deref() == Some(IGNORE);
            if is_unused_column && !self.answers.contains_key(&made.topic) {
                made.turn_into_question(note);
                return true;
            }
        }
        false
    }

    /// Asks again, as the answer will not do.
    pub fn reopen(&mut self, topic: &Topic, note: &str) {
        for made in &mut self.made {
            if made.topic == *topic {
                made.turn_into_question(note);
            }
        }
    }

    pub fn has_questions(&self) -> bool {
        self.made.iter().any(Decision::is_question)
    }

    /// Every decision, in the order met. Refuses an answer that was not among the options.
    pub fn finish(self) -> Result<Vec<Decision>, Problem> {
        for made in &self.made {
            made.check()?;
        }
        Ok(self.made)
    }
}
