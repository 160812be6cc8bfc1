//! A diagnostic as one line of JSON.

use std::io::{self, Write};

use serde::Serialize;

use crate::{Diagnostic, Program};

#[derive(Serialize)]
struct Row<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
}

/// Writes `diagnostic` as a JSON object and a line end.
pub fn write_json(out: &mut dyn Write, program: &Program, diagnostic: &Diagnostic) -> io::Result<()> {
    let file = &program.files[diagnostic.source];
    let position = file.position(diagnostic.span.start);
    let row = Row {
        file: &file.name(),
        line: position.line,
        column: position.column,
        severity: diagnostic.severity.name(),
        code: diagnostic.code.as_str(),
        message: &diagnostic.message,
    };
    serde_json::to_writer(&mut *out, &row)?;
    writeln!(out)
}
