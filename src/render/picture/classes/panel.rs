//! One figure round the origin, with its axes, its labels and the key below it.

use num_integer::Integer;

use crate::render::picture::canvas::{
    CHARACTER, Canvas, FAINT, GREY, HUES, INK, PAPER, Point, label, through,
};
use crate::topology::bns::ball::Status;

pub const WIDTH: f64 = 540.;
/// The figure lies within this distance of the origin, which leaves room for labels.
pub const RADIUS: f64 = 150.;
pub const AXES: [&str; 3] = ["φ₁", "φ₂", "φ₃"];
pub const STATUSES: [Status; 3] = [Status::Inside, Status::Outside, Status::Unsettled];

const AXIS: f64 = RADIUS + 45.;
/// From the origin up to the top of the panel, and down to the key.
const TOP: f64 = AXIS + 50.;
const BOTTOM: f64 = AXIS + 25.;
const ROW: f64 = 20.;

pub struct Panel {
    pub canvas: Canvas,
    rows: usize,
    /// The centre and half the width of each label.
    taken: Vec<(Point, f64)>,
    /// The axes, and other lines that labels keep off.
    lines: Vec<[Point; 2]>,
}

/// The coordinates of class / denominator.
pub fn tuple(class: &[i64], denominator: i128) -> String {
    let entry = |&n: &i64| match i128::from(n).gcd(&denominator) {
        gcd if gcd == denominator => (i128::from(n) / gcd).to_string(),
        gcd => format!("{}/{}", i128::from(n) / gcd, denominator / gcd),
    };
    label(format!("({})", Vec::from_iter(class.iter().map(entry)).join(", ")), 30)
}

/// Thick, thin or dashed, so that colour is not needed.
pub fn stroke(canvas: &mut Canvas, path: String, status: Status) {
    match status {
        Status::Inside => canvas.path(path, HUES[0], 6.),
        Status::Outside => canvas.path(path, INK, 1.2),
        Status::Unsettled => canvas.dashed(path, HUES[1], 3., "7 5"),
    }
}

impl Panel {
    pub fn new(heading: &str) -> Panel {
        let mut canvas = Canvas::new((0., 0.), String::new());
        canvas.text((0., 10. - TOP), heading, INK);
        Panel { canvas, rows: 0, taken: Vec::new(), lines: Vec::new() }
    }

    pub fn height(&self) -> f64 {
        TOP + BOTTOM + ROW * self.rows as f64
    }

    pub fn finish(self, page: &mut Canvas, left: f64) {
        page.insert(self.canvas, (left + WIDTH / 2., TOP));
    }

    pub fn axes(&mut self, directions: &[Point]) {
        for (&(x, y), name) in directions.iter().zip(AXES) {
            let along = |length: f64| (x * length / x.hypot(y), y * length / x.hypot(y));
            self.canvas.line(&[along(-AXIS), along(AXIS)], FAINT, 1.);
            self.canvas.head((0., 0.), along(AXIS), FAINT);
            self.canvas.text(along(AXIS + 14.), name, GREY);
            self.taken.push((along(AXIS + 14.), CHARACTER));
            self.avoid([along(-AXIS), along(AXIS)]);
        }
    }

    pub fn avoid(&mut self, line: [Point; 2]) {
        self.lines.push(line);
    }

    fn next_row(&mut self) -> f64 {
        self.rows += 1;
        BOTTOM + ROW * (self.rows - 1) as f64
    }

    pub fn note(&mut self, text: &str) {
        let y = self.next_row();
        self.canvas.text((0., y), text, GREY);
    }

    /// A row of the key. It gives the place for the sample.
    pub fn key(&mut self, text: &str) -> Point {
        let y = self.next_row();
        self.canvas.text_from((-80., y), text, INK);
        (-110., y)
    }

    pub fn key_lines(&mut self, occurs: impl Fn(Status) -> bool, meanings: [&str; 3]) {
        for (status, meaning) in STATUSES.into_iter().zip(meanings).filter(|row| occurs(row.0)) {
            let (x, y) = self.key(meaning);
            stroke(&mut self.canvas, through(&[(x - 16., y), (x + 16., y)]), status);
        }
    }

    /// The shortest labels come first, and one that finds no room is left out.
    pub fn label(&mut self, mut labels: Vec<(Point, String)>) {
        labels.sort_by_key(|label| label.1.chars().filter(|&c| c != '−').count());
        let mut missing = 0;
        for (point, text) in &labels {
            // Brackets, commas and spaces are narrow.
            let half = 0.4 * CHARACTER * text.chars().count() as f64;
            let Some((crossings, at)) = self.room(*point, half) else {
                missing += 1;
                continue;
            };
            if crossings > 0 {
                self.canvas.block((at.0 - half, at.1 - 8.), (2. * half, 16.), PAPER);
            }
            self.canvas.text(at, text, INK);
            self.taken.push((at, half));
        }
        if missing > 0 {
            self.note(&format!(
                "{missing} of the {} points have no room for a label",
                labels.len()
            ));
        }
    }

    /// A place beside the point, as nearly outwards as may be, with the fewest lines through it.
    fn room(&self, (x, y): Point, half: f64) -> Option<(usize, Point)> {
        let places = [0., 0.4, -0.4, 0.8, -0.8, 1.3, -1.3].map(|turn| {
            let (sin, cos) = (y.atan2(x) + turn).sin_cos();
            (x + 9. * cos + half * (2. * cos).clamp(-1., 1.), y + 18. * sin)
        });
        let is_free = |at: &Point| {
            let is_apart = |(other, width): &(Point, f64)| {
                (at.0 - other.0).abs() > half + width + 4. || (at.1 - other.1).abs() > 15.
            };
            at.0.abs() + half < WIDTH / 2. && self.taken.iter().all(is_apart)
        };
        let crossings = |at: &Point| {
            let crosses = |[a, b]: &&[Point; 2]| {
                // Steps this fine cannot pass over a line of text.
                (0..=40).map(|step| f64::from(step) / 40.).any(|t| {
                    (a.0 + t * (b.0 - a.0) - at.0).abs() < half
                        && (a.1 + t * (b.1 - a.1) - at.1).abs() < 8.
                })
            };
            self.lines.iter().filter(crosses).count()
        };
        places.into_iter().filter(is_free).map(|at| (crossings(&at), at)).min_by_key(|at| at.0)
    }
}
