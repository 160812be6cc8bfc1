//! The HTML page. The source, the explanations and the IR go in as JSON, and the script makes text nodes of them, so
//! nothing in the source is ever read as markup.

mod lines;

use std::collections::HashMap;
use std::io::{self, Write};

use oche_frontend::hir::{self, DeclarationKind};
use oche_frontend::{Diagnostic, SourceFile};
use oche_ir::{MemberId, Module, SourceId, Span, TextOptions};
use oche_passes::explain::{Explainer, Explanation};
use rayon::prelude::*;
use serde::Serialize;

use crate::cli::session::Session;

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data {
    files: Vec<File>,
    has_ir: bool,
}

#[derive(Serialize)]
struct File {
    name: String,
    lines: Vec<Vec<lines::Piece>>,
    notes: Vec<Note>,
    functions: Vec<Function>,
}

/// An explanation or an error.
#[derive(Serialize)]
struct Note {
    kind: &'static str,
    title: String,
    steps: Vec<Step>,
    #[serde(rename = "type")]
    ty: String,
}

/// A rule, its text, and the file and the line of its cause. The file is empty if it is the note's own.
type Step = (&'static str, String, Option<(String, u32)>);

/// The IR of the declaration on some lines.
#[derive(Serialize)]
struct Function {
    first: u32,
    last: u32,
    ir: String,
}

/// By the URI of a file, the offset and the text form of each of its members, in source order.
type Members<'m> = HashMap<&'m str, Vec<(u32, String)>>;

pub fn write(
    out: &mut dyn Write,
    session: &Session,
    explainer: &Explainer<'_>,
    sources: &[SourceId],
) -> io::Result<()> {
    let module = session.output.module.as_ref();
    let members = module.map(|module| members(module, sources.iter().map(|&id| &session.program.files[id])));
    let file = |&source: &SourceId| File::new(session, explainer, source, members.as_ref());
    let files: Vec<File> = sources.par_iter().map(file).collect();
    let page = TEMPLATE.replacen("/* style */", STYLE, 1).replacen("/* script */", SCRIPT, 1);
    let (before, after) = page.split_once("\"data\"").unwrap_or((&page, ""));
    out.write_all(before.as_bytes())?;
    serde_json::to_writer(InScript(out), &Data { files, has_ir: module.is_some() })?;
    out.write_all(after.as_bytes())
}

/// Writes JSON inside a `script` element. A `<` can only be in a string, where its escape means the same and cannot end
/// the element.
struct InScript<'a>(&'a mut dyn Write);

impl Write for InScript<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (index, part) in bytes.split(|&byte| byte == b'<').enumerate() {
            self.0.write_all(if index > 0 { br"\u003c" } else { b"" })?;
            self.0.write_all(part)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn members<'m>(module: &Module, files: impl Iterator<Item = &'m SourceFile>) -> Members<'m> {
    let mut members: Members<'m> = files.map(|file| (file.uri.as_str(), Vec::new())).collect();
    let uri = |id: MemberId| module.sources[module.members[id].source].uri.as_str();
    let mut ids: Vec<MemberId> = module.members.keys().filter(|&id| members.contains_key(uri(id))).collect();
    ids.sort_by_key(|&id| module.members[id].span.start);
    for (&id, text) in ids.iter().zip(module.members_to_text(&ids, &TextOptions::default())) {
        if let Some(of_file) = members.get_mut(uri(id)) {
            of_file.push((module.members[id].span.start, text));
        }
    }
    members
}

impl File {
    fn new(session: &Session, explainer: &Explainer<'_>, source: SourceId, members: Option<&Members<'_>>) -> File {
        let (file, traced) = (&session.program.files[source], explainer.file(source));
        let explanations = traced.explanations();
        let errors: Vec<&Diagnostic> =
            session.diagnostics.iter().copied().filter(|it| it.source == source && it.is_error()).collect();
        let place = |(other, span): (SourceId, Span)| {
            let file = &session.program.files[other];
            (if other == source { String::new() } else { file.name().into_owned() }, file.position(span.start).line)
        };
        let explained = explanations.iter().map(|it| Note::of_explanation(it, &place));
        let members = members.and_then(|members| members.get(file.uri.as_str())).map_or(&[][..], Vec::as_slice);
        File {
            name: file.name().into_owned(),
            lines: lines::split(source, &file.text, &traced.inlays(), &explanations, &errors),
            notes: explained.chain(errors.iter().map(|it| Note::of_error(it, &place))).collect(),
            functions: declarations(&file.hir).filter_map(|span| Function::new(file, span, members)).collect(),
        }
    }
}

type Locate<'a> = &'a dyn Fn((SourceId, Span)) -> (String, u32);

impl Note {
    fn of_explanation(explanation: &Explanation, place: Locate<'_>) -> Note {
        let steps =
            explanation.steps.iter().map(|step| (step.rule, step.text.clone(), step.place.map(place))).collect();
        Note { kind: explanation.kind.name(), title: explanation.title.clone(), steps, ty: explanation.ty.clone() }
    }

    fn of_error(error: &Diagnostic, place: Locate<'_>) -> Note {
        let related =
            error.related.iter().map(|(source, span, text)| ("related", text.clone(), Some(place((*source, *span)))));
        let notes = error.notes.iter().map(|text| ("note", text.clone(), None));
        let steps = related.chain(notes).chain(error.hint.clone().map(|text| ("hint", text, None))).collect();
        Note { kind: "error", title: error.message.clone(), steps, ty: error.code.as_str().into() }
    }
}

impl Function {
    fn new(file: &SourceFile, span: Span, members: &[(u32, String)]) -> Option<Function> {
        let from = members.iter().skip(members.partition_point(|it| it.0 < span.start));
        let texts: Vec<&str> = from.take_while(|it| it.0 < span.end).map(|it| it.1.as_str()).collect();
        let (first, last) = (file.position(span.start).line, file.position(span.end).line);
        (!texts.is_empty()).then(|| Function { first, last, ir: texts.join("\n\n") })
    }
}

/// Each member, enum value, and top-level declaration other than a class.
fn declarations(file: &hir::File) -> impl Iterator<Item = Span> {
    file.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Class(class) => {
            class.values.iter().map(|it| it.span).chain(class.members.iter().map(|it| it.span)).collect()
        }
        _ => vec![declaration.span],
    })
}
