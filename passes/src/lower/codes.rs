//! The diagnostics of lowering.

oche_frontend::codes! {
    /// The IR of a member would nest more deeply than a module may.
    BODY_TOO_DEEP = "body-too-deep",
}
