//! A space with a map to the circle, known by the chains of its infinite cyclic cover.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::knots::Link;
use super::simplicial::{Cocycle, SimplicialMap};
use super::{Domain, Presented};
use crate::algebra::group::Group;
use crate::algebra::group_ring::Representation;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Ring, Scalar, Shape};
use crate::error::{Result, refuse};
use crate::homological::{ChainMap, Complex, Matrices};

/// A pair (M, f).
#[derive(Clone, Debug)]
pub struct Space {
    /// A link or a triangulation finds its own when they are first asked for, so that listing many
    /// is cheap.
    chains: OnceLock<Complex>,
    origin: Origin,
    /// Whether f is minus the map that the origin describes.
    reversed: bool,
}

/// What is known of a space besides its chains.
#[derive(Clone, Debug)]
pub enum Origin {
    Chains,
    /// The mapping torus of a self-map.
    Torus(ChainMap),
    /// A knot exterior, from the Seifert endomorphism of the reduced chains of a Seifert surface.
    Seifert(ChainMap),
    /// A link exterior, from a classical Seifert matrix.
    SeifertForm(Matrix),
    Link(Arc<Link>),
    Simplicial(Cocycle),
    SimplicialTorus(Arc<SimplicialMap>),
    /// The 2-complex of a presentation.
    Group(Presented, Arc<Group>),
    /// Another space, with coefficients in a representation of its group.
    Twisted(Arc<Space>, Arc<Representation>),
}

pub fn z() -> Scalar {
    Ring::LAURENT.scalar(Element::z_to(1))
}

/// The sum of the chains of the real line, which covers a meridian, and a complex over the Laurent
/// polynomials.
pub(super) fn with_meridian(rest: &Complex) -> Complex {
    let ring = rest.ring();
    let line =
        Complex::two_term(&Matrix::scalar(&ring.scalar(ring.poly(Poly::of(&[1, -1]))), 1), 1);
    line.extension(rest, &Matrices::new(), &Matrices::new())
}

impl Space {
    pub(super) fn new(chains: Complex, origin: Origin) -> Space {
        Space { chains: chains.into(), origin, reversed: false }
    }

    pub fn of_link(link: Link) -> Space {
        Space { chains: OnceLock::new(), origin: Origin::Link(Arc::new(link)), reversed: false }
    }

    pub fn of_cocycle(cocycle: Cocycle) -> Space {
        Space { chains: OnceLock::new(), origin: Origin::Simplicial(cocycle), reversed: false }
    }

    /// The chains are those of the mapping torus of the chain map.
    pub fn simplicial_torus(map: &Arc<SimplicialMap>) -> Result<Space> {
        if map.source != map.target {
            refuse!(
                "a mapping torus needs a map from a complex to itself";
                "build one with simplicial_map(X, X, …)"
            );
        }
        Ok(Space {
            origin: Origin::SimplicialTorus(map.clone()),
            ..Space::torus(&map.chain_map())?
        })
    }

    /// A simplicial complex, with f as a cocycle.
    pub fn triangulation(&self) -> Result<Cocycle> {
        let cocycle = match &self.origin {
            Origin::Simplicial(cocycle) => cocycle.clone(),
            Origin::SimplicialTorus(map) => map.torus()?,
            _ => refuse!(
                "this space has no triangulation";
                "build one with space(X, cocycle) or as the torus of a simplicial map; `minimal \
                 novikov M` is the smallest Novikov complex of any space"
            ),
        };
        Ok(if self.reversed { cocycle.negated() } else { cocycle })
    }

    /// The map whose torus this is, whichever way f runs.
    pub fn monodromy(&self) -> Option<ChainMap> {
        match &self.origin {
            Origin::Torus(h) => Some(h.clone()),
            Origin::SimplicialTorus(map) => Some(map.chain_map()),
            _ => None,
        }
    }

    pub fn is_triangulated(&self) -> bool {
        matches!(self.origin, Origin::Simplicial(_) | Origin::SimplicialTorus(_))
    }

    pub fn of_chains(chains: &Complex) -> Result<Space> {
        if chains.ring().is_quotient() {
            refuse!(
                "a space needs chains over Z[z, z^-1], not {}", chains.ring();
                "build the space before changing the ring"
            );
        }
        Ok(Space::new(chains.over(&chains.ring().with_shape(Shape::Laurent))?, Origin::Chains))
    }

