//! The points on which a file can be read more than one way, and the user's answers to them.

use crate::form::date::Date;
use crate::form::text::quoted;
use serde::{Deserialize, Serialize};

/// What a decision is about.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Topic {
    Content,
    Encoding,
    /// Which of a file's several tables to read.
    Table,
    /// Which of several countries or populations to read.
    Pick,
    Decimal,
    /// Per cent or decimals, in the column with this heading.
    Rates(String),
    Dates,
    /// Its answer is a date, not one of a list of options.
    Valuation,
    /// Whether a schedule counts months or years.
    Periods,
    /// When the payments fall in a band such as "1 to 5 years".
    Bands,
    /// Whether a curve is of par yields.
    Yields,
    /// Macaulay or modified.
    Durations,
    /// The duration for bonds that have none. Its answer is a number of years.
    MissingDuration,
    /// The same for liabilities.
    LiabilityDuration,
    /// The rating for rows that have none.
    Rating,
    GovernmentRating,
    Currency,
    /// Whether a bond's price is for one unit or for 100.
    Prices,
    /// Whether rows that equal the sum of others, but do not say "total", are sub-totals.
    Subtotals,
    /// Which of two views of the same assets to read.
    Views,
    /// What to do where the rows do not add up to the file's total.
    Gap,
    /// What to do with cells that cannot be read, in the column with this heading.
    Unreadable(String),
    /// What series measure, where their headings do not say.
    Measure,
    /// What the column with this heading holds.
    Column(String),
    /// What kind of position the file's category stands for.
    Category(String),
}

impl Topic {
    pub fn label(&self) -> String {
        let label = match self {
            Self::Rates(heading) => return format!("{} is written in", quoted(heading)),
            Self::Unreadable(heading) => return format!("Errors under {}", quoted(heading)),
            Self::Column(name) if name.is_empty() => "(no heading)",
            Self::Category(name) if name.is_empty() => "Rows that give no kind",
            Self::Column(name) | Self::Category(name) => name,
            Self::Content => "The file holds",
            Self::Encoding => "Text encoding",
            Self::Table => "Table to read",
            Self::Pick => "Which to read",
            Self::Decimal => "Decimal mark",
            Self::Dates => "Dates are",
            Self::Valuation => "Valuation date",
            Self::Periods => "Terms count",
            Self::Bands => "Payments fall",
            Self::Yields => "The yields are",
            Self::Durations => "Durations are",
            Self::MissingDuration => "Duration for bonds with none, in years",
            Self::LiabilityDuration => "Duration for liabilities with none, in years",
            Self::Rating => "Rating for rows that have none",
            Self::GovernmentRating => "Rating for governments",
            Self::Currency => "The fund’s currency",
            Self::Prices => "Bonds are priced",
            Self::Subtotals => "Rows that equal a sum are",
            Self::Views => "Of two views, read",
            Self::Gap => "The gap",
            Self::Measure => "Columns that do not say are",
        };
        label.into()
    }

    /// The heading or category that it names, if it is about one part of the file.
    pub fn part(&self) -> Option<&str> {
        match self {
            Self::Rates(name)
            | Self::Unreadable(name)
            | Self::Column(name)
            | Self::Category(name) => Some(name),
            _ => None,
        }
    }

    /// Whether its answer is likely to hold for next quarter's file in the same layout.
    pub fn outlasts_the_file(&self) -> bool {
        // This year's "Value 2025" is next year's comparison.
        let is_dated = |heading: &str| heading.contains(|c| ('1'..='9').contains(&c));
        if let Self::Column(heading) = self {
            // A template may open each heading with its number.
            let after_number = heading.trim_start_matches(|c: char| c.is_ascii_digit());
            return !after_number.is_empty() && !is_dated(after_number);
        }
        !matches!(
            self,
            Self::Content
                | Self::Valuation
                | Self::Table
                | Self::Gap
                | Self::Subtotals
                | Self::Unreadable(_)
        )
    }

    /// Whether an answer to this topic serves for `asked`, which is not spelt just the same.
    fn serves_for(&self, asked: &Self) -> bool {
        let is_same_sort = std::mem::discriminant(self) == std::mem::discriminant(asked);
        let (true, Some(given), Some(wanted)) = (is_same_sort, self.part(), asked.part()) else {
            return false;
        };
        // These two may be answered for every column at once.
        let is_for_all = matches!(self, Self::Rates(_) | Self::Unreadable(_)) && given.is_empty();
        is_for_all || given.trim().eq_ignore_ascii_case(wanted)
    }
}

/// The user's choice on one topic, by the option's key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub topic: Topic,
    pub key: String,
}

/// All that the user has said about how to read a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answers {
    /// Each topic at most once.
    pub given: Vec<Answer>,
    /// Whether a question that has a suggested answer takes it.
    pub accepts_suggestions: bool,
    /// The series that are wanted, by name. If there are any, no other stops the import.
    pub series: Vec<String>,
    /// For suggesting a valuation date. Only a front end has a clock.
    pub today: Option<Date>,
}

impl Answers {
    /// It replaces any earlier answer on the topic.
    pub fn give(&mut self, topic: Topic, key: impl Into<String>) {
        self.given.retain(|earlier| earlier.topic != topic);
        self.given.push(Answer {
            topic,
            key: key.into(),
        });
    }

    pub fn on(&self, topic: &Topic) -> Option<&Answer> {
        let exact = self.given.iter().find(|answer| answer.topic == *topic);
        exact.or_else(|| {
            self.given
                .iter()
                .rfind(|answer| answer.topic.serves_for(topic))
        })
    }
}
