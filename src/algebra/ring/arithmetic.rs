//! Sums, products, units and equality.

use super::{Base, Direction, Element, GroupRing, Ring, Shape, fractions, residues};
use crate::algebra::int::{Int, power};
use crate::algebra::poly::Poly;
use crate::error::{Result, brief, refusal};

impl Ring {
    #[inline]
    pub fn int(&self, n: impl Into<Int>) -> Element {
        match (&self.base, &self.shape) {
            (Base::Residues(modulus), _) => n.into().mod_floor(&modulus.n).into(),
            (Base::Extension(field), _) => field.ground().int(n.into()),
            (_, Shape::Adic(_)) => self.modulo_ideal(Element::Int(n.into())),
            _ => Element::Int(n.into()),
        }
    }

    /// The image of a polynomial with no power of z that the ring lacks.
    pub fn poly(&self, f: Poly) -> Element {
        self.modulo_ideal(if let Some(n) = self.modulus() { f.modulo(n) } else { f }.into())
    }

    /// The quotient, for a denominator that is a unit of the ring or of its ring of fractions.
    pub fn fraction(&self, numerator: &Poly, denominator: &Poly) -> Element {
        self.modulo_ideal(match &self.base {
            Base::Residues(modulus) => residues::fraction(numerator, denominator, modulus),
            Base::Extension(field) => field.ground().fraction(numerator, denominator),
            _ => Element::ratio(numerator, denominator),
        })
    }

