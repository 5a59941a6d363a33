//! How ring elements are stored and written.

use std::borrow::Cow;
use std::sync::Arc;

use num_rational::BigRational;

use super::Algebraic;
use crate::algebra::group_ring::{Sum, System};
use crate::algebra::int::Int;
use crate::algebra::markup::{Marked, Markup, display_by_markup};
use crate::algebra::poly::Poly;
use crate::error::{Result, brief, refuse};

/// An element of any ring, in the first variant that can hold it. So passing to a larger ring
/// changes nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    Int(Int),
    Poly(Arc<Poly>),
    Fraction(Arc<Fraction>),
    Algebraic(Arc<Algebraic>),
    Sum(Arc<Sum>),
    System(Arc<System>),
}

/// The denominator's lowest term is a positive constant (1, modulo n). Over Z, Q and GF(p) the two
/// are coprime.
#[derive(Debug, PartialEq)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

impl Element {
    pub const ZERO: Element = Element::Int(Int::ZERO);
    pub const ONE: Element = Element::Int(Int::ONE);

    pub fn z_to(power: i64) -> Element {
        Poly::monomial(Int::ONE, power).into()
    }

    /// For parts that are already in the form that [`Fraction`] asks.
    pub(super) fn reduced(numerator: Poly, denominator: Poly) -> Element {
        if denominator.is_one() || numerator.is_zero() {
            return numerator.into();
        }
        Element::Fraction(Arc::new(Fraction { numerator, denominator }))
    }

    /// The quotient in Q(z). The denominator is not zero.
    pub fn ratio(numerator: &Poly, denominator: &Poly) -> Element {
        let common = numerator.gcd(denominator).shifted(denominator.low());
        let common = if denominator.lowest().is_negative() { -&common } else { common };
        if common.is_one() {
            return Element::reduced(numerator.clone(), denominator.clone());
        }
        let cancel = |part: &Poly| part.div_exact(&common).expect("a gcd divides");
        Element::reduced(cancel(numerator), cancel(denominator))
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Element::Int(n) if n.is_zero())
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Element::Int(n) if n.is_one())
    }

    /// Whether a group element occurs, so that this is no rational function of z.
    pub fn has_group_elements(&self) -> bool {
        matches!(self, Element::Sum(_) | Element::System(_))
    }

    /// Refuses an element in which a group element occurs.
    pub fn require_function_of_z(&self) -> Result<()> {
        if self.has_group_elements() {
            refuse!(
                "this needs a function of z alone, not {}", brief(self);
                "remove the group with `augment`, or with a representation"
            );
        }
        Ok(())
    }

    /// Whether the generator of a field occurs.
    pub fn is_algebraic(&self) -> bool {
        matches!(self, Element::Algebraic(_))
    }

    /// The coefficients of the powers of a field's generator. Without one, the element itself.
    pub fn coordinates(&self) -> &[Element] {
        if let Element::Algebraic(x) = self { x.coordinates() } else { std::slice::from_ref(self) }
    }

    /// Of the coordinates that are not zero, for a function of z.
    fn numerators(&self) -> impl Iterator<Item = Cow<'_, Poly>> {
        self.coordinates().iter().filter(|x| !x.is_zero()).map(Element::numerator)
    }

    /// The power with which the series in z of a function starts; 0 for zero.
    pub fn low(&self) -> i64 {
        self.numerators().map(|f| f.low()).min().unwrap_or(0)
    }

    /// The highest power of z in a polynomial; 0 for zero.
    pub fn high(&self) -> i64 {
        self.numerators().map(|f| f.high()).max().unwrap_or(0)
    }

    /// The highest power in a polynomial less the lowest.
    pub fn span(&self) -> usize {
        (self.high() - self.low()) as usize
    }

    /// Whether a function of z is a Laurent polynomial over a field.
    pub fn is_polynomial(&self) -> bool {
        let is_series = |x: &Element| matches!(x, Element::Fraction(x) if x.denominator.span() > 0);
        !self.coordinates().iter().any(is_series)
    }

    /// Whether a function of z is c·z^k, with c not zero.
    pub fn is_monomial(&self) -> bool {
        !self.is_zero() && self.is_polynomial() && self.span() == 0
    }

    /// A function of z, times z^k.
    pub fn shifted(&self, k: i64) -> Element {
        match self {
            _ if k == 0 => self.clone(),
            Element::Algebraic(x) => x.map(|x| x.shifted(k)),
            _ => Element::reduced(
                self.numerator().into_owned().shifted(k),
                self.denominator().into_owned(),
            ),
        }
    }

    /// For a rational function of z over Q or Z/n. The caller knows that it is one from its ring,
    /// or has asked [`Self::has_group_elements`] and [`Self::is_algebraic`].
    pub fn numerator(&self) -> Cow<'_, Poly> {
        match self {
            Element::Int(n) => Cow::Owned(Poly::constant(n.clone())),
            Element::Poly(f) => Cow::Borrowed(f),
            Element::Fraction(x) => Cow::Borrowed(&x.numerator),
            Element::Algebraic(_) => unreachable!("only its coordinates have numerators"),
            Element::Sum(_) | Element::System(_) => unreachable!("a group element is no function"),
        }
    }

    pub fn denominator(&self) -> Cow<'_, Poly> {
        match self {
            Element::Fraction(x) => Cow::Borrowed(&x.denominator),
            _ => Cow::Owned(Poly::one()),
        }
    }

    pub fn as_int(&self) -> Option<&Int> {
        match self {
            Element::Int(n) => Some(n),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        let (top, bottom) = (!self.has_group_elements() && !self.is_algebraic())
            .then(|| (self.numerator(), self.denominator()))?;
        let part = |f: &Poly| f.lowest().big().into_owned();
        (top.is_constant() && bottom.is_constant())
            .then(|| BigRational::new_raw(part(&top), part(&bottom)))
    }

    /// A measure of the cost of computing with this element.
    pub fn size(&self) -> usize {
        match self {
            Element::Int(n) => 1 + n.bits() as usize / 64,
            Element::Poly(f) => 1 + f.span(),
            Element::Algebraic(x) => x.coordinates().iter().map(Element::size).sum(),
            Element::Sum(sum) => sum.size(),
            Element::System(system) => 16 * system.size(),
            Element::Fraction(x) => 4 * (2 + x.numerator.span() + x.denominator.span()),
        }
    }
}

