//! From p-adic factors to factors in Z[z], by van Hoeij's knapsack method.
//!
//! Each irreducible factor is the product of a set of p-adic ones. The lattice always contains the indicator vectors
//! of these sets, so p-adic factors that it cannot tell apart lie in the same set. If the product of such a class
//! divides f, it is therefore irreducible, whatever the precision.

use super::finite::{PolyRing, Residues};
use super::hensel::{Lifted, div_rem, lift};
use super::lattice::Lattice;
use super::patterns::Degrees;
use crate::algebra::int::Int;
use crate::algebra::poly::Poly;
use crate::control::checkpoint;

/// The most bits that the lattice takes in at once, which leaves a double enough precision to reduce it.
const WINDOW: u64 = 30;

/// The normalized factors of a normalized, primitive f, from its distinct monic factors modulo a prime that divides
/// neither its lowest nor its highest coefficient.
pub fn irreducibles(mut f: Poly, ring: PolyRing, images: Vec<Residues>, degrees: &Degrees) -> Vec<Poly> {
    let mut bits = f.bits() + f.highest().bits() + if images.len() > 4 { 2 * WINDOW } else { 2 };
    let Lifted { modulus, factors: lifts } = lift(&f, ring, &images, bits);
    let (mut factors, mut left, mut lifted) = (Vec::new(), Vec::new(), Lifted { modulus, factors: Vec::new() });
    for (image, g) in images.into_iter().zip(lifts) {
        if degrees.allows(g.span())
            && let Some(factor) = divide_out(&mut f, [&g], &lifted.modulus)
        {
            factors.push(factor);
        } else {
            left.push(image);
            lifted.factors.push(g);
        }
    }
    if left.len() <= 1 || !degrees.may_split(f.span()) {
        factors.extend((f.span() > 0).then_some(f));
        return factors;
    }
    let mut lattice = Lattice::new(left.len());
    loop {
        if let Some(rest) = solve(&f, &lifted, &mut lattice) {
            factors.extend(rest);
            return factors;
        }
        bits *= 2;
        lifted = lift(&f, ring, &left, bits);
    }
}

/// Narrows the lattice with all that this precision tells, until it gives the factors.
///
/// The logarithmic derivative turns products into sums. For a true factor g, f·g'/g is the sum of f/(z - α) over the
/// roots of g. Dividing from the high end if |α| ≤ 1, and from the low end if not, shows that no coefficient of
/// f/(z - α) exceeds the sum of the |f_i|.
fn solve(f: &Poly, lifted: &Lifted, lattice: &mut Lattice) -> Option<Vec<Poly>> {
    if let Some(factors) = from_classes(f, lifted, lattice) {
        return Some(factors);
    }
    let (n, modulus) = (f.span(), &lifted.modulus);
    let norm = f.coefficients().iter().fold(Int::ZERO, |sum, c| &sum + &c.abs());
    // A true coefficient times 2^spare is less than the modulus.
    let spare = (modulus.bits() - 1).checked_sub((&norm * &n.into()).bits()).filter(|&spare| spare >= WINDOW / 2)?;
    let logarithmic = |g| (&div_rem(f, g, modulus).0 * &g.derivative()).modulo(modulus);
    let derivatives: Vec<Poly> = lifted.factors.iter().map(logarithmic).collect();
    let (width, twice) = (spare.min(WINDOW), modulus + modulus);
    for shift in (width..=spare).step_by(WINDOW as usize / 2) {
        let (scale, wrap) = (Int::from(2).pow(shift + 1), 1 << width);
        for k in (0..n).map(|i| if i % 2 == 0 { i / 2 } else { n - 1 - i / 2 }) {
            checkpoint();
            // The integer nearest to c·2^shift/modulus.
            let entry = |d: &Poly| (&(d.coefficient(k as i64) * &scale) + modulus).div_floor(&twice).residue(wrap);
            let column: Vec<i64> = derivatives.iter().map(|d| entry(d) as i64).collect();
            if lattice.constrain(&column, wrap as i64)
                && let Some(factors) = from_classes(f, lifted, lattice)
            {
                return Some(factors);
            }
        }
    }
    None
}

/// The factors, if each class of the lattice gives one.
fn from_classes(f: &Poly, lifted: &Lifted, lattice: &Lattice) -> Option<Vec<Poly>> {
    let mut classes = lattice.classes()?;
    classes.sort_by_key(|class| class.iter().map(|&i| lifted.factors[i].span()).sum::<usize>());
    classes.pop();
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for class in classes {
        factors.push(divide_out(&mut rest, class.iter().map(|&i| &lifted.factors[i]), &lifted.modulus)?);
    }
    factors.push(rest);
    Some(factors)
}

/// Divides f by the factor that is the product of these p-adic ones, if it has one and the precision shows it.
fn divide_out<'a>(f: &mut Poly, pieces: impl IntoIterator<Item = &'a Poly>, modulus: &Int) -> Option<Poly> {
    let product = pieces.into_iter().fold(Poly::constant(f.highest().clone()), |a, b| (&a * b).modulo(modulus));
    let candidate = product.map(|c| if &(c + c) > modulus { c - modulus } else { c.clone() }).primitive().normalized();
    *f = f.div_exact(&candidate)?;
    Some(candidate)
}
