//! What a command writes to standard output and standard error, and how it exits.

use std::io::{self, Write};
use std::process::ExitCode;

/// What a command has for standard output, and why it failed, if it did in whole or in part.
#[derive(Default)]
pub(super) struct Outcome {
    pub output: String,
    pub failures: Vec<String>,
}

impl From<String> for Outcome {
    fn from(output: String) -> Self {
        Self {
            output,
            failures: Vec::new(),
        }
    }
}

impl Outcome {
    pub fn failure(cause: String) -> Self {
        Self {
            output: String::new(),
            failures: vec![cause],
        }
    }

    pub fn print(mut self) -> ExitCode {
        // A closed pipe means that the reader has had enough.
        if let Err(error) = io::stdout().write_all(self.output.as_bytes())
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            self.failures
                .push(format!("The output could not be written: {error}"));
        }
        for failure in &self.failures {
            tell(&format!("error: {failure}"));
        }
        if self.failures.is_empty() {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        }
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
