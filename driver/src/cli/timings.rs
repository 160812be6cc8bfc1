//! The table that `--timings` prints.

use std::fs;
use std::time::{Duration, Instant};

use oche_frontend::{Program, SourceFile};

use super::{output, progress};

/// The time of each step of one run.
pub struct Timings {
    start: Instant,
    steps: Vec<(&'static str, Duration)>,
}

impl Timings {
    pub fn start() -> Timings {
        Timings { start: Instant::now(), steps: Vec::new() }
    }

    /// Runs `work` as the step `name`.
    pub fn step<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.record(name, start.elapsed());
        result
    }

    /// Runs `work` as the step `name`, under a progress line. It must not write to the terminal.
    pub fn long_step<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = self.start;
        self.step(name, || progress::during(name, start, work))
    }

    /// Runs `work`, which times its own steps, under a progress line.
    pub fn untimed<T>(&self, stage: &str, work: impl FnOnce() -> T) -> T {
        progress::during(stage, self.start, work)
    }

    pub fn record(&mut self, name: &'static str, time: Duration) {
        self.steps.push((name, time));
    }

    /// Prints the steps, and the speed over the files of `program` if there is one.
    pub fn print(&self, program: Option<&Program>) {
        let (total, peak) = (self.start.elapsed(), peak_memory());
        for (name, time) in self.steps.iter().chain(&[("total", total)]) {
            output::note(format_args!("{name:<12}{:>10.1} ms", time.as_secs_f64() * 1e3));
        }
        if let Some(program) = program {
            let own_files = program.files.values().filter(|file| file.path.is_some());
            let lines: usize = own_files.map(SourceFile::line_count).sum();
            output::note(format_args!("{:<12}{lines:>10} lines", "input"));
            output::note(format_args!("{:<12}{:>10.0} lines/s", "speed", lines as f64 / total.as_secs_f64()));
        }
        if let Some(kibibytes) = peak {
            output::note(format_args!("{:<12}{:>10.1} MiB", "peak memory", kibibytes / 1024.0));
        }
    }
}

/// The most memory that was resident at once, in KiB, where the system tells.
fn peak_memory() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()
}
