//! The settings of a page that runs jobs, a group at a time, in a drawer under its results.

use super::disclosure::Disclosure;
use super::errors::problem_line;
use super::parameters::{changes_badge, parameter_groups};
use crate::form::{Group, Place, Problem, Settings};
use crate::ui::hooks::{Dispatch, set_with, use_dispatch, use_store};
use crate::ui::state::State;
use yew::prelude::*;

/// One group of settings, ready to be shown.
#[derive(Clone, PartialEq)]
struct PanelTab {
    title: &'static str,
    /// The entries that it has controls for.
    places: Vec<Place>,
    is_changed: bool,
    controls: Html,
}

#[derive(Clone, Properties, PartialEq)]
pub(crate) struct SettingsPanel {
    title: &'static str,
    /// The key of the document's section that holds the settings.
    section: &'static str,
    tabs: Vec<PanelTab>,
    problems: Vec<Problem>,
}

impl SettingsPanel {
    pub fn of<S: Settings>(state: &State, dispatch: &Dispatch) -> Self {
        let (mut settings, problems) = S::with_problems(&state.entries);
        let mut panel = Self {
            title: "Settings",
            section: S::KEY,
            tabs: Vec::new(),
            problems,
        };
        panel.add_groups(settings.groups(), state, dispatch);
        panel
    }

    /// A group that is not in use is left out, unless it has a mistake to mend.
    fn add_groups(&mut self, groups: Vec<Group>, state: &State, dispatch: &Dispatch) {
        for group in groups {
            let parameters = group.listed();
            let places: Vec<_> = parameters
                .iter()
                .map(|parameter| parameter.place.clone())
                .collect();
            let has_problem = self
                .problems
                .iter()
                .any(|problem| places.contains(&problem.place));
            if group.is_in_use || has_problem {
                let title = group.title;
                let is_changed = parameters.iter().any(|parameter| parameter.is_changed());
                let controls =
                    parameter_groups(vec![group], &state.entries, &self.problems, dispatch);
                self.tabs.push(PanelTab {
                    title,
                    places,
                    is_changed,
                    controls,
                });
            }
        }
    }

    /// Adds a tab that is not made of parameters, for the section of the document under `key`.
    pub fn with_tab(mut self, title: &'static str, key: &'static str, controls: Html) -> Self {
        self.tabs.push(PanelTab {
            title,
            places: vec![Place::of(key)],
            is_changed: false,
            controls,
        });
        self
    }

    /// As [`Self::with_tab`], but before the others, so that it starts open.
    pub fn with_first_tab(self, title: &'static str, key: &'static str, controls: Html) -> Self {
        let mut panel = self.with_tab(title, key, controls);
        panel.tabs.rotate_right(1);
        panel
    }

    pub fn titled(self, title: &'static str) -> Self {
        Self { title, ..self }
    }

    pub fn is_valid(&self) -> bool {
        self.problems.is_empty()
    }

    pub fn view(self) -> Html {
        let section = self.section;
        html! { <PanelView key={section} ..self /> }
    }

    fn tab_holding(&self, place: &Place) -> Option<&PanelTab> {
        self.tabs
            .iter()
            .find(|tab| tab.places.iter().any(|own| place.is_within(own)))
    }

    /// The tab with the place that the user asked to see, or else the one with the first mistake.
    fn tab_to_show(&self, state: &State) -> Option<WantedTab> {
        let wanted = |place: &Place, request: usize| {
            let title = self.tab_holding(place)?.title;
            Some(WantedTab { title, request })
        };
        let revealed = state
            .revealed
            .as_ref()
            .and_then(|revealed| wanted(&revealed.place, revealed.request));
        revealed.or_else(|| {
            self.problems
                .iter()
                .find_map(|problem| wanted(&problem.place, 0))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
struct WantedTab {
    title: &'static str,
    /// Makes asking for the same tab again a change.
    request: usize,
}

#[function_component]
fn PanelView(panel: &SettingsPanel) -> Html {
    let SettingsPanel { tabs, problems, .. } = panel;
    let state = use_store();
    let dispatch = use_dispatch();
    // A tab is known by its title, not its position, since tabs come and go with the settings.
    let chosen = use_state_eq(|| "");
    let wanted = panel.tab_to_show(&state);
    use_effect_with(wanted, {
        let chosen = chosen.setter();
        move |wanted| {
            if let Some(wanted) = wanted {
                chosen.set(wanted.title);
            }
        }
    });

    let open = tabs
        .iter()
        .find(|tab| tab.title == *chosen)
        .unwrap_or(&tabs[0]);
    let tab_button = |tab: &PanelTab| {
        let title = tab.title;
        html! {
            <button
                class={tab.is_changed.then_some("changed")}
                aria-pressed={(title == open.title).to_string()}
                onclick={set_with(&chosen, move |_| title)}
            >
                {title}
            </button>
        }
    };
    let changes = state.entries.get(panel.section);
    let badge = (!changes.is_absent()).then(|| changes_badge(changes.fields().len()));
    let reset = dispatch.remove_on_click(Place::of(panel.section));
    let on_other_tabs = problems
        .iter()
        .filter(|problem| !open.places.contains(&problem.place));
    html! {
        <div class="settings">
            <Disclosure
                title={panel.title} {badge}
                needs_attention={wanted.is_some() || !problems.is_empty()}
            >
                <div class="groups" role="group" aria-label="Groups of settings">
                    {for tabs.iter().filter(|_| tabs.len() > 1).map(tab_button)}
                    if !changes.is_absent() {
                        <button class="link" onclick={reset}>{"Reset all"}</button>
                    }
                </div>
                <div><div key={open.title}>{open.controls.clone()}</div></div>
                <div>{for on_other_tabs.map(problem_line)}</div>
            </Disclosure>
        </div>
    }
}
