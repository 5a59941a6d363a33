//! The few shapes that pictures are made of. y grows downwards.

use svg::Node;
use svg::node::element::{Circle, Group, Path, Rectangle, Text, Title};

use crate::error::abridge;

pub type Point = (f64, f64);

pub const INK: &str = "#1f2933";
pub const FAINT: &str = "#cbd2d9";
pub const GREY: &str = "#7b8794";
pub const PAPER: &str = "#ffffff";
/// These stay apart for the colour-blind (Okabe and Ito).
pub const HUES: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// The room for the title.
const HEAD: f64 = 48.;
/// The width of a character of ordinary text, at most.
pub const CHARACTER: f64 = 7.8;

pub struct Canvas {
    size: Point,
    title: String,
    shapes: Group,
}

fn rounded(x: f64) -> f64 {
    (x * 100.).round() / 100.
}

/// Text for a label: at most about `width` characters, with real minus signs and raised exponents.
pub fn label(value: impl ToString, width: usize) -> String {
    let mut is_raised = false;
    let raise = |c: char| {
        let raised =
            "-0123456789".chars().zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find(|pair| is_raised && pair.0 == c);
        is_raised = c == '^' || raised.is_some();
        raised.map(|pair| pair.1).or((c != '^').then_some(if c == '-' { '−' } else { c }))
    };
    abridge(&value.to_string().chars().filter_map(raise).collect::<String>(), width)
}

impl Canvas {
    pub fn new(size: Point, title: String) -> Canvas {
        Canvas { size, title, shapes: Group::new() }
    }

    /// `data` is a path in SVG's notation.
    pub fn path(&mut self, data: String, colour: &str, width: f64) {
        self.shapes.append(outline(data, colour, width));
    }

    /// `dashes` has the lengths of a dash and of a gap.
    pub fn dashed(&mut self, data: String, colour: &str, width: f64, dashes: &str) {
        self.shapes.append(outline(data, colour, width).set("stroke-dasharray", dashes));
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.path(through(points), colour, width);
    }

    pub fn polygon(&mut self, points: &[Point], fill: &str, edge: &str) {
        self.shapes.append(outline(through(points) + "Z", edge, 1.5).set("fill", fill));
    }

    /// The shapes of another canvas, with its origin at this point.
    pub fn insert(&mut self, part: Canvas, (x, y): Point) {
        self.shapes.append(part.shapes.set("transform", format!("translate({x} {y})")));
    }

    /// The head of an arrow that reaches `tip` from `tail`.
    pub fn head(&mut self, tail: Point, tip: Point, colour: &str) {
        let angle = (tip.1 - tail.1).atan2(tip.0 - tail.0);
        let barb =
            |turn: f64| (tip.0 - 9. * (angle + turn).cos(), tip.1 - 9. * (angle + turn).sin());
        self.line(&[barb(0.45), tip, barb(-0.45)], colour, 2.);
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64, fill: &str, edge: &str) {
        let circle =
            Circle::new().set("cx", rounded(x)).set("cy", rounded(y)).set("r", rounded(radius));
        self.shapes.append(circle.set("fill", fill).set("stroke", edge).set("stroke-width", 1.5));
    }

    pub fn block(&mut self, corner: Point, size: Point, fill: &str) {
        self.shapes.append(rectangle(corner, size, fill));
    }

    /// Centred on a point.
    pub fn text(&mut self, at: Point, text: &str, colour: &str) {
        self.shapes.append(words(at, text).set("fill", colour));
    }

    /// Starting at a point.
    pub fn text_from(&mut self, at: Point, text: &str, colour: &str) {
        self.shapes.append(words(at, text).set("fill", colour).set("text-anchor", "start"));
    }

    /// Text that hides what lies under it.
    pub fn tag(&mut self, at: Point, text: &str, colour: &str) {
        let width = CHARACTER * text.chars().count() as f64 + 6.;
        self.block((at.0 - width / 2., at.1 - 9.), (width, 18.), PAPER);
        self.text(at, text, colour);
    }

    pub fn finish(self, title: Option<&str>) -> String {
        let title = title.unwrap_or(&self.title);
        let size = (
            self.size.0.max(9.5 * title.chars().count() as f64 + 30.).ceil(),
            (self.size.1 + HEAD).ceil(),
        );
        let shapes = self.shapes.set(
            "transform",
            format!("translate({} {HEAD})", rounded((size.0 - self.size.0) / 2.)),
        );
        let page = svg::Document::new()
            .set("viewBox", (0, 0, size.0, size.1))
            .set("width", size.0)
            .set("height", size.1);
        let page = page
            .set("font-family", "Helvetica, Arial, sans-serif")
            .set("font-size", 13)
            .set("text-anchor", "middle");
        let heading = words((size.0 / 2., HEAD / 2.), title).set("font-size", 16).set("fill", INK);
        format!(
            "{}\n",
            page.add(Title::new(allowed(title)))
                .add(rectangle((0., 0.), size, PAPER))
                .add(heading)
                .add(shapes)
        )
    }
}

/// The path through some points, in SVG's notation.
pub fn through(points: &[Point]) -> String {
    let steps: Vec<_> = points.iter().map(|(x, y)| format!("{x:.2} {y:.2}")).collect();
    format!("M{}", steps.join("L"))
}

fn outline(data: String, colour: &str, width: f64) -> Path {
    Path::new().set("d", data).set("fill", "none").set("stroke", colour).set("stroke-width", width)
}

fn rectangle((x, y): Point, size: Point, fill: &str) -> Rectangle {
    Rectangle::new()
        .set("x", rounded(x))
        .set("y", rounded(y))
        .set("width", rounded(size.0))
        .set("height", rounded(size.1))
        .set("fill", fill)
}

fn words((x, y): Point, text: &str) -> Text {
    Text::new(allowed(text)).set("x", rounded(x)).set("y", rounded(y + 4.5))
}

/// XML has no way to write a control character. The crate escapes the rest.
fn allowed(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
