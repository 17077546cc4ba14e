//! The core for JavaScript. `static/module` wraps it, and gives its types.

use resilience::{Caution, Document, Error, Step};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// A mistake in the fund comes back as data, which the wrapper throws as a `ResilienceError`.
#[derive(Serialize)]
#[serde(untagged)]
enum Answer<T> {
    Found {
        value: T,
    },
    Refused {
        message: String,
        fields: Vec<String>,
    },
}

#[derive(Serialize)]
struct Reserve {
    basis: String,
    amount: f64,
    covered: bool,
    cautions: Vec<Caution>,
    notes: Vec<String>,
}

/// Reads the `fund` document, and puts a question to it.
fn answer<T: Serialize>(
    fund: &str,
    ask: impl FnOnce(Document) -> Result<T, Error>,
) -> Result<JsValue, JsValue> {
    let answer = match Document::from_json(fund).and_then(ask) {
        Ok(value) => Answer::Found { value },
        Err(error) => Answer::Refused {
            message: error.to_string(),
            fields: error.fields(),
        },
    };
    Ok(answer.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

#[wasm_bindgen]
pub fn bases(fund: &str) -> Result<JsValue, JsValue> {
    answer(fund, |document| {
        Ok(document
            .bases()
            .into_iter()
            .map(String::from)
            .collect::<Vec<_>>())
    })
}

#[wasm_bindgen]
pub fn reserve(fund: &str, basis: &str) -> Result<JsValue, JsValue> {
    answer(fund, |document| {
        Ok(Reserve {
            basis: basis.into(),
            amount: document.reserve(basis)?,
            covered: document.covered(basis)?,
            cautions: document.cautions(basis)?,
            notes: document.notes(basis)?,
        })
    })
}

#[wasm_bindgen]
pub fn working(fund: &str, basis: &str) -> Result<JsValue, JsValue> {
    answer::<Vec<Step>>(fund, |document| document.working(basis))
}

fn main() {}
