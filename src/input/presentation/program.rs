//! A presentation as it is typed into GAP, Magma or Sage: a free group, names for words, and a
//! quotient.

use rustc_hash::FxHashMap;

use super::alphabet::{count, written};
use super::lists::lone_atom;
use super::{Alphabet, Pair, Read, Rule, fault, more_than_one, part, parts};
use crate::algebra::group::Word;
use crate::error::{Result, brief};

pub fn run(program: &Pair) -> Result<Read> {
    let free = part(program, Rule::free_group)?;
    let owner = part(&free, Rule::name)?.as_str();
    let mut alphabet = Alphabet::of_program(generators(&free)?, owner);
    if is_sage(&free) {
        alphabet.first_member = 0;
        // In a mixture of syntaxes, `F.1` could be either generator.
        if parts(program, Rule::quotient).any(|quotient| !is_sage(&quotient)) {
            alphabet = alphabet.without_members();
        }
    }
    let (mut lists, mut relators) = (FxHashMap::default(), None);
    for statement in
        program.clone().into_inner().skip(1).filter(|pair| pair.as_rule() != Rule::echo)
    {
        // The variable that is bound, or else the group that is used.
        let name = part(&statement, Rule::name)?;
        match statement.as_rule() {
            _ if relators.is_some() && parts(&statement, Rule::target).next().is_some() => {
                return Err(more_than_one(&statement));
            }
            _ if relators.is_some() => {
                return Err(fault(&statement, "a statement follows the quotient"));
            }
            Rule::binding | Rule::list_binding if name.as_str() == owner => {
                return Err(fault(&name, "the free group is overwritten"));
            }
            Rule::binding => {
                let word = alphabet.product(&part(&statement, Rule::product)?)?;
                lists.remove(name.as_str());
                alphabet.bind(name.as_str(), word);
            }
            Rule::list_binding => {
                lists.insert(name.as_str(), list(&alphabet, &part(&statement, Rule::square)?)?);
            }
            _ if name.as_str() != owner => {
                return Err(fault(
                    &name,
                    format_args!("`{}` is not the free group", brief(name.as_str())),
                ));
            }
            Rule::inject => {
                let names = alphabet.names.clone();
                names
                    .iter()
                    .enumerate()
                    .for_each(|(g, name)| alphabet.bind(name, Word::generator(g)));
            }
            Rule::magma_quotient => {
                relators = Some(alphabet.relators(&part(&statement, Rule::relations)?)?)
            }
            _ => {
                relators = Some(match parts(&statement, Rule::name).nth(1) {
                    Some(list) => lists.remove(list.as_str()).ok_or_else(|| {
                        fault(
                            &list,
                            format_args!("`{}` is no list of relators", brief(list.as_str())),
                        )
                    })?,
                    None => list(&alphabet, &part(&statement, Rule::square)?)?,
                });
            }
        }
    }
    if relators.is_none() && !lists.is_empty() {
        return Err(fault(program, "the relators are never used")
            .with_help("end with a quotient, as in G := F / rels;"));
    }
    Ok((alphabet.names, relators.unwrap_or_default()))
}

/// Sage assigns with `=`, and counts generators from 0. GAP and Magma count from 1.
fn is_sage(statement: &Pair) -> bool {
    !statement.as_str().contains(":=")
}

/// The names of `F<a, b> := FreeGroup(2)`, `FreeGroup("a", "b")`, `FreeGroup(2, "x")` or
/// `FreeGroup(2)`.
fn generators(free: &Pair) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for string in parts(free, Rule::strings).flat_map(Pair::into_inner) {
        names.extend(written(&string)?);
    }
    let rank = parts(free, Rule::count).next().map(|digits| count(&digits)).transpose()?;
    let (stem, first) = if is_sage(free) { ("x", 0) } else { ("f", 1) };
    let names = match (parts(free, Rule::declared).next(), rank, &names[..]) {
        (Some(declared), _, []) => {
            declared.into_inner().map(|name| name.as_str().to_owned()).collect()
        }
        (Some(declared), ..) => return Err(fault(&declared, "the generators are named twice")),
        (None, Some(rank), [] | [_]) => {
            let stem = names.first().map_or(stem, String::as_str);
            (first..first + rank).map(|n| format!("{stem}{n}")).collect()
        }
        _ => names,
    };
    if rank.is_some_and(|rank| rank != names.len()) {
        return Err(fault(free, "the rank is not the number of names"));
    }
    Ok(names)
}

/// In GAP's list of relators, a pair [u, v] is the equation u = v.
fn list(alphabet: &Alphabet, square: &Pair) -> Result<Vec<Word>> {
    let entry = |relation: Pair| {
        let sides = match lone_atom(&relation).filter(|atom| atom.as_rule() == Rule::square) {
            Some(pair) => alphabet.relators(&part(&pair, Rule::relations)?)?,
            None if relation.clone().into_inner().len() == 1 => {
                return alphabet.product(&part(&relation, Rule::product)?);
            }
            None => Vec::new(),
        };
        match &sides[..] {
            [left, right] => Ok(left.times(&right.inverse())),
            _ => Err(fault(&relation, "this is neither a word nor a pair of words")),
        }
    };
    part(square, Rule::relations)?.into_inner().map(entry).collect()
}
