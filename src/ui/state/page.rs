//! The pages, their tabs, and the addresses that lead to them.
//!
//! A shared link holds its tab's position, so a new tab goes at the end of its list.

use crate::capital::Basis;
use crate::capital::mix::Limits;
use crate::capital::what_if::WhatIf;
use crate::exhibits::lessons::LESSON_COUNT;
use crate::files::brief::Brief;
use crate::files::import::Content;
use crate::form::{Choice, Place, Settings, choices};
use crate::fund::Fund;

choices! {
    /// Each key is also the page's address, after the #.
    pub(crate) enum Page {
        Reserve = ("reserve", "Reserve"),
        Fund = ("fund", "Fund"),
        Compare = ("compare", "Compare"),
        Simulate = ("simulate", "Simulate"),
        Annuity = ("annuity", "Annuity"),
        History = ("history", "History"),
        Learn = ("learn", "Learn"),
        Report = ("report", "Report"),
    }
}

choices! {
    pub(crate) enum SimulateTab {
        Projection = ("projection", "Projection"),
        Adequacy = ("adequacy", "Does the reserve hold?"),
        Tails = ("tails", "Tails"),
    }
}

choices! {
    pub(crate) enum AnnuityTab {
        Capital = ("capital", "Capital and return"),
        Economy = ("economy", "The economy"),
    }
}

choices! {
    pub(crate) enum HistoryTab {
        Reversion = ("reversion", "Mean reversion"),
        Backtest = ("backtest", "Back-test"),
        Assumptions = ("assumptions", "Assumptions"),
    }
}

choices! {
    pub(crate) enum LearnTab {
        Lessons = ("lessons", "Lessons"),
        Glossary = ("glossary", "Glossary"),
        Check = ("check", "Check the papers"),
    }
}

impl Page {
    /// Where an empty or unknown address leads.
    pub const HOME: Self = Self::Reserve;

    /// The key and label of each of its tabs.
    fn tabs(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Simulate => SimulateTab::OPTIONS,
            Self::Annuity => AnnuityTab::OPTIONS,
            Self::History => HistoryTab::OPTIONS,
            Self::Learn => LearnTab::OPTIONS,
            Self::Reserve | Self::Fund | Self::Compare | Self::Report => &[],
        }
    }

    /// The page that has the control for an entry, if only one has.
    pub fn editing(place: &Place) -> Option<Self> {
        let is_within = |key: &&'static str| place.is_within(&Place::of(*key));
        if Fund::KEYS
            .iter()
            .chain(&[Basis::OVERRIDES, Basis::COPIES])
            .any(is_within)
        {
            Some(Self::Fund)
        } else if [WhatIf::LIST, Limits::KEY].iter().any(is_within) {
            Some(Self::Compare)
        } else {
            is_within(&Brief::KEY).then_some(Self::Report)
        }
    }

    /// What a table dropped or pasted on it holds, if not a fund's own figures.
    pub fn expected_content(self) -> Option<Content> {
        match self {
            Self::History => Some(Content::Series),
            Self::Annuity => Some(Content::LifeTable),
            Self::Reserve
            | Self::Fund
            | Self::Compare
            | Self::Simulate
            | Self::Learn
            | Self::Report => None,
        }
    }
}

/// Where an address leads.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    pub page: Page,
    /// A tab's position. With none, the page opens on the tab where it was left.
    pub tab: Option<usize>,
    /// Counted from 0.
    pub lesson: Option<usize>,
}

const LESSON_PREFIX: &str = "lesson-";

impl Route {
    /// From an address such as `compare`, `simulate/tails` or `learn/lesson-3`.
    pub fn named(address: &str) -> Self {
        let (page, part) = match address {
            "tails" => (Page::Simulate.key(), address),
            "glossary" | "check" => (Page::Learn.key(), address),
            _ => address.split_once('/').unwrap_or((address, "")),
        };
        let page = Page::from_key(page).unwrap_or(Page::HOME);
        let number = part
            .strip_prefix(LESSON_PREFIX)
            .filter(|_| page == Page::Learn);
        let lesson = number
            .and_then(|number| Some(number.parse::<usize>().ok()?.clamp(1, LESSON_COUNT) - 1));
        let tab = match lesson {
            Some(_) => Some(LearnTab::Lessons.position()),
            None => page.tabs().iter().position(|(key, _)| *key == part),
        };
        Self { page, tab, lesson }
    }

    pub fn address(self) -> String {
        let page = self.page.key();
        let tabs = self.page.tabs();
        let tab = self.tab.and_then(|at| tabs.get(at).or(tabs.last()));
        match tab {
            Some((key, _)) if *key == LearnTab::Lessons.key() => {
                format!(
                    "{page}/{LESSON_PREFIX}{}",
                    self.lesson.unwrap_or(0).saturating_add(1)
                )
            }
            Some((key, _)) => format!("{page}/{key}"),
            None => page.into(),
        }
    }

    /// Whether `address` leads to this route's page without naming a view of it in full.
    pub fn completes(self, address: &str) -> bool {
        let named = Self::named(address);
        let lacks_its_tab = named.tab.is_none() && !named.page.tabs().is_empty();
        named.page == self.page && (lacks_its_tab || named.address() != address)
    }
}
