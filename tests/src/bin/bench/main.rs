//! The benchmark: it times the `oche` binary on any Dart input, and on generated programs of growing size.

mod measure;
mod shapes;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;

use crate::measure::Tool;
use crate::shapes::Shape;

/// Measure the speed and memory of oche. Build it with `--release` first.
#[derive(Parser)]
struct Arguments {
    /// The binary to measure [default: `oche` beside this one]
    #[arg(long, global = true)]
    tool: Option<PathBuf>,
    /// How many runs each figure is the median of
    #[arg(long, global = true, default_value_t = 5)]
    rounds: usize,
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Time each pass of one oche command, such as `time check lib`
    Time {
        #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Write a synthetic program, whose root is `main.dart`
    Generate {
        shape: Shape,
        folder: PathBuf,
        /// [default: the size that `growth` uses]
        #[arg(long)]
        size: Option<usize>,
    },
    /// Compare the cost of checking each shape with that of one a tenth its size
    Growth {
        /// [default: all]
        shapes: Vec<Shape>,
    },
}

fn main() -> Result<(), Box<dyn Error>> {
    let Arguments { tool, rounds, command } = Arguments::parse();
    let tool =
        Tool { path: tool.map_or_else(|| std::env::current_exe().map(|own| own.with_file_name("oche")), Ok)?, rounds };
    match command {
        Command::Time { arguments } => print!("{}", tool.measure([&arguments])?[0]),
        Command::Generate { shape, folder, size } => write(shape, size.unwrap_or(shape.full_size()), &folder)?,
        Command::Growth { shapes } => {
            growth(&tool, if shapes.is_empty() { clap::ValueEnum::value_variants() } else { &shapes })?
        }
    }
    Ok(())
}

fn write(shape: Shape, size: usize, folder: &Path) -> std::io::Result<()> {
    fs::create_dir_all(folder)?;
    shape.files(size).into_iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))
}

fn growth(tool: &Tool, shapes: &[Shape]) -> Result<(), Box<dyn Error>> {
    println!("| shape | size | ms | MiB | time / a tenth's | memory / a tenth's |\n|---|--:|--:|--:|--:|--:|");
    for &shape in shapes {
        let (size, folder) = (shape.full_size(), tempfile::tempdir()?);
        let check = |size: usize| -> std::io::Result<[String; 2]> {
            let folder = folder.path().join(size.to_string());
            write(shape, size, &folder)?;
            Ok(["check".into(), folder.join("main.dart").display().to_string()])
        };
        let [(small_time, small_memory), (time, memory)] = tool
            .measure([&check(size / 10)?, &check(size)?])?
            .map(|figures| (figures.get("total"), figures.get("peak memory")));
        println!(
            "| {shape} | {size} | {time:.1} | {memory:.0} | {:.1} | {:.1} |",
            time / small_time,
            memory / small_memory
        );
    }
    Ok(())
}
