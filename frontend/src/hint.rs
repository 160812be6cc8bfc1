//! A hint for the layout of hot code, which is too large for the processor's first cache.

/// Gives `condition`, and moves the code that depends on it out of the way of the rest.
#[inline(always)]
pub fn rarely(condition: bool) -> bool {
    if condition {
        std::hint::cold_path();
    }
    condition
}
