//! Time and memory to work out the capital of large funds on every basis, and to export their
//! workbooks.

mod funds;

use resilience::Document;
use serde_json::Value;
use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const MOST_EXPORT_MEGABYTES: f64 = 300.0;

/// Where the system reports it. `process` is a process's number, or "self".
fn peak_megabytes(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes: f64 = status
        .split("VmHWM:")
        .nth(1)?
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    Some(kilobytes / 1000.0)
}

fn in_megabytes(peak: Option<f64>) -> String {
    peak.map_or("unknown".into(), |peak| format!("{peak:.0} MB"))
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "within" } else { "MISSES" }
}

fn measure_reserves(title: &str, path: &str) -> Result<(), Box<dyn Error>> {
    let json = std::fs::read_to_string(path)?;
    let start = Instant::now();
    let document = Document::from_json(&json)?;
    let read = start.elapsed().as_secs_f64();
    for basis in document.bases() {
        std::hint::black_box(document.reserve(basis)?);
    }
    let total = start.elapsed().as_secs_f64();
    let memory = in_megabytes(peak_megabytes("self"));
    for basis in document.bases() {
        std::hint::black_box(document.cautions(basis)?);
    }
    let cautions = start.elapsed().as_secs_f64() - total;
    println!(
        "All bases natively, {title}: {total:.3} s ({read:.3} s reading), peak memory {memory}; \
         {} 1 s. Their cautions: {cautions:.3} s",
        verdict(total <= 1.0)
    );
    Ok(())
}

fn measure_export(title: &str, path: &str, flags: &[&str]) -> Result<(), Box<dyn Error>> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_resilience"));
    command
        .args(["export", path, "--out", &format!("{path}.xlsx")])
        .args(flags);
    let start = Instant::now();
    let mut export = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let mut peak = None;
    let status = loop {
        peak = peak_megabytes(&export.id().to_string()).or(peak);
        match export.try_wait()? {
            Some(status) => break status,
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    };
    println!(
        "Export of {title}, {}: {} in {:.1} s, peak memory {}; {} {MOST_EXPORT_MEGABYTES} MB",
        flags.last().unwrap_or(&"all bases"),
        if status.success() {
            "written"
        } else {
            "refused"
        },
        start.elapsed().as_secs_f64(),
        in_megabytes(peak),
        verdict(peak.is_none_or(|peak| peak <= MOST_EXPORT_MEGABYTES)),
    );
    Ok(())
}

/// Each fund is measured in a process of its own, so that the peak memory is that fund's alone.
fn main() -> Result<(), Box<dyn Error>> {
    if let [_, title, path] = std::env::args().collect::<Vec<_>>().as_slice() {
        return measure_reserves(title, path);
    }
    let path = format!("{}/fund.json", env!("CARGO_TARGET_TMPDIR"));
    let save = |fund: Value| std::fs::write(&path, fund.to_string());
    for (title, fund) in [
        ("10,000 positions", funds::mixed(10_000)),
        ("30,000 positions", funds::mixed(30_000)),
        ("100,000 positions", funds::mixed(100_000)),
        (
            "3,000 linked and participating liabilities",
            funds::backed(3_000),
        ),
        (
            "30,000 linked and participating liabilities",
            funds::backed(30_000),
        ),
    ] {
        save(fund)?;
        Command::new(std::env::current_exe()?)
            .args([title, &path])
            .status()?;
    }
    for (title, fund) in [
        ("8,000 positions", funds::mixed(8_000)),
        ("20,000 positions", funds::mixed(20_000)),
        ("100,000 positions", funds::mixed(100_000)),
        ("120 thirty-year swaptions", funds::swaptions(120)),
        ("200 thirty-year swaptions", funds::swaptions(200)),
        (
            "20 × 600 payments on 120-point curves",
            funds::monthly_payments(20),
        ),
    ] {
        save(fund)?;
        measure_export(title, &path, &[])?;
        measure_export(title, &path, &["--basis", "apra-2010"])?;
    }
    Ok(())
}
