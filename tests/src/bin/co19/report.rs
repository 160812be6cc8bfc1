//! What the runner prints: failing tests, and the figures.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs;

use crate::batch::Verdict;
use crate::suite::Place;

const FOLDERS_SHOWN: usize = 15;

pub fn print_failure(verdict: &Verdict) {
    println!("{}", verdict.test.name);
    if let Some(crash) = &verdict.crash {
        return println!("  crash: {}", crash.replace('\n', " "));
    }
    let show = |what: &str, (path, line): &Place| {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
        let code = text.lines().nth((*line as usize).saturating_sub(1)).unwrap_or_default().trim();
        let file =
            if *path == verdict.test.path { "".into() } else { path.file_name().unwrap_or_default().to_string_lossy() };
        println!("  {what} {file}:{line}: {code:.140}");
    };
    verdict.missed().for_each(|place| show("missed", place));
    if verdict.test.required.is_empty() && !verdict.is_rejected() {
        verdict.test.allowed.iter().for_each(|place| show("missed one of", place));
    }
    for (place, message) in verdict.extra() {
        show("extra", place);
        println!("      {message}");
    }
}

pub fn print_figures(verdicts: &[Verdict]) {
    let mut failing = BTreeMap::new();
    for verdict in verdicts.iter().filter(|verdict| !verdict.passes()) {
        *failing.entry(verdict.test.name.split('/').take(2).collect::<Vec<_>>().join("/")).or_insert(0) += 1;
    }
    let mut failing = Vec::from_iter(failing);
    failing.sort_by_key(|&(_, count)| Reverse(count));
    for (folder, count) in failing.iter().take(FOLDERS_SHOWN) {
        println!("{count:6} failing in {folder}");
    }
    let (valid, invalid): (Vec<_>, Vec<_>) = verdicts.iter().partition(|verdict| verdict.test.is_valid());
    print_share("accepted", &valid, |verdict| verdict.passes());
    print_share("exact", &invalid, |verdict| verdict.passes());
    print_share("rejected", &invalid, |verdict| verdict.is_rejected());
    println!("crashes {}", verdicts.iter().filter(|verdict| verdict.crash.is_some()).count());
}

fn print_share(name: &str, verdicts: &[&Verdict], holds: fn(&Verdict) -> bool) {
    let (count, total) = (verdicts.iter().filter(|verdict| holds(verdict)).count(), verdicts.len());
    if total > 0 {
        print!("{name} {count}/{total} ({:.2}%), ", 100.0 * count as f64 / total as f64);
    }
}
