//! Diagnostics as a SARIF 2.1.0 log.

use std::collections::BTreeSet;
use std::io::{self, Write};

use oche_ir::{SourceId, Span};
use serde_json::{Value, json};

use crate::source::uri;
use crate::{Code, Diagnostic, Program};

/// Writes a log of one run that found `diagnostics`.
pub fn write_sarif(out: &mut dyn Write, program: &Program, diagnostics: &[&Diagnostic]) -> io::Result<()> {
    let codes = Vec::from_iter(diagnostics.iter().map(|diagnostic| diagnostic.code).collect::<BTreeSet<_>>());
    let rules: Vec<_> = codes.iter().map(|code| json!({ "id": code.as_str() })).collect();
    let results: Vec<_> = diagnostics.iter().map(|diagnostic| result(program, diagnostic, &codes)).collect();
    let failures: Vec<_> = program
        .unreadable
        .iter()
        .map(|error| json!({ "level": "error", "message": { "text": error.to_string() } }))
        .collect();
    let log = json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "oche", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{ "executionSuccessful": failures.is_empty(), "toolExecutionNotifications": failures }],
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    });
    serde_json::to_writer_pretty(&mut *out, &log)?;
    writeln!(out)
}

fn result(program: &Program, diagnostic: &Diagnostic, codes: &[Code]) -> Value {
    let details = diagnostic.label.iter().chain(&diagnostic.notes).chain(&diagnostic.hint);
    let text = details.fold(diagnostic.message.clone(), |text, detail| text + "\n" + detail);
    let related = diagnostic.related.iter().enumerate().map(|(id, (source, span, label))| {
        json!({ "id": id, "physicalLocation": location(program, *source, *span), "message": { "text": label } })
    });
    json!({
        "ruleId": diagnostic.code.as_str(),
        "ruleIndex": codes.partition_point(|&code| code < diagnostic.code),
        "level": diagnostic.severity.name(),
        "message": { "text": text },
        "locations": [{ "physicalLocation": location(program, diagnostic.source, diagnostic.span) }],
        "relatedLocations": related.collect::<Vec<_>>(),
    })
}

fn location(program: &Program, source: SourceId, span: Span) -> Value {
    let file = &program.files[source];
    let uri = match &file.path {
        Some(path) if path.is_absolute() => uri::of_file(path),
        Some(path) => uri::escape(path),
        None => file.uri.clone(),
    };
    let (start, end) = (file.position(span.start), file.position(span.end));
    json!({
        "artifactLocation": { "uri": uri },
        "region": { "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column },
    })
}
