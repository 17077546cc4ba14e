//! The "Open" dialog: a file, pasted cells, or a saved scenario.

use super::picker::FilePicker;
use super::scenarios::Scenarios;
use super::upload::Upload;
use crate::ui::components::dialog::Dialog;
use crate::ui::hooks::set_with;
use web_sys::{File, HtmlTextAreaElement};
use yew::prelude::*;

/// The ways of opening a fund that the dialog offers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ways {
    All,
    File,
    Paste,
    Saved,
}

impl Ways {
    pub fn title(self) -> &'static str {
        match self {
            Self::All => "Open",
            Self::File => "Import",
            Self::Paste => "Paste",
            Self::Saved => "Saved funds",
        }
    }

    fn include(self, way: Self) -> bool {
        self == Self::All || self == way
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub ways: Ways,
    pub onfile: Callback<File>,
    pub onupload: Callback<Option<Upload>>,
    pub onclose: Callback<()>,
}

#[function_component]
pub(super) fn OpenDialog(props: &Props) -> Html {
    let Props {
        ways,
        onfile,
        onupload,
        onclose,
    } = props;
    let pasted = use_state(String::new);
    let oninput = set_with(&pasted, |event: InputEvent| {
        event.target_unchecked_into::<HtmlTextAreaElement>().value()
    });
    let read_cells = {
        let text = (*pasted).clone();
        onupload.reform(move |_| Some(Upload::pasted(text.clone())))
    };
    html! {
        <Dialog title={ways.title()} {onclose}>
            if ways.include(Ways::File) {
                <FilePicker label="Choose a file…" {onfile}>
                    {"Or drop one on the page. A fund document, a Resilience workbook, or \
                      holdings, cash flows or yield curves as CSV, TSV, xlsx, xls or ods. It is \
                      read here, and is not uploaded."}
                </FilePicker>
            }
            if ways.include(Ways::Paste) {
                <div class="field">
                    <label for="pasted">
                        {"Paste cells from a spreadsheet, with their headings"}
                    </label>
                    <textarea
                        id="pasted" rows={if *ways == Ways::Paste { "8" } else { "2" }}
                        spellcheck="false" value={(*pasted).clone()} {oninput}
                        autofocus={*ways == Ways::Paste}
                    />
                </div>
            }
            if !pasted.trim().is_empty() {
                <button onclick={read_cells}>{"Read these cells"}</button>
            }
            if ways.include(Ways::Saved) {
                <Scenarios {onclose} />
            }
        </Dialog>
    }
}
