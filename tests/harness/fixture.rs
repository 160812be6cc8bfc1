//! One fixture: its flags, and the checks that it goes through.

use std::fs;
use std::path::{Path, PathBuf};

use oche_frontend::{Feature, LoadOptions, Program, render};
use oche_ir::{Module, TextOptions};
use oche_passes::{Goal, Options, Output, Pass};

use crate::{claims, entries};

pub struct Fixture {
    path: PathBuf,
    text: String,
    program: Program,
}

impl Fixture {
    /// The files are loaded from memory, so that no dump depends on where the project is checked out.
    pub fn load(path: PathBuf) -> Result<Fixture, String> {
        let topic = path.parent().unwrap();
        let read =
            |file: &Path| (file.strip_prefix(topic).unwrap().display().to_string(), fs::read_to_string(file).unwrap());
        let files: Vec<_> =
            [path.clone()].iter().chain(&entries(&topic.join("support"))).map(|file| read(file)).collect();
        let sources: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let text = files[0].1.clone();
        let program = oche_frontend::load_sources(&sources, &load_options(&text)?);
        Ok(Fixture { path, text, program })
    }

    pub fn run(&self) -> Result<(), String> {
        let output = self.pipeline(Goal::Facts, None);
        let diagnostics = render::arrange(&self.program, self.program.diagnostics.iter().chain(&output.diagnostics));
        let faults = claims::faults(&self.program, &diagnostics, &output.facts);
        if !faults.is_empty() {
            return Err(faults.join("\n"));
        }
        for goal in [Goal::Check, Goal::Module] {
            let found = self.pipeline(goal, None).diagnostics;
            if render::arrange(&self.program, &found) != render::arrange(&self.program, &output.diagnostics) {
                return Err(format!("the goal {goal:?} gives other errors than `types`: {found:#?}"));
            }
        }
        let is_valid = !diagnostics.iter().any(|diagnostic| diagnostic.is_error());
        let module = is_valid.then(|| self.compile()).transpose()?;
        for name in words_after(&self.text, "// dump:") {
            let dump = match name {
                "messages" => diagnostics.iter().map(|it| render::human(&self.program, it, false) + "\n\n").collect(),
                _ => self.dump(name, module.as_ref()).ok_or(format!("there is no dump `{name}`"))?,
            };
            expect_test::expect_file![self.path.with_extension(format!("{name}.txt"))].assert_eq(&dump);
        }
        Ok(())
    }

    fn pipeline(&self, goal: Goal, dump_after: Option<Pass>) -> Output {
        oche_passes::run(&self.program, &Options { goal, dump_after, ..Options::default() })
    }

    fn compile(&self) -> Result<Module, String> {
        let Output { module, diagnostics, .. } = self.pipeline(Goal::Module, None);
        let module = module.ok_or_else(|| format!("`compile` finds errors that `check` does not: {diagnostics:#?}"))?;
        module
            .verify()
            .map_err(|errors| errors.iter().map(|error| format!("invalid IR: {error}\n")).collect::<String>())?;
        let read_back = Module::from_ron(&module.to_ron()).map_err(|error| format!("unreadable RON: {error}"))?;
        if read_back == module { Ok(module) } else { Err("the RON reads back as another module".to_owned()) }
    }

    fn dump(&self, name: &str, module: Option<&Module>) -> Option<String> {
        if name == "ir" {
            return Some(module?.to_text(&TextOptions::default()));
        }
        let pass = Pass::ALL.into_iter().find(|pass| pass.name() == name)?;
        self.pipeline(Goal::Module, Some(pass)).dump
    }
}

fn load_options(text: &str) -> Result<LoadOptions, String> {
    let mut options = LoadOptions::default();
    for flag in words_after(text, "// flags:") {
        match flag.strip_prefix("--enable-experiment=") {
            Some(names) => {
                let experiments: Option<Vec<_>> = names.split(',').map(Feature::experiment).collect();
                options.experiments.extend(experiments.ok_or(format!("unknown experiment in `{flag}`"))?);
            }
            None if flag == "--legacy" => options.legacy = true,
            None => return Err(format!("unknown flag `{flag}`")),
        }
    }
    Ok(options)
}

fn words_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.strip_prefix(prefix)).flat_map(str::split_whitespace)
}
