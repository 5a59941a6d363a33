//! How these fields and their elements are written.

use super::{Algebraic, Extension};
use crate::algebra::int::Int;
use crate::algebra::markup::symbols::{FIELD, RATIONALS, TIMES};
use crate::algebra::markup::{Marked, Markup, Term};
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Element, Ring};

impl Marked for Extension {
    fn markup(&self) -> Markup<'_> {
        let name = || Markup::words(format!("\"{}\"", self.name));
        let other_name = (self.name != Ring::GENERATOR).then(name);
        let Some(p) = self.ground.prime() else {
            let arguments = [self.modulus.markup()].into_iter().chain(other_name);
            let call = [Markup::Name("number_field"), Markup::listed(arguments).between("(", ")")];
            return Markup::row(call).set_as(|| {
                let generator = Markup::Name(&self.name).between("(", ")");
                Markup::row([Markup::Symbol(&RATIONALS), generator])
            });
        };
        let q = move || Markup::Integer(p.pow(self.degree() as u64));
        let rest = match self.is_standard {
            true => Vec::from_iter(other_name),
            false => vec![name(), self.modulus.markup()],
        };
        Markup::listed([q()].into_iter().chain(rest))
            .between("GF(", ")")
            .set_as(move || Markup::Symbol(&FIELD).indexed(q()))
    }
}

impl Extension {
    /// The terms of Σ tops[i]·a^i, gathered by rising powers of z. A constant term of several parts
    /// has brackets only if it is to be `whole`.
    fn terms(&self, tops: &[Poly], whole: bool) -> Vec<Term<'_>> {
        let mut powers: Vec<_> = tops.iter().flat_map(Poly::terms).map(|term| term.0).collect();
        powers.sort_unstable();
        powers.dedup();
        let mut terms = Vec::new();
        for k in powers {
            let parts = (0..).zip(tops.iter().map(|top| top.coefficient(k)));
            let parts: Vec<(i64, &Int)> = parts.filter(|(_, c)| !c.is_zero()).collect();
            let part = |&(i, c): &(i64, &Int), k: i64| {
                let a = (i > 0).then(|| Markup::Name(&self.name).power(i));
                Term::multiple(c, a.into_iter().chain(Markup::z_to(k)).reduce(times))
            };
            if parts.len() == 1 || k == 0 && !whole {
                terms.extend(parts.iter().map(|each| part(each, k)));
            } else {
                let sum: Vec<_> = parts.iter().map(|each| part(each, 0)).collect();
                let sum = Markup::sum(sum.into_iter()).between("(", ")");
                terms.push(Term::positive(Markup::z_to(k).into_iter().fold(sum, times)));
            }
        }
        terms
    }
}

fn times<'a>(left: Markup<'a>, right: Markup<'a>) -> Markup<'a> {
    Markup::row([left, Markup::Symbol(&TIMES), right])
}

impl Algebraic {
    /// This constant times z^k, as terms of a series.
    pub(in super::super) fn written_terms(&self, k: i64) -> Vec<Term<'_>> {
        let (tops, bottom) = self.field.cleared(&self.map(|x| x.shifted(k)));
        let mut terms = self.field.terms(&tops, !bottom.is_one());
        if !bottom.is_one()
            && let Some(Term { is_negative, size }) = terms.pop()
        {
            let size = Markup::row([size, Markup::Plain("/"), Markup::of(bottom)]);
            terms.push(Term { is_negative, size });
        }
        terms
    }
}

/// As over Q: a quotient of coprime polynomials with integer coordinates, where the denominator has
/// the least possible positive integer as its lowest term.
impl Marked for Algebraic {
    fn markup(&self) -> Markup<'_> {
        let field = &self.field;
        let (top, bottom) = field.lowest_terms(&self.map(Element::clone));
        let [m, n] = [&top, &bottom].map(|f| field.cleared(f).1.lowest().clone());
        let scale = Element::Int(&m * &n.div_floor(&m.gcd(&n)));
        let [above, below] = [&top, &bottom].map(|f| field.cleared(&field.mul(f, &scale)).0);
        let sum = move |tops: &[Poly]| Markup::sum(field.terms(tops, false).into_iter());
        if bottom.is_one() && scale.is_one() {
            return sum(&above);
        }
        let operand = |tops: &[Poly]| match field.terms(tops, false).len() {
            1 => sum(tops),
            _ => sum(tops).between("(", ")"),
        };
        Markup::row([operand(&above), Markup::Plain("/"), operand(&below)])
            .set_as(move || Markup::Fraction(Box::new([sum(&above), sum(&below)])))
    }
}
