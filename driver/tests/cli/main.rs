//! The `oche` binary, from the outside: files on a disk in, output and an exit status out.

mod commands;
mod diagnostics;
mod encodings;
mod explain;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod notation;
mod output;
mod paths;
mod project;
mod run;
mod type_systems;
