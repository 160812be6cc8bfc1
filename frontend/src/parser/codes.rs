//! The codes of syntax errors.

crate::codes! {
    /// The code uses a feature that its language version, or the enabled experiments, do not have.
    FEATURE_NOT_ENABLED = "feature-not-enabled",
}
