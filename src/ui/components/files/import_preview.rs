//! What an import would do: its reconciliation, its questions, the file, and each assumption.

use super::import_decisions::{AnswerState, decision_view};
use super::import_grid::grid;
use crate::exhibits::Table;
use crate::files::import::{Answers, Content, Decision, Import, Reconciliation, Topic};
use crate::form::text::{count, first_few};
use crate::ui::components::data_table::DataTable;
use crate::ui::components::disclosure::Disclosure;
use crate::ui::components::terms::bullets;
use crate::ui::hooks::set_with;
use std::collections::BTreeSet;
use yew::prelude::*;

const MOST_FAULTS: usize = 8;

/// Where a decision is shown. Those that come by the dozen are folded away under a heading.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    /// It is or was a question. It stays in its place once it is answered.
    Questions,
    InView,
    Columns,
    Categories,
    RateUnits,
}

pub(super) struct Preview<'a> {
    pub import: &'a Import,
    pub answers: &'a AnswerState,
    /// Every topic that has been a question in this dialog.
    pub asked: &'a BTreeSet<Topic>,
    /// The choice of where the import goes.
    pub destination: Html,
    /// Says that an earlier file's answers are in use, if they are.
    pub recall_notice: Option<Html>,
}

impl Preview<'_> {
    pub fn view(self) -> Html {
        let import = self.import;
        let mut notes = import.notes.clone();
        if import.content == Content::Holdings {
            notes.push("Holdings give no market, so the yields now on the page are kept.".into());
        }
        html! {
            <div class="import">
                {import.reconciliation.as_ref().map(reconciliation_view)}
                <p class="lead" role="status">{lead(import)}</p>
                {self.recall_notice.clone()}
                {self.accept_button()}
                {faults_view(import)}
                <div>{for self.views(Placement::Questions)}</div>
                {self.destination.clone()}
                {grid(import, self.answers)}
                <h3>{"What was assumed"}</h3>
                <div>{for self.views(Placement::InView)}</div>
                {self.folded("Columns", Placement::Columns)}
                {self.folded("Categories", Placement::Categories)}
                {self.folded("Per cent or decimals", Placement::RateUnits)}
                if !import.skipped.is_empty() {
                    <Disclosure title="Rows skipped" badge={import.skipped.len().to_string()}>
                        <DataTable title="Rows skipped" table={skipped_rows(import)} />
                    </Disclosure>
                }
                {bullets(&notes)}
            </div>
        }
    }

    fn placement(&self, topic: &Topic) -> Placement {
        match topic {
            _ if self.asked.contains(topic) => Placement::Questions,
            Topic::Column(_) => Placement::Columns,
            Topic::Category(_) => Placement::Categories,
            Topic::Rates(_) if self.import.content == Content::Series => Placement::RateUnits,
            _ => Placement::InView,
        }
    }

    /// The decisions that go there, less those that could never have gone another way.
    fn decisions(&self, placement: Placement) -> impl Iterator<Item = &Decision> {
        let placed = self
            .import
            .decisions
            .iter()
            .filter(move |made| self.placement(&made.topic) == placement);
        placed.filter(move |made| made.options.len() != 1 || placement == Placement::Questions)
    }

    fn views(&self, placement: Placement) -> impl Iterator<Item = Html> {
        self.decisions(placement)
            .map(|decision| decision_view(decision, self.answers))
    }

    fn folded(&self, title: &'static str, placement: Placement) -> Html {
        // What was assumed is shown even while the rest is folded away.
        let notes = self
            .decisions(placement)
            .map(|decision| decision.note.clone());
        let assumptions: Vec<_> = notes.filter(|note| !note.is_empty()).collect();
        let how_many = self.decisions(placement).count();
        html! {
            if how_many > 0 {
                <Disclosure {title} badge={how_many.to_string()}>{for self.views(placement)}</Disclosure>
                {bullets(&assumptions)}
            }
        }
    }

    fn accept_button(&self) -> Option<Html> {
        self.import
            .questions()
            .find(|question| question.key.is_some())?;
        let accepting = Answers {
            accepts_suggestions: true,
            ..(**self.answers).clone()
        };
        let onclick = set_with(self.answers, move |_| accepting.clone());
        Some(html! { <button {onclick}>{"Use the suggested answers"}</button> })
    }
}

fn reconciliation_view(reconciliation: &Reconciliation) -> Html {
    let amounts = reconciliation
        .amounts()
        .map(|amount| html! { <div><dt>{amount.label}</dt><dd>{amount.text}</dd></div> });
    let class = classes!(
        "reconciliation",
        reconciliation.has_unexplained_gap.then_some("unexplained")
    );
    html! {
        <section {class} aria-label="Reconciliation">
            <p>{&reconciliation.subject}</p>
            <dl>{for amounts}</dl>
            {bullets(&reconciliation.remarks)}
        </section>
    }
}

fn lead(import: &Import) -> String {
    match import.questions().count() {
        0 => import.summary.clone(),
        open => {
            let questions = count(open, "question", "questions");
            format!("The file leaves {questions} to answer, marked below.")
        }
    }
}

fn faults_view(import: &Import) -> Html {
    html! {
        if !import.faults.is_empty() {
            <div class="notice failed">
                <div>
                    <strong>{"These will be imported as written, and marked for you to mend."}</strong>
                    {bullets(&first_few(&import.faults, MOST_FAULTS))}
                </div>
            </div>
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
