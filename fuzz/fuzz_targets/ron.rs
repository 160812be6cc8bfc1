//! Any text is refused, or reads as a module that writes back. One that verifies also prints.

#![no_main]

mod mutator;

use oche_ir::{Module, TextOptions};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(module) = Module::from_ron(text) else { return };
    assert!(Module::from_ron(&module.to_ron()).unwrap() == module);
    if module.verify().is_ok() {
        module.to_text(&TextOptions::default());
    }
});
