//! Turns a panic into exit status 70, with a message that names what was being compiled.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::sync::Mutex;
use std::{io, panic, process};

use oche_frontend::{Activity, Program};
use oche_ir::Name;

use super::{Failure, output, progress};

/// The program whose files an [`Activity`] refers to.
static PROGRAM: Mutex<Option<&'static Program>> = Mutex::new(None);

/// Makes a panic end the process, with no half-written output left behind.
pub fn install_hook() {
    panic::set_hook(Box::new(|info| {
        // Any other thread that panics, or shows progress, waits here for the end.
        let _stderr = io::stderr().lock();
        output::remove_drafts();
        progress::erase();
        let activity = describe(Activity::current(), PROGRAM.try_lock().ok().and_then(|program| *program));
        let backtrace = Some(Backtrace::capture()).filter(|it| it.status() == BacktraceStatus::Captured);
        let backtrace = backtrace.map(|backtrace| format!("\n{backtrace}")).unwrap_or_default();
        let account = format!("oche {} failed{activity}\n{info}{backtrace}", env!("CARGO_PKG_VERSION"));
        process::exit(Failure::bug(&account).report() as i32)
    }));
}

pub fn set_program(program: &'static Program) {
    if let Ok(mut current) = PROGRAM.lock() {
        *current = Some(program);
    }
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
    use std::process::Command;
    use std::{env, fs, thread};

    use oche_frontend::hir;
    use oche_passes::{Goal, Options};

    use super::*;
    use crate::cli::output::Destination;

    const CASE: &str = "OCHE_CRASH_CASE";

    /// Runs the current test again in `folder`, with `case` in its environment, and gives the report of its crash.
    fn crash_report(case: &str, folder: &std::path::Path) -> String {
        let mut command = Command::new(env::current_exe().unwrap());
        command.args(["--exact", thread::current().name().unwrap()]).env(CASE, case).current_dir(folder);
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(70));
        String::from_utf8(output.stderr).unwrap()
    }

    /// No input makes the passes panic, so this takes a table out of the tree that they are given.
    fn compile_damaged(text: &str, damage: fn(&mut hir::File)) {
        let sources = [("main.dart", "import 'lib/a.dart';"), ("lib/a.dart", text)];
        let program = Box::leak(Box::new(oche_frontend::load_sources(&sources, &Default::default())));
        let source = program.libraries[program.library("file:///lib/a.dart").unwrap()].source;
        damage(&mut program.files[source].hir);
        let program: &'static Program = program;
        set_program(program);
        install_hook();
        let pool = oche_frontend::thread_pool(None).unwrap();
        pool.install(|| oche_passes::run(program, &Options { goal: Goal::Module, ..Options::default() }));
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
        if let Ok(text) = env::var(CASE) {
            return compile_damaged(&text, cases.iter().find(|case| case.0 == text).unwrap().1);
        }
        for (text, _, name) in cases {
            let report = crash_report(text, &env::temp_dir());
            assert!(report.contains(&format!("while compiling {name} in lib/a.dart\npanicked at")), "{report}");
            assert_eq!(report.matches("This is a bug in oche").count(), 1);
        }
    }

    #[test]
    fn a_panic_while_writing_leaves_the_old_file_and_no_draft() {
        if let Ok(name) = env::var(CASE) {
            install_hook();
            return Destination::File(name.as_ref()).write(|_| panic!("half way")).unwrap();
        }
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out.ron"), "old").unwrap();
        assert!(crash_report("out.ron", folder.path()).contains("half way"));
        assert_eq!(fs::read_to_string(folder.path().join("out.ron")).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