    /// The chains are cone(1 − zh).
    pub fn torus(h: &ChainMap) -> Result<Space> {
        let h = h.constant("a mapping torus")?;
        if !h.source().equals(&h.target().translated())? {
            refuse!(
                "a mapping torus needs a map from a complex to itself";
                "build one with chain_map(C, C, …), or over a twisted ring with chain_map(twist(C, \
                 alpha), C, …)"
            );
        }
        Ok(Space::new(Domain::of_torus(&h).chains()?, Origin::Torus(h)))
    }

    /// The chains are C(S¹) ⊕ cone(e + z(1 − e)).
    pub fn seifert(e: &ChainMap) -> Result<Space> {
        let e = e.constant("a knot exterior")?;
        e.ring().with_z().commutative("a knot exterior")?;
        let rest = ChainMap::identity(e.domain("a knot exterior")?).plus(&e.negated())?;
        Ok(Space::new(with_meridian(&e.plus(&rest.scaled(&z())?)?.cone()), Origin::Seifert(e)))
    }

    /// The chains are C(S¹) and V − zVᵀ in degrees 2 → 1.
    pub fn seifert_form(v: &Matrix) -> Result<Space> {
        v.side("a Seifert form")?;
        let v = v.over(&Ring::Z).map_err(|error| {
            error.with_help("the entries of a Seifert matrix are linking numbers")
        })?;
        let pencil = v.plus(&v.transpose().scaled(&z())?.negated())?;
        Ok(Space::new(with_meridian(&Complex::two_term(&pencil, 2)), Origin::SeifertForm(v)))
    }

    /// (M, −f).
    pub fn reverse(&self) -> Result<Space> {
        Ok(Space {
            chains: self.chains().reversed()?.into(),
            origin: self.origin.clone(),
            reversed: !self.reversed,
        })
    }

    /// The chains of the infinite cyclic cover, over the Laurent polynomials.
    pub fn chains(&self) -> &Complex {
        self.chains.get_or_init(|| match &self.origin {
            Origin::Link(link) => link.chains(),
            Origin::Simplicial(cocycle) => cocycle.chains(),
            _ => unreachable!("every other space is made with its chains"),
        })
    }

    /// The chains over a commutative Novikov ring, for f or for −f.
    pub fn novikov_towards(&self, reversed: bool) -> Result<Complex> {
        let chains = self.chains().augmented()?;
        if reversed { chains.reversed()?.novikov() } else { chains.novikov() }
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn is_reversed(&self) -> bool {
        self.reversed
    }

    /// The chains of the space itself.
    pub fn ordinary(&self) -> Result<Complex> {
        self.chains().augmented()?.evaluate(&Ring::Z.scalar(1))
    }

    /// Whether a matrix taken as a Seifert endomorphism is more likely a classical Seifert matrix:
    /// V − Vᵀ is unimodular, and the Alexander polynomial lacks the symmetry that every classical
    /// knot has.
    pub fn mistakes_a_seifert_form(&self, v: &Matrix, degree: i64) -> Result<bool> {
        let is_unit = |det: Scalar| det.element.as_int().is_some_and(|n| n.is_unit());
        if *v.ring() != Ring::Z {
            return Ok(false);
        }
        // One small prime rules out nearly every matrix, at a small part of the cost of its
        // determinant.
        let form = v.plus(&v.transpose().negated())?;
        if !form.over(&Ring::residues(32_749.into())?)?.det()?.element.is_one()
            || !is_unit(form.det()?)
        {
            return Ok(false);
        }
        let order = self.chains().order(degree)?.element.numerator().into_owned();
        Ok(order.reversed().normalized() != order)
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let reverse = if self.reversed { "reverse " } else { "" };
        match &self.origin {
            Origin::Torus(h) => write!(f, "{reverse}torus({h})"),
            Origin::Seifert(e) => write!(f, "{reverse}seifert({e})"),
            Origin::SeifertForm(v) => write!(f, "{reverse}seifert_form({v})"),
            Origin::Group(presented, group) => {
                write!(
                    f,
                    "{reverse}space({group}, {})",
                    super::of_group::by_name(group, &presented.class)
                )
            }
            Origin::Twisted(space, rho) => write!(f, "{reverse}twist({space}, {rho})"),
            Origin::Link(link) => write!(f, "{reverse}{link}"),
            Origin::Simplicial(cocycle) => write!(f, "{reverse}{cocycle}"),
            Origin::SimplicialTorus(map) => write!(f, "{reverse}torus({map})"),
            Origin::Chains => write!(f, "space({})", self.chains()),
        }
    }
}
