//! Checking that H_1 vanishes over the Novikov ring N of a group. This shares only words with the
//! search.
//!
//! If φ(t) ≠ 0 then t − 1 is a unit of N, so H_1 is the cokernel of the Fox matrix without the
//! column of t. Grade each term by φ less the shift of its column. If homogeneous row operations
//! turn the lowest terms of the rows into a triangular matrix with diagonal ±g, then they turn the
//! whole rows into that matrix plus higher terms, which a geometric series inverts. Identities in
//! the free group hold in the group, so no word problem arises.

use std::collections::BTreeMap;

use super::certificate::{Step, Vanishing};
use crate::algebra::group::word::{Letter, generator_of, letter};
use crate::algebra::group::{Move, Presentation, Word};
use crate::control::{Limit, checkpoint};
use crate::topology::Presented;

/// The coefficient of each word in each column. None is zero.
type Terms = BTreeMap<(usize, Word), i64>;

pub fn vanishes(presented: &Presented, proof: &Vanishing) -> bool {
    Replay::new(presented, &proof.moves).and_then(|replay| replay.eliminate(proof)).is_some()
}

/// The presentation and the class after the moves, if each is legal.
pub fn moved(presented: &Presented, moves: &[Move]) -> Option<Presented> {
    let Replay { relators, class, .. } = Replay::new(presented, moves)?;
    Some(Presented { presentation: Presentation { generators: class.len(), relators }, class })
}

/// Each method gives None if what it is asked to do is not legal.
struct Replay {
    relators: Vec<Word>,
    class: Vec<i64>,
    /// The letters written so far. They count against one limit, which bounds both time and memory.
    spent: u128,
}

impl Replay {
    fn new(presented: &Presented, moves: &[Move]) -> Option<Replay> {
        let (relators, class) = (presented.presentation.relators.clone(), presented.class.clone());
        let mut replay = Replay { relators, class, spent: 0 };
        replay.tidy();
        moves.iter().try_for_each(|&step| replay.apply(step))?;
        Some(replay)
    }

    /// Pays for a word before it is written.
    fn spend(&mut self, letters: usize) {
        checkpoint();
        self.spent += letters as u128 + 16;
        Limit::Items.check(self.spent);
    }

    fn tidy(&mut self) {
        for relator in std::mem::take(&mut self.relators) {
            self.spend(relator.len());
            self.relators
                .extend(Some(relator.cyclically_reduced()).filter(|word| !word.is_empty()));
        }
    }

    fn generator(&self, letter: Letter) -> Option<usize> {
        (1..=self.class.len())
            .contains(&(letter.unsigned_abs() as usize))
            .then(|| generator_of(letter))
    }

    fn read(&self, relator: usize, at: usize) -> Option<Word> {
        let (before, after) = self.relators.get(relator)?.split_at_checked(at)?;
        Some(after.iter().chain(before).copied().collect())
    }

    fn substitute(&mut self, images: &[Word]) {
        self.spend(images.len().saturating_mul(16));
        for relator in std::mem::take(&mut self.relators) {
            self.spend(relator.iter().map(|&a| images[generator_of(a)].len()).sum());
            self.relators.push(relator.substitute(images));
        }
    }

    fn apply(&mut self, step: Move) -> Option<()> {
        match step {
            Move::Eliminate { generator, relator } => {
                let word = self.relators.get(relator)?;
                let mut places = (0..word.len()).filter(|&i| generator_of(word[i]) == generator);
                let (Some(at), None) = (places.next(), places.next()) else { return None };
                let mut images: Vec<_> = (0..self.class.len())
                    .map(|x| Word::generator(x - usize::from(x > generator)))
                    .collect();
                let rest = Word::from_iter(self.read(relator, at)?[1..].iter().copied())
                    .substitute(&images);
                images[generator] =
                    if word[at] == letter(generator) { rest.inverse() } else { rest };
                self.relators.remove(relator);
                self.class.remove(generator);
                self.substitute(&images);
            }
            Move::Nielsen { letter, by } => {
                let x = self.generator(letter)?;
                self.generator(by).filter(|&y| y != x)?;
                let mut images: Vec<_> = (0..self.class.len()).map(Word::generator).collect();
                let image = Word::from_iter([letter, by]);
                images[x] = if letter > 0 { image } else { image.inverse() };
                // The image of x keeps the value that x had.
                let excess = images[x].level(&self.class) - i128::from(self.class[x]);
                self.class[x] = (i128::from(self.class[x]) - excess).try_into().ok()?;
                self.substitute(&images);
            }
            Move::Multiply { relator, at, by, from, inverse } => {
                let factor = self.read(by, from).filter(|_| by != relator)?;
                let product =
                    self.read(relator, at)?.times(&if inverse { factor.inverse() } else { factor });
                self.relators[relator] = product;
            }
            Move::Rotate { relator, at } => self.relators[relator] = self.read(relator, at)?,
        }
        self.tidy();
        Some(())
    }

