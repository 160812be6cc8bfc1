//! A line on the terminal that shows that a long run is alive.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::output::is_dumb_terminal;

const SILENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// Runs `work`. Once a second has passed since `start`, a terminal shows `stage` and the time until `work` ends.
pub fn during<T>(stage: &str, start: Instant, work: impl FnOnce() -> T) -> T {
    if !has_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_running, finished) = mpsc::channel();
        // Without the thread there is no progress line, and nothing else is lost.
        let _ = thread::Builder::new().spawn_scoped(scope, move || show(&mut io::stderr(), stage, start, finished));
        work()
    })
}

/// Takes away any progress line, for work that will never end.
pub fn erase() {
    if has_terminal() {
        let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
    }
}

fn has_terminal() -> bool {
    io::stderr().is_terminal() && !is_dumb_terminal()
}

fn show(terminal: &mut dyn Write, stage: &str, start: Instant, finished: Receiver<()>) -> io::Result<()> {
    let mut is_shown = false;
    while finished.recv_timeout(SILENCE.saturating_sub(start.elapsed()).max(TICK)) == Err(RecvTimeoutError::Timeout) {
        write!(terminal, "{ERASE_LINE}{stage}... {:.1} s", start.elapsed().as_secs_f32())?;
        is_shown = true;
    }
    if is_shown { terminal.write_all(ERASE_LINE.as_bytes()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A terminal on which the work ends as soon as anything is shown.
    struct Screen(Vec<u8>, Option<mpsc::Sender<()>>);

    impl Write for Screen {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1 = None;
            self.0.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn a_short_run_shows_nothing() {
        let mut screen = Vec::new();
        let (_, finished) = mpsc::channel();
        show(&mut screen, "parsing", Instant::now(), finished).unwrap();
        assert!(screen.is_empty());
    }

    #[test]
    fn a_long_run_shows_its_stage_and_then_erases_it() {
        let (running, finished) = mpsc::channel();
        let mut screen = Screen(Vec::new(), Some(running));
        show(&mut screen, "parsing", Instant::now() - SILENCE, finished).unwrap();
        let text = String::from_utf8(screen.0).unwrap();
        assert!(text.contains("parsing...") && text.ends_with(ERASE_LINE), "{text:?}");
    }
}
