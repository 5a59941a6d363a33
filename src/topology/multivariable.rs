//! The Alexander polynomial in several variables.

use std::cmp::Reverse;

use super::Graded;
use super::fox::{Homomorphism, Levels};
use crate::algebra::group::word::{Letter, letter};
use crate::algebra::int::Int;
use crate::algebra::multi::{self, MultiPoly, SparseRow};
use crate::control::{Limit, checkpoint};
use crate::error::{Result, refuse};

/// Each term holds an exponent for each variable, and a few terms in each of 64 variables already
/// fill the largest box of exponents.
const MAX_VARIABLES: usize = 64;

/// g ↦ its exponents in a free abelian group, from the values of each class on the generators.
pub struct Exponents<'a>(pub &'a [Vec<i64>]);

impl Homomorphism for Exponents<'_> {
    type Image = Vec<i64>;

    fn one(&self) -> Vec<i64> {
        vec![0; self.0.len()]
    }

    fn advance(&self, exponents: &mut Vec<i64>, letter: Letter) {
        exponents.iter_mut().zip(self.0).for_each(|(e, class)| Levels(class).advance(e, letter));
    }
}

impl Graded {
    /// The Fox matrix over Z[H], with a row for each relator and a column for each generator.
    pub fn fox_rows(&self) -> Vec<SparseRow> {
        let (rank, mut exponents, mut terms) = (self.rank(), Vec::new(), Vec::new());
        let row = |relator: &[Letter]| {
            checkpoint();
            Limit::Items.check(relator.len().saturating_mul(rank));
            exponents.clear();
            terms.clear();
            Exponents(&self.basis).differentiate(relator, |x, sign, image| {
                terms.push((x, exponents.len(), sign));
                exponents.extend_from_slice(image);
            });
            terms.sort_unstable();
            let entries = terms.chunk_by(|a, b| a.0 == b.0).map(|terms| {
                let all =
                    terms.iter().map(|&(_, at, sign)| (&exponents[at..][..rank], sign.into()));
                (terms[0].0, MultiPoly::from_terms(rank, all))
            });
            entries.filter(|entry| !entry.1.is_zero()).collect()
        };
        self.presentation.relators.iter().map(|relator| &relator[..]).map(row).collect()
    }

    /// The order of H_1 of the universal free abelian cover, normalized. It is 0 if that has rank.
    ///
    /// With g generators and H ≠ 0, it is the gcd of the Fox matrix's minors of size g − 1. As
    /// Σ (∂r/∂x)(x − 1) = 0, those without the column of x are proportional to x − 1. And the gcd
    /// of all the x − 1 is t − 1 in rank 1, and 1 in higher rank. So one x ≠ 1 is enough.
    pub fn alexander(&self) -> Result<MultiPoly> {
        let (rank, generators) = (self.rank(), self.presentation.generators);
        if rank > MAX_VARIABLES {
            refuse!(
                "H^1 has rank {rank}, past the limit of {MAX_VARIABLES} variables";
                "this limit is fixed: take `alexander` of one class at a time"
            );
        }
        let mut rows = self.fox_rows();
        let dropped = self.generator_to_drop(&rows);
        rows.iter_mut().for_each(|row| row.retain(|entry| Some(entry.0) != dropped));
        let (units, rest) = multi::cancel_units(rows, generators);
        let size = generators - usize::from(dropped.is_some()) - units;
        if rest.len() < size || rest.iter().any(|row| row.len() < size) {
            return Ok(MultiPoly::zero(rank));
        }
        let minors = match rest.len() == size {
            true => multi::det(&rest, rank),
            false => match multi::largest_minors(&rest, rank) {
                (found, gcd) if found == size => gcd,
                _ => MultiPoly::zero(rank),
            },
        };
        let Some(x) = dropped else { return Ok(minors.normalized()) };
        let less_one = |e: &[i64]| &MultiPoly::monomial(e, Int::ONE) - &MultiPoly::one(rank);
        let multiple = if rank == 1 { &minors * &less_one(&[1]) } else { minors };
        let order = multiple.div_exact(&less_one(&Exponents(&self.basis).of_word(&[letter(x)])));
        Ok(order.expect("the basis maps the group onto H").normalized())
    }

    /// One of the shortest generators that are not zero in H, with the most terms in its column.
    fn generator_to_drop(&self, rows: &[SparseRow]) -> Option<usize> {
        let mut terms = vec![0; self.presentation.generators];
        rows.iter().flatten().for_each(|(x, f)| terms[*x] += f.size());
        let length = |x: usize| self.basis.iter().map(|class| class[x].unsigned_abs()).max();
        let moving = (0..terms.len()).filter(|&x| length(x) > Some(0));
        moving.min_by_key(|&x| (length(x), Reverse(terms[x])))
    }
}
