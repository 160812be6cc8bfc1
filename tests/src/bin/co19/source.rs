//! One file of the suite: the files that it names, and the errors that its comments mark.

use std::collections::BTreeSet;

/// Experiments that no Dart release has.
const UNRELEASED: &[&str] = &["augmentations", "macros", "enhanced-parts", "unquoted-imports", "static-extensions"];

/// The starts of URIs that oche has no libraries for.
const UNAVAILABLE: &[&str] = &["dart:js", "dart:html", "dart:ffi", "dart:mirrors", "package:"];

#[derive(Default)]
pub struct Source {
    /// The relative URIs of its directives.
    pub references: Vec<String>,
    /// The lines on which the common front end has an error.
    pub cfe: BTreeSet<u32>,
    /// The lines on which the analyzer has one.
    pub analyzer: BTreeSet<u32>,
    pub needs_variance: bool,
    pub is_out_of_scope: bool,
}

impl Source {
    pub fn scan(text: &str) -> Source {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let experiments =
            || text.split("--enable-experiment=").skip(1).filter_map(|rest| rest.split(char::is_whitespace).next());
        let mut source = Source {
            needs_variance: experiments().any(|list| list.starts_with("variance")),
            is_out_of_scope: experiments().any(|list| UNRELEASED.iter().any(|name| list.contains(name)))
                || text.split("//#").skip(1).any(starts_with_multitest_name)
                || text.lines().any(imports_unavailable),
            references: text.lines().filter_map(reference).map(str::to_owned).collect(),
            ..Source::default()
        };
        source.read_marks(&text);
        source
    }

    /// A mark is a line of carets under the code, or `[error line N`, and then one comment for each tool.
    fn read_marks(&mut self, text: &str) {
        let (mut code_line, mut marked_line) = (0, 0);
        for (line, number) in text.lines().zip(1..) {
            let comment = line.trim_start().strip_prefix("//").unwrap_or_default().trim();
            let (tag, rest) = comment.strip_prefix('[').and_then(|rest| rest.split_once(']')).unwrap_or_default();
            let is_error = !rest.trim_start().starts_with("STATIC_WARNING");
            if let Some(rest) = comment.strip_prefix("[error line ") {
                marked_line =
                    rest.split(|c: char| !c.is_ascii_digit()).next().and_then(|n| n.parse().ok()).unwrap_or(0);
            } else if !comment.is_empty() && comment.bytes().all(|byte| byte == b'^') {
                marked_line = code_line;
            } else if tag == "cfe" {
                self.cfe.extend(is_error.then_some(marked_line));
            } else if tag == "analyzer" {
                self.analyzer.extend(is_error.then_some(marked_line));
            } else if tag != "web" {
                code_line = number;
            }
        }
    }
}

/// A multitest, whose lines end in `//# name: outcome`, stands for several programs.
fn starts_with_multitest_name(text: &str) -> bool {
    let name = text.strip_prefix(' ').unwrap_or(text);
    let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    rest.len() < name.len() && rest.starts_with(':')
}

fn imports_unavailable(line: &str) -> bool {
    let uri = line.strip_prefix("import ").and_then(|rest| rest.strip_prefix(['\'', '"']));
    uri.is_some_and(|uri| UNAVAILABLE.iter().any(|start| uri.starts_with(start)))
}

fn reference(line: &str) -> Option<&str> {
    let (keyword, rest) = line.trim_start().split_once(char::is_whitespace)?;
    let (uri, _) = rest.trim_start().strip_prefix(['\'', '"'])?.split_once(['\'', '"'])?;
    (matches!(keyword, "import" | "export" | "part") && uri.ends_with(".dart") && !uri.contains(':')).then_some(uri)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_point_at_the_code_above_them() {
        let source = Source::scan(
            "import 'a.dart';
             x;
             // ^
             // [analyzer] unspecified
             // [cfe] unspecified
             y;
             //  ^^
             // [analyzer] STATIC_WARNING.DEAD_CODE
             // [error line 1, column 1]
             // [cfe] unspecified",
        );
        assert_eq!((source.analyzer, source.cfe), ([2].into(), [1, 2].into()));
        assert_eq!(source.references, ["a.dart"]);
        assert!(!source.is_out_of_scope);
    }

    #[test]
    fn what_oche_leaves_out_is_out_of_scope() {
        for text in ["// Options=--enable-experiment=a,macros", "x; //# 01: ok", "import \"dart:ffi\";"] {
            assert!(Source::scan(text).is_out_of_scope, "{text}");
        }
    }
}
