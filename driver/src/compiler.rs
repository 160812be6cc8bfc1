//! The library's way in: what to compile, and how.

use std::fmt;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use oche_frontend::{Feature, LoadOptions, Program};
use oche_passes::Goal;

use crate::Report;

/// The code to compile.
#[derive(Clone, Debug)]
pub struct Input(Roots);

#[derive(Clone, Debug)]
enum Roots {
    Paths(Vec<PathBuf>),
    Sources(Vec<(String, String)>),
}

impl Input {
    /// Dart files, and folders that stand for the Dart files under them.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let error = Compiler::new().check(&Input::paths(["no/such/folder"])).unwrap_err();
    /// assert_eq!(error.to_string(), "cannot read `no/such/folder`: there is no such file");
    /// ```
    pub fn paths(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Input {
        Input(Roots::Paths(paths.into_iter().map(Into::into).collect()))
    }

    /// One library, called `main.dart`.
    pub fn source(text: impl Into<String>) -> Input {
        Input::sources([("main.dart", text)])
    }

    /// Files in memory, each a path and a text. The first is compiled, with all that it reaches among the others.
    /// The disk is not read, so a package configuration must be among them too.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let input = Input::sources([
    ///     ("main.dart", "import 'lib/answer.dart'; int twice = answer * 2;"),
    ///     ("lib/answer.dart", "const answer = 21;"),
    /// ]);
    /// assert!(!Compiler::new().check(&input)?.has_errors());
    /// # Ok::<(), oche::Error>(())
    /// ```
    pub fn sources(sources: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Input {
        Input(Roots::Sources(sources.into_iter().map(|(path, text)| (path.into(), text.into())).collect()))
    }

    fn load(&self, options: &LoadOptions) -> Program {
        match &self.0 {
            Roots::Paths(paths) => oche_frontend::load(paths, options),
            Roots::Sources(sources) => {
                let sources: Vec<_> = sources.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
                oche_frontend::load_sources(&sources, options)
            }
        }
    }
}

/// The options of a compilation. Each matches the command-line flag of the same name.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Compiler {
    options: LoadOptions,
    jobs: Option<NonZeroUsize>,
}

impl Compiler {
    /// A compiler with the default options.
    pub fn new() -> Compiler {
        Compiler::default()
    }

    /// Uses this `package_config.json`, and not the nearest one above each path.
    pub fn packages(mut self, path: impl Into<PathBuf>) -> Compiler {
        self.options.packages = Some(path.into());
        self
    }

    /// Uses this many threads, and not one for each core. The result is the same.
    pub fn jobs(mut self, jobs: NonZeroUsize) -> Compiler {
        self.jobs = Some(jobs);
        self
    }

    /// Sets whether libraries from before null safety are accepted.
    pub fn legacy(mut self, is_accepted: bool) -> Compiler {
        self.options.legacy = is_accepted;
        self
    }

    /// Turns on an experiment, such as `variance`. Fails if there is none of that name.
    pub fn enable_experiment(mut self, name: &str) -> Result<Compiler, Error> {
        let experiment = Feature::experiment(name).ok_or_else(|| Error(format!("there is no experiment `{name}`")))?;
        self.options.experiments.push(experiment);
        Ok(self)
    }

    /// Finds the errors.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let report = Compiler::new().check(&Input::source("int n = 'one';"))?;
    /// let [error] = report.diagnostics() else { panic!("one mistake gives one message") };
    /// assert_eq!((error.location.line, error.location.column), (1, 9));
    /// # Ok::<(), oche::Error>(())
    /// ```
    pub fn check(&self, input: &Input) -> Result<Report, Error> {
        self.run(input, Goal::Check)
    }

    /// Finds the errors, and lists what inference decided as [`Report::facts`].
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let report = Compiler::new().types(&Input::source("var numbers = [1, 2.5];"))?;
    /// assert!(report.facts().iter().any(|fact| fact.kind == "variable" && fact.ty == "List<num>"));
    /// # Ok::<(), oche::Error>(())
    /// ```
    pub fn types(&self, input: &Input) -> Result<Report, Error> {
        self.run(input, Goal::Facts)
    }

    /// Finds the errors, and if there are none gives the IR as [`Report::module`].
    pub fn compile(&self, input: &Input) -> Result<Report, Error> {
        self.run(input, Goal::Module)
    }

    fn run(&self, input: &Input, goal: Goal) -> Result<Report, Error> {
        let pool =
            oche_frontend::thread_pool(self.jobs).map_err(|why| Error(format!("cannot start a thread: {why}")))?;
        pool.install(|| {
            let program = input.load(&self.options);
            if let Some(error) = program.unreadable.first() {
                return Err(Error(error.to_string()));
            }
            let output = oche_passes::run(&program, &oche_passes::Options { goal, ..Default::default() });
            Ok(Report::new(&program, output))
        })
    }
}

/// Why oche could not do its work: an unknown option, or an input that cannot be read.
#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
