//! The page of `oche annotate --html`, in headless Chromium. Without one on the `PATH`, these tests are reported as ignored.

#[expect(dead_code, reason = "the `cli` tests use the rest of these helpers")]
#[path = "cli/project.rs"]
mod project;

use std::process::Command;

use libtest_mimic::{Arguments, Trial};
use serde_json::{Value, json};

use crate::project::{INVALID, Project, VALID};

const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --window-size=1280,800 --dump-dom";

/// What the script of a test can use.
const HELPERS: &str = "
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((it) => it.textContent);
const click = (selector, text) => all('#source ' + selector).findLast((it) => it.textContent === text).click();
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));";

fn main() {
    let tests: [(&str, fn()); 4] = [
        ("source_text_stays_text", source_text_stays_text),
        ("a_click_shows_the_explanation_and_the_ir", a_click_shows_the_explanation_and_the_ir),
        ("keys_move_hide_the_inlays_and_change_the_theme", keys_move_hide_the_inlays_and_change_the_theme),
        ("another_file_can_be_chosen_and_shows_its_errors", another_file_can_be_chosen_and_shows_its_errors),
    ];
    let has_browser = browser().is_some();
    let trial = |(name, test): (&str, fn())| {
        let run = move || {
            test();
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(!has_browser)
    };
    libtest_mimic::run(&Arguments::from_args(), tests.map(trial).into()).exit()
}

fn browser() -> Option<&'static str> {
    BROWSERS.into_iter().find(|browser| Command::new(browser).arg("--version").output().is_ok())
}

/// Opens the page for `files`, and gives what the body of a JavaScript function returns there.
#[track_caller]
fn evaluate(files: &[(&str, &str)], status: i32, body: &str) -> Value {
    let project = Project::new(files);
    project.run("annotate . --html -o page.html", status);
    let report = "document.documentElement.textContent = `[[${JSON.stringify(result).replace(/[<>&]/g, (it) => '\\\\u00' + it.charCodeAt(0).toString(16))}]]`";
    let script = format!("<script>{{ {HELPERS} const result = (() => {{ {body} }})(); {report} }}</script></body>");
    project.write("page.html", project.read("page.html").replace("</body>", &script));
    let mut command = Command::new(browser().expect("this test needs `chromium` on the PATH"));
    command.args(FLAGS.split(' ')).arg(format!("--user-data-dir={}", project.path("profile").display()));
    command.args(is_root(&project).then_some("--no-sandbox")).arg(project.path("page.html"));
    let output = command.output().unwrap();
    let page = String::from_utf8(output.stdout).unwrap();
    let result = page.split_once(">[[").and_then(|(_, rest)| rest.rsplit_once("]]<"));
    serde_json::from_str(result.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr))).0).unwrap()
}

/// Chromium does not start as root with its sandbox on.
fn is_root(project: &Project) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::MetadataExt::uid(&project.path("page.html").metadata().unwrap()) == 0;
    #[cfg(not(unix))]
    false
}

fn source_text_stays_text() {
    let source =
        "// <!-- <script> & \"data\" /* style */\nvar a = ['</script><img src=x onerror=alert(1)>', r'''\n\té'''];\n";
    let body = "click('.inlay', '<String>'); const images = all('img').length, quoted = texts('#why code').join();
                all('.inlay').forEach((it) => it.remove());
                return [texts('.line').join('\\n'), images, quoted.includes('<' + '/script>')];";
    assert_eq!(evaluate(&[("a.dart", source)], 0, body), json!([source.trim_end(), 0, true]));
}

fn a_click_shows_the_explanation_and_the_ir() {
    let source = "void f(dynamic d, Object o) {\n  int n = d.size;\n  if (o is int) o;\n}\nvar xs = [1, 2.5];\n";
    let body = "click('.inlay', '<num>');
                const first = [texts('.conclusion'), texts('#ir')[0].includes('<num>[')];
                click('.cast', 'as int');
                return [first, texts('.conclusion'), texts('#ir')[0].includes('@IMPLICIT_CAST'),
                        texts('#source .dynamic'), texts('#source .promoted')];";
    let expected = json!([[["type-arguments num"], true], ["cast int"], true, ["size"], ["o"]]);
    assert_eq!(evaluate(&[("a.dart", source)], 0, body), expected);
}

fn keys_move_hide_the_inlays_and_change_the_theme() {
    let body = "const background = () => getComputedStyle(document.body).backgroundColor, before = background();
                const keys = ['ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowLeft', 'i', 'ArrowLeft', 't'];
                return [keys.map((key) => (press(key), texts('.selected')[0])), background() !== before];";
    let visited = ["List<num>", "numbers", "numbers", "[", "[", "numbers", "numbers"];
    assert_eq!(evaluate(&[("a.dart", VALID)], 0, body), json!([visited, true]));
}

fn another_file_can_be_chosen_and_shows_its_errors() {
    let body = "const [files] = all('#files'); files.selectedIndex = 1; files.dispatchEvent(new Event('change'));
                click('.error', \"'three'\");
                return [texts('option'), texts('.conclusion'), texts('#ir')];";
    let expected = json!([["a.dart", "b.dart"], ["error type-mismatch"], ["A program with errors has no IR."]]);
    assert_eq!(evaluate(&[("a.dart", VALID), ("b.dart", INVALID)], 1, body), expected);
}
