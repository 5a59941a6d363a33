//! Elements that are written as products.

use super::{Base, Element, Ring, Scalar, Shape};
use crate::algebra::markup::symbols::{DOT, TIMES};
use crate::algebra::markup::{Marked, Markup};
use crate::error::Result;

/// Primes with their exponents, the numbers first.
type Powers = Vec<(Element, u64)>;

/// A unit, times the primes of the numerator, over those of the denominator.
///
/// They are the primes of the Laurent polynomials over Z, GF(q) or a number field, whatever ring
/// holds the element: a zeta function is a unit of Z((z)), and 12/35 one of Q, but both have
/// factors to show.
pub struct Product {
    unit: Element,
    above: Powers,
    below: Powers,
}

impl Product {
    pub fn of(x: &Scalar) -> Result<Product> {
        if !x.ring.is_rational() {
            x.ring.require_unique_factors()?;
        }
        // The factors of a residue's representative mean nothing.
        if x.element.is_zero() || x.ring.is_quotient() {
            return Ok(Product { unit: x.element.clone(), above: Vec::new(), below: Vec::new() });
        }
        let ring = match x.ring.base {
            Base::Rationals => Ring::LAURENT,
            _ => x.ring.with_shape(Shape::Laurent),
        };
        let (top, bottom) = match ring.extension() {
            Some(field) => field.lowest_terms(&x.element),
            None => [x.element.numerator(), x.element.denominator()]
                .map(|f| f.into_owned().into())
                .into(),
        };
        // As over Q, a prime is written without a denominator.
        let primes = |f: &Element| -> Result<Powers> {
            let whole = |p: Element| ring.extension().map_or(p.clone(), |field| field.integral(&p));
            Ok(ring.factor(f)?.into_iter().map(|(p, e)| (whole(p), e)).collect())
        };
        let (above, below) = (primes(&top)?, primes(&bottom)?);
        let times = |start: Element, powers: &Powers| {
            powers.iter().fold(start, |x, (p, e)| ring.mul(&x, &ring.pow(p, *e)))
        };
        let unit = ring.divide(&times(top, &below), &times(bottom, &above));
        Ok(Product { unit: unit.expect("the primes divide"), above, below })
    }

    /// Whether the unit has a minus sign, and the factors of the numerator after that sign.
    fn numerator(&self) -> (bool, Powers) {
        let low = self.unit.low();
        let (is_negative, size) = match self.unit.shifted(-low) {
            Element::Int(n) => (n.is_negative(), n.abs().into()),
            other => (false, other),
        };
        let parts = [size, Element::z_to(low)];
        let mut powers: Powers =
            parts.into_iter().filter(|part| !part.is_one()).map(|part| (part, 1)).collect();
        powers.extend(self.above.iter().cloned());
        powers.sort_by_key(|(p, _)| (p.low(), p.span()) != (0, 0));
        (is_negative, powers)
    }
}

/// Whether this is a positive integer times powers of z and of a field's generator.
fn is_term(p: &Element) -> bool {
    let mut parts = p.coordinates().iter().filter(|part| !part.is_zero()).map(|part| {
        let top = part.numerator();
        top.is_monomial() && !top.lowest().is_negative() && part.denominator().is_one()
    });
    (parts.next(), parts.next()) == (Some(true), None)
}

/// A sum needs no brackets if it is the whole product and nothing stands beside that.
fn written<'a>(powers: Powers, stands_alone: bool) -> Markup<'a> {
    let is_bare = stands_alone && matches!(powers[..], [(_, 1)]);
    if powers.is_empty() {
        return Markup::Plain("1");
    }
    let factor = |(i, (p, exponent)): (usize, (Element, u64))| {
        let sign =
            (i > 0).then(|| Markup::Symbol(if p.as_int().is_some() { &DOT } else { &TIMES }));
        let (open, close) = if is_bare || is_term(&p) { ("", "") } else { ("(", ")") };
        sign.into_iter().chain([Markup::of(p).between(open, close).power(exponent)])
    };
    Markup::row(powers.into_iter().enumerate().flat_map(factor))
}

impl Marked for Product {
    fn markup(&self) -> Markup<'_> {
        if self.above.is_empty() && self.below.is_empty() {
            return self.unit.markup();
        }
        let (is_negative, above) = self.numerator();
        let size = if self.below.is_empty() {
            written(above, !is_negative)
        } else {
            let (open, close) = if self.below.len() > 1 { ("/(", ")") } else { ("/", "") };
            let bottom = written(self.below.clone(), false).between(open, close);
            Markup::row([written(above.clone(), false), bottom]).set_as(|| {
                Markup::Fraction(Box::new([above, self.below.clone()].map(|p| written(p, true))))
            })
        };
        size.between(if is_negative { "-" } else { "" }, "")
    }
}

#[cfg(test)]
mod tests {
    use super::super::laws::{generators, rings, sample};
    use super::*;
    use crate::testing::{for_seeds, output};

    #[test]
    fn a_product_reads_back_in_every_ring_with_factors() {
        for ring in rings() {
            if ring.factor(&Element::ONE).is_err() && !ring.is_rational() {
                assert!(Product::of(&ring.scalar(1)).is_err(), "{ring}");
                continue;
            }
            for_seeds(4, |rng| {
                let check = |_| {
                    let [a, b] = [(); 2].map(|()| sample(&ring, rng));
                    let x = ring.scalar(ring.mul(&ring.pow(&a, 2), &b));
                    let text = Product::of(&x).unwrap().markup().into_text();
                    format!("assert (({text}) over {ring}) == (({x}) over {ring})\n")
                };
                let checks: String = (0..5).map(check).collect();
                assert_eq!(output(&(generators(&ring) + &checks)), "");
            });
        }
    }

    #[test]
    fn signs_units_and_powers() {
        let cases = [
            ("0", "0", "0"),
            ("-z^-2", "-z^-2", "-z^{-2}"),
            ("-12", "-2^2*3", r"-2^{2} \cdot 3"),
            ("12/35", "2^2*3/(5*7)", r"\frac{2^{2} \cdot 3}{5 \cdot 7}"),
            ("1 - z", "1 - z", "1 - z"),
            ("z - 1", "-(1 - z)", "-(1 - z)"),
            ("2z^-1 - 2z", "2*z^-1*(1 - z)*(1 + z)", "2 z^{-1} (1 - z) (1 + z)"),
            ("1/(1 - z^2)", "1/((1 - z)*(1 + z))", r"\frac{1}{(1 - z) (1 + z)}"),
            ("(z - 1)/(1 - 2z)^2", "-(1 - z)/(1 - 2z)^2", r"-\frac{1 - z}{(1 - 2z)^{2}}"),
            ("2 + 2z^3 over GF(3)[z]", "2*(1 + z)^3", "2 (1 + z)^{3}"),
            ("1 - z^2 over Q[z]/(2 - z^3)", "1 - z^2", "1 - z^{2}"),
        ];
        for (x, text, formula) in cases {
            let script = format!("let p = factored({x})\np\nlatex p");
            assert_eq!(output(&script), format!("{text}\n{formula}"));
        }
    }
}
