//! The ring contract, checked on every kind of ring.

use fastrand::Rng;

use super::{Direction, Element, Ring, Shape};
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Poly;
use crate::testing::{for_seeds, output};

pub fn rings() -> Vec<Ring> {
    let bases = [Ring::Z, Ring::Q]
        .into_iter()
        .chain([2, 7, 4, 12].map(|n| Ring::residues(n.into()).unwrap()))
        .chain([Ring::galois_field(&9.into(), "a", None).unwrap()])
        .chain([Ring::number_field(&Ring::LAURENT.scalar(Poly::of(&[1, -1, 2])), "a").unwrap()]);
    let directed = [Direction::Up, Direction::Down]
        .map(|d| [Shape::Polynomial(d), Shape::PowerSeries(d), Shape::Novikov(d)]);
    let shapes = [&[Shape::Constant, Shape::Laurent][..], directed.as_flattened()].concat();
    let mut rings: Vec<_> = bases
        .flat_map(|base| shapes.iter().map(move |shape| base.with_shape(shape.clone())))
        .collect();
    let polynomials = |base: Ring| base.with_shape(Shape::Polynomial(Direction::Up));
    let quotients: [(Ring, &[i64]); 5] = [
        (polynomials(Ring::Q), &[2, -3, 2]),
        (polynomials(Ring::Q), &[0, 1, -1]),
        (polynomials(Ring::residues(2.into()).unwrap()), &[1, 1, 1]),
        (Ring::NOVIKOV, &[2, -1]),
        (Ring::NOVIKOV, &[6, 2]),
    ];
    rings.extend(quotients.map(|(ring, f)| ring.quotient(&Poly::of(f).into()).unwrap()));
    rings.extend(crate::algebra::group_ring::tests::rings());
    rings
}

pub fn principal_ideal_domains() -> Vec<Ring> {
    rings().into_iter().filter(|ring| ring.as_pid().is_some()).collect()
}

/// The statement that lets a script read the ring's elements.
pub fn generators(ring: &Ring) -> String {
    ring.extension().map_or(String::new(), |_| format!("let a = {ring}.a\n"))
}

/// A small element.
pub fn sample(ring: &Ring, rng: &mut Rng) -> Element {
    if ring.group_ring().is_some() {
        return crate::algebra::group_ring::tests::sample(ring, rng);
    }
    let Some(field) = ring.extension().filter(|_| rng.bool()) else { return function(ring, rng) };
    let multiple = ring.mul(&function(ring, rng), &field.generator().element);
    ring.add(&function(ring, rng), &multiple)
}

/// A small element with rational coefficients.
fn function(ring: &Ring, rng: &mut Rng) -> Element {
    let poly =
        |rng: &mut Rng| Poly::of(&(0..rng.usize(1..4)).map(|_| rng.i64(-4..5)).collect::<Vec<_>>());
    loop {
        let top = poly(rng).shifted(rng.i64(-1..2));
        let bottom = if rng.u8(..4) == 0 { poly(rng) } else { Poly::one() };
        if !bottom.is_zero()
            && let Ok(a) = ring.convert(&Element::ratio(&top, &bottom), &Ring::FRACTIONS)
        {
            return a;
        }
    }
}

