//! The message above the page that says what has just happened.

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    pub is_error: bool,
    pub title: String,
    pub lines: Vec<String>,
}

impl Notice {
    pub fn done(title: impl Into<String>) -> Self {
        Self {
            is_error: false,
            title: title.into(),
            lines: Vec::new(),
        }
    }

    pub fn failed(title: impl Into<String>, lines: Vec<String>) -> Self {
        Self {
            is_error: true,
            title: title.into(),
            lines,
        }
    }
}
