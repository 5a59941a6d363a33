//! Pictures.

use std::path::Path;
use std::sync::Arc;

use crate::eval::{Args, Builtin, Value, declare};
use crate::render::export::Format;
use crate::render::picture::{self, View};
use crate::render::save;
use crate::syntax::Outcome;

pub const FUNCTIONS: &[Builtin] = &[declare(
    "draw(x, path?, title:, view:)",
    "Draws a knot or a link, a surface with its Morse function, a mapping torus, a map of the \
     circle with its flow lines, a fundamental domain unrolled, a complex, the roots of a \
     polynomial, or the result of `bns`. The path ends in .svg, .png or .pdf. Without one it \
     gives a picture, which the REPL saves, a notebook shows, and a script reads as SVG text. \
     `view` is \"diagram\" or \"braid\" for a link, or \"surface\", \"torus\" or \"complex\".",
    ("len draw(knot \"6_1\", view: \"braid\") > 0", "true"),
    draw,
)];

fn draw(args: &Args) -> Outcome<Value> {
    let (subject, title) = (args.value(0), args.optional::<Arc<str>>(2)?);
    let view = args.optional::<Arc<str>>(3)?;
    let view = args.about(3, view.as_deref().map(View::named).transpose())?;
    let picture = || args.about(0, picture::draw(subject, view, title.clone()));
    match args.optional::<Arc<str>>(1)?.as_deref() {
        None => return picture(),
        Some("-" | "/dev/stdout") => picture()?
            .to_string()
            .lines()
            .try_for_each(|line| args.caller.print(line.to_owned()))?,
        Some(name) => {
            let path = Path::new(name);
            let Some(format) = Format::of(path) else {
                return args.wrong(1, "a name that ends in .svg, .png or .pdf");
            };
            let shown = args.about(0, picture::shown(subject, view, title.as_deref()))?;
            let contents = args.about(1, format.encode(shown))?;
            args.about(1, save::save(path, contents))?
        }
    }
    Ok(Value::Nothing)
}
