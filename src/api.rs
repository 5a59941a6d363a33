//! The mathematics for Rust programs, without the language.

use num_bigint::BigInt;

use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Ring};
use crate::control::guard;
use crate::error::Error;
use crate::homological::{ChainMap, Complex, Counts, Matrices};
use crate::input::LinkCode;
use crate::topology;

/// A space with a map to the circle.
///
/// ```
/// let stevedore = novikov::Space::from_seifert_matrix(&[vec![1, 1], vec![0, -2]])?;
/// assert_eq!(stevedore.alexander(1)?.to_string(), "2 - 5z + 2z^2");
/// assert_eq!(stevedore.novikov_homology(1)?.invariant_factors[0].to_string(), "2 - z");
///
/// let doubling = novikov::Space::mapping_torus(&[vec![vec![1]], vec![vec![2]]])?;
/// assert!(doubling.novikov_homology(1)?.invariant_factors.is_empty());
/// assert_eq!(doubling.reverse()?.novikov_homology(1)?.invariant_factors.len(), 1);
/// # Ok::<(), novikov::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space(topology::Space);

/// A polynomial in z with integer coefficients and a positive constant term, or zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(Poly);

/// A finitely generated module over Z((z)).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NovikovModule {
    /// The rank of the free part.
    pub rank: usize,
    /// The canonical invariant factors that are no units, each dividing the next.
    pub invariant_factors: Vec<Polynomial>,
}

fn matrix(rows: &[Vec<i64>]) -> Result<Matrix, Error> {
    Matrix::from_rows(
        &Ring::Z,
        rows.iter().map(|row| row.iter().map(|&a| Element::from(a)).collect()).collect(),
    )
}

impl Space {
    /// The exterior of the knot or link with this classical Seifert matrix.
    pub fn from_seifert_matrix(rows: &[Vec<i64>]) -> Result<Space, Error> {
        guard(|| topology::Space::seifert_form(&matrix(rows)?).map(Space))
    }

    /// The exterior of a knot or link, from its name in the tables or a code that says what it is.
    ///
    /// ```
    /// let conway = novikov::Space::link("K11n34")?;
    /// assert_eq!(conway.alexander(1)?.to_string(), "1");
    /// # Ok::<(), novikov::Error>(())
    /// ```
    pub fn link(text: &str) -> Result<Space, Error> {
        guard(|| Ok(Space(topology::Space::of_link(LinkCode::link(LinkCode::described(text)?)?))))
    }

    /// The mapping torus of a self-map of a complex with zero differentials, given its matrix in
    /// degree 0, 1, ….
    pub fn mapping_torus(matrices: &[Vec<Vec<i64>>]) -> Result<Space, Error> {
        guard(|| {
            let h = (0..)
                .zip(matrices)
                .map(|(i, rows)| Ok((i, matrix(rows)?)))
                .collect::<Result<Matrices, Error>>()?;
            let fibre = Complex::new(
                Matrices::new(),
                &h.iter().map(|(&i, h)| (i, h.width())).collect::<Counts>(),
            )?;
            topology::Space::torus(&ChainMap::new(&fibre, &fibre, &h)?).map(Space)
        })
    }

    /// The same space, with the opposite map to the circle.
    pub fn reverse(&self) -> Result<Space, Error> {
        guard(|| self.0.reverse().map(Space))
    }

    /// The order of the homology of the infinite cyclic cover in this degree.
    pub fn alexander(&self, degree: i32) -> Result<Polynomial, Error> {
        guard(|| {
            Ok(Polynomial(self.0.chains().order(degree.into())?.element.numerator().into_owned()))
        })
    }

    /// The homology over Z((z)) in this degree.
    pub fn novikov_homology(&self, degree: i32) -> Result<NovikovModule, Error> {
        guard(|| {
            let module = self.0.chains().novikov()?.homology_in(degree.into())?;
            Ok(NovikovModule {
                rank: module.rank(),
                invariant_factors: module
                    .invariant_factors()
                    .map(|f| Polynomial(f.numerator().into_owned()))
                    .collect(),
            })
        })
    }
}

impl Polynomial {
    /// The coefficients of 1, z, z², …; none for zero.
    ///
    /// ```
    /// let hopf = novikov::Space::from_seifert_matrix(&[vec![1]])?;
    /// assert_eq!(hopf.alexander(1)?.coefficients(), [1.into(), (-1).into()]);
    /// # Ok::<(), novikov::Error>(())
    /// ```
    pub fn coefficients(&self) -> Vec<BigInt> {
        self.0.coefficients().iter().map(|c| c.big().into_owned()).collect()
    }
}

impl std::fmt::Display for Polynomial {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
