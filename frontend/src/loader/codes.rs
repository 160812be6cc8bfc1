//! The codes of errors in files, URIs, parts and language versions.

crate::codes! {
    /// The file is neither valid UTF-8, nor valid UTF-16 with a byte-order mark.
    INVALID_ENCODING = "invalid-encoding",
    /// The URI of a directive names no local file, package file or platform library.
    INVALID_URI = "invalid-uri",
    /// The file that a directive names is missing or cannot be read.
    UNREADABLE_FILE = "unreadable-file",
    /// A `package:` URI is used, and no package configuration applies.
    MISSING_PACKAGE_CONFIG = "missing-package-config",
    /// The package configuration does not list the package.
    UNKNOWN_PACKAGE = "unknown-package",
    /// The `dart:` library does not exist, or oche does not have it.
    UNSUPPORTED_LIBRARY = "unsupported-library",
    /// An import or an export names a part.
    NOT_A_LIBRARY = "not-a-library",
    /// A `part` directive names a file without a `part of` directive.
    NOT_A_PART = "not-a-part",
    /// The part says that it belongs to another library.
    PART_OF_OTHER_LIBRARY = "part-of-other-library",
    /// The part is already included, by this library or by another.
    DUPLICATE_PART = "duplicate-part",
    /// No library includes this part.
    PART_WITHOUT_LIBRARY = "part-without-library",
    /// A part and its library differ in their language version, or only one has a `// @dart=` comment.
    PART_VERSION_MISMATCH = "part-version-mismatch",
    /// The language version is newer than oche knows.
    LANGUAGE_VERSION_TOO_HIGH = "language-version-too-high",
    /// The language version is from before null safety, and `--legacy` is not given.
    LEGACY_LIBRARY = "legacy-library",
}
