//! The points on which a file can be read more than one way.

use crate::files::refusal;
use crate::form::text::{quoted, series};
use crate::form::{Choice, Problem};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Topic {
    Content,
    Encoding,
    Table,
    Decimal,
    /// For the column with this heading. An answer with no heading holds for every column.
    Rates(String),
    Dates,
    /// Its answer is a date, not one of a list of options.
    Valuation,
    Durations,
    Rating,
    Currency,
    /// Of series whose headings do not say.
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decision {
    pub topic: Topic,
    /// Pairs of key and label.
    pub options: Vec<(String, String)>,
    /// `None` makes this a question.
    pub chosen: Option<String>,
    /// What was assumed, or why it has to be asked.
    pub note: String,
}

pub(crate) struct Decisions<'a> {
    answers: &'a Answers,
    made: Vec<Decision>,
}

pub(crate) fn owned(options: &[(&str, &str)]) -> Vec<(String, String)> {
    options
        .iter()
        .map(|&(key, label)| (key.into(), label.into()))
        .collect()
}

impl<'a> Decisions<'a> {
    pub fn new(answers: &'a Answers) -> Self {
        Self {
            answers,
            made: Vec::new(),
        }
    }

    pub fn answer(&self, topic: &Topic) -> Option<&'a str> {
        let for_all = || {
            self.answers
                .get(&Topic::Rates(String::new()))
                .filter(|_| matches!(topic, Topic::Rates(_)))
        };
        self.answers.get(topic).or_else(for_all).map(String::as_str)
    }

    /// The user's answer, else what the file `suggests`. `note` is told which was chosen, if any.
    pub fn make(
        &mut self,
        topic: Topic,
        options: Vec<(String, String)>,
        suggests: Option<&str>,
        note: impl FnOnce(Option<&str>) -> String,
    ) -> Option<String> {
        let chosen = self.answer(&topic).or(suggests).map(str::to_owned);
        if !self.made.iter().any(|made| made.topic == topic) {
            self.made.push(Decision {
                topic,
                options,
                note: note(chosen.as_deref()),
                chosen: chosen.clone(),
            });
        }
        chosen
    }

    pub fn choose<C: Choice>(
        &mut self,
        topic: Topic,
        suggests: Option<C>,
        note: impl FnOnce(Option<C>) -> String,
    ) -> Option<C> {
        let chosen = self.make(topic, owned(C::OPTIONS), suggests.map(C::key), |key| {
            note(key.and_then(C::from_key))
        });
        C::from_key(&chosen?)
    }

    /// Turns the first column that is unused, and that the user has not ruled out, into a question.
    pub fn ask_for_column(&mut self, note: &str) -> bool {
        let is_open = |made: &&mut Decision| {
            matches!(made.topic, Topic::Column(_))
                && made.chosen.as_deref() == Some("ignore")
                && !self.answers.contains_key(&made.topic)
        };
        let open = self.made.iter_mut().find(is_open);
        open.map(|decision| (decision.chosen, decision.note) = (None, note.into()))
            .is_some()
    }

    /// Asks again, as the answer will not do.
    pub fn reopen(&mut self, topic: &Topic, note: &str) {
        self.made
            .iter_mut()
            .filter(|made| made.topic == *topic)
            .for_each(|made| (made.chosen, made.note) = (None, note.into()));
    }

    pub fn has_questions(&self) -> bool {
        self.made.iter().any(|decision| decision.chosen.is_none())
    }

    /// Refuses an answer that was not among the options.
    pub fn finish(self) -> Result<Vec<Decision>, Problem> {
        for Decision {
            topic,
            options,
            chosen,
            ..
        } in self.made.iter().filter(|made| !made.options.is_empty())
        {
            if let Some(chosen) = chosen
                .as_ref()
                .filter(|chosen| options.iter().all(|(key, _)| key != *chosen))
            {
                let keys = series(options.iter().map(|(key, _)| key), "or");
                return Err(refusal(format!(
                    "{}: {} is not an option. Choose {keys}.",
                    topic.label(),
                    quoted(chosen)
                )));
            }
        }
        Ok(self.made)
    }
}
