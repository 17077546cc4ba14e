//! The results on every basis, which most of this page's exhibits start from.

use crate::exhibits::Exhibit;
use crate::exhibits::compare::Results;
use crate::files::document::Study;
use crate::ui::hooks::SlicedWork;
use crate::ui::state::Shared;

/// Assesses `study`, one basis to a slice, and then has `show` make an exhibit of the results.
pub(super) fn assess_then(
    study: Shared<Study>,
    show: impl Fn(&Study, &Results) -> Exhibit + 'static,
) -> SlicedWork<Exhibit> {
    let mut results = Results::new();
    Box::new(move || {
        let Some(basis) = study.bases.get(results.len()) else {
            return Some(show(&study, &results));
        };
        results.push(basis.assess(&study.fund));
        None
    })
}
