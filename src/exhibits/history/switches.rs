//! The choices that an analysis needs, which the page shows as switches above it.

use super::request::{Refusal, Request};
use crate::exhibits::{Block, Exhibit, View};
use crate::form::Choice;
use crate::history::Obstacle;
use crate::history::series::Series;

#[derive(Clone, Copy)]
pub(super) enum Question {
    Data,
    Analysis,
    FirstSeries,
    SecondSeries,
    ThirdSeries,
    Yield,
    Basis,
    Statistic,
}

impl Question {
    /// Its place in a [`View`]. Questions that are never asked together may share one.
    fn slot(self) -> usize {
        match self {
            Self::Data => 0,
            Self::Analysis => 1,
            Self::FirstSeries | Self::Yield => 2,
            Self::SecondSeries => 3,
            Self::ThirdSeries => 4,
            Self::Basis | Self::Statistic => 5,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Data => "Data",
            Self::Analysis => "Analysis",
            Self::FirstSeries => "Series",
            Self::SecondSeries => "Against",
            Self::ThirdSeries => "And",
            Self::Yield => "Yield",
            Self::Basis => "Basis",
            Self::Statistic => "Trend in",
        }
    }

    /// The option that a request names, if it does.
    fn answer_in<'a>(self, request: &Request<'a>) -> Option<&'a str> {
        match self {
            Self::Analysis => request.analysis.map(Choice::label),
            Self::FirstSeries => request.series.first().copied(),
            Self::SecondSeries => request.series.get(1).copied(),
            Self::ThirdSeries => request.series.get(2).copied(),
            Self::Basis => request.basis,
            Self::Data | Self::Yield | Self::Statistic => None,
        }
    }
}

/// Answers each [`Question`], from a view or a request, and keeps a switch for it.
#[derive(Default)]
pub(super) struct Switches<'a> {
    view: View,
    request: Option<&'a Request<'a>>,
    /// A switch for each question so far that had more than one option.
    pub blocks: Exhibit,
    /// For the first name in the request that was not an option.
    pub refusal: Option<Refusal>,
}

impl<'a> Switches<'a> {
    pub fn set_to(view: View) -> Self {
        Self {
            view,
            ..Self::default()
        }
    }

    pub fn answering(request: &'a Request<'a>) -> Self {
        Self {
            request: Some(request),
            ..Self::default()
        }
    }

    /// The place among `options` of the one that is chosen.
    pub fn choose<'o>(
        &mut self,
        question: Question,
        options: impl IntoIterator<Item = &'o str>,
    ) -> usize {
        let options: Vec<&str> = options.into_iter().collect();
        if options.len() < 2 {
            return 0;
        }
        if let Some(name) = self.request.and_then(|request| question.answer_in(request)) {
            self.turn_to(name, question, &options);
        }
        let (switch, chosen) = self.switch(question, options);
        self.blocks.push(switch);
        chosen
    }

    /// A switch for the caller to place, and the option that holds.
    pub fn switch<'o>(
        &self,
        question: Question,
        options: impl IntoIterator<Item = &'o str>,
    ) -> (Block, usize) {
        Block::switch(self.view, question.slot(), question.label(), options)
    }

    fn turn_to(&mut self, name: &str, question: Question, options: &[&str]) {
        if let Some(at) = options.iter().position(|&option| option == name) {
            self.view[question.slot()] = at;
        } else if self.refusal.is_none() {
            self.refusal = Some(Refusal::Unknown {
                name: name.into(),
                options: options.iter().map(|&option| option.into()).collect(),
            });
        }
    }

    /// The series to analyse. `all` must not be empty.
    pub fn first_series<'s>(&mut self, all: &[&'s Series]) -> &'s Series {
        all[self.choose(Question::FirstSeries, names(all))]
    }

    /// A series to set against the `first`. There must be another in `all`.
    pub fn second_series<'s>(&mut self, all: &[&'s Series], first: &Series) -> &'s Series {
        let others = without(all, first);
        others[self.choose(Question::SecondSeries, names(&others))]
    }

    /// One of `others`, or none, which is the first option.
    pub fn third_series<'s>(&mut self, others: &[&'s Series]) -> Option<&'s Series> {
        let options = ["No other"].into_iter().chain(names(others));
        let chosen = self.choose(Question::ThirdSeries, options);
        Some(others[chosen.checked_sub(1)?])
    }
}

fn names<'s>(all: &[&'s Series]) -> Vec<&'s str> {
    all.iter().map(|series| series.name.as_str()).collect()
}

/// All but that very series. Another may have the same name and values.
pub(super) fn without<'s>(all: &[&'s Series], taken: &Series) -> Vec<&'s Series> {
    let is_other = |series: &&Series| !std::ptr::eq(*series, taken);
    all.iter().copied().filter(is_other).collect()
}

pub(super) fn require_two(all: &[&Series]) -> Result<(), Obstacle> {
    if all.len() < 2 {
        return Err("This needs two series. Load more, or choose Simulated under Data.".into());
    }
    Ok(())
}
