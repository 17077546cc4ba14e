//! The state, driven by actions as the page drives it.

use super::{Action, LearnTab, Page, Route, SimulateTab, Slider, State, TenYear};
use crate::form::{Node, Place};
use crate::fund::{Side, Yield, adjust};
use crate::papers::{examples, opening_example};

// Positions among the first group of examples.
const APPENDIX_B: usize = 2;
const MATCHED_FUND: usize = 3;

fn after(actions: impl IntoIterator<Item = Action>) -> State {
    let mut state = State::new(opening_example());
    for action in actions {
        state.apply(action);
    }
    state
}

/// As the Reserve page draws it.
fn tried(actions: impl IntoIterator<Item = Action>) -> State {
    after(actions).as_tried().unwrap()
}

fn open_example(at: usize) -> Action {
    let (_, documents) = &examples()[0];
    Action::Open(documents[at].clone())
}

fn slide(slider: Slider, value: impl Into<Node>) -> Action {
    Action::MoveSlider {
        slider,
        value: value.into(),
    }
}

fn type_real_yield(value: f64) -> Action {
    Action::Type {
        place: Yield::Real.place(),
        value: value.into(),
    }
}

#[test]
fn typing_in_one_field_undoes_as_one_step_and_can_be_redone() {
    let mut state = after([0.01, 0.010, 0.0105].map(type_real_yield));
    state.apply(Action::Undo);
    assert!(state.entries == opening_example());
    assert!(!state.can_undo());
    state.apply(Action::Redo);
    assert_eq!(
        state.entries.at(&Yield::Real.place()).number(),
        Some(0.0105)
    );
}

#[test]
fn the_equity_share_keeps_the_total_and_survives_a_trip_to_the_ends() {
    let moves = [1.0, 0.0, 0.56]
        .into_iter()
        .flat_map(|share| [slide(Slider::EquityShare, share), Action::EndEdit]);
    let study = tried(moves).study().unwrap();
    let values: Vec<_> = study
        .fund
        .side(Side::Asset)
        .map(|position| position.value)
        .collect();
    assert_eq!(values, [190.0, 110.0, 45.0, 55.0, 25.0, 560.0, 15.0]);
}

#[test]
fn a_fund_with_no_equities_is_given_some() {
    let state = tried([open_example(MATCHED_FUND), slide(Slider::EquityShare, 0.25)]);
    let study = state.study().unwrap();
    assert_eq!(adjust::equity_share(&study.fund), Some(0.25));
    assert_eq!(study.fund.total(Side::Asset), 1000.0);
}

#[test]
fn a_term_stretches_every_duration_in_proportion() {
    // (720 × 8 + 190 × 11) ÷ 910, doubled
    let state = tried([slide(Slider::Term(Side::Liability), 2.0 * 7850.0 / 910.0)]);
    let rows = state.entries.get("liabilities").items();
    let durations: Vec<_> = rows
        .iter()
        .map(|row| row.get("duration").number())
        .collect();
    assert_eq!(durations, [Some(16.0), Some(22.0), None]);
}

#[test]
fn a_wrong_slider_entry_stays_and_withholds_the_result() {
    let mut state = after([slide(Slider::EquityShare, "abc"), type_real_yield(0.01)]);
    assert!(state.study().is_none());
    assert_eq!(state.slider_value(Slider::EquityShare), Some("abc".into()));
    state.apply(slide(Slider::EquityShare, 0.3));
    assert!(state.study().is_some());
}

#[test]
fn a_yield_slider_moves_a_curve_in_parallel() {
    let state = tried([
        open_example(APPENDIX_B),
        slide(Slider::Yield(Yield::Real), 0.04),
    ]);
    let curve = state.entries.at(&Yield::Real.place());
    assert_eq!(curve.to_compact_json(), "[[5,0.035],[6,0.04]]");
}

#[test]
fn an_address_leads_to_its_page_and_tab() {
    let visit = |name| after(Action::follow(Route::named(name)));
    assert_eq!(visit("annuity").page, Page::Annuity);
    assert_eq!(visit("nowhere").page, Page::Reserve);
    assert_eq!(visit("tails").page, Page::Simulate);
    assert_eq!(visit("tails").tab::<SimulateTab>(), SimulateTab::Tails);
    assert_eq!(visit("glossary").tab::<LearnTab>(), LearnTab::Glossary);
    assert_eq!(visit("check").tab::<LearnTab>(), LearnTab::Check);
}

#[test]
fn sliders_never_change_the_fund() {
    let mut state = after(Slider::ALL.map(|slider| slide(slider, 0.05)));
    assert!(state.entries == opening_example());
    assert!(state.is_trying());
    state.apply(Action::Undo);
    assert!(state.as_tried().is_none());
}

