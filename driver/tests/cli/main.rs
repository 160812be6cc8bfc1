//! The `oche` binary, from the outside: files on a disk in, output and an exit status out.

mod commands;
mod encodings;
mod explain;
mod manual;
mod output;
mod page;
mod paths;
mod project;
mod run;
mod type_systems;
