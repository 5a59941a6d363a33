//! What a line break means between two words that no operator joins.

use super::{Pair, Rule, fault, parts};
use crate::error::{Error, Result};
use crate::input::notation::WRAPPED;

#[derive(Clone, Copy)]
pub enum Breaks {
    Ambiguous,
    /// In a bare list of relators.
    Separate,
    /// In Regina's `< a b | a^2 b^3 >`, whose words have spaces at which a full line may wrap.
    Wrap,
}

impl Breaks {
    /// For a whole presentation. Only Regina lists several generators without commas.
    pub fn of(object: &Pair) -> Breaks {
        let is_spaced = |list: Pair| list.as_str().contains(' ') && !list.as_str().contains(',');
        let is_regina = object.as_str().starts_with("< ")
            && !object.as_str().contains('*')
            && parts(object, Rule::generators).any(is_spaced);
        if is_regina { Breaks::Wrap } else { Breaks::Ambiguous }
    }

    /// Whether a relator ends at this break, in a list that may also have commas.
    pub fn ends_relator(self, new_line: &Pair, has_commas: bool) -> Result<bool> {
        let before = &new_line.get_input()[..new_line.as_span().start()];
        let is_full = before.chars().rev().take_while(|&c| c != '\n').nth(WRAPPED).is_some();
        match self {
            Breaks::Separate if !(is_full && has_commas) => Ok(true),
            Breaks::Wrap if is_full => Ok(false),
            _ => Err(ambiguous(new_line)),
        }
    }
}

pub fn ambiguous(new_line: &Pair) -> Error {
    fault(new_line, "this line break is ambiguous: it may end a relator, or continue it")
        .with_help("end the line with `,` between two relators, or with `*` inside one")
}
