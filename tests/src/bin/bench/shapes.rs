//! Synthetic programs: an ordinary one of any size, and the shapes that tend to make a front end quadratic or worse.

use std::fmt;

use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
pub enum Shape {
    /// Ordinary classes in many libraries; the size is in lines
    Program,
    /// The same in one file
    OneFile,
    /// The elements of one list literal
    Literal,
    /// The locals of one function, each with a branch
    Locals,
    /// The depth of a class hierarchy
    Hierarchy,
    /// The libraries in one import cycle
    ImportCycle,
    /// Top-level variables, each inferred from the next
    VariableChain,
    /// Generic calls inside each other
    NestedCalls,
    /// Function literals inside each other, each an argument of a generic call
    NestedLiterals,
    /// The booleans in a record that a switch covers
    RecordSwitch,
}

/// The lines of one [`unit`].
const UNIT_LINES: usize = 25;
const UNITS_PER_LIBRARY: usize = 40;

impl Shape {
    pub fn full_size(self) -> usize {
        match self {
            Shape::Program => 5_000_000,
            Shape::OneFile => 500_000,
            Shape::Literal => 100_000,
            Shape::Locals => 5_000,
            Shape::Hierarchy => 500,
            Shape::ImportCycle => 2_000,
            Shape::VariableChain => 10_000,
            Shape::NestedCalls | Shape::NestedLiterals => 50,
            Shape::RecordSwitch => 10,
        }
    }

    /// The name and text of each file.
    pub fn files(self, size: usize) -> Vec<(String, String)> {
        let main = match self {
            Shape::Program => return program(size),
            Shape::ImportCycle => return import_cycle(size),
            Shape::OneFile => repeat(size / UNIT_LINES, |n| unit(n, n.saturating_sub(1))),
            Shape::Literal => format!("var values = [\n{}];\n", repeat(size, |n| format!("  {n}, // {n}\n"))),
            Shape::Locals => locals(size),
            Shape::Hierarchy => hierarchy(size),
            Shape::VariableChain => {
                repeat(size, |n| format!("var v{n} = v{} + 1;\n", n + 1)) + &format!("var v{size} = 0;\n")
            }
            Shape::NestedCalls => {
                format!("List<T> wrap<T>(T x) => [x];\nvar value = {}1{};\n", "wrap(".repeat(size), ")".repeat(size))
            }
            Shape::NestedLiterals => {
                let opened = repeat(size, |n| format!("apply({n}, (x{n}) => "));
                format!("R apply<T, R>(T x, R Function(T) f) => f(x);\nvar value = {opened}x0{};\n", ")".repeat(size))
            }
            Shape::RecordSwitch => record_switch(size),
        };
        vec![("main.dart".into(), main)]
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

fn repeat(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// A class with the usual mix of comments, generics, promotion and closures, which uses the class numbered `other`.
fn unit(n: usize, other: usize) -> String {
    format!(
        "/// Keeps items of one type, and counts them by label.
///
/// It holds on to the store before it, if there is one.
class Store{n}<T extends Object> {{
  final items = <T>[];
  final String label;
  Store{other}<T>? previous;

  Store{n}(this.label, {{this.previous}});

  /// The number of items here and in the store before.
  int get size => items.length + (previous?.items.length ?? 0);

  /// Counts the items that [describe] has a label for.
  Map<String, int> count(String? Function(T) describe) {{
    var counts = {{label: 0}};
    for (final text in items.map((item) => describe(item))) {{
      // An item without a label is passed over.
      if (text == null) continue;
      counts['$label.$text'] = text.length + size;
    }}
    return counts;
  }}
}}

"
    )
}

fn library_name(index: usize) -> String {
    if index == 0 { "main.dart".into() } else { format!("library{index}.dart") }
}

/// A binary tree of libraries, in which each also imports its parent.
fn program(lines: usize) -> Vec<(String, String)> {
    let count = (lines / UNIT_LINES / UNITS_PER_LIBRARY).max(1);
    let library = |index: usize| {
        let parent = index.saturating_sub(1) / 2;
        let imported =
            [parent, 2 * index + 1, 2 * index + 2].into_iter().filter(|&other| other < count && other != index);
        let imports: String = imported.map(|other| format!("import '{}';\n", library_name(other))).collect();
        let units = repeat(UNITS_PER_LIBRARY, |n| unit(index * UNITS_PER_LIBRARY + n, parent * UNITS_PER_LIBRARY + n));
        (library_name(index), imports + &units)
    };
    (0..count).map(library).collect()
}

fn import_cycle(count: usize) -> Vec<(String, String)> {
    let library = |index: usize| {
        let next = (index + 1) % count;
        (library_name(index), format!("import '{0}';\nexport '{0}';\n{1}", library_name(next), unit(index, next)))
    };
    (0..count).map(library).collect()
}

fn locals(count: usize) -> String {
    let body =
        repeat(count, |n| format!("  var v{n} = next();\n  if (v{n} == null) v{n} = total;\n  total += v{n};\n"));
    format!("int sum(int? Function() next) {{\n  var total = 0;\n{body}  return total;\n}}\n")
}

fn hierarchy(depth: usize) -> String {
    let class = |n: usize| {
        let (this, value) = (n + 1, "get value => super.value;");
        format!(
            "class C{this}<T> extends C{n}<T> {{\n  {value}\n  T m{this}() => m{n}();\n  pick{this}(bool b) => b ? this : C{n}<T>();\n}}\n"
        )
    };
    format!("class C0<T> {{\n  T? get value => null;\n  T m0() => throw 0;\n}}\n{}", repeat(depth, class))
}

/// Each case takes the records whose first `true` is at one position.
fn record_switch(fields: usize) -> String {
    let case = |first: usize| {
        let field = |n: usize| ["false, ", "true, ", "_, "][(n.cmp(&first) as i8 + 1) as usize].to_owned();
        format!("  ({}) => {first},\n", repeat(fields, field))
    };
    format!("int first(({}) flags) => switch (flags) {{\n{}}};\n", "bool, ".repeat(fields), repeat(fields + 1, case))
}