    /// The least grade in a relator's row, and the terms that have it.
    fn lowest_terms(&mut self, relator: &Word, proof: &Vanishing) -> (i128, Terms) {
        let mut levels = vec![0];
        relator.fox_terms().for_each(|(x, sign, _)| {
            levels.push(levels[levels.len() - 1] + i128::from(sign) * i128::from(self.class[x]));
        });
        let grade = |x: usize, length: usize| levels[length] - i128::from(proof.shifts[x]);
        let kept = || relator.fox_terms().filter(|term| term.0 != proof.dropped);
        let least = kept().map(|(x, _, length)| grade(x, length)).min().unwrap_or(0);
        let mut terms = Terms::new();
        for (x, sign, length) in kept().filter(|&(x, _, length)| grade(x, length) == least) {
            self.spend(length);
            *terms.entry((x, relator[..length].iter().copied().collect())).or_default() += sign;
        }
        terms.retain(|_, coefficient| *coefficient != 0);
        (least, terms)
    }

    fn add(&mut self, row: &mut Terms, times: i64, word: &Word, other: &Terms) -> Option<()> {
        self.spend(word.len());
        for ((column, term), coefficient) in other {
            self.spend(word.len() + term.len());
            let key = (*column, word.times(term));
            let sum =
                times.checked_mul(*coefficient)?.checked_add(row.remove(&key).unwrap_or(0))?;
            row.extend((sum != 0).then_some((key, sum)));
        }
        Some(())
    }

    fn eliminate(mut self, proof: &Vanishing) -> Option<()> {
        self.class
            .get(proof.dropped)
            .filter(|&&value| value != 0 && proof.shifts.len() == self.class.len())?;
        let relators = std::mem::take(&mut self.relators);
        let (grades, mut rows): (Vec<_>, Vec<_>) =
            relators.iter().map(|r| self.lowest_terms(r, proof)).unzip();
        let entry = |row: &Terms, column: usize| -> Vec<(Word, i64)> {
            let terms = row.range((column, Word::ONE)..).take_while(|((j, _), _)| *j == column);
            terms.map(|((_, word), &coefficient)| (word.clone(), coefficient)).collect()
        };
        let mut pivots = 0;
        for step in &proof.steps {
            match *step {
                Step::Pivot { row, column } => {
                    let pivot = std::mem::take(rows.get_mut(row)?);
                    let [(ref g, sign @ (1 | -1))] = entry(&pivot, column)[..] else { return None };
                    self.spend(rows.len());
                    for other in &mut rows {
                        for (word, coefficient) in entry(other, column) {
                            self.add(
                                other,
                                coefficient.checked_mul(-sign)?,
                                &word.times(&g.inverse()),
                                &pivot,
                            )?;
                        }
                    }
                    pivots += 1;
                }
                Step::Add { row, from, times, ref word } => {
                    let word: Word = word
                        .iter()
                        .map(|&a| self.generator(a).map(|_| a))
                        .collect::<Option<_>>()?;
                    let [target, source] = rows.get_disjoint_mut([row, from]).ok()?;
                    (word.level(&self.class) + grades[from] == grades[row]).then_some(())?;
                    self.add(target, times, &word, source)?;
                }
            }
        }
        // A cleared column stays empty, so the pivots lie in different columns.
        (pivots + 1 == self.class.len()).then_some(())
    }
}
