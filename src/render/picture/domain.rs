//! A fundamental domain unrolled: copies between walls, and the flow lines that leave the first
//! copy.

use super::canvas::{Canvas, FAINT, GREY, HUES, INK, Point, label};
use super::edition::Edition;
use super::labels::{Label, Tie, distance};
use crate::algebra::poly::power_of;
use crate::error::{Result, refuse};
use crate::homological::{Counts, by_degree};
use crate::topology::Domain;

const COPIES: usize = 4;
/// The least width of a copy.
const WIDTH: f64 = 170.;
const MOST_HANDLES: usize = 24;
/// With more flow lines than this their counts would overlap, or hide the lines if they move.
const MOST_LABELS: (usize, usize) = (24, 64);
/// The height of the first critical point.
const TOP: f64 = 64.;

/// Where the critical points lie. The highest index is on top. In the released picture those of one
/// index are in a column. In the best they are in a row, which spreads the flow lines out.
struct Layout<'a> {
    ranks: &'a Counts,
    is_in_rows: bool,
    /// That of a copy.
    width: f64,
    /// The fall from one point of an index to the next, and from one index to the next.
    pitch: f64,
    gap: f64,
}

impl Layout<'_> {
    fn new(ranks: &Counts, edition: Edition) -> Layout<'_> {
        let most = ranks.values().max().map_or(0., |&n| n as f64);
        let (width, pitch, gap) = match edition {
            Edition::Released => (WIDTH, 46., 80.),
            Edition::Best => ((80. * most).clamp(WIDTH, 2. * WIDTH), 0., 70. + 55. * most.min(6.)),
        };
        Layout { ranks, is_in_rows: edition == Edition::Best, width, pitch, gap }
    }

    fn wall(&self, j: usize) -> f64 {
        100. + j as f64 * self.width
    }

    fn height(&self, i: i64, k: usize) -> f64 {
        let above = self.ranks.range(i + 1..).map(|(_, &n)| n as f64 * self.pitch + self.gap);
        TOP + above.sum::<f64>() + k as f64 * self.pitch
    }

    fn bottom(&self) -> f64 {
        let margin = if self.is_in_rows { 38. } else { 0. };
        self.ranks.iter().next().map_or(100., |(&i, &n)| self.height(i, n) + margin)
    }

    /// That of point k of index i in copy j.
    fn place(&self, j: usize, i: i64, k: usize) -> Point {
        let y = self.height(i, k);
        if self.is_in_rows {
            return (self.wall(j) + self.width * (k as f64 + 0.5) / self.ranks[&i] as f64, y);
        }
        // Each copy leans to the right, so that the flow lines within it are not upright.
        (self.wall(j) + 36. + 98. * (y - TOP) / (self.bottom() - self.pitch - TOP).max(1.), y)
    }

    /// The control points of the flow line from point c of index i to point r in copy j.
    fn flow_line(&self, j: usize, i: i64, r: usize, c: usize) -> [Point; 3] {
        let (from, to) = (self.place(0, i, c), self.place(j, i - 1, r));
        let bend = if self.is_in_rows {
            // A long line rises over the points that it passes.
            let lift = 0.1 * j.saturating_sub(1) as f64;
            (from.0 + (0.5 + lift) * (to.0 - from.0), from.1 + (0.5 - lift) * (to.1 - from.1))
        } else if j == 0 {
            (from.0 - 24. * (r + self.ranks[&i] - c - 1) as f64, to.1 - 30.)
        } else {
            (to.0 - 50. - 90. * r as f64, from.1 + 20. + 130. * (r as f64).min(1.))
        };
        [from, bend, to]
    }
}

pub fn draw(domain: &Domain, edition: Edition) -> Result<Canvas> {
    let ranks = domain.handles().ranks();
    let handles: usize = ranks.values().sum();
    if handles > MOST_HANDLES {
        refuse!(
            "this domain has {handles} critical points, past the limit of {MOST_HANDLES} for a \
             picture";
            "draw `novikov X`, which shows large matrices as patterns"
        );
    }
    let layout = Layout::new(ranks, edition);
    let (wall, bottom) = (|j: usize| layout.wall(j), layout.bottom());
    let title = "A fundamental domain, unrolled".to_owned();
    let mut canvas = Canvas::new((wall(COPIES) + 50., bottom + 66.), title);

    let shifted = |j: usize, name: &str| label(format!("{}{name}", power_of("z", j as i64)), 12);
    canvas.block((wall(0), 26.), (layout.width, bottom - 26.), "#f0f4f8");
    for j in 0..=COPIES {
        canvas.line(&[(wall(j), 26.), (wall(j), bottom)], FAINT, 4.);
        let name = if j == 0 { label("z^-1D", 12) } else { shifted(j - 1, "D") };
        canvas.text((wall(j), 12.), &name, GREY);
    }
    let counts = flow_lines(&mut canvas, domain, &layout, edition)?;
    let most = if edition == Edition::Best { MOST_LABELS.1 } else { MOST_LABELS.0 };
    if counts.len() <= most {
        counts.into_iter().for_each(|count| canvas.label(count));
    }
    for (&i, &n) in ranks {
        let middle = (layout.height(i, 0) + layout.height(i, n - 1)) / 2.;
        canvas.text((46., middle), &label(format!("index {i}"), 14), INK);
        for j in 0..COPIES {
            (0..n).for_each(|k| canvas.circle(layout.place(j, i, k), 5., INK, INK));
        }
    }
    for j in 0..COPIES {
        canvas.text((wall(j) + layout.width / 2., bottom + 16.), &shifted(j, "F"), INK);
    }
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

/// Draws the arrows, and gives their counts.
fn flow_lines(
    canvas: &mut Canvas,
    domain: &Domain,
    layout: &Layout,
    edition: Edition,
) -> Result<Vec<Label>> {
    let mut counts = Vec::new();
    for (j, hue) in HUES[..COPIES].iter().enumerate() {
        for (i, matrix) in domain.flow_lines(j as i64)? {
            for (r, c, count) in matrix.entries() {
                let [from, bend, to] = layout.flow_line(j, i, r, c);
                let at = |t: f64| {
                    let mix = |a: f64, b: f64, c: f64| {
                        (1. - t) * (1. - t) * a + 2. * t * (1. - t) * b + t * t * c
                    };
                    (mix(from.0, bend.0, to.0), mix(from.1, bend.1, to.1))
                };
                let curve = (0..=200).map(|k| at(f64::from(k) / 200.));
                let curve = Vec::from_iter(curve.filter(|&point| distance(point, to) > 9.));
                canvas.line(&curve, hue, 1.6);
                canvas.head(curve[curve.len() - 4], curve[curve.len() - 1], hue);
                let place = at(0.74 - 0.16 * ((r + 2 * c) % 3) as f64);
                let tie =
                    Tie::Curve((10..=86).step_by(2).map(|k| at(f64::from(k) / 100.)).collect());
                let count = Label::new(place, &edition.sum(count, 12), hue);
                counts.push(Label { is_tag: true, tie, ..count });
            }
        }
    }
    Ok(counts)
}
