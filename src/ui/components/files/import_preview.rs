//! What an import would do, with each assumption open to change.

use crate::exhibits::Table;
use crate::files::import::{Content, Decision, Import, Topic};
use crate::form::text::{count, first_few};
use crate::ui::components::controls::{Naming, Select, SelectOption, input_text};
use crate::ui::components::data_table::DataTable;
use crate::ui::components::disclosure::Disclosure;
use crate::ui::components::terms::bullets;
use crate::ui::hooks::set_with;
use crate::ui::workers::sheets::Answer;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const MOST_FAULTS: usize = 8;

/// The user's answers so far. A later one on a topic replaces an earlier one.
pub(super) type Answers = UseStateHandle<Vec<Answer>>;

/// Where a decision is shown. Those that come by the dozen are folded away under a heading.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    InView,
    Columns,
    Categories,
    RateUnits,
}

impl Placement {
    fn of(topic: &Topic, content: Content) -> Self {
        match topic {
            Topic::Column(_) if matches!(content, Content::Holdings | Content::Series) => {
                Self::Columns
            }
            Topic::Rates(_) if content == Content::Series => Self::RateUnits,
            Topic::Category(_) => Self::Categories,
            _ => Self::InView,
        }
    }

    /// The decisions that go here, less those with only one possible answer.
    fn decisions(self, import: &Import) -> Vec<&Decision> {
        import
            .decisions
            .iter()
            .filter(|decision| Self::of(&decision.topic, import.content) == self)
            .filter(|decision| decision.options.len() != 1)
            .collect()
    }
}

pub(super) fn preview(import: &Import, answers: &Answers, destination: Html) -> Html {
    let in_view = Placement::InView.decisions(import);
    let folded = |title, placement: Placement| {
        folded_decisions(title, &placement.decisions(import), answers)
    };
    let mut notes = import.notes.clone();
    if import.content == Content::Holdings {
        notes.push("Holdings give no market, so the yields now on the page are kept.".into());
    }
    html! {
        <div>
            <p class="lead" role="status">{lead(import)}</p>
            if !import.faults.is_empty() {
                <div class="notice failed">
                    <div>
                        <strong>
                            {"These will be imported as written, and marked for you to mend."}
                        </strong>
                        {bullets(&first_few(&import.faults, MOST_FAULTS))}
                    </div>
                </div>
            }
            {destination}
            <div>{for in_view.iter().map(|decision| decision_view(decision, answers))}</div>
            {folded("Columns", Placement::Columns)}
            {folded("Categories", Placement::Categories)}
            {folded("Per cent or decimals", Placement::RateUnits)}
            if !import.skipped.is_empty() {
                <Disclosure title="Rows skipped" badge={import.skipped.len().to_string()}>
                    <DataTable title="Rows skipped" table={skipped_rows(import)} />
                </Disclosure>
            }
            {bullets(&notes)}
        </div>
    }
}

fn lead(import: &Import) -> String {
    match import.questions().count() {
        0 => import.summary.clone(),
        open => {
            let questions = count(open, "question", "questions");
            format!("The file can be read more than one way. Answer the {questions} marked below.")
        }
    }
}

fn skipped_rows(import: &Import) -> Table {
    Table {
        rows: import
            .skipped
            .iter()
            .map(|line| vec![line.into()])
            .collect(),
        ..Table::headed(["Where, and why"])
    }
}

fn folded_decisions(title: &'static str, decisions: &[&Decision], answers: &Answers) -> Html {
    // What was assumed is shown even while the rest is folded away.
    let assumptions: Vec<_> = decisions
        .iter()
        .filter(|decision| decision.chosen.is_some() && !decision.note.is_empty())
        .map(|decision| decision.note.clone())
        .collect();
    let needs_attention = decisions.iter().any(|decision| decision.chosen.is_none());
    html! {
        if !decisions.is_empty() {
            <Disclosure {title} badge={decisions.len().to_string()} {needs_attention}>
                {for decisions.iter().map(|decision| decision_view(decision, answers))}
            </Disclosure>
            {bullets(&assumptions)}
        }
    }
}

/// One point on which a file can be read more than one way.
fn decision_view(decision: &Decision, answers: &Answers) -> Html {
    let onchange = set_with(answers, {
        let topic = decision.topic.clone();
        let earlier = (**answers).clone();
        move |key| {
            let mut answers = earlier.clone();
            answers.push(Answer {
                topic: topic.clone(),
                key,
            });
            answers
        }
    });
    let label = decision.topic.label();
    let value = decision.chosen.clone().unwrap_or_default();
    let options: Vec<_> = decision
        .options
        .iter()
        .map(|(key, label)| SelectOption::new(key, label))
        .collect();
    let key = format!("{}{label}", options.len());
    html! {
        <div {key} class={classes!("decision", decision.chosen.is_none().then_some("asked"))}>
            <span>{&label}</span>
            if decision.topic == Topic::Valuation {
                <DateInput {label} {value} {onchange} />
            } else {
                <Select naming={Naming::from(label.as_str())} {options} {value} {onchange} />
            }
            if !decision.note.is_empty() {
                <p>{&decision.note}</p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct DateProps {
    label: AttrValue,
    value: AttrValue,
    onchange: Callback<String>,
}

/// Keeps its own text, since a half-typed year is a date too, and would be written back.
#[function_component]
fn DateInput(props: &DateProps) -> Html {
    let first_value = use_memo((), |()| props.value.clone());
    let input = use_node_ref();
    use_effect_with(input.clone(), move |input| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            input.set_value(&first_value);
        }
    });
    let onchange = props.onchange.reform(|event: Event| input_text(&event));
    html! { <input ref={input} type="date" aria-label={&props.label} {onchange} /> }
}
