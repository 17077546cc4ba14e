use super::question::Asking;
use crate::exhibits::lessons::Taught;
use crate::form::{Node, Range, Unit};
use crate::ui::components::{ExhibitView, RangeField, glossed, numbered_select};
use crate::ui::hooks::{setting, use_awaited, use_dispatch, use_store};
use crate::ui::state::{Action, Shared};
use crate::ui::workers::Link;
use crate::ui::workers::compute::{Compute, Reply, Request};
use yew::prelude::*;

/// One worker stays for as long as the lessons do, so that a chart can follow a slider.
#[function_component]
pub(super) fn Lessons() -> Html {
    let (number, dispatch) = (use_store().lesson, use_dispatch());
    let (attempt, seed) = (use_state(|| 0), use_state(|| js_sys::Date::now() as u32));
    let link = use_memo(*attempt, |_| Link::<Compute>::start());
    // What is in the field, and for which lesson; and the last such entry that was in range.
    let (typed, sound) = (
        use_state(|| None::<(usize, Node)>),
        use_state(|| None::<(usize, f64)>),
    );
    let setting_now = sound
        .filter(|(of, _)| *of == number)
        .map(|(_, setting)| setting);
    let (reply, is_waiting) = use_awaited(
        (number, setting_now, *seed, *attempt),
        move |(number, setting, seed, _)| link.ask(&Request::Teach(number, setting, seed)),
    );
    let taught: &Taught = match reply.as_deref() {
        Some(Ok(Reply::Lesson(taught))) => taught,
        Some(Err(failure)) if !is_waiting => {
            let next = *attempt + 1;
            return html! { <p class="error" role="alert">{*failure}{" "}<button onclick={setting(&attempt, move |_| next)}>{"Try again"}</button></p> };
        }
        _ => return html! { <p class="hint excuse" aria-busy="true">{"Fetching the lessons…"}</p> },
    };
    let (shown, ([label, unit], [least, most, step, start])) =
        (taught.number, taught.control.clone());
    let value = typed
        .as_ref()
        .filter(|(of, _)| *of == shown)
        .map_or(start.into(), |(_, node)| node.clone());
    let check =
        move |node: &Node| crate::form::check_number(node, Range::new(Unit::Factor, least, most));
    let error = check(&value).err().map(AttrValue::from);
    let onchange = move |node: Node| {
        check(&node)
            .into_iter()
            .for_each(|setting| sound.set(Some((shown, setting))));
        typed.set(Some((shown, node)));
    };
    let go = |to: usize, words: String| html! { <button onclick={dispatch.on(move |_| (crate::ui::browser::focus_on("lesson"), Action::Study(to)).1)}>{words}</button> };
    let (titles, another) = (
        (1..)
            .zip(&taught.titles)
            .map(|(at, title)| format!("{at}. {title}"))
            .collect(),
        seed.wrapping_add(1),
    );
    html! {
        <div class="lesson" aria-busy={is_waiting.to_string()}>
            <div class="view"><span>{"Lesson"}</span>{numbered_select("Lesson", titles, shown, &dispatch.on(Action::Study))}</div>
            <h2 id="lesson" tabindex="-1">{&taught.titles[shown]}</h2>
            <div class="columns">
                <div class="reading">
                    {for taught.paragraphs.iter().map(|paragraph| html! { <p>{glossed(paragraph)}</p> })}
                    <div class="formula">{Html::from_html_unchecked(taught.formula[0].clone().into())}</div>
                    <p class="hint">{glossed(&taught.formula[1])}</p>
                </div>
                <div>
                    <RangeField id="lesson-control" {label} suffix={unit} unit={Unit::Factor} is_signed={least < 0.0} travel={[least, most, step]} value={Some(value)} error={error.clone()} {onchange} />
                    <ExhibitView exhibit={if error.is_some() { Err("Mend the marked entry to see this.".into()) } else { Ok(Shared::new(taught.exhibit.clone())) }} is_stale=false />
                </div>
            </div>
            <div><Asking key={taught.question.prompt.clone()} question={taught.question.clone()} onanother={setting(&seed, move |()| another)} /></div>
            <div class="table-tools">
                {shown.checked_sub(1).map(|before| go(before, "Back".into()))}
                {taught.titles.get(shown + 1).map(|title| go(shown + 1, format!("Next: {title}")))}
            </div>
        </div>
    }
}
