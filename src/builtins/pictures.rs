//! Pictures.

use std::path::Path;
use std::sync::Arc;

use crate::eval::{Args, Builtin, Value, declare};
use crate::render::picture::{self, View};
use crate::render::save;
use crate::syntax::Outcome;

pub const FUNCTIONS: &[Builtin] = &[declare(
    "draw(x, path?, title:, view:)",
    "Draws, as an SVG file: a map of the circle with its flow lines, a fundamental domain \
     unrolled, a complex, the closure of a braid, the roots of a polynomial, or the result of \
     `bns`: the circle of classes in rank 2, and for a 3-manifold the ball of the norm with its \
     fibred faces in ranks 2 and 3. Without a path it gives the text of the file.",
    ("len draw(knot \"6_1\", view: \"braid\") > 0", "true"),
    draw,
)];

fn draw(args: &Args) -> Outcome<Value> {
    let (subject, title) = (args.value(0), args.optional::<Arc<str>>(2)?);
    let view = args.optional::<Arc<str>>(3)?;
    let view = args.about(3, view.as_deref().map(View::named).transpose())?;
    let picture = || args.about(0, picture::draw(subject, view, title.as_deref()));
    match args.optional::<Arc<str>>(1)?.as_deref() {
        None => return picture().map(|picture| Value::picture(picture.text, picture.shown)),
        Some("-" | "/dev/stdout") => {
            picture()?.text.lines().try_for_each(|line| args.caller.print(line.to_owned()))?
        }
        Some(name) => {
            let path = Path::new(name);
            if path.extension().is_some_and(|kind| !kind.eq_ignore_ascii_case("svg")) {
                return args.wrong(1, "a name that ends in .svg");
            }
            args.about(1, save::save(path, &picture()?.shown))?
        }
    }
    Ok(Value::Nothing)
}
