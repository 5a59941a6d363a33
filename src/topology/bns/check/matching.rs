//! Checking that a Fox matrix has one lowest matching all over a cone.

use std::collections::BTreeMap;

use crate::algebra::cone::{Cone, Vector, dot};
use crate::algebra::group::Word;
use crate::control::checkpoint;

/// The relators after some moves, and the degree in H of each generator.
pub struct Moved {
    pub relators: Vec<Word>,
    pub degrees: Vec<Vector>,
}

impl Moved {
    /// For each letter, its generator and the degree of its term in the Fox derivative.
    pub fn letters(&self, relator: usize) -> Vec<(usize, Vector)> {
        let (mut prefixes, word) = (vec![vec![0; self.degrees[0].len()]], &self.relators[relator]);
        for (at, (x, sign, _)) in word.fox_terms().enumerate() {
            prefixes.push(
                prefixes[at]
                    .iter()
                    .zip(&self.degrees[x])
                    .map(|(n, step)| n + sign * step)
                    .collect(),
            );
        }
        word.fox_terms().map(|(x, _, length)| (x, prefixes[length].clone())).collect()
    }

    /// Whether, all over the cone, the dropped generator is not zero and every other matching in
    /// these rows is higher. Then the rows and columns can be shifted so that the matched terms ±g
    /// are lower than all others, and a geometric series inverts the matrix.
    pub fn is_lowest(
        &self,
        cone: &Cone,
        inner: &[i64],
        dropped: usize,
        letters: &[[usize; 2]],
    ) -> Option<()> {
        let side = dot(self.degrees.get(dropped)?, inner).signum();
        (side != 0
            && cone.generators().all(|ray| dot(&self.degrees[dropped], &ray).signum() != -side))
        .then_some(())?;
        let (mut rows, mut used) = (BTreeMap::new(), std::collections::BTreeSet::new());
        for &[relator, position] in letters {
            (relator < self.relators.len() && used.insert(relator)).then_some(())?;
            let mut others = self.letters(relator);
            let (column, matched) =
                (position < others.len()).then(|| others.swap_remove(position))?;
            others.retain(|letter| letter.0 != dropped);
            (column != dropped && rows.insert(column, (matched, others)).is_none()).then_some(())?;
        }
        (rows.len() + 1 == self.degrees.len()).then_some(())?;
        // A linear form that is positive at one point of an open cone, and nowhere negative on it,
        // is positive all over it. At that point a step costs 1/n more than its level, so that a
        // cycle of level 0 counts as falling.
        let n = self.degrees.len();
        let has_shifts = |class: &[i64], toll: i128| {
            let mut shifts = vec![0i128; n];
            (0..=n).any(|_| {
                checkpoint();
                let before = shifts.clone();
                for (&column, (matched, others)) in &rows {
                    for (other, degree) in others {
                        let excess = (dot(degree, class) - dot(matched, class))
                            .saturating_mul(n as i128)
                            - toll;
                        shifts[*other] = shifts[*other].min(shifts[column].saturating_add(excess));
                    }
                }
                shifts == before && !shifts.contains(&i128::MIN)
            })
        };
        (has_shifts(inner, 1) && cone.generators().all(|ray| has_shifts(&ray, 0))).then_some(())
    }
}
