//! The way from sparse matrices of ring elements to the dense polynomial matrices of
//! `algebra::dense`.

use super::Matrix;
use crate::algebra::poly::Poly;
use crate::algebra::ring::Element;
use crate::control::Limit;

impl Matrix {
    /// Without its zero rows and columns.
    pub(super) fn trimmed(&self) -> Matrix {
        let mut used = vec![false; self.height()];
        self.entries().for_each(|(i, _, _)| used[i] = true);
        let rows: Vec<_> = (0..self.height()).filter(|&i| used[i]).collect();
        let columns: Vec<_> = (0..self.width()).filter(|&j| !self.columns[j].is_empty()).collect();
        if (rows.len(), columns.len()) == self.shape() {
            self.clone()
        } else {
            self.select(&rows, &columns)
        }
    }

    /// The rows after each column is multiplied by a common denominator, and those denominators.
    pub(super) fn cleared(&self) -> (Vec<Vec<Poly>>, Vec<Poly>) {
        Limit::Items.check(self.height().saturating_mul(self.width()));
        let mut rows = vec![vec![Poly::ZERO; self.width()]; self.height()];
        let mut denominators = Vec::new();
        for (j, column) in self.columns().iter().enumerate() {
            let mut common = Poly::one();
            for (_, a) in column.iter().filter(|(_, a)| matches!(a, Element::Fraction(_))) {
                common = &common * &Element::ratio(&common, &a.denominator()).denominator();
            }
            for (i, a) in column {
                rows[*i][j] = if common.is_one() {
                    a.numerator().into_owned()
                } else {
                    let cleared = &*a.numerator()
                        * &common.div_exact(&a.denominator()).expect("a common multiple");
                    if let Some(n) = self.ring.modulus() { cleared.modulo(n) } else { cleared }
                };
            }
            denominators.push(common);
        }
        (rows, denominators)
    }
}
