//! Where the labels of a picture go, so that none covers another or a dot.

use std::f64::consts::TAU;

use super::canvas::Point;
use crate::control::checkpoint;

pub const HEIGHT: f64 = 14.;
/// The room that a label that moves leaves round itself.
const AIR: f64 = 2.;
/// The gaps that are tried between a label and its point. A longer leader is hard to follow.
const GAPS: [f64; 5] = [8., 14., 24., 38., 54.];
/// A leader starts this far from its point, outside the dot.
const CLEAR: f64 = 5.;
const DIRECTIONS: u8 = 16;
/// To lie across a line is as bad as to move so far.
const CROSSING: f64 = 45.;

pub struct Label {
    pub at: Point,
    pub text: String,
    pub colour: String,
    /// Whether `at` is where it starts, and not its middle.
    pub is_start: bool,
    /// Whether it hides what lies under it.
    pub is_tag: bool,
    pub tie: Tie,
}

/// What a label belongs to, and so where it may go.
pub enum Tie {
    /// Its own place, which it leaves only if an earlier label has that.
    Place,
    Point(Point),
    /// Any of these points of a curve.
    Curve(Vec<Point>),
}

/// What labels keep off.
#[derive(Default)]
pub struct Obstacles {
    pub boxes: Vec<Frame>,
    pub lines: Vec<Vec<Point>>,
}

/// A rectangle, by its middle and half its size.
#[derive(Clone, Copy)]
pub struct Frame {
    pub middle: Point,
    pub half: Point,
}

/// The width of ordinary text in DejaVu Sans, the widest font that is likely to show it.
pub fn width(text: &str) -> f64 {
    let of = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | ',' | '.' | ':' | ';' | '/' | '·' => 4.3,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '"' | '¹' | '²' | '³' | '⁰'..='₉' => 5.4,
        'm' | 'w' | 'M' | 'W' | '…' | '⋯' => 12.8,
        'a'..='z' | '0'..='9' | '{' | '}' | 'α'..='ω' => 8.3,
        'A'..='Z' => 9.8,
        _ if c < '\u{2e80}' => 11.,
        _ => 13.,
    };
    text.chars().map(of).sum()
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

impl Frame {
    fn meets(&self, other: &Frame, air: f64) -> bool {
        (self.middle.0 - other.middle.0).abs() < self.half.0 + other.half.0 + air
            && (self.middle.1 - other.middle.1).abs() < self.half.1 + other.half.1 + air
    }

    /// They are apart if their boxes are, or if the frame lies on one side of the line.
    fn is_crossed(&self, a: Point, b: Point) -> bool {
        let middle = (a.0.midpoint(b.0), a.1.midpoint(b.1));
        let half = ((a.0 - b.0).abs() / 2., (a.1 - b.1).abs() / 2.);
        let aside = (b.0 - a.0) * (self.middle.1 - a.1) - (b.1 - a.1) * (self.middle.0 - a.0);
        self.meets(&Frame { middle, half }, 0.)
            && aside.abs() <= 2. * (half.0 * self.half.1 + half.1 * self.half.0)
    }

    /// Its nearest point to this one.
    pub fn nearest(&self, (x, y): Point) -> Point {
        let within = |x: f64, middle: f64, half: f64| x.max(middle - half).min(middle + half);
        (within(x, self.middle.0, self.half.0), within(y, self.middle.1, self.half.1))
    }
}

impl Label {
    pub fn new(at: Point, text: &str, colour: &str) -> Label {
        let (text, colour) = (text.to_owned(), colour.to_owned());
        Label { at, text, colour, is_start: false, is_tag: false, tie: Tie::Place }
    }

    pub fn frame(&self) -> Frame {
        let half = (width(&self.text) / 2., HEIGHT / 2.);
        Frame { middle: (self.at.0 + if self.is_start { half.0 } else { 0. }, self.at.1), half }
    }

