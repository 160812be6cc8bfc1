//! As much of URI syntax as directives and package configurations use.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'_').remove(b'-').remove(b'~');

/// The scheme of `reference`, if it has one, and what follows it.
pub(crate) fn split_scheme(reference: &str) -> (Option<&str>, &str) {
    match reference.split_once(':') {
        Some((scheme, rest)) if !scheme.contains(['/', '?', '#']) => (Some(scheme), rest),
        _ => (None, reference),
    }
}

/// The text of a URI path, without its `%` escapes. As in Dart, a backslash is a slash.
pub(crate) fn unescape(path: &str) -> Cow<'_, str> {
    if path.contains('\\') {
        return Cow::Owned(unescape(&path.replace('\\', "/")).into_owned());
    }
    percent_decode_str(path).decode_utf8_lossy()
}

/// `path` as the path of a URI.
pub(crate) fn escape(path: &Path) -> String {
    utf8_percent_encode(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"), ESCAPED).to_string()
}

/// The `file:` URI of an absolute path.
pub(crate) fn of_file(path: &Path) -> String {
    format!("file:///{}", escape(path).trim_start_matches('/'))
}

/// The local file that `reference` names from `folder`, if it is a path or a `file:` URI.
pub(crate) fn resolve_file(folder: &Path, reference: &str) -> Option<PathBuf> {
    let (scheme, rest) = split_scheme(reference);
    if scheme.is_some_and(|scheme| !scheme.eq_ignore_ascii_case("file")) {
        return None;
    }
    let path = match rest.strip_prefix("//") {
        Some(rest) => Some(rest.strip_prefix("localhost").unwrap_or(rest)).filter(|path| path.starts_with('/'))?,
        None => rest,
    };
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(normalize(&folder.join(&*unescape(if has_drive { &path[1..] } else { path }))))
}

/// `path` without `.` and `..` segments. As in a URI, a `..` at the top is dropped.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(path.as_os_str().len());
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(normal.pop()),
            _ => normal.push(component),
        }
    }
    normal
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_resolve_against_a_folder() {
        let resolve = |reference| resolve_file(Path::new("/a/b"), reference);
        assert_eq!(resolve("../c%20d.dart"), Some("/a/c d.dart".into()));
        assert_eq!(resolve("../../../c.dart"), Some("/c.dart".into()));
        assert_eq!(resolve("file:///c/./d.dart"), Some("/c/d.dart".into()));
        assert_eq!(resolve("file://elsewhere/c.dart"), None);
        assert_eq!(resolve("data:,"), None);
    }

    #[test]
    fn a_file_uri_escapes_spaces_and_accents() {
        assert_eq!(of_file(Path::new("/a b/é.dart")), "file:///a%20b/%C3%A9.dart");
    }
}