#[test]
fn the_last_two_yields_typed_give_the_third() {
    let levels_after = |typed: &[(TenYear, f64)]| {
        let type_yield = |&(which, value): &(TenYear, f64)| Action::TypeYield {
            which,
            value: value.into(),
        };
        let state = after(typed.iter().map(type_yield));
        TenYear::ALL.map(|which| state.ten_year_yield(which).number().unwrap())
    };
    use TenYear::{Inflation, Nominal, Real};
    assert_eq!(
        levels_after(&[(Nominal, 0.045), (Inflation, 0.025)]),
        [0.045, 0.025, 0.02]
    );
    assert_eq!(
        levels_after(&[(Nominal, 0.045), (Real, 0.021)]),
        [0.045, 0.024, 0.021]
    );
    assert_eq!(
        levels_after(&[(Real, 0.021), (Nominal, 0.045)]),
        [0.045, 0.024, 0.021]
    );
    let all_three = [(Nominal, 0.045), (Real, 0.01), (Inflation, 0.02)];
    assert_eq!(levels_after(&all_three), [0.03, 0.02, 0.01]);
}

#[test]
fn a_new_row_is_no_mistake_until_it_is_left() {
    let mut state = after([Action::AddRow(Side::Asset), Action::LeaveRow]);
    assert!(state.entries == opening_example());
    assert!(!state.can_undo());

    state.apply(Action::AddRow(Side::Asset));
    state.apply(Action::Type {
        place: Place::parse("assets[7].value"),
        value: 50.0.into(),
    });
    assert_eq!(state.study().unwrap().fund.total(Side::Asset), 1000.0);
    assert!(state.is_new_row_left_out);
    state.apply(Action::LeaveRow);
    assert_eq!(
        state.problems()[0].place,
        Place::parse("assets[7].duration")
    );
}

#[test]
fn a_what_if_follows_a_position_that_is_renamed() {
    let name_of = |row| Side::Asset.place().index(row).key("name");
    let start = State::new(opening_example());
    let [own, other] = [0, 1].map(|row| start.entries.at(&name_of(row)).clone());
    let change = Node::record([("position", own), ("value", 1.0.into())]);
    let what_if = Node::record([("changes", Node::list([change]))]);
    let typed = [other, Node::Absent, "Renamed".into()].map(|value| Action::Type {
        place: name_of(0),
        value,
    });
    let state = after([Action::AddWhatIf(what_if)].into_iter().chain(typed));
    let change = Place::of("what_ifs").index(0).key("changes").index(0);
    assert_eq!(
        state.entries.at(&change.key("position")).text(),
        Some("Renamed")
    );
}

#[test]
fn every_tab_and_lesson_has_an_address_that_leads_back_to_it() {
    for address in [
        "compare",
        "simulate/adequacy",
        "history/backtest",
        "learn/lesson-4",
    ] {
        let state = after(Action::follow(Route::named(address)));
        assert_eq!(state.route_to(state.page).address(), address);
    }
    let lesson = after([Action::OpenLesson(2)]).route_to(Page::Learn);
    assert!(
        ["learn", "learn/lessons", "learn/x"]
            .iter()
            .all(|vague| lesson.completes(vague))
    );
    assert!(!lesson.completes("learn/lesson-2") && !lesson.completes("fund"));
}

#[test]
fn a_crash_revalues_the_shares_and_the_proposal_eases_faster_than_the_old_rule() {
    use crate::capital::Published::{AsSolvency, TaskforceSolvency};
    let standing_after = |change: f64| {
        let slider = Slider::SharePrices;
        let value = change.into();
        let state = tried([
            Action::Open(crate::papers::growth_fund()),
            Action::MoveSlider { slider, value },
        ]);
        let bases = [AsSolvency, TaskforceSolvency];
        let standing = state.tried_standing(slider, bases).unwrap();
        let plan = state.sweep_plan(slider, bases);
        let on_curve = plan.standing_at(100.0 * change, &state.own_study().unwrap());
        assert!(on_curve == Some(standing));
        standing
    };
    let crash = standing_after(-0.5);
    let boom = standing_after(0.5);
    // It has shares of 400 and a surplus of 250.
    assert!((crash.surplus - 50.0).abs() < 1e-9 && (boom.surplus - 450.0).abs() < 1e-9);
    let rise = |basis: usize| boom.reserves[basis].unwrap() - crash.reserves[basis].unwrap();
    assert!(rise(1) > rise(0) && rise(0) > 0.0);
}