    /// The frames that it may take.
    fn choices(&self) -> Vec<Frame> {
        let own @ Frame { half, .. } = self.frame();
        let round = |(x, y): Point| {
            let at = move |gap: f64, k: u8| {
                let (sin, cos) = (TAU * f64::from(k) / f64::from(DIRECTIONS)).sin_cos();
                let clear = |half: f64, part: f64| gap * part + half * (2. * part).clamp(-1., 1.);
                (x + clear(half.0, cos), y + clear(half.1, sin))
            };
            GAPS.iter().flat_map(|&gap| (0..DIRECTIONS).map(move |k| at(gap, k))).collect()
        };
        let others: Vec<_> = match &self.tie {
            Tie::Place => round(self.at),
            Tie::Point(point) => round(*point),
            Tie::Curve(points) => points.clone(),
        };
        [own].into_iter().chain(others.into_iter().map(|middle| Frame { middle, half })).collect()
    }
}

impl Obstacles {
    fn crossings(&self, frame: &Frame) -> usize {
        let crosses = |line: &&Vec<Point>| line.windows(2).any(|at| frame.is_crossed(at[0], at[1]));
        self.lines.iter().filter(crosses).count()
    }

    /// A label on a curve may be taken for that of another curve, or run into the next label, even
    /// where it touches neither. This counts those that are near, for half a crossing each.
    fn doubt(&self, label: &Label, frame: &Frame) -> f64 {
        let Tie::Curve(_) = label.tie else { return 0. };
        let wider = Frame { half: (frame.half.0 + GAPS[0], frame.half.1 + GAPS[0]), ..*frame };
        let neighbours = self.boxes.iter().filter(|other| wider.meets(other, AIR)).count();
        (self.crossings(&wider) + neighbours) as f64 / 2.
    }

    /// Moves a label to the best free frame, and gives how far it went. None if there is no room.
    fn settle(&mut self, label: &mut Label) -> Option<f64> {
        checkpoint();
        let own = label.frame().middle;
        // Any point of its curve will do, if no other curve passes there.
        let haste = if matches!(label.tie, Tie::Curve(_)) { 0.05 } else { 1. };
        let cost = |frame: &Frame| {
            let stray = match label.tie {
                Tie::Point(point) if frame.middle != own => distance(point, frame.nearest(point)),
                _ => 0.,
            };
            let crossings = self.crossings(frame) as f64 + self.doubt(label, frame);
            haste * distance(frame.middle, own) + stray + CROSSING * crossings
        };
        let is_free = |frame: &Frame| !self.boxes.iter().any(|other| frame.meets(other, AIR));
        let free = label.choices().into_iter().filter(is_free).map(|frame| (cost(&frame), frame));
        let (_, frame) = free.min_by(|a, b| a.0.total_cmp(&b.0))?;
        label.at = (label.at.0 + frame.middle.0 - own.0, frame.middle.1);
        label.is_tag |= self.crossings(&frame) > 0;
        self.boxes.push(frame);
        Some(distance(frame.middle, own))
    }

    /// Sets the labels, first those that are tied to their places and then the others in order.
    /// It empties the text of one that finds no room, and gives the lines that lead from points to
    /// labels that have strayed from them, with the labels' colours.
    pub fn arrange(mut self, labels: Vec<&mut Label>) -> Vec<([Point; 2], String)> {
        let (mut fixed, mut loose, mut leaders) = (Vec::new(), Vec::new(), Vec::new());
        for label in labels {
            checkpoint();
            let frame = label.frame();
            if matches!(label.tie, Tie::Place) && !fixed.iter().any(|own| frame.meets(own, 0.)) {
                fixed.push(frame);
            } else {
                loose.push(label);
            }
        }
        self.boxes.extend(fixed);
        for label in loose {
            match (self.settle(label), &label.tie) {
                (None, _) => label.text.clear(),
                (Some(moved), &Tie::Point(point)) if moved > GAPS[0] => {
                    let end = label.frame().nearest(point);
                    let share = CLEAR / distance(point, end);
                    if distance(point, end) > GAPS[1] + AIR {
                        let towards = |from: f64, to: f64| from + share * (to - from);
                        let start = (towards(point.0, end.0), towards(point.1, end.1));
                        self.lines.push(vec![start, end]);
                        leaders.push(([start, end], label.colour.clone()));
                    }
                }
                _ => {}
            }
        }
        leaders
    }
}
