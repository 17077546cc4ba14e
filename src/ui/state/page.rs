use super::Action;
use crate::files::import::Content;
use crate::form::{Choice, choices};

choices! {
    /// Each key is also the page's address, after the #.
    pub(crate) enum Page {
        Reserve = ("reserve", "Reserve"),
        Compare = ("compare", "Compare"),
        Simulate = ("simulate", "Simulate"),
        Annuity = ("annuity", "Annuity"),
        History = ("history", "History"),
        Learn = ("learn", "Learn"),
        Report = ("report", "Report"),
    }
}

/// Parts of pages that have addresses of their own.
const PARTS: [(&str, Page, usize); 3] = [
    ("tails", Page::Simulate, 2),
    ("glossary", Page::Learn, 1),
    ("check", Page::Learn, 2),
];

impl Page {
    /// The page that an address names, and the actions that go there. An unknown one leads to the first.
    pub fn route(address: &str) -> (Self, Vec<Action>) {
        let part = PARTS.iter().find(|(name, ..)| *name == address);
        let page = part
            .map(|(_, page, _)| *page)
            .or(Self::from_key(address))
            .unwrap_or(Self::Reserve);
        (
            page,
            [Action::Go(page)]
                .into_iter()
                .chain(part.map(|(.., tab)| Action::Tab(*tab)))
                .collect(),
        )
    }

    /// What a table dropped or pasted on it holds, if not a fund's own figures.
    pub fn expects(self) -> Option<Content> {
        match self {
            Self::History => Some(Content::Series),
            Self::Annuity => Some(Content::LifeTable),
            _ => None,
        }
    }
}
