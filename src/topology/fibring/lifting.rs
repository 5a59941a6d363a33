//! Checking a cover. This lifts the relators itself, and shares only linear algebra with the
//! search.

use crate::algebra::matrix::Matrix;
use crate::algebra::module::Module;
use crate::algebra::poly::{Poly, checked_exponent};
use crate::algebra::ring::{Element, Ring};
use crate::control::{Limit, checkpoint};
use crate::error::{Result, refuse};
use crate::topology::Presented;

/// The largest degree of a cover in a certificate. It bounds the time that checking one takes.
pub const LARGEST_COVER: usize = 32;

/// The least number of generators of the Novikov H_1 of the cover on whose sheets the generators
/// act by `images`. None unless those are permutations that obey the relators.
pub fn generators_of_h1(presented: &Presented, images: &[Vec<u32>]) -> Result<Option<usize>> {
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
    // The edges modulo the boundaries of the discs are H_1 and a free module, the image of d_1.
    let edges = images.len() * degree;
    let quotient = Module::cokernel(&Matrix::from_entries(&Ring::NOVIKOV, (edges, discs), sides))?;
    let image = Matrix::from_entries(&Ring::NOVIKOV, (degree, edges), ends).rank()?;
    Ok(Some(quotient.rank() + quotient.torsion_number() - image))
}

fn inverse(image: &[u32], degree: usize) -> Option<Vec<usize>> {
    let mut inverse = vec![None; degree];
    (image.len() == degree).then_some(())?;
    for (sheet, &next) in image.iter().enumerate() {
        *inverse.get_mut(next as usize)? = Some(sheet);
    }
    inverse.into_iter().collect()
}