impl Default for Element {
    fn default() -> Self {
        Element::ZERO
    }
}

impl From<Int> for Element {
    fn from(n: Int) -> Self {
        Element::Int(n)
    }
}

impl From<i64> for Element {
    fn from(n: i64) -> Self {
        Element::Int(n.into())
    }
}

impl From<Poly> for Element {
    fn from(f: Poly) -> Self {
        if f.is_constant() { Element::Int(f.lowest().clone()) } else { Element::Poly(Arc::new(f)) }
    }
}

impl From<BigRational> for Element {
    fn from(x: BigRational) -> Self {
        let (numerator, denominator) = x.into_raw();
        Element::reduced(Poly::constant(numerator.into()), Poly::constant(denominator.into()))
    }
}

impl Marked for Element {
    fn markup(&self) -> Markup<'_> {
        match self {
            Element::Int(n) => Markup::Integer(n.clone()),
            Element::Poly(p) => p.markup(),
            Element::Sum(sum) => sum.markup(),
            Element::System(system) => system.markup(),
            Element::Fraction(x) => x.markup(),
            Element::Algebraic(x) => x.markup(),
        }
    }
}

impl Element {
    /// The markup, for a tree that outlives the element.
    pub fn into_markup<'a>(self) -> Markup<'a> {
        if let Element::Int(n) = self { Markup::Integer(n) } else { Markup::of(self) }
    }
}

impl Marked for Fraction {
    fn markup(&self) -> Markup<'_> {
        let (top, bottom) = (&self.numerator, &self.denominator);
        let [above, below] = [top, bottom]
            .map(|p| if p.is_monomial() { p.markup() } else { p.markup().between("(", ")") });
        Markup::row([above, Markup::Plain("/"), below]).set_as(move || {
            let stacked = |top| Markup::Fraction(Box::new([top, bottom.markup()]));
            if top.is_monomial() && top.lowest().is_negative() {
                stacked(Markup::of(-top)).between("-", "")
            } else {
                stacked(top.markup())
            }
        })
    }
}

display_by_markup!(Element);
