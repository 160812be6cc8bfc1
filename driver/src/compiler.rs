//! The library's way in: what to compile, and how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use oche_frontend::{Feature, LoadOptions, Position, Program};
use oche_ir::SourceId;
use oche_passes::Goal;
use oche_passes::explain::Explainer;

use crate::{Explanation, Report};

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
///
/// Each method that takes an [`Input`] fails with an [`Error`] if one of its paths, or a package configuration, cannot
/// be read. It works on threads of its own, whose stacks have room for the deepest code that oche accepts.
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
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let input = Input::sources([
    ///     ("main.dart", "import 'package:p/p.dart'; P? p;"),
    ///     ("p/p.dart", "class P {}"),
    ///     ("config.json", r#"{"configVersion": 2, "packages": [{"name": "p", "rootUri": "p"}]}"#),
    /// ]);
    /// assert!(!Compiler::new().packages("config.json").check(&input)?.has_errors());
    /// # Ok::<(), oche::Error>(())
    /// ```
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
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let input = Input::source("// @dart=2.9\nint count = null;");
    /// assert_eq!(Compiler::new().check(&input)?.diagnostics()[0].code, "legacy-library");
    /// assert!(!Compiler::new().legacy(true).check(&input)?.has_errors());
    /// # Ok::<(), oche::Error>(())
    /// ```
    pub fn legacy(mut self, is_accepted: bool) -> Compiler {
        self.options.legacy = is_accepted;
        self
    }

    /// Turns on an experiment, such as `variance`.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let compiler = Compiler::new().enable_experiment("variance")?;
    /// assert!(!compiler.check(&Input::source("class Writer<in T> {}"))?.has_errors());
    /// # Ok::<(), oche::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no experiment of that name.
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
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let report = Compiler::new().compile(&Input::source("double half = 1;"))?;
    /// let module = report.into_module().expect("the program has no errors");
    /// assert!(module.to_text(&Default::default()).contains("@DOUBLE(1.0)"));
    /// assert!(oche::ir::Module::from_ron(&module.to_ron()).is_ok());
    /// # Ok::<(), oche::Error>(())
    /// ```
    pub fn compile(&self, input: &Input) -> Result<Report, Error> {
        self.run(input, Goal::Module)
    }

    /// Explains the type at a place in one of the input's files. It gives nothing where nothing is inferred.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let found = Compiler::new().explain(&Input::source("List<num> xs = [1];"), "main.dart", 1, 16)?;
    /// assert_eq!(found[0].ty, "num");
    /// assert!(found[0].steps.iter().any(|step| step.rule == "frozen"));
    /// # Ok::<(), oche::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if the input has no such file, or the file no such line and column. Both start at 1.
    pub fn explain(
        &self,
        input: &Input,
        file: impl AsRef<Path>,
        line: u32,
        column: u32,
    ) -> Result<Vec<Explanation>, Error> {
        let file = file.as_ref();
        self.with_program(input, |program| {
            let source = source_of(program, file)?;
            let offset = program.files[source].offset(Position { line, column });
            let offset =
                offset.ok_or_else(|| Error(format!("there is no place `{}:{line}:{column}`", file.display())))?;
            Ok(Explainer::new(program).at(source, offset).into_iter().map(|it| Explanation::new(program, it)).collect())
        })
    }

    /// The text of one of the input's files, with every inferred type and type argument written out.
    ///
    /// ```
    /// # use oche::{Compiler, Input};
    /// let text = Compiler::new().annotate(&Input::source("var xs = [1, 2.5];"), "main.dart")?;
    /// assert_eq!(text, "List<num> xs = <num>[1, 2.5];");
    /// # Ok::<(), oche::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if the input has no such file.
    pub fn annotate(&self, input: &Input, file: impl AsRef<Path>) -> Result<String, Error> {
        let file = file.as_ref();
        self.with_program(input, |program| Ok(Explainer::new(program).file(source_of(program, file)?).annotated()))
    }

    fn run(&self, input: &Input, goal: Goal) -> Result<Report, Error> {
        self.with_program(input, |program| {
            Ok(Report::new(program, oche_passes::run(program, &oche_passes::Options { goal, ..Default::default() })))
        })
    }

    fn with_program<T: Send>(
        &self,
        input: &Input,
        work: impl FnOnce(&Program) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let pool =
            oche_frontend::thread_pool(self.jobs).map_err(|why| Error(format!("cannot start a thread: {why}")))?;
        pool.install(|| {
            let program = input.load(&self.options);
            if let Some(error) = program.unreadable.first() {
                return Err(Error(error.to_string()));
            }
            work(&program)
        })
    }
}

/// The file that has this name, or else the one that is the same file on disk.
fn source_of(program: &Program, file: &Path) -> Result<SourceId, Error> {
    let paths = || program.files.iter().filter_map(|(id, it)| Some((id, it.path.as_deref()?)));
    let found = paths().find(|it| it.1 == file).or_else(|| {
        let canonical = fs::canonicalize(file).ok()?;
        paths().find(|it| fs::canonicalize(it.1).is_ok_and(|path| path == canonical))
    });
    found.map(|it| it.0).ok_or_else(|| Error(format!("`{}` is not a file of the input", file.display())))
}

/// Why oche could not do its work: an unknown option, file or place, or an input that cannot be read.
#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
