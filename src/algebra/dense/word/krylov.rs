//! Characteristic polynomials and determinants of pencils, in cubic time. Coefficients are listed
//! from the constant.

use super::echelon::{Echelon, combination};
use super::lanes::Reducer;
use crate::algebra::modular::Field;

/// det(z − a).
///
/// Each new row of the echelon is the last one times `a`, reduced. It is the first row of its run
/// times a monic polynomial in `a`, modulo the invariant subspace of the earlier runs. When it is
/// zero, that polynomial is the characteristic polynomial of the run's quotient space. The
/// polynomials here carry those of the earlier runs.
pub fn charpoly(field: Field, a: &[Vec<u32>]) -> Vec<u32> {
    let (n, reducer) = (a.len(), Reducer::new(field));
    let (mut echelon, mut polynomial, zero) = (Echelon::new(field, n), vec![0; n + 1], vec![0; n]);
    polynomial[0] = 1;
    while echelon.rank() < n {
        let (start, mut run) = (echelon.rank(), Vec::new());
        let mut next = zero.clone();
        next[start] = 1;
        while echelon.push(next).is_some() {
            next = echelon.reduce(&combination(reducer, &zero, &echelon.last_row(), a));
            let raised = [&[0], &polynomial[..n]].concat();
            run.push(polynomial);
            polynomial = combination(reducer, &raised, &next[start..], &run);
        }
    }
    polynomial
}

/// det(a + zb), with one coefficient more than there are rows.
pub fn pencil_det(field: Field, a: Vec<Vec<u32>>, b: Vec<Vec<u32>>) -> Vec<u32> {
    // Elimination skips zeros, and a Seifert pencil is the identity at z = 1.
    let add =
        |(x, y): (&Vec<u32>, &Vec<u32>)| x.iter().zip(y).map(|(&x, &y)| field.add(x, y)).collect();
    let at_one: Vec<Vec<u32>> = a.iter().zip(&b).map(add).collect();
    let terms = |m: &[Vec<u32>]| m.iter().flatten().filter(|&&c| c != 0).count();
    if terms(&a) <= 2 * terms(&at_one) {
        return around_zero(field, a, b);
    }
    let mut det = around_zero(field, at_one, b);
    for start in (0..det.len() - 1).rev() {
        for i in start..det.len() - 1 {
            det[i] = field.sub(det[i], det[i + 1]);
        }
    }
    det
}

fn around_zero(field: Field, a: Vec<Vec<u32>>, b: Vec<Vec<u32>>) -> Vec<u32> {
    let (n, reducer) = (a.len(), Reducer::new(field));
    let (mut echelon, mut slopes, mut power) = (Echelon::new(field, n), Vec::new(), 0);
    for (mut constant, mut slope) in a.into_iter().zip(b) {
        loop {
            let reduced = echelon.reduce(&constant);
            slope = combination(reducer, &slope, &reduced, &slopes);
            if echelon.push(reduced).is_some() {
                break;
            }
            // The row has become a multiple of z. That can happen only n times, unless the
            // determinant is zero.
            (constant, slope, power) = (slope, vec![0; n], power + 1);
            if power > n {
                return vec![0; n + 1];
            }
        }
        slopes.push(slope);
    }
    // Now the pencil is u + zs = (1 − zm)u, for the echelon u and m = −s/u.
    let m: Vec<_> = slopes.iter().map(|slope| echelon.reduce(slope)).collect();
    let (mut det, scale) = (vec![0; power], echelon.det());
    det.extend(charpoly(field, &m).iter().rev().take(n + 1 - power).map(|&c| field.mul(c, scale)));
    det
}
