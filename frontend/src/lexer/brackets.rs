//! Pairs brackets, so that the parser looks past any group in one step.

use super::{Kind, Token};

/// Sets the `partner` of each opening bracket, and tells whether the brackets balance.
pub fn pair(tokens: &mut [Token]) -> bool {
    let mut open: Vec<(Kind, usize)> = Vec::new();
    for index in 0..tokens.len() {
        let kind = tokens[index].kind;
        match kind {
            Kind::Lt => open.push((Kind::Gt, index)),
            Kind::Gt => {
                if let Some((_, opener)) = open.pop_if(|(closer, _)| *closer == Kind::Gt) {
                    tokens[opener].partner = index as u32;
                }
            }
            Kind::OpenParen => open.push((Kind::CloseParen, index)),
            Kind::Dot | Kind::Comma | Kind::Question | Kind::At | Kind::Void | Kind::Extends | Kind::In => {}
            _ if kind.is_identifier() => {}
            _ => {
                // No other token can stand directly between the `<` and `>` of types.
                while open.pop_if(|(closer, _)| *closer == Kind::Gt).is_some() {}
                if let Some(closer) = kind.closer() {
                    open.push((closer, index));
                } else if kind.is_closer() && kind != Kind::End {
                    let Some((_, opener)) = open.pop_if(|(closer, _)| *closer == kind) else { return false };
                    tokens[opener].partner = index as u32;
                }
            }
        }
    }
    open.is_empty()
}
