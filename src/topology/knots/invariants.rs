//! Classical invariants of a link exterior, whether it comes from a diagram or from a Seifert
//! matrix.

use crate::algebra::int::Int;
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::control::Limit;
use crate::error::{Result, refuse};
use crate::homological::{Complex, Counts, Matrices};
use crate::topology::Space;

impl Space {
    pub fn seifert_matrix(&self) -> Result<Matrix> {
        let Some(surface) = self.parts().seifert_surface else {
            refuse!(
                "this space has no Seifert form";
                "give a `knot`, a `link` or `seifert_form V`"
            );
        };
        let matrix = surface.seifert_matrix()?;
        Ok(if self.is_reversed() { matrix.transpose() } else { matrix })
    }

    /// The signature of V + Vᵀ, by Lagrange's reduction over Q.
    pub fn signature(&self) -> Result<i64> {
        let v = self.seifert_matrix()?.over(&Ring::Q)?;
        let (mut form, mut signature) = (v.plus(&v.transpose())?, 0);
        loop {
            let mut reduction = Reduction::of_matrix(&form);
            reduction.cancel_where(Pivots::Units, |_, row, column| row == column);
            signature += reduction
                .cancelled()
                .iter()
                .map(|pair| if pair.unit.numerator().lowest().is_negative() { -1 } else { 1 })
                .sum::<i64>();
            form = reduction.remainder(1);
            // The diagonal is zero now, so adding one basis vector to another that it meets makes a
            // pivot.
            let Some((i, j, _)) = form.entries().next() else { return Ok(signature) };
            let change = Matrix::identity(&Ring::Q, form.height()).plus(&Matrix::from_entries(
                &Ring::Q,
                form.shape(),
                [(i, j, Element::ONE)],
            ))?;
            form = change.transpose().times(&form)?.times(&change)?;
        }
    }

    /// |Δ(−1)|.
    pub fn determinant(&self) -> Result<Int> {
        let value = self.chains().order(1)?.evaluate(&Ring::Z.scalar(-1))?;
        match value.element.as_int() {
            Some(n) if value.ring == Ring::Z => Ok(n.abs()),
            _ => {
                refuse!(
                    "a determinant needs integer coefficients";
                    "take evaluate(alexander M, -1)"
                )
            }
        }
    }

    /// The chains of the n-fold cyclic cover of the 3-sphere branched along the link. Its H_1 is
    /// the Alexander module modulo 1 + z + … + z^(n−1).
    pub fn branched_cover(&self, n: usize) -> Result<Complex> {
        if self.parts().seifert_surface.is_none() || n == 0 {
            refuse!(
                "a branched cover needs a classical link, and a degree of 1 or more";
                "write branched_cover(knot \"5_2\", 3)"
            );
        }
        // The first 1-cell is the meridian, which no boundary involves.
        let (d, m) = (self.chains().reduced(Pivots::Cheap).differential(2), n - 1);
        let mut entries = Vec::new();
        for (i, j, a) in d.entries() {
            for ((power, c), k) in
                a.numerator().terms().flat_map(|term| (0..m).map(move |k| (term, k)))
            {
                Limit::Items.check(entries.len() * 4);
                match (power + k as i64).rem_euclid(n as i64) as usize {
                    top if top == m => entries
                        .extend((0..m).map(|row| ((i - 1) * m + row, j * m + k, Element::Int(-c)))),
                    row => entries.push(((i - 1) * m + row, j * m + k, c.clone().into())),
                }
            }
        }
        let size = d.width().saturating_mul(m);
        let differentials =
            Matrices::from([(2, Matrix::from_entries(&Ring::Z, (size, size), entries))]);
        Ok(Complex::unchecked(
            &Ring::Z,
            Counts::from([(0, 1), (1, size), (2, size), (3, 1)]),
            differentials,
        ))
    }
}
