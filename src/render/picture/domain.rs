//! A fundamental domain unrolled: copies between walls, and the flow lines that leave the first
//! copy.

use super::canvas::{Canvas, FAINT, GREY, HUES, INK, label};
use crate::error::{Result, refuse};
use crate::homological::by_degree;
use crate::topology::Domain;

const COPIES: usize = 4;
const WIDTH: f64 = 170.;
const MOST_HANDLES: usize = 24;
/// With more flow lines than this their counts would overlap.
const MOST_LABELS: usize = 24;

pub fn draw(domain: &Domain) -> Result<Canvas> {
    let ranks = domain.handles().ranks();
    let handles: usize = ranks.values().sum();
    if handles > MOST_HANDLES {
        refuse!(
            "this domain has {handles} critical points, past the limit of {MOST_HANDLES} for a \
             picture";
            "draw `novikov X`, which shows large matrices as patterns"
        );
    }
    // The highest index is on top.
    let (pitch, gap) = (46., 80.);
    let row = |i: i64, k: usize| {
        64. + ranks.range(i + 1..).map(|(_, &n)| n as f64 * pitch + gap).sum::<f64>()
            + k as f64 * pitch
    };
    let bottom = ranks.iter().next().map_or(100., |(&i, &n)| row(i, n));
    let wall = |j: usize| 100. + j as f64 * WIDTH;
    let mut canvas = Canvas::new(
        (wall(COPIES) + 50., bottom + 66.),
        "A fundamental domain, unrolled".to_owned(),
    );

    let shifted = |j: usize, name: &str| {
        label(format!("{}{name}", crate::algebra::poly::power_of("z", j as i64)), 12)
    };
    canvas.block((wall(0), 26.), (WIDTH, bottom - 26.), "#f0f4f8");
    for j in 0..=COPIES {
        canvas.line(&[(wall(j), 26.), (wall(j), bottom)], FAINT, 4.);
        let name = if j == 0 { label("z^-1D", 12) } else { shifted(j - 1, "D") };
        canvas.text((wall(j), 12.), &name, GREY);
    }
    let counts = (0..COPIES).map(|j| domain.flow_lines(j as i64)).collect::<Result<Vec<_>>>()?;
    let total: usize =
        counts.iter().flat_map(|counts| counts.values()).map(|m| m.entries().count()).sum();
    // Each copy leans to the right, so that the flow lines within it are not upright.
    let place = |j: usize, i: i64, k: usize| {
        (wall(j) + 36. + 98. * (row(i, k) - 64.) / (bottom - pitch - 64.).max(1.), row(i, k))
    };
    let mut tags = Vec::new();
    for (j, counts) in counts.iter().enumerate() {
        for (&i, matrix) in counts {
            for (r, c, count) in matrix.entries() {
                let (from, to) = (place(0, i, c), place(j, i - 1, r));
                let bend = if j == 0 {
                    (from.0 - 24. * (r + ranks[&i] - c - 1) as f64, to.1 - 30.)
                } else {
                    (to.0 - 50. - 90. * r as f64, from.1 + 20. + 130. * (r as f64).min(1.))
                };
                let at = |t: f64| {
                    let mix = |a: f64, b: f64, c: f64| {
                        (1. - t) * (1. - t) * a + 2. * t * (1. - t) * b + t * t * c
                    };
                    (mix(from.0, bend.0, to.0), mix(from.1, bend.1, to.1))
                };
                let curve: Vec<_> = (0..=200)
                    .map(|k| at(f64::from(k) / 200.))
                    .filter(|p| (p.0 - to.0).hypot(p.1 - to.1) > 9.)
                    .collect();
                canvas.line(&curve, HUES[j], 1.6);
                canvas.head(curve[curve.len() - 4], curve[curve.len() - 1], HUES[j]);
                tags.push((at(0.74 - 0.16 * ((r + 2 * c) % 3) as f64), label(count, 12), HUES[j]));
            }
        }
    }
    tags.iter()
        .filter(|_| total <= MOST_LABELS)
        .for_each(|(at, text, hue)| canvas.tag(*at, text, hue));
    for (&i, &n) in ranks {
        canvas.text((46., (row(i, 0) + row(i, n - 1)) / 2.), &label(format!("index {i}"), 14), INK);
        (0..COPIES).for_each(|j| (0..n).for_each(|k| canvas.circle(place(j, i, k), 5., INK, INK)));
    }
    (0..COPIES)
        .for_each(|j| canvas.text((wall(j) + WIDTH / 2., bottom + 16.), &shifted(j, "F"), INK));
    let note = if handles == 0 {
        "there are no critical points"
    } else {
        "f falls to the right; arrows are the signed counts of flow lines from F"
    };
    let note =
        format!("{note}; the wall D has ranks {}", label(by_degree(domain.wall().ranks()), 30));
    canvas.text((wall(COPIES) / 2. + 25., bottom + 46.), &note, GREY);
    Ok(canvas)
}
