//! Finite based free chain complexes.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::Standard;
use crate::algebra::markup::symbols::GAP;
use crate::algebra::markup::{Marked, Markup};
use crate::algebra::matrix::{CyclicQuotient, Matrix};
use crate::algebra::ring::Ring;
use crate::control::Limit;
use crate::error::{Result, brief, count, refuse};

/// A number for each degree, without zeros.
pub type Counts = BTreeMap<i64, usize>;
/// A matrix for each degree. An absent one is zero.
pub type Matrices = BTreeMap<i64, Matrix>;

/// A complex is zero outside the degrees that it lists.
#[derive(Clone, Debug)]
pub struct Complex {
    ring: Ring,
    ranks: Arc<Counts>,
    differentials: Arc<Matrices>,
    /// The dimension of the representation that twists the coefficients: so many generators stand
    /// for one cell.
    multiplicity: usize,
    /// Whether these are the cells of a presentation, which need not be those of any manifold.
    is_of_presentation: bool,
    /// The space of which these are the cells, if it is a standard one.
    standard: Option<Arc<Standard>>,
    /// The module that the one differential presents, if these are the chains of a branched cover.
    presented: Option<Arc<CyclicQuotient>>,
}

impl Complex {
    /// Checks the shapes and d² = 0. `ranks` is needed only where no differential gives them.
    pub fn new(differentials: Matrices, ranks: &Counts) -> Result<Complex> {
        let ring = common_ring(Ring::Z, &differentials)?;
        let mut sizes: BTreeMap<_, _> =
            ranks.iter().map(|(&i, &n)| (i, (n, format!("`ranks` says {n}")))).collect();
        for (&i, d) in &differentials {
            for (degree, size, side) in [(i - 1, d.height(), "row"), (i, d.width(), "column")] {
                let claim = format!("d_{i} has {}", count(size, side));
                let (known, source) = sizes.entry(degree).or_insert_with(|| (size, claim.clone()));
                if *known != size {
                    refuse!(
                        "the ranks in degree {degree} disagree: {source}, but {claim}";
                        "d_i has a column for each basis element in degree i, and a row for each \
                         in degree i - 1"
                    );
                }
            }
        }
        let ranks = sizes.into_iter().map(|(i, (n, _))| (i, n)).collect();
        let complex = Complex::unchecked(&ring, ranks, over(&differentials, &ring)?);
        for (&i, d) in complex.differentials() {
            let Some(below) = complex.differentials.get(&(i - 1)) else { continue };
            let square = below.after(d)?;
            if !square.vanishes().map_err(|error| error.within(format!("d² from degree {i}")))? {
                refuse!(
                    "this is not a chain complex: from degree {i}, d_{}·d_{i} = {}",
                    i - 1, brief(square);
                    "the boundary of a boundary must be zero: check the signs, and that each \
                     column is a boundary"
                );
            }
        }
        Ok(complex)
    }

    /// For constructions that give a complex by a theorem.
    pub fn unchecked(ring: &Ring, mut ranks: Counts, mut differentials: Matrices) -> Complex {
        ranks.retain(|_, rank| *rank > 0);
        differentials.retain(|_, d| !d.is_blank());
        Limit::Items.check(ranks.values().fold(0usize, |sum, &rank| sum.saturating_add(rank)));
        Complex {
            ring: ring.clone(),
            ranks: ranks.into(),
            differentials: differentials.into(),
            multiplicity: 1,
            is_of_presentation: false,
            standard: None,
            presented: None,
        }
    }

    /// The complex with one differential, out of `degree`.
    pub fn two_term(d: &Matrix, degree: i64) -> Complex {
        let ranks = Counts::from([(degree - 1, d.height()), (degree, d.width())]);
        Complex::unchecked(d.ring(), ranks, Matrices::from([(degree, d.clone())]))
    }

    /// The free module of this rank, in one degree.
    pub fn concentrated(ring: &Ring, degree: i64, rank: usize) -> Complex {
        Complex::unchecked(ring, Counts::from([(degree, rank)]), Matrices::new())
    }

    pub fn with_multiplicity(self, multiplicity: usize) -> Complex {
        Complex { multiplicity, ..self }
    }

    pub fn of_presentation(self, is_of_presentation: bool) -> Complex {
        Complex { is_of_presentation, ..self }
    }

    pub fn is_of_presentation(&self) -> bool {
        self.is_of_presentation
    }

