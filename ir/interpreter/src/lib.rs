//! Internal to oche: a backend that runs the IR by walking it, kept plain to serve as a model for others.
//!
//! [`run`] takes two modules. One is the program. The other is the platform libraries, compiled with the bodies in
//! [`patches`]. Read `expr` and `stmt` first: each has one `match` with a line for each node of the IR.

#![warn(missing_docs)]

mod activation;
mod call;
mod constants;
mod coroutine;
mod describe;
mod errors;
mod expr;
mod fields;
mod library;
mod machine;
mod members;
mod merge;
mod natives;
mod reify;
mod stmt;
mod value;

use std::io::Write;
use std::{fmt, thread};

pub use library::{Patch, patches};
use machine::Machine;
use oche_ir::Module;

/// The size of the stack that a program runs on. Only the part that it uses takes memory.
const STACK_SIZE: usize = 1 << 30;

/// How to run a program.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether to test, after each expression of the program, that its value is an instance of its static type.
    pub check_soundness: bool,
    /// The arguments of `main`.
    pub arguments: Vec<String>,
}

/// Why a program did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The program has no `main` function.
    NoMain,
    /// The program threw an exception and did not catch it.
    Uncaught {
        /// The exception's `toString`.
        exception: String,
        /// Where it was thrown.
        stack_trace: String,
    },
    /// The program used an external member that the interpreter's library lacks.
    MissingMember {
        /// The member and its library.
        member: String,
        /// Where it was used.
        stack_trace: String,
    },
    /// The value of an expression was not an instance of the erasure of its static type.
    Unsound {
        /// The type of the value.
        found: String,
        /// The erased static type.
        expected: String,
        /// Where the expression is.
        stack_trace: String,
    },
    /// The module breaks an invariant of the IR.
    InvalidModule(String),
    /// The reader of the program's output has gone away.
    OutputClosed,
    /// The operating system refused something.
    Host(String),
}

impl Failure {
    fn invalid(reason: &str) -> Failure {
        Failure::InvalidModule(reason.to_owned())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::NoMain => f.write_str("the program has no `main` function"),
            Failure::Uncaught { exception, stack_trace } => {
                write!(f, "Unhandled exception:\n{exception}\n{}", stack_trace.trim_end())
            }
            Failure::MissingMember { member, stack_trace } => {
                write!(f, "the interpreter has no implementation of {member}\n{}", stack_trace.trim_end())
            }
            Failure::Unsound { found, expected, stack_trace } => write!(
                f,
                "breach of soundness: an expression of static type `{expected}` has a value of type `{found}`\n{}",
                stack_trace.trim_end()
            ),
            Failure::InvalidModule(reason) => write!(f, "the module is not valid: {reason}"),
            Failure::OutputClosed => f.write_str("nothing reads the program's output"),
            Failure::Host(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Failure {}

/// Runs the `main` function of `program`, and then its microtasks and timers. What it prints goes to `output`.
///
/// Both modules must pass the verifier. `library` is the platform libraries, compiled with [`patches`].
pub fn run(
    program: &Module,
    library: Module,
    options: Options,
    output: impl Write + Send + 'static,
) -> Result<(), Failure> {
    let run = || {
        let machine = Machine::new(merge::merge(program, library), options, Box::new(output))?;
        machine.run_main().map(drop).map_err(|stop| machine.failure(stop))
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run);
        let thread = thread.map_err(|error| Failure::Host(format!("cannot make the program's stack: {error}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
