//! The committed list of failing tests, which makes a regression show in a diff.

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use crate::Stage;
use crate::batch::Verdict;

const CHANGES_SHOWN: usize = 10;

/// Prints how `verdicts` differ from the list, and says whether they now agree. Tests that did not run keep their entry.
pub fn compare(verdicts: &[Verdict], stage: Stage, should_update: bool) -> io::Result<bool> {
    let name = if stage == Stage::Check { "co19/failing-check.txt" } else { "co19/failing-compile.txt" };
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    let text = fs::read_to_string(&path)?;
    let mut listed: BTreeSet<&str> = text.lines().collect();
    let (mut broken, mut mended) = (Vec::new(), Vec::new());
    for verdict in verdicts {
        let name = verdict.test.name.as_str();
        match verdict.passes() {
            true => mended.extend(listed.take(name)),
            false => broken.extend(listed.insert(name).then_some(name)),
        }
    }
    print_changes("fails, and is not listed", &broken);
    print_changes("passes, and is listed", &mended);
    if should_update {
        fs::write(&path, listed.iter().flat_map(|name| [name, "\n"]).collect::<String>())?;
    }
    Ok(should_update || (broken.is_empty() && mended.is_empty()))
}

fn print_changes(change: &str, names: &[&str]) {
    for name in names.iter().take(CHANGES_SHOWN) {
        println!("{change}: {name}");
    }
    if names.len() > CHANGES_SHOWN {
        println!("{change}: {} more", names.len() - CHANGES_SHOWN);
    }
}
