//! The few shapes that pictures are made of. y grows downwards.

use std::f64::consts::TAU;

use svg::Node;
use svg::node::element::{Circle, Group, Path, Rectangle, Text, Title};

use super::labels::{Frame, HEIGHT, Label, Obstacles, Tie, distance, width};
use crate::error::{abridge, count};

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
    layers: Vec<Layer>,
    obstacles: Obstacles,
    /// Where the origin lies, once the canvas has grown to hold its labels.
    origin: Option<Point>,
}

enum Layer {
    Shape(Box<dyn Node>),
    Label(Label),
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
        Canvas { size, title, layers: Vec::new(), obstacles: Obstacles::default(), origin: None }
    }

    pub fn with_height(self, height: f64) -> Canvas {
        Canvas { size: (self.size.0, height), ..self }
    }

    fn add(&mut self, shape: impl Node) {
        self.layers.push(Layer::Shape(Box::new(shape)));
    }

    /// A line that labels keep off if they can.
    pub fn avoid(&mut self, points: &[Point]) {
        self.obstacles.lines.push(points.to_vec());
    }

    pub fn avoid_circle(&mut self, (x, y): Point, radius: f64) {
        let turns = (0..=48).map(|k| (TAU * f64::from(k) / 48.).sin_cos());
        self.avoid(&Vec::from_iter(turns.map(|(sin, cos)| (x + radius * cos, y + radius * sin))));
    }

    /// `data` is a path in SVG's notation.
    pub fn path(&mut self, data: String, colour: &str, width: f64) {
        self.add(outline(data, colour, width));
    }

    /// `dashes` has the lengths of a dash and of a gap.
    pub fn dashed(&mut self, data: String, colour: &str, width: f64, dashes: &str) {
        self.add(outline(data, colour, width).set("stroke-dasharray", dashes));
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.path(through(points), colour, width);
        self.avoid(points);
    }

    pub fn polygon(&mut self, points: &[Point], fill: &str, edge: &str) {
        self.shape(points, fill, edge, 1.5);
    }

    pub fn shape(&mut self, points: &[Point], fill: &str, edge: &str, width: f64) {
        self.add(outline(through(points) + "Z", edge, rounded(width)).set("fill", fill));
    }

    /// The shapes and labels of another canvas, with its origin at this point.
    pub fn insert(&mut self, part: Canvas, (x, y): Point) {
        let (mut shapes, mut labels) = (Group::new(), Vec::new());
        let shift = |point: &mut Point| *point = (point.0 + x, point.1 + y);
        for layer in part.layers {
            match layer {
                Layer::Shape(shape) => shapes.append(shape),
                Layer::Label(label) => labels.push(label),
            }
        }
        self.add(shapes.set("transform", format!("translate({x} {y})")));
        for mut label in labels {
            shift(&mut label.at);
            match &mut label.tie {
                Tie::Place => {}
                Tie::Point(point) => shift(point),
                Tie::Curve(points) => points.iter_mut().for_each(shift),
            }
            self.label(label);
        }
        let Obstacles { mut boxes, mut lines } = part.obstacles;
        let middles = boxes.iter_mut().map(|frame| &mut frame.middle);
        middles.chain(lines.iter_mut().flatten()).for_each(shift);
        self.obstacles.boxes.extend(boxes);
        self.obstacles.lines.extend(lines);
    }

    /// A line with a solid head at its last point.
    pub fn arrow(&mut self, points: &[Point], colour: &str, width: f64) {
        let [ref start @ .., tail, tip] = *points else { return };
        let (length, head) = (distance(tail, tip), 3.5 * width + 3.);
        let (x, y) = ((tip.0 - tail.0) * head / length, (tip.1 - tail.1) * head / length);
        let behind =
            |back: f64, aside: f64| (tip.0 - back * x - aside * y, tip.1 - back * y + aside * x);
        let neck = behind((length / head).min(0.7), 0.);
        self.line(&[start, &[tail, neck]].concat(), colour, rounded(width));
        self.polygon(&[tip, behind(1., 0.4), behind(1., -0.4)], colour, "none");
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
        self.add(circle.set("fill", fill).set("stroke", edge).set("stroke-width", 1.5));
        if fill == "none" {
            self.avoid_circle((x, y), radius);
        } else {
            self.obstacles.boxes.push(Frame { middle: (x, y), half: (radius, radius) });
        }
    }

    pub fn block(&mut self, corner: Point, size: Point, fill: &str) {
        self.add(rectangle(corner, size, fill));
    }

    pub fn label(&mut self, label: Label) {
        self.layers.push(Layer::Label(label));
    }

    /// Centred on a point.
    pub fn text(&mut self, at: Point, text: &str, colour: &str) {
        self.label(Label::new(at, text, colour));
    }

    /// Starting at a point.
    pub fn text_from(&mut self, at: Point, text: &str, colour: &str) {
        self.label(Label { is_start: true, ..Label::new(at, text, colour) });
    }

    /// The label of a point. It lies at `at` if there is room.
    pub fn beside(&mut self, point: Point, at: Point, text: &str, colour: &str) {
        self.label(Label { tie: Tie::Point(point), ..Label::new(at, text, colour) });
    }

    /// With labels moved off each other and off the dots, and large enough to hold them all.
    pub fn tidied(mut self) -> Canvas {
        let obstacles = std::mem::take(&mut self.obstacles);
        for (ends, colour) in obstacles.arrange(self.labels().collect()) {
            self.path(through(&ends), &colour, 0.7);
        }
        let before = self.layers.len();
        self.layers.retain(|layer| !matches!(layer, Layer::Label(own) if own.text.is_empty()));
        let missing = before - self.layers.len();
        if missing > 0 {
            let note = format!("there is no room for {}", count(missing, "more label"));
            let bottom = self.bounds()[1].1;
            self.text((self.size.0 / 2., bottom + HEIGHT / 2.), &note, GREY);
        }
        let [low, high] = self.bounds();
        Canvas { size: (high.0 - low.0, high.1 - low.1), origin: Some((-low.0, -low.1)), ..self }
    }

    fn labels(&mut self) -> impl Iterator<Item = &mut Label> {
        self.layers.iter_mut().filter_map(|layer| match layer {
            Layer::Label(label) => Some(label),
            Layer::Shape(_) => None,
        })
    }

    /// The corners of a box round the canvas and its labels, which get a small margin.
    fn bounds(&mut self) -> [Point; 2] {
        let start = [(0., 0.), self.size];
        self.labels().map(|label| label.frame()).fold(start, |[low, high], frame| {
            let ((x, y), (across, up)) = (frame.middle, (frame.half.0 + 8., frame.half.1 + 3.));
            [
                (low.0.min(x - across), low.1.min(y - up)),
                (high.0.max(x + across), high.1.max(y + up)),
            ]
        })
    }

    pub fn finish(self, title: Option<&str>) -> String {
        let title = title.unwrap_or(&self.title);
        let heading = match self.origin {
            Some(_) => width(title) * 16. / 13.,
            None => 9.5 * title.chars().count() as f64,
        };
        let size = (self.size.0.max(heading + 30.).ceil(), (self.size.1 + HEAD).ceil());
        let (x, y) = self.origin.unwrap_or_default();
        let (x, y) = (rounded(x + (size.0 - self.size.0) / 2.), rounded(y + HEAD));
        let mut shapes = Group::new().set("transform", format!("translate({x} {y})"));
        for layer in self.layers {
            match layer {
                Layer::Shape(shape) => shapes.append(shape),
                Layer::Label(label) => write(&label, self.origin.is_some(), &mut shapes),
            }
        }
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

fn write(label: &Label, is_tidy: bool, shapes: &mut Group) {
    if label.is_tag {
        let Frame { middle: (x, y), half } = label.frame();
        let half = match is_tidy {
            true => (half.0 + 1.5, half.1),
            false => (CHARACTER * label.text.chars().count() as f64 / 2. + 3., 9.),
        };
        shapes.append(rectangle((x - half.0, y - half.1), (2. * half.0, 2. * half.1), PAPER));
    }
    let text = words(label.at, &label.text).set("fill", &*label.colour);
    shapes.append(if label.is_start { text.set("text-anchor", "start") } else { text });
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
