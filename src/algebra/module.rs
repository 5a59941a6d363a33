//! Finitely generated modules over a principal ideal domain, up to isomorphism.

use std::sync::OnceLock;

use super::matrix::Matrix;
use super::ring::{Element, Pid, Ring, Scalar};
use crate::algebra::markup::symbols::DIRECT_SUM;
use crate::algebra::markup::{Marked, Markup, display_by_markup};
use crate::control::{Limit, checkpoint};
use crate::error::{Result, brief, refuse};

/// Generators of ideals, each dividing the next, with the number of times that each occurs.
type Runs = Vec<(Element, usize)>;

#[derive(Clone, Debug)]
pub struct Module {
    ring: Ring,
    rank: usize,
    /// The invariant factors that are no units, each up to a unit.
    torsion: Runs,
    /// Their canonical associates. Over Z((z)) those need factoring, which the Novikov numbers do
    /// not wait for.
    canonical: OnceLock<Runs>,
}

impl Module {
    pub fn free(ring: &Ring, rank: usize) -> Module {
        Module::new(ring, rank, [])
    }

    /// From non-zero factors that each divide the next.
    pub fn new(ring: &Ring, rank: usize, factors: impl IntoIterator<Item = Element>) -> Module {
        let proper = factors.into_iter().filter(|f| !f.is_one() && ring.pivot_inverse(f).is_none());
        Module {
            ring: ring.clone(),
            rank,
            torsion: merged(proper.map(|f| (f, 1))),
            canonical: OnceLock::new(),
        }
    }

    /// R/(a).
    pub fn cyclic(ring: &Ring, a: &Scalar) -> Result<Module> {
        Module::cokernel(&Matrix::scalar(&a.over(ring)?, 1))
    }

    pub fn cokernel(matrix: &Matrix) -> Result<Module> {
        let factors = matrix.smith_factors()?;
        Ok(Module::new(matrix.ring(), matrix.height() - factors.len(), factors))
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The least number of generators of the torsion submodule.
    pub fn torsion_number(&self) -> usize {
        self.torsion.iter().map(|run| run.1).sum()
    }

    pub fn is_zero(&self) -> bool {
        self.rank == 0 && self.torsion.is_empty()
    }

    /// The canonical invariant factors, each with the number of times that it occurs.
    pub fn runs(&self) -> &[(Element, usize)] {
        if let Some(runs) = self.canonical.get() {
            return runs;
        }
        let associate = |f| self.ring.associate(f).expect("only a PID has modules with torsion");
        let runs = merged(self.torsion.iter().map(|(f, times)| (associate(f), *times)));
        self.canonical.get_or_init(|| runs)
    }

    pub fn invariant_factors(&self) -> impl Iterator<Item = &Element> {
        self.runs().iter().flat_map(|(f, times)| std::iter::repeat_n(f, *times))
    }

    pub fn power(&self, n: usize) -> Module {
        Limit::Items.check(self.torsion_number().saturating_mul(n));
        Limit::Items.check(self.rank.saturating_mul(n));
        let torsion = merged(self.torsion.iter().map(|(f, times)| (f.clone(), times * n)));
        Module { torsion, ..Module::free(&self.ring, self.rank * n) }
    }

    pub fn direct_sum(&self, other: &Module) -> Result<Module> {
        let (a, b) = self.unify(other)?;
        let ring = &a.ring;
        let divides = |f: &Element, g: &Element| ring.divide(g, f).is_some();
        let mut chain = a.runs().to_vec();
        let mut pending = b.runs().to_vec();
        // R/f + R/g = R/gcd + R/lcm, until any two generators are comparable.
        while let Some((f, m)) = pending.pop() {
            checkpoint();
            let Some(i) = chain.iter().position(|(g, _)| !divides(&f, g) && !divides(g, &f)) else {
                chain.insert(chain.partition_point(|(g, _)| divides(g, &f)), (f, m));
                continue;
            };
            let (g, n) = chain.remove(i);
            let gcd = ring.gcd(&f, &g)?;
            let lcm = ring.divide(&ring.mul(&f, &g), &gcd).expect("a gcd divides");
            let lcm = ring.associate(&lcm)?;
            let both = m.min(n);
            let runs = [(f, m - both), (g, n - both), (gcd, both), (lcm, both)];
            pending.extend(runs.into_iter().filter(|(f, times)| *times > 0 && !f.is_one()));
        }
        Limit::Items
            .check(a.rank.saturating_add(b.rank).max(a.torsion_number() + b.torsion_number()));
        Ok(Module { torsion: merged(chain), ..Module::free(ring, a.rank + b.rank) })
    }

    pub fn is_isomorphic(&self, other: &Module) -> Result<bool> {
        if self.is_zero() || other.is_zero() {
            return Ok(self.is_zero() == other.is_zero());
        }
        let (a, b) = self.unify(other)?;
        Ok(a.rank == b.rank && a.runs() == b.runs())
    }

    /// Both over one ring: (R/f)^n is also the free module of rank n over the ring R/f.
    fn unify(&self, other: &Module) -> Result<(Module, Module)> {
        let as_free = |module: &Module, ring: &Ring| {
            let is_ring = |f| module.ring.quotient(f).is_ok_and(|quotient| quotient == *ring);
            let fits = module.is_zero()
                || module.rank == 0 && matches!(module.runs(), [(f, _)] if is_ring(f));
            fits.then(|| Module::free(ring, module.torsion_number()))
        };
        if self.ring == other.ring {
            Ok((self.clone(), other.clone()))
        } else if let Some(module) = as_free(other, &self.ring) {
            Ok((self.clone(), module))
        } else if let Some(module) = as_free(self, &other.ring) {
            Ok((module, other.clone()))
        } else {
            refuse!(
                "one is a module over {} and the other over {}", self.ring, other.ring;
                "write both over the same ring"
            )
        }
    }

    /// The ring R/(f), if this is that cyclic module.
    pub fn as_ring(&self) -> Result<Ring> {
        match (self.rank, self.runs()) {
            (1, []) => Ok(self.ring.clone()),
            (0, [(f, 1)]) => self.ring.quotient(f),
            (0, []) => {
                refuse!(
                    "this is the zero ring, in which nov does not compute";
                    "divide by an element that is no unit"
                )
            }
            _ => {
                refuse!("{} is a module, and no ring", brief(self); "a ring is written R or R/(f)")
            }
        }
    }
}

fn merged(runs: impl IntoIterator<Item = (Element, usize)>) -> Runs {
    let mut merged = Runs::new();
    for (f, times) in runs.into_iter().filter(|run| run.1 > 0) {
        match merged.last_mut() {
            Some(last) if last.0 == f => last.1 += times,
            _ => merged.push((f, times)),
        }
    }
    merged
}

impl Marked for Module {
    fn markup(&self) -> Markup<'_> {
        let ring = &self.ring;
        let free = (self.rank > 0).then(|| ring.power_markup(self.rank));
        let cyclic = self.runs().iter().map(|(g, n)| {
            let quotient = if ring.as_pid() == Some(Pid::Integers) {
                Markup::row([ring.markup(), Markup::Plain("/"), g.markup()])
            } else {
                ring.markup().modulo(g)
            };
            quotient.fenced_power(*n)
        });
        let mut parts = free.into_iter().chain(cyclic).peekable();
        if parts.peek().is_none() { Markup::Plain("0") } else { Markup::joined(parts, &DIRECT_SUM) }
    }
}

display_by_markup!(Module);
