//! Equality in a presented group. It is proved by applying relators, refuted in a quotient, or left
//! undecided.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashSet;

use crate::algebra::group::{Group, Word, covers};
use crate::algebra::group::{Kind, Quotients};
use crate::algebra::int::Int;
use crate::control::checkpoint;
use crate::error::{Result, brief, refuse};

/// The letters that one search for a proof may write.
const EFFORT: usize = 400_000;

impl Group {
    /// Whether two words are one element only if their normal forms agree.
    pub fn has_normal_forms(&self) -> bool {
        !matches!(self.kind, Kind::Presented(_))
    }

    /// Whether a word is the identity, or an error that says that this is undecided.
    pub fn is_identity(&self, word: &Word) -> Result<bool> {
        self.is_zero_sum(vec![(self.normalize(word.clone()), Int::ONE), (Word::ONE, (-1).into())])
    }

    /// Whether a sum of normal forms is zero in the group ring.
    pub fn is_zero_sum(&self, terms: Vec<(Word, Int)>) -> Result<bool> {
        let terms = self.gathered(terms);
        if terms.is_empty() || self.has_normal_forms() {
            return Ok(terms.is_empty());
        }
        let mut images: BTreeMap<_, Int> = BTreeMap::new();
        terms.iter().for_each(|(word, c)| *images.entry(self.images(word)).or_default() += c);
        if images.values().any(|sum| !sum.is_zero()) {
            return Ok(false);
        }
        let (first, _) = &terms[0];
        let twin = terms[1..]
            .iter()
            .find(|(word, _)| self.images(word) == self.images(first))
            .map_or(first, |term| &term.0);
        refuse!(
            "equality is undecided in this presented group: {} and {} agree in every quotient \
             tried, but no proof was found",
            brief(self.spell(first)), brief(self.spell(twin));
            "the word problem has no general solution: compare the images under a representation"
        )
    }

    /// The sum with the terms joined that are provably at one element, and without zeros.
    pub fn gathered(&self, terms: Vec<(Word, Int)>) -> Vec<(Word, Int)> {
        let mut classes: BTreeMap<_, Vec<(Word, Int)>> = BTreeMap::new();
        for (word, c) in terms {
            let class = classes.entry(self.images(&word)).or_default();
            match class.iter_mut().find(|(known, _)| {
                *known == word || self.proves_trivial(known.times(&word.inverse()))
            }) {
                Some((_, sum)) => *sum += &c,
                None => class.push((word, c)),
            }
        }
        classes.into_values().flatten().filter(|term| !term.1.is_zero()).collect()
    }

    /// Data on which equal elements agree.
    fn images(&self, word: &Word) -> Vec<Int> {
        if self.has_normal_forms() {
            return word.iter().map(|&letter| i64::from(letter).into()).collect();
        }
        let Quotients { classes, characters, actions } = self.quotients();
        let moved = actions.iter().flat_map(|(action, inverses)| {
            (0..action.degree as u32).filter_map(|point| action.path(inverses, point, word).last())
        });
        let levels =
            classes.iter().map(|class| Int::from(num_bigint::BigInt::from(word.level(class))));
        let residues = characters.iter().map(|(n, values)| {
            let mut sum = Int::ZERO;
            word.fox_terms().for_each(|(g, sign, _)| sum.add_product(&sign.into(), &values[g]));
            sum.mod_floor(n)
        });
        levels.chain(moved.map(|point| i64::from(point).into())).chain(residues).collect()
    }

    fn quotients(&self) -> &Quotients {
        if let Some(quotients) = self.quotients.get() {
            return quotients;
        }
        let presentation = self.presentation();
        // There are about d!^(n − 1) actions of degree d on n free generators.
        let highest =
            [6, 6, 6, 4, 3, 3, 2, 2, 2, 2].get(presentation.generators).copied().unwrap_or(1);
        let actions = (2..=highest)
            .flat_map(|degree| covers(presentation, degree))
            .map(|action| (action.clone(), action.inverses()));
        let quotients = Quotients {
            classes: presentation.classes().unwrap_or_default(),
            characters: presentation.torsion_characters().unwrap_or_default(),
            actions: actions.collect(),
        };
        self.quotients.get_or_init(|| quotients)
    }

    /// Inserts relators where they cancel, always going on from the shortest cyclic word so far.
    fn proves_trivial(&self, word: Word) -> bool {
        let Kind::Presented(relators) = &self.kind else { return false };
        let relators: Vec<_> =
            relators.iter().map(Word::cyclically_reduced).flat_map(|r| [r.inverse(), r]).collect();
        let (mut queue, mut seen, mut spent) =
            (BinaryHeap::from([Reverse((0, word.cyclically_reduced()))]), FxHashSet::default(), 0);
        while let Some(Reverse((_, word))) = queue.pop() {
            if word.is_empty() {
                return true;
            }
            for (i, relator) in
                (0..word.len()).flat_map(|i| relators.iter().map(move |relator| (i, relator)))
            {
                checkpoint();
                for k in (0..relator.len()).filter(|&k| relator[k] == -word[i]) {
                    let letters = [&word[..=i], &relator[k..], &relator[..k], &word[i + 1..]];
                    let next = letters
                        .into_iter()
                        .flatten()
                        .copied()
                        .collect::<Word>()
                        .cyclically_reduced();
                    spent += word.len() + relator.len();
                    if next.is_empty() || spent > EFFORT {
                        return next.is_empty();
                    }
                    if seen.insert(next.clone()) {
                        queue.push(Reverse((next.len(), next)));
                    }
                }
            }
        }
        false
    }
}
