//! Permutations in cycle notation.

use std::collections::BTreeMap;

use super::notation::Notation;
use super::presentation::unbroken;
use crate::control::Limit;
use crate::error::Result;
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/cycles.pest"]
    pub struct Grammar;
}

const CYCLES: Notation = Notation {
    name: "product of disjoint cycles",
    help: "write cycles on the points from 1, such as (1 2 3)(4 5), and the identity as ()",
};

/// The images of 0, 1, … under a product of disjoint cycles on the points 1, 2, ….
pub fn cycles(text: &str) -> Result<Vec<usize>> {
    let text = unbroken(text);
    let whole = CYCLES.parse::<Grammar, _>(Rule::permutation, &text)?;
    let mut images = BTreeMap::new();
    for cycle in whole.clone().into_inner() {
        if cycle.as_rule() == Rule::comma {
            let error = CYCLES.fault(&cycle, "a comma makes this more than one permutation");
            return Err(error.with_help(
                "give each generator as its own text, with no commas between its cycles",
            ));
        }
        let fault =
            || CYCLES.fault(&cycle, "this is no product of disjoint cycles on the points from 1");
        let points = cycle
            .clone()
            .into_inner()
            .map(|point| point.as_str().parse::<usize>().ok()?.checked_sub(1));
        let points: Vec<_> = points.collect::<Option<_>>().ok_or_else(fault)?;
        if points
            .iter()
            .zip(points.iter().cycle().skip(1))
            .any(|(&from, &to)| images.insert(from, to).is_some())
        {
            return Err(fault());
        }
    }
    let degree = images.keys().next_back().map_or(0, |last| last + 1);
    // (12) is the least cycle that can be written without spaces.
    if degree >= 12 && images.iter().all(|(from, to)| from == to) {
        return Err(CYCLES
            .fault(&whole, "each cycle has one point: spaces or commas must separate the points"));
    }
    if degree > 1
        && degree == images.len()
        && !text.contains('(')
        && text.matches(['[', '{']).count() == 1
    {
        let error = CYCLES.fault(&whole, "this could be a cycle or a list of images");
        return Err(
            error.with_help("write a cycle in round brackets, and a list of images without quotes")
        );
    }
    Limit::Items.check(degree);
    Ok((0..degree).map(|point| images.get(&point).copied().unwrap_or(point)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_one_product_of_cycles() {
        for text in ["(1 2 3)(4 5)", "( 1, 2,\\\n 3)( 4, 5)\n", "[1 2 3] [4 5]"] {
            assert_eq!(cycles(text).unwrap(), [1, 2, 0, 4, 3], "{text}");
        }
        assert!(cycles("()").unwrap().is_empty());
        for text in [
            "",
            "(1,2),(3,4)",
            "Inverse(1 2 3)",
            "(1 2 3)^2",
            "(123)",
            "[2, 1, 3]",
            "(1 2)(2 3)",
            "(0 1)",
        ] {
            assert!(cycles(text).is_err(), "{text}");
        }
    }
}
