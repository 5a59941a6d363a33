//! The abelianization of a presented group.

use crate::algebra::group::{Presentation, Word};
use crate::algebra::int::Int;
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::error::Result;

impl Presentation {
    /// A basis of the homomorphisms to Z, each by its values on the generators.
    pub fn classes(&self) -> Result<Vec<Vec<i64>>> {
        exponents(self.generators, &self.relators).integer_functionals()
    }

    /// Homomorphisms to Z/n, each as n and its values on the generators, which with
    /// [`Self::classes`] tell apart all the elements of the abelianization.
    pub fn torsion_characters(&self) -> Result<Vec<(Int, Vec<Int>)>> {
        let mut reduction =
            Reduction::of_matrix(&exponents(self.generators, &self.relators)).recording();
        reduction.cancel_all(Pivots::Units);
        let smith = reduction.remainder(1).smith()?;
        let integer = |a: &Element| a.numerator().lowest().clone();
        let rows = smith.u.times(&reduction.projection(0))?.to_rows();
        let character = |(i, _, n): (usize, usize, &Element)| {
            (integer(n), rows[i].iter().map(integer).collect())
        };
        Ok(smith.d.entries().filter(|entry| !entry.2.is_one()).map(character).collect())
    }
}

/// The matrix with the exponent sums of each word as a column.
pub fn exponents(generators: usize, words: &[Word]) -> Matrix {
    let entries = words
        .iter()
        .enumerate()
        .flat_map(|(j, word)| word.fox_terms().map(move |(g, sign, _)| (g, j, sign.into())));
    Matrix::from_entries(&Ring::Z, (generators, words.len()), entries)
}
