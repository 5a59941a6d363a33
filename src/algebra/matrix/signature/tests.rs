use crate::algebra::int::Int;
use crate::algebra::matrix::tests::scrambler;
use crate::algebra::matrix::{Matrix, Pivots, Reduction};
use crate::algebra::ring::{Element, Ring};
use crate::error::Result;
use crate::testing::for_seeds;

/// Lagrange's reduction over Q.
fn plain_signature(form: &Matrix) -> Result<i64> {
    let (mut form, mut signature) = (form.over(&Ring::Q)?, 0);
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

#[test]
fn agrees_with_lagrange_on_sparse_and_dense_forms() {
    for_seeds(300, |rng| {
        let (n, bound) = (rng.usize(1..25), [1, 1, 9, i64::MAX][rng.usize(..4)]);
        let (count, is_hollow) = (rng.usize(..[n, 3 * n, n * n][n % 3]), rng.bool());
        let entries = (0..count)
            .map(|_| (rng.usize(..n), rng.usize(..n), rng.i64(-bound..=bound).into()))
            .filter(|(i, j, _)| i != j || !is_hollow);
        let v = Matrix::from_entries(&Ring::Z, (n, n), entries);
        let form = v.plus(&v.transpose()).unwrap();
        assert_eq!(form.signature(), plain_signature(&form));
    });
}

#[test]
fn tiny_eigenvalues_are_told_from_zero() {
    for_seeds(60, |rng| {
        let n = rng.usize(2..10);
        let signs: Vec<_> = (0..n).map(|_| rng.i64(-1..=1)).collect();
        let diagonal = signs.iter().enumerate().map(|(i, &sign)| (i, i, sign.into()));
        let mut form = Matrix::from_entries(&Ring::Z, (n, n), diagonal);
        let large = Element::from(Int::from(10).pow(rng.u64(..30)));
        let shear =
            Matrix::from_entries(&Ring::Z, (n, n), (1..n).map(|i| (i - 1, i, large.clone())));
        let shear = shear.plus(&Matrix::identity(&Ring::Z, n)).unwrap();
        for change in [shear, scrambler(&Ring::Z, n, rng).0] {
            form = change.transpose().times(&form).unwrap().times(&change).unwrap();
            assert_eq!(form.signature(), Ok(signs.iter().sum()));
        }
    });
}
