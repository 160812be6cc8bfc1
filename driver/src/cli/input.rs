//! Reads a module from a RON file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use oche_ir::Module;

use super::Failure;

/// The size of the largest RON file that is read.
const MAX_FILE_BYTES: u64 = 4 << 30;
/// A pipe or a device may never end, and only reading it tells.
const MAX_STREAM_BYTES: u64 = 256 << 20;

/// The module in the file at `path`, not yet verified.
pub fn read_module(path: &Path) -> Result<Module, Failure> {
    let fail = |why: String| Failure::new(format!("cannot read `{}`: {why}", path.display()));
    let (mut text, malformed) = oche_frontend::decode(read_bytes(path).map_err(|error| fail(error.to_string()))?);
    if let Some(malformed) = malformed {
        return Err(fail(malformed.with_line(&text)));
    }
    // RON ends a comment only at a line feed.
    if !text.contains('\n') {
        text = text.replace('\r', "\n");
    }
    Module::from_ron(&text).map_err(|error| fail(error.to_string()))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    let limit = if metadata.is_file() { MAX_FILE_BYTES } else { MAX_STREAM_BYTES };
    let too_large = || io::Error::other(format!("it is larger than the limit of {} MiB", limit >> 20));
    if metadata.len() > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize + 1)?;
    if file.take(limit).read_to_end(&mut bytes)? as u64 == limit { Err(too_large()) } else { Ok(bytes) }
}
