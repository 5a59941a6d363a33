//! The fundamental domains of mapping tori and knot exteriors.

use super::Domain;
use crate::algebra::matrix::Matrix;
use crate::algebra::ring::Ring;
use crate::error::{Result, refuse};
use crate::homological::{ChainMap, Complex, Matrices};
use crate::topology::{Origin, Space};

impl Domain {
    pub fn of_space(space: &Space) -> Result<Domain> {
        // Reversing a + zb gives b + za, up to a power of z.
        let pencil = |a: ChainMap, b: ChainMap| {
            if space.is_reversed() { Domain::of_pencil(&b, &a) } else { Domain::of_pencil(&a, &b) }
        };
        let of_form = |v: &Matrix| {
            pencil(
                ChainMap::concentrated(v, 1),
                ChainMap::concentrated(&v.transpose().negated(), 1),
            )
        };
        match space.origin() {
            Origin::Torus(h) if !space.is_reversed() => Ok(Domain::of_torus(h)),
            Origin::Torus(h) if h.ring().is_twisted() => {
                refuse!(
                    "nov cuts a twisted mapping torus only in its own direction";
                    "use `chains` or `novikov` of the reversed space"
                )
            }
            Origin::Torus(h) => pencil(ChainMap::identity(h.target()), h.negated()),
            Origin::SimplicialTorus(map) if !space.is_reversed() => {
                Ok(Domain::of_torus(&map.chain_map()))
            }
            Origin::SimplicialTorus(_) | Origin::Simplicial(_) => {
                Domain::cut(&space.triangulation()?)
            }
            Origin::Seifert(e) => {
                pencil(e.clone(), ChainMap::identity(e.target()).plus(&e.negated())?)?
                    .with_base_point()
            }
            Origin::SeifertForm(v) => of_form(v)?.with_base_point(),
            Origin::Link(link) => of_form(&link.diagram.seifert_matrix()?)?.with_base_point(),
            _ => {
                refuse!(
                    "this space has no level set to cut along";
                    "give a triangulated space, a mapping torus or a knot, or name the parts D, F, \
                     c, h_D and h_F"
                )
            }
        }
    }

    /// A product cobordism, with no handles.
    pub fn of_torus(h: &ChainMap) -> Domain {
        let (wall, handles) = (h.target().clone(), Complex::concentrated(h.ring(), 0, 0));
        Domain {
            wall,
            handles,
            c: Matrices::new(),
            h_wall: h.components().clone(),
            h_handles: Matrices::new(),
        }
    }

    /// For self-maps a and b of D, the domain whose Novikov complex is D_i ⊕ D_{i−1} with d = [[d,
    /// a + zb], [0, −d]].
    fn of_pencil(a: &ChainMap, b: &ChainMap) -> Result<Domain> {
        let (wall, ring) = (a.source().clone(), a.ring());
        let upper = a.components().iter().map(|(&i, a)| (i + 1, a.clone())).collect();
        let handles = wall.extension(&wall.shifted(1), &upper, &Matrices::new());
        let c = |(&i, &n): (&i64, &usize)| {
            (
                i + 1,
                Matrix::assemble(
                    ring,
                    (n, handles.rank(i + 1)),
                    &[((0, wall.rank(i + 1)), &Matrix::identity(ring, n))],
                ),
            )
        };
        let h = |(&i, b): (&i64, &Matrix)| {
            (i, Matrix::assemble(ring, (handles.rank(i), b.width()), &[((0, 0), b)]))
        };
        let (c, h_handles) =
            (wall.ranks().iter().map(c).collect(), b.components().iter().map(h).collect());
        Ok(Domain { wall, handles, c, h_wall: Matrices::new(), h_handles })
    }

    /// Adds a first 0-cell to the wall, which flows straight through. h_D is zero beforehand.
    fn with_base_point(self) -> Result<Domain> {
        let wall = Complex::concentrated(&Ring::Z, 0, 1).direct_sum(&self.wall)?;
        let Domain { handles, mut c, mut h_handles, .. } = self;
        let ring = wall.ring();
        c.entry(1).and_modify(|c| {
            *c = Matrix::assemble(ring, (c.height() + 1, c.width()), &[((1, 0), c)])
        });
        h_handles.entry(0).and_modify(|h| {
            *h = Matrix::assemble(ring, (h.height(), h.width() + 1), &[((0, 1), h)])
        });
        let h_wall = Matrices::from([(
            0,
            Matrix::from_entries(ring, (wall.rank(0), wall.rank(0)), [(0, 0, ring.int(1))]),
        )]);
        Ok(Domain { wall, handles, c, h_wall, h_handles })
    }
}
