use super::*;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::tests::random;
use crate::algebra::ring::laws::sample;
use crate::testing::{for_seeds, output};

fn fields() -> Vec<Ring> {
    let finite = [4, 9, 16].map(|q| Ring::galois_field(&q.into(), "a", None));
    let infinite = [&[1, 1, 1][..], &[3, -1, 0, 2], &[1, 0, 0, 0, 1]]
        .map(|f| Ring::number_field(&Ring::LAURENT.scalar(Poly::of(f)), "a"));
    finite.into_iter().chain(infinite).map(Result::unwrap).collect()
}

/// The same map, of modules over the Laurent polynomials of the prime field.
fn restricted(matrix: &Matrix) -> Matrix {
    let (ring, field) = (matrix.ring(), matrix.ring().extension().unwrap());
    let (d, mut entries) = (field.degree(), Vec::new());
    for (i, j, x) in matrix.entries() {
        for k in 0..d {
            let image = ring.mul(x, &ring.pow(&field.generator().element, k as u64));
            let column = (0..).zip(image.coordinates());
            entries.extend(column.map(|(l, c)| (i * d + l, j * d + k, c.clone())));
        }
    }
    let shape = (matrix.height() * d, matrix.width() * d);
    Matrix::from_entries(&field.ground.with_shape(Shape::Laurent), shape, entries)
}

#[test]
fn restriction_of_scalars_takes_norms() {
    for ring in fields().iter().map(Ring::with_z) {
        let field = ring.extension().unwrap();
        for_seeds(4, |rng| {
            let (m, k, n) = (rng.usize(1..4), rng.usize(1..3), rng.usize(1..4));
            let a = random(&ring, (m, k), rng).times(&random(&ring, (k, n), rng)).unwrap();
            let (plain, (rank, order)) = (restricted(&a), a.order().unwrap());
            let (plain_rank, plain_order) = plain.order().unwrap();
            let [norm, expected] = [field.norm(&order).into(), plain_order]
                .map(|f| plain.ring().associate(&f).unwrap());
            assert_eq!((rank * field.degree(), norm), (plain_rank, expected), "{a} over {ring}");
        });
    }
}

#[test]
fn repeated_invariant_factors_are_recovered() {
    for ring in fields().iter().map(Ring::with_z) {
        let field = ring.extension().unwrap();
        for_seeds(2, |rng| {
            let p = ring.add(&field.generator().element, &Element::z_to(1));
            let q = ring.add(&Element::ONE, &Element::z_to(1));
            let factors = [(1, 0), (2, 1), (rng.u64(2..4), 1)]
                .map(|(i, j)| field.normalized(&ring.mul(&ring.pow(&p, i), &ring.pow(&q, j))));
            let diagonal = (0..).zip(factors.clone()).map(|(i, f)| (i, i, f));
            let mut a = Matrix::from_entries(&ring, (3, 3), diagonal);
            for (i, j) in [(0, 2), (1, 0), (2, 1)] {
                let shear = Matrix::from_entries(&ring, (3, 3), [(i, j, sample(&ring, rng))]);
                a = a.plus(&shear.times(&a).unwrap()).unwrap().transpose();
            }
            let found: Vec<_> =
                a.smith_factors().unwrap().iter().map(|f| field.normalized(f)).collect();
            assert_eq!(found, factors, "{a} over {ring}");
        });
    }
}

#[test]
fn factors_multiply_back_and_are_irreducible() {
    for ring in fields().iter().map(Ring::with_z) {
        let field = ring.extension().unwrap();
        for_seeds(3, |rng| {
            let [f, g] = [(); 2].map(|()| sample(&ring, rng));
            let product = ring.mul(&ring.mul(&f, &field.norm(&g).into()), &f);
            if product.is_zero() {
                return;
            }
            let mut rest = field.normalized(&product);
            for (prime, exponent) in field.factor(&product).unwrap() {
                rest = ring.divide(&rest, &ring.pow(&prime, exponent.into())).unwrap();
            }
            assert!(rest.is_one(), "{product} over {ring}");
        });
    }
    // The irreducibles over GF(4) of degree 1 and 2 but z; the roots of unity of order 8 and 24.
    let degrees = |f: &str| output(&format!("[degree p[0] for p in factor({f})]"));
    assert_eq!(degrees("1 - z^15 over GF(4)[z]"), "[1, 1, 1, 2, 2, 2, 2, 2, 2]");
    assert_eq!(degrees("1 + z^12 over number_field(1 + z^4)[z]"), "[1, 1, 1, 1, 2, 2, 2, 2]");
}

/// Over SL(2, 4), the order for the same representation on GF(2)^4 is the norm.
#[test]
fn twisted_polynomials_agree_with_those_of_the_induced_representation() {
    let script = r#"
        let G = group "<x, y | xyx = yxy>"
        fn order(x, y) = alexander twist(space G, representation(G, {x: x, y: y}))
        fn twisted(a, o, l) = [[[o, l], [l, a]], [[a, a], [a*a, o]]]
        let a = GF(4).a
        let c = [[0, 1], [1, 1]] over GF(2)
        let [x, y] = [block m for m in twisted(c, 0*c, c^0)]
        let [f, g] = [order(m[0], m[1]) for m in [twisted(a, 0, 1), twisted(a^2, 0, 1)]]
        f*g == order(x, y)
    "#;
    assert_eq!(output(script), "true");
}

#[test]
fn a_pole_is_not_shared_with_its_conjugates() {
    let script = "let i = number_field(1 + z^2, \"i\").i\nlet f = (1 + z)/(1 - i*z)\n";
    assert_eq!(output(&format!("{script}f\nevaluate(f, i)")), "(1 + z)/(1 - i*z)\n(1 + i)/2");
}

#[test]
fn standard_moduli_are_irreducible_and_those_of_conway_fit_together() {
    assert_eq!(output("GF(2^6).modulus\nGF(25).modulus"), "1 + z + z^3 + z^4 + z^6\n2 + 4z + z^2");
    for (p, n) in [(2, 12), (3, 6), (7, 4), (2, 24), (65537, 3)] {
        let q = Int::from(p).pow(n);
        let field = Ring::galois_field(&q, "a", None).unwrap();
        let modulus = field.extension().unwrap().modulus();
        assert_eq!(Ring::galois_field(&q, "a", Some(&modulus)).unwrap(), field);
        for m in (2..n).filter(|m| n % m == 0 && moduli::is_conway(&p.into(), n as usize)) {
            let subfield = Ring::galois_field(&Int::from(p).pow(m), "b", None).unwrap();
            let subfield = subfield.extension().unwrap();
            let image = subfield.generator().over(&field).unwrap();
            assert!(subfield.modulus().evaluate(&image).unwrap().element.is_zero());
        }
    }
}
