//! The pages, their tabs, and the addresses that lead to them.
//!
//! A shared link holds its tab's position, so a new tab goes at the end of its list.

use crate::capital::Basis;
use crate::capital::mix::Limits;
use crate::capital::what_if::WhatIf;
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
}

impl Route {
    /// `name` is a page's key, or one of the few tabs that have addresses of their own.
    pub fn named(name: &str) -> Self {
        let to_tab = |page, tab| Self {
            page,
            tab: Some(tab),
        };
        match name {
            "tails" => to_tab(Page::Simulate, SimulateTab::Tails.position()),
            "glossary" => to_tab(Page::Learn, LearnTab::Glossary.position()),
            "check" => to_tab(Page::Learn, LearnTab::Check.position()),
            _ => Self {
                page: Page::from_key(name).unwrap_or(Page::HOME),
                tab: None,
            },
        }
    }
}
