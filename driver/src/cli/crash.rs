//! Turns a panic into exit status 70, with a message that names what was being compiled.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, OnceLock};

use oche_frontend::{Activity, Program};

use super::{Failure, Outcome};

/// The program whose files an [`Activity`] refers to.
static PROGRAM: Mutex<Option<&'static Program>> = Mutex::new(None);

/// The account of the first panic. Other threads may panic in its wake.
static FIRST_PANIC: OnceLock<String> = OnceLock::new();

pub fn install_hook() {
    panic::set_hook(Box::new(|info| {
        FIRST_PANIC.get_or_init(|| {
            let activity = describe(Activity::current(), PROGRAM.try_lock().ok().and_then(|program| *program));
            let backtrace = std::backtrace::Backtrace::capture();
            let is_captured = backtrace.status() == std::backtrace::BacktraceStatus::Captured;
            let backtrace = if is_captured { format!("\n{backtrace}") } else { String::new() };
            format!("oche {} failed{activity}\n{info}{backtrace}", env!("CARGO_PKG_VERSION"))
        });
    }));
}

pub fn set_program(program: &'static Program) {
    if let Ok(mut current) = PROGRAM.lock() {
        *current = Some(program);
    }
}

/// Runs `command`. A panic unwinds to here, which removes any half-written output on the way.
pub fn guard(command: impl FnOnce() -> Outcome) -> Outcome {
    panic::catch_unwind(AssertUnwindSafe(command))
        .unwrap_or_else(|_| Err(Failure::bug(FIRST_PANIC.get().map_or("oche failed", String::as_str))))
}

fn describe(activity: Option<Activity>, program: Option<&Program>) -> String {
    match activity {
        Some(Activity::Parsing(uri)) => format!(" while parsing {uri}"),
        Some(Activity::Compiling(source, name)) => match program.and_then(|program| program.files.get(source)) {
            Some(file) => format!(" while compiling `{name}` in {}", file.name()),
            None => format!(" while compiling `{name}`"),
        },
        None => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use oche_ir::Name;

    use super::*;
    use crate::cli::Status;

    #[test]
    fn a_panic_names_the_file_and_the_function() {
        let program = Box::leak(Box::new(oche_frontend::load_sources(&[("lib/a.dart", "")], &Default::default())));
        let source = program.libraries[program.roots[0]].source;
        set_program(program);
        install_hook();
        let outcome = guard(|| {
            let _activity = Activity::Compiling(source, Name::new("area")).enter();
            panic!("out of ideas")
        });
        drop(panic::take_hook());
        let failure = outcome.unwrap_err();
        assert_eq!(failure.status, Status::Bug);
        assert!(failure.message.contains("while compiling `area` in lib/a.dart"), "{}", failure.message);
        assert!(failure.message.contains("out of ideas"));
    }
}
