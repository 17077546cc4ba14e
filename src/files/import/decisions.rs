//! Making each decision in one reading of a file: by the user's answer, by what the file shows, or
//! by asking.

use super::outcome::{Decision, Options, Standing};
use super::topic::{Answers, Topic};
use crate::files::refusal;
use crate::form::date::Date;
use crate::form::text::{first_few, quoted, series};
use crate::form::{Choice, Problem};
use std::collections::BTreeSet;

/// The key of the option that leaves a column out.
pub(super) const IGNORE: &str = "ignore";
const MOST_OPTIONS_LISTED: usize = 60;

/// What the file itself shows on a topic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Evidence<T> {
    /// Enough to go on without asking.
    Shows(T),
    /// Enough to suggest an answer. The reading goes on with it, so that every question is met.
    Suggests(T),
    Lacking,
}

impl<T> Evidence<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Evidence<U> {
        match self {
            Self::Shows(option) => Evidence::Shows(convert(option)),
            Self::Suggests(option) => Evidence::Suggests(convert(option)),
            Self::Lacking => Evidence::Lacking,
        }
    }

    pub fn suggesting(option: Option<T>) -> Self {
        option.map_or(Self::Lacking, Self::Suggests)
    }

    pub fn option(self) -> Option<T> {
        match self {
            Self::Shows(option) | Self::Suggests(option) => Some(option),
            Self::Lacking => None,
        }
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

/// The decisions met so far, with the user's answers to hand.
pub(super) struct Decisions<'a> {
    answers: &'a Answers,
    made: Vec<Decision>,
    topics: BTreeSet<Topic>,
}

impl<'a> Decisions<'a> {
    pub fn new(answers: &'a Answers) -> Self {
        Self {
            answers,
            made: Vec::new(),
            topics: BTreeSet::new(),
        }
    }

    /// What the user said on `topic`, if anything.
    pub fn answer(&self, topic: &Topic) -> Option<&'a str> {
        Some(&self.answers.on(topic)?.key)
    }

    pub fn answers(&self) -> &'a Answers {
        self.answers
    }

    pub fn today(&self) -> Option<Date> {
        self.answers.today
    }

    /// The key of the option to go on with. `note` gives the question if told `None`, and otherwise
    /// says what follows from that option. A topic that comes up again is recorded only once.
    pub fn make(
        &mut self,
        topic: Topic,
        options: Options,
        evidence: Evidence<&str>,
        note: impl Fn(Option<&str>) -> String,
    ) -> Option<String> {
        let answer = self
            .answer(&topic)
            .map(|given| spelt_as_offered(given, &options));
        let standing = match (&answer, evidence) {
            (Some(_), _) => Standing::Answered,
            (None, Evidence::Shows(_)) => Standing::Assumed,
            (None, Evidence::Suggests(_)) if self.answers.accepts_suggestions => Standing::Accepted,
            (None, Evidence::Suggests(_) | Evidence::Lacking) => Standing::Asked,
        };
        let key = answer.or(evidence.option().map(str::to_owned));
        if self.topics.insert(topic.clone()) {
            let note = match standing {
                Standing::Asked | Standing::Accepted => note(None),
                Standing::Answered | Standing::Assumed => note(key.as_deref()),
            };
            self.made.push(Decision {
                topic,
                options,
                key: key.clone(),
                standing,
                note,
            });
        }
        key
    }

    /// As [`Self::make`], where the options are the variants of an enum.
    pub fn choose<C: Choice>(
        &mut self,
        topic: Topic,
        evidence: Evidence<C>,
        note: impl Fn(Option<C>) -> String,
    ) -> Option<C> {
        let note_on_key = |key: Option<&str>| note(key.and_then(C::from_key));
        let key = self.make(
            topic,
            options(C::OPTIONS),
            evidence.map(C::key),
            note_on_key,
        )?;
        C::from_key(&key)
    }

    /// What to do about a gap. Nothing while the `question` is open, as to go on with the suggested
    /// remedy would hide the gap.
    pub fn remedy_for_gap<C: Choice>(&mut self, suggested: C, question: &str) -> Option<C> {
        let note = |chosen: Option<C>| match chosen {
            None => question.to_owned(),
            Some(_) => String::new(),
        };
        let remedy = self.choose(Topic::Gap, Evidence::Suggests(suggested), note);
        let is_open = |made: &Decision| made.topic == Topic::Gap && made.is_question();
        remedy.filter(|_| !self.made.iter().any(is_open))
    }

    /// Asks about the first column that is unused, and that the user has not ruled out. False if
    /// there is no such column.
    pub fn ask_for_column(&mut self, note: &str) -> bool {
        let is_unused_column = |made: &&mut Decision| {
            matches!(made.topic, Topic::Column(_))
                && made.key.as_deref() == Some(IGNORE)
                && made.standing == Standing::Assumed
        };
        let unused = self.made.iter_mut().find(is_unused_column);
        unused.map(|made| turn_into_question(made, note)).is_some()
    }

    /// Sets aside the answer about a column, with a `note` of why.
    pub fn leave_column_out(&mut self, topic: &Topic, note: String) {
        if let Some(made) = self.made.iter_mut().find(|made| made.topic == *topic) {
            made.key = Some(IGNORE.into());
            made.standing = Standing::Assumed;
            made.note = note;
        }
    }

    /// Asks again, as the answer will not do.
    pub fn reopen(&mut self, topic: &Topic, note: &str) {
        if let Some(made) = self.made.iter_mut().find(|made| made.topic == *topic) {
            turn_into_question(made, note);
        }
    }

    pub fn has_questions(&self) -> bool {
        self.made.iter().any(Decision::is_question)
    }

    /// Whether anything was asked, even if the suggested answer was taken.
    pub fn has_doubts(&self) -> bool {
        self.made
            .iter()
            .any(|made| matches!(made.standing, Standing::Asked | Standing::Accepted))
    }

    /// The topics that the user answered, and that never came up.
    pub fn idle_answers(&self) -> Vec<Topic> {
        let in_use: BTreeSet<_> = (self.topics.iter())
            .filter_map(|topic| Some(&self.answers.on(topic)?.topic))
            .collect();
        let given = self.answers.given.iter().map(|answer| &answer.topic);
        given
            .filter(|topic| !in_use.contains(topic))
            .cloned()
            .collect()
    }

    /// Every decision, in the order met. Refuses an answer that was not among the options.
    pub fn finish(self) -> Result<Vec<Decision>, Problem> {
        for made in &self.made {
            check(made)?;
        }
        Ok(self.made)
    }
}

fn spelt_as_offered(answer: &str, options: &Options) -> String {
    let keys = || options.iter().map(|(key, _)| key.as_str());
    let exact = keys().find(|key| *key == answer);
    let offered = exact.or_else(|| keys().find(|key| key.eq_ignore_ascii_case(answer)));
    offered.unwrap_or(answer).to_owned()
}

fn turn_into_question(decision: &mut Decision, note: &str) {
    decision.key = None;
    decision.standing = Standing::Asked;
    decision.note = note.into();
}

fn check(decision: &Decision) -> Result<(), Problem> {
    let keys: Vec<_> = decision.options.iter().map(|(key, _)| key).collect();
    match &decision.key {
        Some(key) if !keys.is_empty() && !keys.contains(&key) => Err(refusal(format!(
            "{}: {} is not an option. Choose {}.",
            decision.topic.label(),
            quoted(key),
            series(first_few(&keys, MOST_OPTIONS_LISTED), "or")
        ))),
        _ => Ok(()),
    }
}
