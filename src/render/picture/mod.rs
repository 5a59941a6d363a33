//! Pictures, as SVG. They use floating point, and nothing is decided from them.

mod braid;
mod canvas;
mod circle;
mod classes;
mod complex;
mod domain;
mod roots;

use crate::error::{Result, refuse};
use crate::eval::Value;

pub fn draw(value: &Value, title: Option<&str>) -> Result<String> {
    let canvas = match value {
        Value::Morse(f) if let Some(map) = f.circle_map() => circle::draw(map, f)?,
        Value::Morse(_) | Value::Complex(_) | Value::Simplicial(_) => complex::draw(&value.to()?)?,
        Value::Domain(domain) => domain::draw(domain)?,
        Value::Invariant(invariant) => classes::draw(invariant)?,
        Value::Space(space) => match space.link() {
            Ok(link) => braid::of_link(link)?,
            Err(_) => refuse!(
                "a space is drawn only as the closure of a braid, and this one has none";
                "draw a knot or a link, or draw `alexander M`, `novikov M` or `fundamental_domain \
                 M`"
            ),
        },
        _ if value.is_scalar() => roots::draw(&value.to()?)?,
        _ => {
            return Err(value.is_not(
                "a map of the circle, a fundamental domain, a complex, a braid closure, a \
                 polynomial or a BNS invariant",
            ));
        }
    };
    Ok(canvas.finish(title))
}
