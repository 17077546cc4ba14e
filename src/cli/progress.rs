//! A line on standard error that says how far a long run has got.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// A shorter run shows nothing.
const DELAY: Duration = Duration::from_secs(1);

/// Shown only on a terminal, and erased when it is dropped.
pub(super) struct Progress {
    parts: usize,
    started: Instant,
    is_terminal: bool,
    /// What is on the screen now.
    line: String,
}

impl Progress {
    pub fn start(parts: usize) -> Self {
        Self {
            parts,
            started: Instant::now(),
            is_terminal: io::stderr().is_terminal(),
            line: String::new(),
        }
    }

    pub fn show(&mut self, parts_done: usize) {
        if !self.is_terminal || self.started.elapsed() < DELAY {
            return;
        }
        let line = format!("Working: {:3}%", 100 * parts_done / self.parts);
        if line != self.line {
            let _ = write!(io::stderr(), "\r{line}");
            self.line = line;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if !self.line.is_empty() {
            // Spaces work on terminals that know no escape codes.
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.line.len()));
        }
    }
}
