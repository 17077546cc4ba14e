//! The settings of a page that runs jobs, a group at a time, above its results.

use super::parameters::parameter_groups;
use super::{Disclosure, Tabs};
use crate::form::{Node, Place, Problem, Settings, text};
use crate::ui::browser;
use crate::ui::hooks::{Dispatch, setting, use_dispatch, use_store};
use crate::ui::state::{Action, State};
use yew::prelude::*;

/// The tabs of a page that has parts, and the part that is open.
pub(crate) fn page_tabs(names: &[&str], state: &State, dispatch: &Dispatch) -> (Html, usize) {
    let (tabs, chosen): (Vec<_>, _) = (
        names.iter().map(|&name| name.to_owned()).collect(),
        state.tab().min(names.len() - 1),
    );
    (
        html! { <div class="parts"><Tabs label="Parts of this page" {tabs} {chosen} onchoose={dispatch.on(Action::Tab)} /></div> },
        chosen,
    )
}

#[derive(Clone, PartialEq)]
struct Group {
    title: &'static str,
    places: Vec<Place>,
    is_changed: bool,
    controls: Html,
}

#[derive(Clone, Properties, PartialEq)]
pub(crate) struct Panel {
    title: &'static str,
    section: &'static str,
    groups: Vec<Group>,
    problems: Vec<Problem>,
}

impl Panel {
    pub fn of<S: Settings>(state: &State, dispatch: &Dispatch) -> Self {
        let (mut settings, problems) = S::with_problems(&state.entries);
        let mut panel = Self {
            title: "Settings",
            section: S::KEY,
            groups: Vec::new(),
            problems,
        };
        panel.add(settings.groups(), state, dispatch);
        panel
    }

    fn add(&mut self, groups: Vec<crate::form::Group>, state: &State, dispatch: &Dispatch) {
        for group in groups {
            let title = group.title;
            let parameters = group.listed();
            let places: Vec<_> = parameters
                .iter()
                .map(|parameter| parameter.place.clone())
                .collect();
            if group.is_in_use
                || self
                    .problems
                    .iter()
                    .any(|problem| places.contains(&problem.place))
            {
                let is_changed = parameters.iter().any(|parameter| parameter.is_changed());
                let controls =
                    parameter_groups(vec![group], &state.entries, &self.problems, dispatch);
                self.groups.push(Group {
                    title,
                    places,
                    is_changed,
                    controls,
                });
            }
        }
    }

    /// Adds a group that is not made of parameters, for the section of the document under `key`.
    pub fn with(mut self, title: &'static str, key: &'static str, controls: Html) -> Self {
        self.groups.push(Group {
            title,
            places: vec![Place::of(key)],
            is_changed: false,
            controls,
        });
        self
    }

    /// Gives it another title, and puts the last group first.
    pub fn turned(mut self, title: &'static str) -> Self {
        self.groups.rotate_right(1);
        Self { title, ..self }
    }

    pub fn is_sound(&self) -> bool {
        self.problems.is_empty()
    }

    pub fn view(self) -> Html {
        let section = self.section;
        html! { <PanelView key={section} ..self /> }
    }
}

#[function_component]
fn PanelView(
    Panel {
        title,
        section,
        groups,
        problems,
    }: &Panel,
) -> Html {
    let (state, dispatch, chosen) = (use_store(), use_dispatch(), use_state_eq(|| ""));
    let group_of = |place: &Place| {
        groups
            .iter()
            .find(|group| group.places.iter().any(|own| place.is_within(own)))
            .map(|group| group.title)
    };
    let revealed = state
        .revealed
        .as_ref()
        .and_then(|(place, count)| Some((group_of(place)?, *count)));
    let wanted = revealed.or_else(|| {
        problems
            .iter()
            .find_map(|problem| Some((group_of(&problem.place)?, 0)))
    });
    let choose = chosen.setter();
    use_effect_with(wanted, move |wanted| {
        wanted.iter().for_each(|(title, _)| choose.set(title))
    });
    let open = groups
        .iter()
        .find(|group| group.title == *chosen)
        .unwrap_or(&groups[0]);
    let tab = |&Group {
                   title, is_changed, ..
               }: &Group| {
        html! { <button class={is_changed.then_some("changed")} aria-pressed={(title == open.title).to_string()} onclick={setting(&chosen, move |_| title)}>{title}</button> }
    };
    let (changes, place) = (state.entries.get(section), Place::of(*section));
    let unseen = problems
        .iter()
        .filter(|problem| !open.places.contains(&problem.place));
    html! {
        <div class="settings">
            <Disclosure title={*title} badge={(!changes.is_absent()).then(|| text::count(changes.fields().len(), "change", "changes"))}
                starts_open={browser::is_wide()} needs_attention={wanted.is_some() || !problems.is_empty()}>
                <div class="groups" role="group" aria-label="Groups of settings">
                    {for groups.iter().filter(|_| groups.len() > 1).map(tab)}
                    if !changes.is_absent() { <button class="link" onclick={dispatch.on(move |_| Action::set(place.clone(), Node::Absent))}>{"Reset all"}</button> }
                </div>
                <div><div key={open.title}>{open.controls.clone()}</div></div>
                <div>{for unseen.map(|problem| html! { <p class="error"><super::ProblemLink problem={problem.clone()} /></p> })}</div>
            </Disclosure>
        </div>
    }
}
