//! How a component reads the state, and sends the actions that change it.

use crate::form::{Node, Place};
use crate::ui::browser;
use crate::ui::state::{Action, Shared, State};
use std::rc::Rc;
use yew::prelude::*;

/// The state as the page's reducer holds it.
#[derive(Clone, PartialEq)]
pub(crate) struct Store(pub Shared<State>);

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = State::clone(&self.0);
        state.apply(action);
        Rc::new(Self(Shared::new(state)))
    }
}

/// Sends actions to the state. It never changes, so holding it causes no redraw.
#[derive(Clone, PartialEq)]
pub(crate) struct Dispatch(pub UseReducerDispatcher<Store>);

impl Dispatch {
    pub fn send(&self, action: Action) {
        self.0.dispatch(action);
    }

    pub fn send_all(&self, actions: Vec<Action>) {
        for action in actions {
            self.send(action);
        }
    }

    /// A callback that sends whatever `action` makes of an event.
    pub fn on<E>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let dispatch = self.clone();
        Callback::from(move |event| dispatch.send(action(event)))
    }

    /// For a button that removes a row, or puts a parameter back to its starting value.
    pub fn remove_on_click(&self, place: Place) -> Callback<MouseEvent> {
        self.on(move |_| Action::set(place.clone(), Node::Absent))
    }
}

#[hook]
pub(crate) fn use_dispatch() -> Dispatch {
    use_context().expect("App provides the dispatcher")
}

#[hook]
pub(crate) fn use_store() -> Shared<State> {
    use_context().expect("App provides the state")
}

/// For a part of the page whose code may have been on its way when the user asked for a place in it.
#[hook]
pub(crate) fn use_focus_on_arrival() {
    let revealed = use_store().revealed.clone();
    use_effect_with((), move |()| {
        if let Some(revealed) = revealed {
            browser::focus_soon(&revealed.place);
        }
    });
}

/// A callback that sets a component's own `state` to whatever `value` makes of an event.
pub(crate) fn set_with<T: 'static, E>(
    state: &UseStateHandle<T>,
    value: impl Fn(E) -> T + 'static,
) -> Callback<E> {
    let setter = state.setter();
    Callback::from(move |event| setter.set(value(event)))
}