#[test]
fn every_ring_obeys_the_laws() {
    for r in rings() {
        for_seeds(25, |rng| {
            let [a, b, c] = &[(); 3].map(|()| sample(&r, rng));
            let same = |x: Element, y: Element, law: &str| {
                assert!(r.contains(&x), "{x} left {r}");
                assert!(r.equal(&x, &y).unwrap(), "{law} fails in {r} for {a}, {b}, {c}");
            };
            same(r.add(a, b), r.add(b, a), "a + b = b + a");
            same(r.add(&r.add(a, b), c), r.add(a, &r.add(b, c)), "associativity of +");
            same(r.add(a, &r.neg(a)), Element::ZERO, "a - a = 0");
            same(r.mul(a, &Element::ONE), a.clone(), "a·1 = a");
            same(r.mul(&r.mul(a, b), c), r.mul(a, &r.mul(b, c)), "associativity of ·");
            same(r.mul(a, &r.add(b, c)), r.add(&r.mul(a, b), &r.mul(a, c)), "left distributivity");
            same(r.mul(&r.add(b, c), a), r.add(&r.mul(b, a), &r.mul(c, a)), "right distributivity");
            same(r.pow(a, 3), r.mul(a, &r.mul(a, a)), "a³ = aaa");
            assert!(!r.equal(a, &r.add(a, &Element::ONE)).unwrap());
            if r.is_commutative() {
                same(r.mul(a, b), r.mul(b, a), "ab = ba");
            }
            if let Some(inverse) = r.pivot_inverse(a) {
                same(r.mul(a, &inverse), Element::ONE, "a·a^-1 = 1");
                same(r.mul(&inverse, a), Element::ONE, "a^-1·a = 1");
            }
        });
    }
}

#[test]
fn elements_and_rings_read_back() {
    let mut rng = Rng::with_seed(1);
    for ring in rings()
        .into_iter()
        .filter(|ring| ring.group_ring().is_none() && ring.modulus() == ring.prime())
    {
        let texts: Vec<_> = (0..6).map(|_| sample(&ring, &mut rng).to_string()).collect();
        let script: String = texts.iter().map(|text| format!("({text}) over {ring}\n")).collect();
        assert_eq!(output(&(generators(&ring) + &script)), texts.join("\n"), "in {ring}");
    }
    for ring in rings() {
        assert_eq!(output(&format!("ring(1 over {ring})")), ring.to_string());
    }
}

#[test]
fn empty_matrices_work_over_every_ring() {
    for ring in rings() {
        let (wide, tall) = (Matrix::zeros(&ring, (0, 2)), Matrix::zeros(&ring, (2, 0)));
        assert_eq!(tall.after(&wide).unwrap().to_string(), "[[0, 0], [0, 0]]");
        let empty = wide.after(&tall).unwrap();
        assert_eq!(empty.inverse().unwrap().to_string(), "zeros(0, 0)");
        assert!(!ring.is_commutative() || empty.det().unwrap().element.is_one());
    }
}

#[test]
fn division_is_euclidean_and_associates_are_canonical() {
    for r in principal_ideal_domains() {
        for_seeds(25, |rng| {
            let (a, b) = (sample(&r, rng), sample(&r, rng));
            if b.is_zero() {
                return;
            }
            let (q, rest) = r.div_rem(&a, &b);
            assert!(
                r.contains(&q) && r.equal(&a, &r.add(&r.mul(&q, &b), &rest)).unwrap(),
                "{a} by {b} in {r}"
            );
            assert!(
                rest.is_zero() || r.euclidean_size(&rest) < r.euclidean_size(&b),
                "{a} by {b} in {r}"
            );
            assert_eq!(r.gcd(&a, &b).unwrap(), r.gcd(&b, &rest).unwrap(), "{a} and {b} in {r}");
            let associate = r.associate(&b).unwrap();
            let primes = r.factor(&b).unwrap().into_iter().map(|(p, e)| r.pow(&p, e));
            assert_eq!(
                r.associate(&primes.fold(Element::ONE, |x, y| r.mul(&x, &y))).unwrap(),
                associate,
                "{b} in {r}"
            );
            assert!(
                r.div_rem(&b, &associate).1.is_zero() && r.div_rem(&associate, &b).1.is_zero(),
                "{b} in {r}"
            );
        });
    }
}

#[test]
fn series_multiply_as_their_elements_do() {
    for r in rings().into_iter().filter(|r| matches!(r.shape, Shape::PowerSeries(_))) {
        for_seeds(10, |rng| {
            let (a, b) = (sample(&r, rng), sample(&r, rng));
            let cut = |x: &Element| r.scalar(x.clone()).truncate(6).unwrap().element;
            assert_eq!(cut(&r.mul(&a, &b)), cut(&r.mul(&cut(&a), &cut(&b))), "{a} and {b} in {r}");
        });
    }
}
