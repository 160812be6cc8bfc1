//! The state of one run, and the interpreter's way into its library.

use std::cell::{Cell, RefCell};
use std::io::Write;
use std::ops::Deref;
use std::rc::Rc;
use std::time::Instant;

use oche_ir::{ClassId, ConstantId, Index, Member, MemberId, Module, Span, Type, TypeSystem};
use rustc_hash::FxHashMap;

use crate::errors::{Eval, Frame, Stop};
use crate::value::{Actuals, Function, Value};
use crate::{Failure, Options};

/// The library that holds the classes of the values that are not instances of a Dart class.
const RUNTIME_LIBRARY: &str = "dart:_internal";

/// A handle on a running program. Suspended bodies each keep one.
#[derive(Clone)]
pub struct Machine(Rc<State>);

pub struct State {
    pub module: Module,
    pub index: Index,
    pub options: Options,
    pub output: RefCell<Box<dyn Write>>,
    pub known: Known,
    /// The static fields that have been given a value.
    pub statics: RefCell<FxHashMap<MemberId, Value>>,
    /// The constants that have been used.
    pub constants: RefCell<FxHashMap<ConstantId, Value>>,
    /// The running members, outermost first, each with the position that its caller had reached.
    pub calls: RefCell<Vec<Frame>>,
    /// The position that the innermost running member has reached.
    pub position: Cell<Span>,
    pub started: Instant,
    hooks: FxHashMap<&'static str, MemberId>,
}

/// The library's declarations that the interpreter refers to, besides [`ClassId::CORE`] and the hooks.
pub struct Known {
    pub list: ClassId,
    pub stack_trace: ClassId,
    pub coroutine: ClassId,
    pub stack_overflow_error: ClassId,
    pub error: ClassId,
    /// The field of `Error` that is set when it is first thrown.
    pub error_stack_trace: MemberId,
}

impl Known {
    fn find(module: &Module) -> Option<Known> {
        let class = |uri, name| module.find_class(uri, name);
        let error = class("dart:core", "Error")?;
        let mut error_members = module.classes[error].members.iter().copied();
        Some(Known {
            list: class(RUNTIME_LIBRARY, "NativeList")?,
            stack_trace: class(RUNTIME_LIBRARY, "NativeStackTrace")?,
            coroutine: class(RUNTIME_LIBRARY, "Coroutine")?,
            stack_overflow_error: class("dart:core", "StackOverflowError")?,
            error,
            error_stack_trace: error_members.find(|&id| module.members[id].name.text.as_str() == "_stackTrace")?,
        })
    }
}

impl Deref for Machine {
    type Target = State;

    fn deref(&self) -> &State {
        &self.0
    }
}

impl Machine {
    /// A machine for a module that has been merged with the library.
    pub fn new(module: Module, options: Options, output: Box<dyn Write>) -> Result<Machine, Failure> {
        let is_hook = |member: &Member| member.class.is_none() && module.libraries[member.library].is_platform();
        let hooks = module.members.iter().filter(|(_, member)| is_hook(member));
        Ok(Machine(Rc::new(State {
            hooks: hooks.filter_map(|(id, member)| Some((member.name.text.as_str().strip_prefix('_')?, id))).collect(),
            known: Known::find(&module).ok_or_else(|| Failure::invalid("the library is not the interpreter's"))?,
            index: Index::new(&module).map_err(|error| Failure::InvalidModule(error.to_string()))?,
            module,
            options,
            output: RefCell::new(output),
            statics: RefCell::default(),
            constants: RefCell::default(),
            calls: RefCell::default(),
            position: Cell::default(),
            started: Instant::now(),
        })))
    }

    /// Runs `main`, then microtasks and timers until there are none.
    pub fn run_main(&self) -> Eval<Value> {
        let main = self.module.main.ok_or_else(|| Stop::from(Failure::NoMain))?;
        let arguments = Value::array(self.options.arguments.iter().map(|argument| Value::string(argument)));
        self.hook("runMain", &[], [Value::function(Function::Static(main)), arguments])
    }

    pub fn types(&self) -> TypeSystem<'_> {
        self.index.types()
    }

    pub fn member(&self, member: MemberId) -> &Member {
        &self.module.members[member]
    }

    pub fn is_in_platform(&self, member: &Member) -> bool {
        self.module.libraries[member.library].is_platform()
    }

    /// Calls a *hook*: the library's top-level function `_name`, which does some of the interpreter's work in Dart.
    pub fn hook(&self, name: &str, types: &[Type], values: impl Into<Vec<Value>>) -> Eval<Value> {
        let hook = self.hooks.get(name).ok_or_else(|| Stop::invalid(&format!("the library has no `{name}`")))?;
        self.call_static(*hook, Actuals { types: types.to_vec(), ..Actuals::positional(values) })
    }
}