    pub fn of_standard(self, standard: Option<Standard>) -> Complex {
        Complex { standard: standard.map(Arc::new), ..self }
    }

    pub fn standard(&self) -> Option<&Standard> {
        self.standard.as_deref()
    }

    /// For a complex whose only differential is [`CyclicQuotient::over_integers`].
    pub fn presenting(self, module: CyclicQuotient) -> Complex {
        Complex { presented: Some(Arc::new(module)), ..self }
    }

    pub fn presented(&self) -> Option<&CyclicQuotient> {
        self.presented.as_deref()
    }

    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn ranks(&self) -> &Counts {
        &self.ranks
    }

    pub fn rank(&self, degree: i64) -> usize {
        self.ranks.get(&degree).copied().unwrap_or(0)
    }

    pub fn degrees(&self) -> impl Iterator<Item = i64> {
        self.ranks.keys().copied()
    }

    pub fn is_zero(&self) -> bool {
        self.ranks.is_empty()
    }

    /// The differentials that are not zero.
    pub fn differentials(&self) -> &Matrices {
        &self.differentials
    }

    pub fn differential(&self, i: i64) -> Matrix {
        self.differentials
            .get(&i)
            .cloned()
            .unwrap_or_else(|| Matrix::zeros(&self.ring, (self.rank(i - 1), self.rank(i))))
    }

    pub fn euler(&self) -> i64 {
        self.ranks
            .iter()
            .map(|(i, &rank)| if i % 2 == 0 { rank as i64 } else { -(rank as i64) })
            .sum()
    }

    /// Whether the bases and matrices are the same.
    pub fn equals(&self, other: &Complex) -> Result<bool> {
        Ok(self.ranks == other.ranks && all_equal(&self.differentials, &other.differentials)?)
    }
}

pub fn common_ring(start: Ring, matrices: &Matrices) -> Result<Ring> {
    matrices.values().try_fold(start, |ring, matrix| ring.common(matrix.ring()))
}

/// Applies `f` in each degree, and names the degree in an error.
pub fn each(matrices: &Matrices, f: impl Fn(&Matrix) -> Result<Matrix>) -> Result<Matrices> {
    matrices
        .iter()
        .map(|(&i, m)| Ok((i, f(m).map_err(|error| error.within(format!("in degree {i}")))?)))
        .collect()
}

pub fn over(matrices: &Matrices, ring: &Ring) -> Result<Matrices> {
    each(matrices, |matrix| matrix.over(ring))
}

pub fn all_equal(a: &Matrices, b: &Matrices) -> Result<bool> {
    for i in a.keys().chain(b.keys().filter(|i| !a.contains_key(i))) {
        let same = match (a.get(i), b.get(i)) {
            (Some(x), Some(y)) => x.equals(y)?,
            (x, y) => x.or(y).map_or(Ok(true), Matrix::vanishes)?,
        };
        if !same {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A map by degree, as it is written in nov.
pub fn by_degree<T: fmt::Display>(values: &BTreeMap<i64, T>) -> String {
    format!(
        "{{{}}}",
        values.iter().map(|(i, x)| format!("{i}: {x}")).collect::<Vec<_>>().join(", ")
    )
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "complex({}, ranks: {})",
            by_degree(&self.differentials),
            by_degree(&self.ranks)
        )?;
        if self.ring == Ring::Z { Ok(()) } else { write!(f, " over {}", self.ring) }
    }
}

/// Typed as the call that makes it, and set from the highest degree down, each module with its
/// degree below it.
impl Marked for Complex {
    fn markup(&self) -> Markup<'_> {
        let lowest = self.degrees().next();
        let step = move |(&i, &rank): (&i64, &usize)| {
            let arrow = match self.differentials.get(&i) {
                _ if Some(i) == lowest => Markup::Plain(""),
                Some(d) => Markup::Arrow(Box::new(d.markup())),
                None if self.rank(i - 1) > 0 => Markup::Arrow(Box::new(Markup::Plain("0"))),
                None => Markup::Symbol(&GAP),
            };
            let module = [self.ring.power_markup(rank), Markup::integer(i)];
            Markup::row([Markup::Labelled(Box::new(module)), arrow])
        };
        Markup::words(self).set_as(move || {
            if self.is_zero() {
                Markup::Plain("0")
            } else {
                Markup::row(self.ranks.iter().rev().map(step))
            }
        })
    }
}
