//! Running oche with `--timings` several times, and taking the median of each figure.

use std::array;
use std::error::Error;
use std::fmt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

pub struct Tool {
    pub path: PathBuf,
    pub rounds: usize,
}

/// One line of the table, with its value in each round.
struct Figure {
    name: String,
    unit: String,
    values: Vec<f64>,
}

#[derive(Default)]
pub struct Figures(Vec<Figure>);

impl Tool {
    /// The figures of each command. The commands take turns, so that a slow spell of the machine affects them alike.
    pub fn measure<const N: usize>(&self, commands: [&[String]; N]) -> Result<[Figures; N], Box<dyn Error>> {
        let mut all = array::from_fn(|_| Figures::default());
        for _ in 0..self.rounds {
            commands.iter().zip(&mut all).try_for_each(|(arguments, figures)| self.run(arguments, figures))?;
        }
        Ok(all)
    }

    fn run(&self, arguments: &[String], figures: &mut Figures) -> Result<(), Box<dyn Error>> {
        let start = Instant::now();
        let output = Command::new(&self.path).args(arguments).arg("--timings").stdout(Stdio::null()).output();
        let elapsed = start.elapsed();
        let output = output.map_err(|why| format!("cannot run {}: {why}", self.path.display()))?;
        let table = String::from_utf8_lossy(&output.stderr);
        if !output.status.success() {
            return Err(format!("`oche {}` ended with {}", arguments.join(" "), output.status).into());
        }
        for line in table.lines() {
            if let Some((rest, unit)) = line.rsplit_once(' ')
                && let Some((name, value)) = rest.rsplit_once(' ')
            {
                figures.add(name.trim(), value.parse()?, unit);
            }
        }
        figures.add("process", elapsed.as_secs_f64() * 1e3, "ms");
        Ok(())
    }
}

impl Figures {
    fn add(&mut self, name: &str, value: f64, unit: &str) {
        match self.0.iter_mut().find(|figure| figure.name == name) {
            Some(figure) => figure.values.insert(figure.values.partition_point(|&other| other < value), value),
            None => self.0.push(Figure { name: name.into(), unit: unit.into(), values: vec![value] }),
        }
    }

    /// The median of a figure, or NaN if the tool does not report it on this system.
    pub fn get(&self, name: &str) -> f64 {
        self.0
            .iter()
            .find(|figure| figure.name == name)
            .map_or(f64::NAN, |figure| figure.values[figure.values.len() / 2])
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|Figure { name, unit, .. }| writeln!(f, "{name:<12}{:>12.1} {unit}", self.get(name)))
    }
}
