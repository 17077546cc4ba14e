//! What every analysis works from: the user's series or an example's, and the settings.

use super::request::Part;
use super::switches::{Question, Switches};
use crate::exhibits::{Block, Edit};
use crate::form::{Node, Place, Problem, Settings, text};
use crate::history::series::Series;
use crate::history::{Fitting, Records, examples};

const MOST_NOTES_ON_GAPS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Own,
    Simulated,
    Table9_1,
}

impl Origin {
    /// The examples that suit a part, the best first. Table 9.1 has no yield to back-test.
    fn examples_for(part: Part) -> &'static [Self] {
        match part {
            Part::Reversion => &[Self::Simulated, Self::Table9_1],
            Part::Backtest => &[Self::Simulated],
            Part::Assumptions => &[Self::Table9_1, Self::Simulated],
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Own => "My series",
            Self::Simulated => "Simulated",
            Self::Table9_1 => "Table 9.1",
        }
    }
}

pub(super) struct Data<'a> {
    /// The whole document.
    pub entries: &'a Node,
    pub settings: Fitting,
    pub origin: Origin,
    /// Within the dates that the settings give.
    pub records: Records,
}

impl<'a> Data<'a> {
    pub fn choose(
        part: Part,
        entries: &'a Node,
        switches: &mut Switches,
    ) -> Result<Self, Vec<Problem>> {
        let own = Records::read(entries)?;
        let settings = Fitting::checked(entries)?;
        let mut origins = Origin::examples_for(part).to_vec();
        if !own.0.is_empty() {
            origins.insert(0, Origin::Own);
        }
        let labels = origins.iter().map(|origin| origin.label());
        let origin = origins[switches.choose(Question::Data, labels)];
        let records = match origin {
            Origin::Own => own,
            Origin::Simulated => examples::simulated_market(settings.seed.value.0),
            Origin::Table9_1 => Records(vec![examples::table_9_1()]),
        };
        Ok(Self {
            entries,
            origin,
            records: records.within(settings.years()),
            settings,
        })
    }

    pub fn series(&self) -> Vec<&Series> {
        self.records.0.iter().collect()
    }

    pub fn seed(&self) -> u64 {
        self.settings.seed.value.0
    }

    /// Says where an example comes from, so that it is not taken for the user's own data.
    pub fn hint_on_origin(&self) -> Block {
        Block::Hint(match self.origin {
            Origin::Own => String::new(),
            Origin::Simulated => format!(
                "Simulated, not history: 50 years in which each yield reverts at {}% a year to \
                 the Taskforce’s mean (seed {}). Load real series under Data and settings.",
                100.0 * examples::SPEED,
                self.seed()
            ),
            Origin::Table9_1 => "Australian fixed interest, for years ending from 1969 to 2007 \
                                 (Grenfell 2007, Table 9.1)."
                .into(),
        })
    }

    pub fn notes_on_gaps(&self) -> Block {
        let gaps: Vec<String> = self.records.0.iter().filter_map(Series::gaps).collect();
        Block::Notes(text::first_few(&gaps, MOST_NOTES_ON_GAPS))
    }

    /// The edit that puts `more` among the document's own series.
    pub fn edit_to_add(&self, more: &[Series]) -> Edit {
        let more: Vec<Node> = more.iter().map(Series::to_node).collect();
        let document = Records::added(self.entries.clone(), &more);
        Edit {
            place: Place::of(Records::KEY),
            value: document.get(Records::KEY).clone(),
        }
    }
}
