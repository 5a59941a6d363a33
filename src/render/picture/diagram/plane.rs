//! Points and segments of the plane, with y upwards.
//!
//! The layout keeps to arithmetic and square roots, which every machine rounds alike.

pub type Point = num_complex::Complex64;

pub fn length(v: Point) -> f64 {
    v.norm_sqr().sqrt()
}

pub fn dot(u: Point, v: Point) -> f64 {
    u.re * v.re + u.im * v.im
}

/// Positive if v points to the left of u.
pub fn cross(u: Point, v: Point) -> f64 {
    u.re * v.im - u.im * v.re
}

pub fn between(a: Point, b: Point, t: f64) -> Point {
    a + (b - a) * t
}

/// How far from a to b the point of that segment lies which is nearest to p.
pub fn foot(p: Point, a: Point, b: Point) -> f64 {
    (dot(p - a, b - a) / (b - a).norm_sqr()).clamp(0., 1.)
}

/// Whether each segment has its ends on opposite sides of the other.
pub fn do_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    cross(b - a, c - a) * cross(b - a, d - a) < 0. && cross(d - c, a - c) * cross(d - c, b - c) < 0.
}

/// The least and the greatest corner of the box round some points.
pub fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let far = Point::new(f64::INFINITY, f64::INFINITY);
    points.into_iter().fold([far, -far], |[low, high], p| {
        [
            Point::new(low.re.min(p.re), low.im.min(p.im)),
            Point::new(high.re.max(p.re), high.im.max(p.im)),
        ]
    })
}

/// The point of the unit circle at this part of a turn, rounded to hide how a machine takes sines.
pub fn on_circle(turn: f64) -> Point {
    let p = Point::cis(std::f64::consts::TAU * turn) * 1e8;
    Point::new(p.re.round(), p.im.round()) / 1e8
}

/// The inner product of two lists of vectors.
pub fn inner(u: &[Point], v: &[Point]) -> f64 {
    u.iter().zip(v).map(|(&u, &v)| dot(u, v)).sum()
}

/// Adds a multiple of one list of vectors to another.
pub fn add(sums: &mut [Point], terms: &[Point], factor: f64) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term * factor);
}
