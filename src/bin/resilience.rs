//! The `resilience` command.

fn main() -> std::process::ExitCode {
    resilience::programs::command()
}
