//! Everything that the user can do to the state.

use super::notice::Notice;
use super::page::{Page, Route};
use super::slider::Slider;
use super::three_yields::TenYear;
use super::undo::Version;
use crate::capital::Level;
use crate::form::{Node, Place};
use crate::fund::Side;

pub(crate) enum Action {
    /// Sets one entry as it is typed. Keystrokes in one field undo as one step.
    Type {
        place: Place,
        value: Node,
    },
    /// Types one of the three yields of which any two give the third.
    TypeYield {
        which: TenYear,
        value: Node,
    },
    /// Adds a position, which is no mistake while it is being filled in.
    AddRow(Side),
    /// The focus has left the new position.
    LeaveRow,
    MoveSlider {
        slider: Slider,
        value: Node,
    },
    /// Puts every slider back to the fund's own figure.
    EndTrial,
    /// The user has left a field or let go of a slider.
    EndEdit,
    /// Any other change to the entries, as one step to undo.
    Change(Box<dyn FnOnce(&mut Node)>),
    /// Adds a what-if that has these entries, and goes to it.
    AddWhatIf(Node),
    /// Opens a document as a new scenario.
    Open(Node),
    /// Opens a scenario that is already saved.
    Resume(Version),
    /// Drops everything, what could be undone too.
    StartAfresh,
    Undo,
    Redo,
    GoTo(Page),
    /// A tab of the open page, by its position.
    OpenTab(usize),
    OpenLesson(usize),
    ChooseLevel(Level),
    /// A basis, by its position among the document's.
    ChooseBasis(usize),
    Notify(Notice),
    DismissNotice,
    /// The browser would not promise to keep what is saved.
    NoteTemporaryStorage,
    /// Brings the control for an entry into view, and gives it the focus.
    Reveal(Place),
}

impl Action {
    pub fn change(change: impl FnOnce(&mut Node) + 'static) -> Self {
        Self::Change(Box::new(change))
    }

    /// Sets one entry, as a step of its own.
    pub fn set(place: Place, value: Node) -> Self {
        Self::change(move |entries| entries.set(&place, value))
    }

    pub fn append(list: Place, row: Node) -> Self {
        Self::change(move |entries| entries.append(&list, row))
    }

    /// The actions that go to a route's page and tab.
    pub fn follow(route: Route) -> Vec<Self> {
        let mut actions = vec![Self::GoTo(route.page)];
        actions.extend(route.tab.map(Self::OpenTab));
        actions.extend(route.lesson.map(Self::OpenLesson));
        actions
    }
}
