//! Turns a panic into exit status 70, with a message that names what was being compiled.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use oche_frontend::{Activity, Program};
use oche_ir::Name;

use super::{Failure, Outcome};

/// The program whose files an [`Activity`] refers to.
static PROGRAM: Mutex<Option<&'static Program>> = Mutex::new(None);

/// The account of the first panic. Other threads may panic in its wake.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);

pub fn install_hook() {
    panic::set_hook(Box::new(|info| {
        let Ok(mut first) = FIRST_PANIC.lock() else { return };
        first.get_or_insert_with(|| {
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
    panic::catch_unwind(AssertUnwindSafe(command)).unwrap_or_else(|_| {
        let account = FIRST_PANIC.lock().ok().and_then(|mut first| first.take());
        Err(Failure::bug(account.as_deref().unwrap_or("oche failed")))
    })
}

fn describe(activity: Option<Activity>, program: Option<&Program>) -> String {
    match activity {
        Some(Activity::Parsing(uri)) => format!(" while parsing {uri}"),
        Some(Activity::Compiling(source, name)) => {
            let what = if name == Name::EMPTY { "code without a name".to_owned() } else { format!("`{name}`") };
            let file = program.and_then(|program| program.files.get(source));
            format!(" while compiling {what}{}", file.map(|file| format!(" in {}", file.name())).unwrap_or_default())
        }
        None => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use oche_frontend::hir;
    use oche_passes::{Goal, Options};

    use super::*;
    use crate::cli::Status;

    /// No input makes the passes panic, so this takes a table out of the tree that they are given.
    fn compile_damaged(text: &str, damage: fn(&mut hir::File)) -> Outcome {
        let sources = [("main.dart", "import 'lib/a.dart';"), ("lib/a.dart", text)];
        let program = Box::leak(Box::new(oche_frontend::load_sources(&sources, &Default::default())));
        let source = program.libraries[program.library("file:///lib/a.dart").unwrap()].source;
        damage(&mut program.files[source].hir);
        let program: &'static Program = program;
        set_program(program);
        let pool = oche_frontend::thread_pool(None).unwrap();
        guard(|| {
            pool.install(|| oche_passes::run(program, &Options { goal: Goal::Module, ..Options::default() }));
            Ok(Status::Clean)
        })
    }

    #[test]
    fn a_panic_in_a_pass_gives_70_and_names_the_file_and_the_declaration() {
        let types: fn(&mut hir::File) = |file| file.types = Default::default();
        let exprs: fn(&mut hir::File) = |file| file.exprs = Default::default();
        let cases = [
            ("typedef Size = int;", types, "`Size`"),
            ("class Square implements Exception {}", types, "`Square`"),
            ("int area() => 1;", types, "`area`"),
            ("var width = 1;", exprs, "`width`"),
            ("first() {} class A { area() { return 1; } } last() {}", exprs, "`area`"),
            ("@deprecated library;", exprs, "code without a name"),
        ];
        install_hook();
        let outcomes = cases.map(|(text, damage, name)| (compile_damaged(text, damage), name));
        drop(panic::take_hook());
        for (outcome, name) in outcomes {
            let Failure { status, message } = outcome.unwrap_err();
            assert_eq!(status as u8, 70);
            assert!(message.contains(&format!("while compiling {name} in lib/a.dart\npanicked at")), "{message}");
        }
    }
}
