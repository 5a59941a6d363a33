//! The 2-complex of a presentation with a map to the circle, and its chains by Fox calculus.

use crate::algebra::group::word::letter;
use crate::algebra::group::{Action, Presentation, Word};
use crate::algebra::group_ring::Representation;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::{Poly, checked_exponent};
use crate::algebra::ring::{Element, Ring};
use crate::control::{Limit, checkpoint};
use crate::error::Result;
use crate::homological::{Complex, Counts, Matrices};

/// A presentation with a homomorphism φ to Z, given by its values on the generators. φ kills every
/// relator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presented {
    pub presentation: Presentation,
    pub class: Vec<i64>,
}

impl Presented {
    /// The chains over Z of the 2-complex of a presentation.
    pub fn ordinary_chains(presentation: &Presentation) -> Result<Complex> {
        let constant = Presented {
            presentation: presentation.clone(),
            class: vec![0; presentation.generators],
        };
        constant.chains(&Action::trivial(presentation.generators)).evaluate(&Ring::Z.scalar(1))
    }

    /// With −φ.
    pub fn reversed(&self) -> Presented {
        Presented {
            presentation: self.presentation.clone(),
            class: self.class.iter().map(|value| -value).collect(),
        }
    }

    /// φ of each prefix of a word, from the empty one on.
    pub fn levels(&self, word: &Word) -> Vec<i64> {
        let steps = word.fox_terms().scan(0, |level, (x, sign, _)| {
            *level = checked_exponent(i128::from(*level) + i128::from(sign * self.class[x]));
            Some(*level)
        });
        std::iter::once(0).chain(steps).collect()
    }

    /// The chains of the finite cover that an action of the group gives, with g ↦ z^φ(g), over Z[z,
    /// z^-1].
    pub fn chains(&self, action: &Action) -> Complex {
        let (n, inverses) = (action.degree, action.inverses());
        let monomial = |sign: i64, level: i64| Element::from(Poly::monomial(sign.into(), level));
        let mut edges = Vec::new();
        for (x, image) in action.images.iter().enumerate() {
            for (i, &j) in image.iter().enumerate() {
                edges.extend([
                    (j as usize, x * n + i, monomial(1, self.class[x])),
                    (i, x * n + i, monomial(-1, 0)),
                ]);
            }
        }
        let mut faces = Vec::new();
        for (r, relator) in self.presentation.relators.iter().enumerate() {
            let levels = self.levels(relator);
            Limit::Items.check(faces.len() + n * relator.len());
            for i in 0..n {
                checkpoint();
                let path: Vec<_> = action.path(&inverses, i as u32, relator).collect();
                faces.extend(relator.fox_terms().map(|(x, sign, k)| {
                    (x * n + path[k] as usize, r * n + i, monomial(sign, levels[k]))
                }));
            }
        }
        self.complex(&Ring::LAURENT, n, edges, faces)
    }

    /// The chains with g ↦ z^φ(g)·ρ(g).
    pub fn twisted_chains(&self, rho: &Representation) -> Result<Complex> {
        let (ring, n) = (rho.identity().ring().with_z(), rho.identity().height());
        let block = |place, sign: i64, level: i64, image: &Matrix| {
            Representation::block(&ring, place, Poly::monomial(sign.into(), level), image)
                .collect::<Vec<_>>()
        };
        let edge = |(x, &level): (usize, &i64)| {
            [
                block((0, x), 1, level, rho.of_letter(letter(x))),
                block((0, x), -1, 0, rho.identity()),
            ]
        };
        let mut faces = Vec::new();
        for (r, relator) in self.presentation.relators.iter().enumerate() {
            let (levels, mut prefix) = (self.levels(relator), rho.identity().clone());
            for (i, (x, sign, k)) in relator.fox_terms().enumerate() {
                let next = prefix.times(rho.of_letter(relator[i]))?;
                faces.extend(block((x, r), sign, levels[k], if k == i { &prefix } else { &next }));
                Limit::Items.check(faces.len());
                prefix = next;
            }
        }
        Ok(self.complex(
            &ring,
            n,
            self.class.iter().enumerate().flat_map(edge).flatten().collect(),
            faces,
        ))
    }

    /// The complex with n generators for each cell, from the entries of d_1 and of d_2.
    fn complex(
        &self,
        ring: &Ring,
        n: usize,
        edges: Vec<(usize, usize, Element)>,
        faces: Vec<(usize, usize, Element)>,
    ) -> Complex {
        let ranks = [n, n * self.presentation.generators, n * self.presentation.relators.len()];
        let differentials = Matrices::from([
            (1, Matrix::from_entries(ring, (ranks[0], ranks[1]), edges)),
            (2, Matrix::from_entries(ring, (ranks[1], ranks[2]), faces)),
        ]);
        Complex::unchecked(ring, (0..).zip(ranks).collect::<Counts>(), differentials)
            .with_multiplicity(n)
    }
}
