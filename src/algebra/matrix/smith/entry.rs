//! How entries are held during an elimination: as bare words over Z, and else as ring elements.

use crate::algebra::int::{Int, Limbs};
use crate::algebra::ring::{Element, Ring};

pub trait Entry: Clone + Send + Sync {
    fn of(a: &Element) -> Self;

    fn element(&self) -> Element;

    fn is_zero(&self) -> bool;

    /// Whether this is a strictly better pivot. Neither is zero.
    fn is_smaller(&self, other: &Self, ring: &Ring) -> bool;

    /// True only of a unit than which nothing [is smaller](Self::is_smaller).
    fn is_least(&self, ring: &Ring) -> bool;

    /// `self -= a * b`.
    fn subtract(&mut self, a: &Self, b: &Self, ring: &Ring);
}

impl Entry for Element {
    fn of(a: &Element) -> Element {
        a.clone()
    }

    fn element(&self) -> Element {
        self.clone()
    }

    fn is_zero(&self) -> bool {
        Element::is_zero(self)
    }

    fn is_smaller(&self, other: &Element, ring: &Ring) -> bool {
        (ring.euclidean_size(self), self.size()) < (ring.euclidean_size(other), other.size())
    }

    fn is_least(&self, ring: &Ring) -> bool {
        self.size() == 1 && ring.is_trivial_unit(self)
    }

    fn subtract(&mut self, a: &Element, b: &Element, ring: &Ring) {
        *self = ring.sub(self, &ring.mul(a, b));
    }
}

impl Entry for Limbs {
    fn of(a: &Element) -> Limbs {
        a.as_int().expect("the ring is Z").into()
    }

    fn element(&self) -> Element {
        Int::from(self).into()
    }

    fn is_zero(&self) -> bool {
        Limbs::is_zero(self)
    }

    fn is_smaller(&self, other: &Limbs, _: &Ring) -> bool {
        self.cmp_abs(other).is_lt()
    }

    fn is_least(&self, _: &Ring) -> bool {
        self.is_unit()
    }

    fn subtract(&mut self, a: &Limbs, b: &Limbs, _: &Ring) {
        self.subtract_product(a, b);
    }
}