    #[inline]
    pub fn add(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Int(a), Element::Int(b)) => self.int(a + b),
            _ => self.add_functions(a, b),
        }
    }

    fn add_functions(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (zero, other) | (other, zero) if zero.is_zero() => other.clone(),
            _ if let Some(ring) = self.group_ring_for(a, b) => ring.add(self, a, b),
            (Element::Algebraic(x), _) | (_, Element::Algebraic(x)) => x.field().add(a, b),
            _ if self.has_long_fraction(a, b) => fractions::sum(a, b),
            (Element::Fraction(_), _) | (_, Element::Fraction(_)) => {
                let (p, q, r, s) = (a.numerator(), a.denominator(), b.numerator(), b.denominator());
                if q == s {
                    return self.fraction(&(&*p + &*r), &q);
                }
                self.fraction(&(&(&*p * &*s) + &(&*r * &*q)), &(&*q * &*s))
            }
            _ => self.poly(&*a.numerator() + &*b.numerator()),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Int(a), Element::Int(b)) => self.int(a * b),
            _ => self.mul_functions(a, b),
        }
    }

    fn mul_functions(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (one, other) | (other, one) if one.is_one() => other.clone(),
            _ if let Some(ring) = self.group_ring_for(a, b) => ring.mul(self, a, b),
            (Element::Algebraic(x), _) | (_, Element::Algebraic(x)) => x.field().mul(a, b),
            _ if self.has_long_fraction(a, b) => fractions::product(a, b),
            (Element::Fraction(_), _) | (_, Element::Fraction(_)) => self.fraction(
                &(&*a.numerator() * &*b.numerator()),
                &(&*a.denominator() * &*b.denominator()),
            ),
            (Element::Int(n), f) | (f, Element::Int(n)) => self.poly(f.numerator().scaled(n)),
            _ => self.poly(&*a.numerator() * &*b.numerator()),
        }
    }

    fn has_long_fraction(&self, a: &Element, b: &Element) -> bool {
        (fractions::is_long(a) || fractions::is_long(b)) && self.is_rational()
    }

    /// Functions of z alone commute in every ring, and keep their own arithmetic.
    fn group_ring_for(&self, a: &Element, b: &Element) -> Option<&GroupRing> {
        self.group_ring().filter(|_| a.has_group_elements() || b.has_group_elements())
    }

    pub fn neg(&self, a: &Element) -> Element {
        match a {
            Element::Int(n) => self.int(-n),
            Element::Fraction(x) if self.is_rational() => {
                Element::reduced(-&x.numerator, x.denominator.clone())
            }
            Element::Algebraic(x) => x.map(|c| x.field().ground().neg(c)),
            _ => self.mul(&self.int(-1), a),
        }
    }

    pub fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add(a, &self.neg(b))
    }

    pub fn pow(&self, a: &Element, exponent: u64) -> Element {
        if self.is_rational() {
            return Element::reduced(a.numerator().pow(exponent), a.denominator().pow(exponent));
        }
        if let Some(field) = self.extension().filter(|_| !a.is_algebraic()) {
            return field.ground().pow(a, exponent);
        }
        if let (Some(p), Element::Poly(_) | Element::Fraction(_)) = (self.prime(), a)
            && !self.is_quotient()
        {
            // Powers of coprime polynomials are coprime.
            let [top, bottom] = [a.numerator(), a.denominator()].map(|f| f.pow_mod(exponent, p));
            return Element::reduced(top, bottom);
        }
        power(a, exponent, Element::ONE, |a, b| self.mul(a, b))
    }

    pub fn equal(&self, a: &Element, b: &Element) -> Result<bool> {
        if a != b && self.group_ring_for(a, b).is_some() {
            return Ok(self.lowest_term(&self.sub(a, b))?.is_none());
        }
        Ok(a == b || !self.is_rational() && self.sub(a, b).is_zero())
    }

    /// The inverse, or `None` for an element that is no unit.
    pub fn inverse(&self, a: &Element) -> Result<Option<Element>> {
        if let Some(ring) = self.group_ring_for(a, a) {
            return ring.inverse(self, a);
        }
        let has_series = matches!(self.shape, Shape::PowerSeries(_) | Shape::Novikov(_));
        if a.is_algebraic() && !has_series && !a.is_monomial() {
            return Ok(None);
        }
        Ok(if self.is_quotient() {
            self.inverse_modulo_ideal(a)
        } else {
            self.divide(&Element::ONE, a)
        })
    }

    /// The inverse, or an error that says that there is none.
    pub fn invert(&self, a: &Element) -> Result<Element> {
        self.inverse(a)?.ok_or_else(|| match a.is_zero() {
            true => refusal!("division by zero"; "the divisor is 0 in {self}"),
            false => refusal!(
                "{} is not a unit of {self}", brief(a);
                "change to a ring in which it is, with `over`"
            ),
        })
    }

    /// a/b if it lies in the ring, which is commutative and no quotient.
    pub fn divide(&self, a: &Element, b: &Element) -> Option<Element> {
        self.divide_as_fractions(a, b).filter(|quotient| self.contains(quotient))
    }

    /// a/b in the ring of fractions, unless b is a zero divisor or a group element occurs.
    pub(super) fn divide_as_fractions(&self, a: &Element, b: &Element) -> Option<Element> {
        if let (Element::Algebraic(x), _) | (_, Element::Algebraic(x)) = (a, b) {
            return (!b.is_zero()).then(|| x.field().quotient(a, b));
        }
        let divisor = Some(b).filter(|_| self.group_ring_for(a, b).is_none())?.numerator();
        let regular = self.modulus().map_or(!b.is_zero(), |n| divisor.content().gcd(n).is_one());
        regular.then(|| {
            self.fraction(&(&*a.numerator() * &*b.denominator()), &(&*a.denominator() * &*divisor))
        })
    }

    /// Whether an element of the ring of fractions lies in this ring. For Novikov rings over Z this
    /// is Fatou's lemma: a reduced fraction has an integer series just when its denominator starts
    /// with ±1.
    pub fn contains(&self, a: &Element) -> bool {
        if let Element::Int(_) = a {
            return true;
        }
        if a.has_group_elements() {
            return self.contains_twisted(a);
        }
        if let Element::Algebraic(x) = a {
            return x.coordinates().iter().all(|x| self.contains(x));
        }
        if self.direction() == Direction::Down {
            return self.opposite().contains(&self.reverse(a));
        }
        let (top, bottom) = (a.numerator(), a.denominator());
        let is_series =
            !matches!(self.base, Base::Integers | Base::Group(_)) || bottom.lowest().is_one();
        let is_laurent = is_series && bottom.is_constant();
        match self.shape {
            Shape::Constant => is_laurent && top.is_constant(),
            Shape::Polynomial(_) | Shape::Quotient(_) => is_laurent && top.low() >= 0,
            Shape::Laurent => is_laurent,
            Shape::PowerSeries(_) => is_series && top.low() >= 0,
            Shape::Novikov(_) | Shape::Adic(_) => is_series,
        }
    }

    /// Substitutes z^-1 for z. The result lies in the [opposite](Self::opposite) ring.
    pub fn reverse(&self, a: &Element) -> Element {
        match a {
            Element::Fraction(x) => {
                self.fraction(&x.numerator.reversed(), &x.denominator.reversed())
            }
            Element::Poly(f) => f.reversed().into(),
            Element::Algebraic(x) => x.map(|x| self.reverse(x)),
            Element::Sum(sum) if let Some(ring) = self.group_ring() => ring.reverse(sum),
            _ => a.clone(),
        }
    }

    /// Of a function of z.
    pub fn derivative(&self, a: &Element) -> Element {
        if let Element::Algebraic(x) = a {
            return x.map(|x| self.derivative(x));
        }
        let (f, g) = (a.numerator(), a.denominator());
        self.fraction(&(&(&f.derivative() * &*g) - &(&*f * &g.derivative())), &(&*g * &*g))
    }

    /// The ring with z^-1 for z.
    pub fn opposite(&self) -> Ring {
        let other = if self.direction() == Direction::Up { Direction::Down } else { Direction::Up };
        let inverse = self
            .group_ring()
            .and_then(|ring| ring.twist.as_ref())
            .map(|alpha| Ring::twisted_by(&alpha.inverse()));
        inverse.as_ref().unwrap_or(self).with_shape(match self.shape {
            Shape::Polynomial(_) => Shape::Polynomial(other),
            Shape::PowerSeries(_) => Shape::PowerSeries(other),
            Shape::Novikov(_) => Shape::Novikov(other),
            _ => self.shape.clone(),
        })
    }

    /// Whether this is a unit by which one can divide without making anything larger: ±z^k, or cz^k
    /// over a finite field or a number field.
    #[inline]
    pub fn is_trivial_unit(&self, a: &Element) -> bool {
        match a {
            Element::Int(n) if !matches!(self.base, Base::Residues(_) | Base::Extension(_)) => {
                n.is_unit()
            }
            _ => self.is_monomial_unit(a),
        }
    }

    fn is_monomial_unit(&self, a: &Element) -> bool {
        let is_sign = |c: &Int| c.is_unit() || self.modulus().is_some_and(|n| c.gcd(n).is_one());
        match a {
            _ if self.extension().is_some() => {
                a.is_monomial()
                    && (a.low() == 0 || matches!(self.shape, Shape::Laurent | Shape::Novikov(_)))
            }
            Element::Int(n) => is_sign(n),
            Element::Poly(f) => {
                matches!(self.shape, Shape::Laurent | Shape::Novikov(_))
                    && f.is_monomial()
                    && is_sign(f.lowest())
            }
            Element::Sum(sum) => {
                sum.is_monomial()
                    && (matches!(self.shape, Shape::Laurent | Shape::Novikov(_))
                        || self.with_shape(Shape::Constant).contains(a))
            }
            Element::Fraction(_) | Element::Algebraic(_) | Element::System(_) => false,
        }
    }

    /// The inverse of what can be proved a unit.
    pub fn pivot_inverse(&self, a: &Element) -> Option<Element> {
        match a {
            Element::Int(n) if n.is_unit() => Some(a.clone()),
            Element::Int(_) if self.base == Base::Integers && !self.is_quotient() => None,
            Element::Poly(f) if self.base == Base::Integers && self.is_trivial_unit(a) => {
                Some(f.reversed().into())
            }
            Element::Poly(_) if *self == Ring::LAURENT => None,
            Element::Poly(f) if *self == Ring::NOVIKOV && !f.lowest().is_unit() => None,
            _ => self.inverse(a).ok().flatten(),
        }
    }
}
