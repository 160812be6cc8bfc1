//! The embedded `dart:` libraries.

macro_rules! embedded {
    (libraries: $($library:literal)*; parts: $($part:literal)*;) => {
        /// The text of each platform file, by URI.
        const SOURCES: &[(&str, &str)] = &[
            $((concat!("dart:", $library), include_str!(concat!("../platform/", $library, ".dart"))),)*
            $((concat!("dart:", $part, ".dart"), include_str!(concat!("../platform/", $part, ".dart"))),)*
        ];
    };
}

embedded! {
    libraries: "core" "async" "collection" "convert" "math" "typed_data" "io" "isolate" "developer" "_internal";
    parts:
        "core/collections" "core/errors" "core/numbers" "core/text" "core/time" "core/uri"
        "async/streams" "async/zones"
        "collection/maps" "collection/queues" "collection/sets"
        "typed_data/simd"
        "io/compression" "io/files" "io/http" "io/http_client" "io/processes" "io/sockets" "io/tls" "io/web_socket";
}

/// Libraries that the Dart VM has and oche does not.
const ONLY_ON_THE_VM: &[&str] = &["cli", "concurrent", "ffi", "mirrors", "nativewrappers"];

/// Libraries of the web compilers and of Flutter.
const ELSEWHERE: &[&str] = &[
    "html",
    "indexed_db",
    "js",
    "js_interop",
    "js_interop_unsafe",
    "js_util",
    "svg",
    "ui",
    "ui_web",
    "web_audio",
    "web_gl",
];

/// The embedded text of `uri`: a library such as `dart:core`, or a part such as `dart:core/uri.dart`.
pub fn source(uri: &str) -> Option<&'static str> {
    SOURCES.iter().find(|(known, _)| *known == uri).map(|(_, text)| *text)
}

/// The names, without `dart:`, of the libraries that a program may import.
pub fn public_libraries() -> impl Iterator<Item = &'static str> {
    SOURCES.iter().filter_map(|(uri, _)| uri.strip_prefix("dart:")).filter(|name| is_public(name))
}

/// Whether `dart:{name}` has the form of a library that code outside the platform may import.
pub(crate) fn is_public(name: &str) -> bool {
    !name.starts_with('_') && !name.contains('/')
}

/// Whether `dart:{name}` exists in some Dart implementation, and not in oche.
pub(crate) fn is_unsupported(name: &str) -> bool {
    ONLY_ON_THE_VM.contains(&name) || ELSEWHERE.contains(&name)
}

/// The value that the Dart VM gives `key` in a conditional import or a `fromEnvironment` constructor.
pub fn environment(key: &str) -> Option<&'static str> {
    let name = key.strip_prefix("dart.library.")?;
    (ONLY_ON_THE_VM.contains(&name) || public_libraries().any(|known| known == name)).then_some("true")
}
