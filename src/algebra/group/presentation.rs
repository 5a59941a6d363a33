//! Finite presentations, and their actions on finite sets.

use super::word::{Word, generator_of};
use crate::algebra::int::Int;
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::error::Result;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Presentation {
    pub generators: usize,
    pub relators: Vec<Word>,
}

impl Presentation {
    /// A basis of the homomorphisms to Z, each by its values on the generators.
    pub fn classes(&self) -> Result<Vec<Vec<i64>>> {
        exponents(self.generators, &self.relators).integer_functionals()
    }

    /// Homomorphisms to Z/n, each as n and its values on the generators, which with [`Self::classes`]
    /// tell apart all the elements of the abelianization.
    pub fn torsion_characters(&self) -> Result<Vec<(Int, Vec<Int>)>> {
        let mut reduction = Reduction::of_matrix(&exponents(self.generators, &self.relators)).recording();
        reduction.cancel_all(Pivots::Units);
        let smith = reduction.remainder(1).smith()?;
        let integer = |a: &Element| a.numerator().lowest().clone();
        let rows = smith.u.times(&reduction.projection(0))?.to_rows();
        let character = |(i, _, n): (usize, usize, &Element)| (integer(n), rows[i].iter().map(integer).collect());
        Ok(smith.d.entries().filter(|entry| !entry.2.is_one()).map(character).collect())
    }
}

/// The matrix with the exponent sums of each word as a column.
pub(super) fn exponents(generators: usize, words: &[Word]) -> Matrix {
    let entries =
        words.iter().enumerate().flat_map(|(j, word)| word.fox_terms().map(move |(g, sign, _)| (g, j, sign.into())));
    Matrix::from_entries(&Ring::Z, (generators, words.len()), entries)
}

/// A right action of the generators on the points `0..degree`: generator g takes point i to `images[g][i]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub degree: usize,
    pub images: Vec<Vec<u32>>,
}

impl Action {
    /// The action on one point.
    pub fn trivial(generators: usize) -> Action {
        Action { degree: 1, images: vec![vec![0]; generators] }
    }

    /// The action of the inverses of the generators. Each image must be a permutation.
    pub fn inverses(&self) -> Vec<Vec<u32>> {
        let invert = |image: &Vec<u32>| {
            let mut inverse = vec![0; self.degree];
            (0..).zip(image).for_each(|(i, &j)| inverse[j as usize] = i);
            inverse
        };
        self.images.iter().map(invert).collect()
    }

    /// The points that a word leads through, from the first to the last. `inverses` is [`Self::inverses`].
    pub fn path<'a>(&'a self, inverses: &'a [Vec<u32>], point: u32, word: &'a Word) -> impl Iterator<Item = u32> + 'a {
        let steps = word.iter().scan(point, move |point, &letter| {
            *point = if letter > 0 { &self.images } else { inverses }[generator_of(letter)][*point as usize];
            Some(*point)
        });
        std::iter::once(point).chain(steps)
    }
}
