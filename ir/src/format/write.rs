//! Writes a module, one entry a line, many lines at once.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use cranelift_entity::{EntityRef, PrimaryMap};
use rayon::prelude::*;
use serde::Serialize;

use super::FORMAT_VERSION;
use super::line::Line;
use super::types::TypeEntry;
use super::wire::Wire;
use crate::type_table::TypeTable;
use crate::{MemberId, Module};

/// How many entries one task writes.
const CHUNK: usize = 128;
/// How many tasks' output is held in memory before it is written.
const BATCH: usize = 32;

impl Module {
    /// Writes the module as RON, in large pieces. The bytes depend on the module alone.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_ron(&self, mut out: impl Write) -> io::Result<()> {
        self.write_tables(&mut out)
    }

    fn write_tables(&self, out: &mut dyn Write) -> io::Result<()> {
        let types = &TypeTable::of(self);
        writeln!(out, "(format: {FORMAT_VERSION},")?;
        writeln!(out, "main: {},", ron::to_string(&self.main).map_err(io::Error::other)?)?;
        table(out, "sources", &self.sources, types)?;
        table(out, "libraries", &self.libraries, types)?;
        list(out, "types", types.types.len(), |text, index| {
            entry(text, index, &TypeEntry::encode(types.types[index], types))
        })?;
        table(out, "classes", &self.classes, types)?;
        table(out, "members", &self.members, types)?;
        table(out, "constants", &self.constants, types)?;
        list(out, "bodies", self.members.len(), |text, index| self.body(text, MemberId::new(index), types))?;
        out.write_all(b")\n")
    }

    /// The text that [`write_ron`](Module::write_ron) writes.
    pub fn to_ron(&self) -> String {
        let mut bytes = Vec::new();
        self.write_ron(&mut bytes).expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("RON is text")
    }

    fn body(&self, text: &mut String, member: MemberId, types: &TypeTable) -> ron::Result<()> {
        let Some(body) = &self.members[member].body else { return Ok(()) };
        writeln!(
            text,
            "(member: {}, // {}",
            member.index(),
            self.qualified_name(member).replace(char::is_control, " ")
        )?;
        nodes(text, "functions", &body.functions, types)?;
        nodes(text, "variables", &body.variables, types)?;
        nodes(text, "stmts", &body.stmts, types)?;
        nodes(text, "exprs", &body.exprs, types)?;
        Ok(text.write_str("),\n")?)
    }
}

fn table<K: EntityRef, T: Wire + Sync>(
    out: &mut dyn Write,
    name: &str,
    table: &PrimaryMap<K, T>,
    types: &TypeTable,
) -> io::Result<()> {
    let items = table.as_values_slice();
    list(out, name, items.len(), |text, index| entry(text, index, &items[index].encode(types)))
}

/// Writes a field that lists what `item` gives for each index below `count`.
fn list(
    out: &mut dyn Write,
    name: &str,
    count: usize,
    item: impl Fn(&mut String, usize) -> ron::Result<()> + Sync,
) -> io::Result<()> {
    writeln!(out, "{name}: [")?;
    let chunks: Vec<Range<usize>> = (0..count).step_by(CHUNK).map(|start| start..count.min(start + CHUNK)).collect();
    let mut buffers = vec![String::new(); BATCH];
    for batch in chunks.chunks(BATCH) {
        let tasks = batch.par_iter().zip(&mut buffers).with_max_len(1);
        tasks
            .try_for_each(|(chunk, text)| chunk.clone().try_for_each(|index| item(text, index)))
            .map_err(io::Error::other)?;
        for text in &mut buffers[..batch.len()] {
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    out.write_all(b"],\n")
}

fn nodes<K: EntityRef, T: Wire>(
    text: &mut String,
    name: &str,
    table: &PrimaryMap<K, T>,
    types: &TypeTable,
) -> ron::Result<()> {
    text.extend([name, if table.is_empty() { ": [" } else { ": [\n" }]);
    table.iter().try_for_each(|(id, node)| entry(text, id.index(), &node.encode(types)))?;
    Ok(text.write_str("],\n")?)
}

/// One line of a table, with its index in a comment so that a reader can follow references.
fn entry(text: &mut String, index: usize, value: &impl Serialize) -> ron::Result<()> {
    text.push_str("/*");
    text.push_str(itoa::Buffer::new().format(index));
    text.push_str("*/");
    value.serialize(Line(text))?;
    Ok(text.write_str(",\n")?)
}
