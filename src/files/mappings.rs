//! The answers given for a file, kept in the browser for the next file with the same headings.
//!
//! Each layout has one item, `{"version": 1, "answers": [{"topic": …, "key": …}]}`. A topic is
//! stored under its name in [`Topic`], so those names must stay.

use super::import::{Answer, Import, Standing, Topic};
use super::scenarios::Storage;
use crate::form::Choice;
use serde::{Deserialize, Serialize};

pub(super) const KEY_PREFIX: &str = "resilience.mapping.";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Item {
    version: u32,
    answers: Vec<Answer>,
}

fn key_of(import: &Import) -> Option<String> {
    let layout = &import.preview.layout;
    (!layout.is_empty()).then(|| format!("{KEY_PREFIX}{}.{layout}", import.content.key()))
}

/// Keeps the answers behind an import that the user has gone ahead with.
pub(crate) fn remember(import: &Import, storage: &impl Storage) {
    let Some(key) = key_of(import) else { return };
    let mut answers = Vec::new();
    for decision in &import.decisions {
        let is_users = matches!(decision.standing, Standing::Answered | Standing::Accepted);
        if is_users && decision.topic.outlasts_the_file() {
            let topic = decision.topic.clone();
            answers.extend(decision.key.clone().map(|key| Answer { topic, key }));
        }
    }
    if answers.is_empty() {
        return storage.remove(&key);
    }
    if let Ok(text) = serde_json::to_string(&Item {
        version: VERSION,
        answers,
    }) {
        storage.set(&key, &text);
    }
}

/// The kept answers that suit a first reading of a file. They give columns and categories their
/// meanings, and answer its questions; they never overrule what else the file shows.
pub(crate) fn recall(import: &Import, storage: &impl Storage) -> Vec<Answer> {
    let text = key_of(import).and_then(|key| storage.get(&key));
    let item = text.and_then(|text| serde_json::from_str::<Item>(&text).ok());
    let mut answers = item
        .filter(|item| item.version == VERSION)
        .map(|item| item.answers)
        .unwrap_or_default();
    answers.retain(|answer| {
        let is_mapping = matches!(answer.topic, Topic::Column(_) | Topic::Category(_));
        let decision = import
            .decisions
            .iter()
            .find(|decision| decision.topic == answer.topic);
        decision.map_or(is_mapping, |decision| {
            let is_offered = decision.options.is_empty()
                || decision.options.iter().any(|(key, _)| *key == answer.key);
            is_offered && (is_mapping || decision.is_question())
        })
    });
    answers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_that_is_named_for_its_date_is_not_remembered() {
        let is_kept = |heading: &str| Topic::Column(heading.into()).outlasts_the_file();
        assert!(is_kept("Worth ($000)") && is_kept("24_Market valuation"));
        assert!(!is_kept("Value 2025") && !is_kept("30 June 2025") && !is_kept("Jun-25"));
    }

    #[test]
    fn version_1_still_reads() {
        let stored = r#"{"version":1,"answers":[{"topic":{"Column":"Worth"},"key":"value"},
            {"topic":{"Category":"Gilts"},"key":"bond"},{"topic":{"Rates":"YTM"},"key":"percent"},
            {"topic":"MissingDuration","key":"6"},{"topic":"LiabilityDuration","key":"9"},
            {"topic":"GovernmentRating","key":"AA"},{"topic":"Rating","key":"A"},
            {"topic":"Pick","key":"Australia"},{"topic":"Decimal","key":"comma"},
            {"topic":"Dates","key":"day-first"},{"topic":"Periods","key":"months"},
            {"topic":"Yields","key":"par"},{"topic":"Durations","key":"modified"},
            {"topic":"Currency","key":"USD"},{"topic":"Prices","key":"hundred"},
            {"topic":"Views","key":"both"},{"topic":"Measure","key":"index"},
            {"topic":"Encoding","key":"macintosh"}]}"#;
        let item: Item = serde_json::from_str(stored).unwrap();
        assert_eq!(item.answers[0].topic, Topic::Column("Worth".into()));
        assert!(
            item.answers
                .iter()
                .all(|answer| answer.topic.outlasts_the_file())
        );
    }
}
