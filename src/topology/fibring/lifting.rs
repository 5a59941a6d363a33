//! Checking covers and Alexander polynomials. This lifts the relators itself, and shares only
//! linear algebra with the searches.

use std::collections::BTreeMap;

use crate::algebra::group::Word;
use crate::algebra::matrix::Matrix;
use crate::algebra::module::Module;
use crate::algebra::multi::{self, MultiPoly};
use crate::algebra::poly::{Poly, checked_exponent};
use crate::algebra::ring::{Element, Ring, Shape};
use crate::control::{Limit, checkpoint};
use crate::error::{Result, refuse};
use crate::topology::{Graded, Presented};

/// The largest degree of a cover in a certificate. It bounds the time that checking one takes.
pub const LARGEST_COVER: usize = 32;

/// d_1 and d_2 of the cover on whose sheets the generators act by `images`. None unless those are
/// permutations that obey the relators.
fn lift(presented: &Presented, images: &[Vec<u32>]) -> Result<Option<[Matrix; 2]>> {
    let degree = images.first().map_or(0, Vec::len);
    let inverses: Option<Vec<_>> = images.iter().map(|image| inverse(image, degree)).collect();
    let Some(inverses) = inverses.filter(|all| degree > 0 && all.len() == presented.class.len())
    else {
        return Ok(None);
    };
    if degree > LARGEST_COVER {
        refuse!(
            "this cover has degree {degree}, past the limit of {LARGEST_COVER}";
            "this limit is fixed: `fibres` finds no larger cover"
        );
    }
    let term = |sign: i64, level: i128| {
        Element::from(Poly::monomial(sign.into(), checked_exponent(level)))
    };
    // The edge x·degree + i is the lift of generator x that starts on sheet i.
    let (mut ends, mut sides, mut discs) = (Vec::new(), Vec::new(), 0);
    for (edge, &head) in images.iter().flatten().enumerate() {
        let rise = presented.class[edge / degree].into();
        ends.extend([(head as usize, edge, term(1, rise)), (edge % degree, edge, term(-1, 0))]);
    }
    for relator in &presented.presentation.relators {
        for start in 0..degree {
            checkpoint();
            Limit::Items.check(sides.len() + relator.len());
            let (mut sheet, mut level) = (start, 0);
            for &letter in relator.iter() {
                let x = letter.unsigned_abs() as usize - 1;
                if letter > 0 {
                    sides.push((x * degree + sheet, discs, term(1, level)));
                    (sheet, level) =
                        (images[x][sheet] as usize, level + i128::from(presented.class[x]));
                } else {
                    (sheet, level) = (inverses[x][sheet], level - i128::from(presented.class[x]));
                    sides.push((x * degree + sheet, discs, term(-1, level)));
                }
            }
            if sheet != start {
                return Ok(None);
            }
            discs += 1;
        }
    }
    let edges = images.len() * degree;
    let ends = Matrix::from_entries(&Ring::LAURENT, (degree, edges), ends);
    Ok(Some([ends, Matrix::from_entries(&Ring::LAURENT, (edges, discs), sides)]))
}

/// The least number of generators of the cover's Novikov H_1. The edges modulo the boundaries of
/// the discs are H_1 and a free module, the image of d_1.
pub fn generators_of_h1(presented: &Presented, images: &[Vec<u32>]) -> Result<Option<usize>> {
    let Some([ends, sides]) = lift(presented, images)? else { return Ok(None) };
    let quotient = Module::cokernel(&sides.over(&Ring::NOVIKOV)?)?;
    Ok(Some(quotient.rank() + quotient.torsion_number() - ends.rank()?))
}

/// Over Q[z, z^-1]: the rank of the cover's H_1, and the dimensions of the torsion of H_0 and H_1.
/// None also if H_0 has rank.
pub fn rational_dimensions(
    presented: &Presented,
    images: &[Vec<u32>],
) -> Result<Option<[usize; 3]>> {
    let Some([ends, sides]) = lift(presented, images)? else { return Ok(None) };
    let ring = Ring::Q.with_shape(Shape::Laurent);
    let [below, above] = [ends.over(&ring)?.smith_factors()?, sides.over(&ring)?.smith_factors()?];
    let dimension = |factors: &[Element]| factors.iter().map(Element::span).sum();
    let rank = sides.height() - above.len() - below.len();
    Ok((below.len() == ends.height()).then(|| [rank, dimension(&below), dimension(&above)]))
}

/// The multivariable Alexander polynomial, up to a unit, when H is not zero: the gcd of the minors
/// of the Fox matrix that leave out one column.
pub fn multivariable_order(Graded { presentation, basis }: &Graded) -> Result<MultiPoly> {
    let rank = basis.len();
    let row = |relator: &Word| {
        checkpoint();
        let (mut at, mut entries) = (vec![0; rank], BTreeMap::<usize, Vec<_>>::new());
        for &letter in relator.iter() {
            let (x, sign) = (letter.unsigned_abs() as usize - 1, i64::from(letter.signum()));
            let step = |(n, class): (&i64, &Vec<i64>)| {
                checked_exponent(i128::from(*n) + i128::from(sign * class[x]))
            };
            let next: Vec<_> = at.iter().zip(basis).map(step).collect();
            entries
                .entry(x)
                .or_default()
                .push((if sign > 0 { at } else { next.clone() }, sign.into()));
            at = next;
        }
        let entries = entries.into_iter().map(|(x, terms)| (x, MultiPoly::from_terms(rank, terms)));
        entries.filter(|entry| !entry.1.is_zero()).collect()
    };
    let (units, rest) = multi::cancel_units(
        presentation.relators.iter().map(row).collect(),
        presentation.generators,
    );
    let (size, gcd) = multi::largest_minors(&rest, rank);
    Ok(if units + size + 1 == presentation.generators { gcd } else { MultiPoly::zero(rank) })
}

fn inverse(image: &[u32], degree: usize) -> Option<Vec<usize>> {
    let mut inverse = vec![None; degree];
    (image.len() == degree).then_some(())?;
    for (sheet, &next) in image.iter().enumerate() {
        *inverse.get_mut(next as usize)? = Some(sheet);
    }
    inverse.into_iter().collect()
}
