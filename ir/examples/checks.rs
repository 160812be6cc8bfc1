//! Lists the places where a compiled program relies on a check at run time: implicit casts and dynamic accesses.
//!
//! ```text
//! oche compile app.dart -o app.ron
//! cargo run -p oche-ir --example checks app.ron
//! ```

use std::error::Error;

use oche_ir::{CastKind, ExprKind, Index, Module, Node};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: checks FILE.ron")?;
    let module = Module::from_ron(&std::fs::read_to_string(path)?)?;
    module.verify().map_err(|errors| errors[0].to_string())?;
    let index = Index::new(&module)?;

    for (id, member) in module.members.iter() {
        let Some(body) = &member.body else { continue };
        let source = &module.sources[member.source];
        body.walk(Node::ROOT, |node| {
            let Node::Expr(expr) = node else { return true };
            let expr = &body.exprs[expr];
            let check = match expr.kind {
                ExprKind::Cast(_, CastKind::Implicit) => format!("casts to {}", index.types().display(expr.ty)),
                ExprKind::DynamicGet(_, name)
                | ExprKind::DynamicSet(_, name, _)
                | ExprKind::DynamicCall(_, name, _) => {
                    format!("looks up `{}`", name.text)
                }
                _ => return true,
            };
            let (line, column) = source.position(expr.span.start);
            println!("{}:{line}:{column}: {} {check}", source.uri, module.qualified_name(id));
            true
        });
    }
    Ok(())
}
