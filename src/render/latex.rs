//! Values as LaTeX formulas, for math mode with amsmath and amssymb.

use super::unicode::{in_formula, in_text};
use crate::algebra::matrix::Matrix;
use crate::algebra::module::Module;
use crate::algebra::ring::{Base, Element, Pid, Ring, Shape};
use crate::control::{checkpoint, with_stack};
use crate::eval::Value;
use crate::homological::Complex;

pub fn latex(value: &Value) -> String {
    checkpoint();
    let inner = |value: &Value| with_stack(|| latex(value));
    match value {
        Value::Int(n) => n.to_string(),
        Value::Scalar(x) => element(&x.element),
        Value::Series(series) => formula(&series.to_string()),
        Value::Ring(r) => ring(r),
        Value::Matrix(m) => matrix(m),
        Value::Module(m) => module(m),
        Value::Complex(c) => complex(c),
        Value::Homology(homology) if homology.is_zero() => "H_* = 0".to_owned(),
        Value::Homology(homology) => joined(
            homology.groups().iter().map(|(i, group)| format!("H_{{{i}}} = {}", module(group))),
            r",\quad ",
        ),
        Value::Group(group) => {
            let relators =
                group.presentation().relators.iter().map(|relator| formula(&group.spell(relator)));
            format!(
                r"\langle {} \mid {} \rangle",
                formula(&group.names().join(", ")),
                joined(relators, ", ")
            )
        }
        Value::List(items)
            if value.is_matrix()
                && let Ok(m) = value.to::<Matrix>()
                && m.width() > 0
                && items
                    .iter()
                    .all(|row| row.to::<Vec<crate::algebra::ring::Scalar>>().is_ok()) =>
        {
            matrix(&m)
        }
        Value::List(items) => format!(r"\left[{}\right]", joined(items.iter().map(inner), ", ")),
        Value::Map(map) => {
            let entries = map.entries.iter().map(|(key, item)| {
                format!(r"{} \mapsto {}", inner(&key.clone().into()), inner(item))
            });
            format!(r"\left\{{{}\right\}}", joined(entries, ", "))
        }
        other => text(&other.to_string()),
    }
}

/// Text in which no character is a command.
pub fn text(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!(r"\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => in_text(c),
    };
    format!(r"\text{{{}}}", text.chars().map(escape).collect::<String>())
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// An algebraic expression as nov prints it, with its exponents braced and its longer names set as
/// words.
fn formula(mut rest: &str) -> String {
    let mut result = String::new();
    while let Some(c) = rest.chars().next() {
        let run = |from: usize, belongs: &dyn Fn(char) -> bool| {
            rest[from..].find(|c| !belongs(c)).map_or(rest.len(), |i| from + i)
        };
        let length = match c {
            '^' => run(1 + usize::from(rest[1..].starts_with('-')), &|c| c.is_ascii_digit()),
            _ if c.is_alphabetic() => run(0, &|c| c.is_alphanumeric() || c == '_'),
            _ => c.len_utf8(),
        };
        let (token, tail) = (&rest[..length], &rest[c.len_utf8()..length]);
        result += &match c {
            '^' => format!("^{{{tail}}}"),
            '*' => " ".to_owned(),
            '{' | '}' => format!(r"\{c}"),
            _ if tail.is_empty() => token.to_owned(),
            _ if tail.trim_start_matches('_').parse::<u64>().is_ok() => {
                format!("{c}_{{{}}}", tail.trim_start_matches('_'))
            }
            _ => format!(r"\mathit{{{}}}", token.replace('_', r"\_")),
        };
        rest = &rest[length..];
    }
    result.chars().map(in_formula).collect()
}

fn element(a: &Element) -> String {
    let Element::Fraction(x) = a else { return formula(&a.to_string()) };
    let (sign, top) = if x.numerator.is_monomial() && x.numerator.lowest().is_negative() {
        ("-", -&x.numerator)
    } else {
        ("", x.numerator.clone())
    };
    format!(
        r"{sign}\frac{{{}}}{{{}}}",
        formula(&top.to_string()),
        formula(&x.denominator.to_string())
    )
}

fn ring(ring: &Ring) -> String {
    let base = match &ring.base {
        Base::Integers => r"\mathbb{Z}".to_owned(),
        Base::Rationals => r"\mathbb{Q}".to_owned(),
        Base::Residues(modulus) if modulus.is_prime => format!(r"\mathbb{{F}}_{{{}}}", modulus.n),
        Base::Residues(modulus) if ring.shape == Shape::Constant => {
            format!(r"\mathbb{{Z}}/{}", modulus.n)
        }
        Base::Residues(modulus) => format!(r"(\mathbb{{Z}}/{})", modulus.n),
        Base::Group(own) => format!(
            r"\mathbb{{Z}}[{}]{}",
            latex(&own.group.clone().into()),
            if own.twist.is_some() { r"_{\alpha}" } else { "" }
        ),
    };
    base + &formula(&Ring::Z.with_shape(ring.shape.clone()).to_string()[1..])
}

fn power(name: String, n: usize) -> String {
    match n {
        1 => name,
        _ if name.contains('/') => format!(r"\left({name}\right)^{{{n}}}"),
        _ => format!("{name}^{{{n}}}"),
    }
}

fn module(module: &Module) -> String {
    let (name, is_over_z) = (ring(module.ring()), module.ring().as_pid() == Some(Pid::Integers));
    let cyclic = |f: String| {
        if is_over_z { format!("{name}/{f}") } else { format!("{name}/({})", formula(&f)) }
    };
    let free = (module.rank() > 0).then(|| power(name.clone(), module.rank()));
    let sum = joined(
        free.into_iter().chain(module.runs().iter().map(|(f, n)| power(cyclic(f.to_string()), *n))),
        r" \oplus ",
    );
    if sum.is_empty() { "0".to_owned() } else { sum }
}

fn matrix(matrix: &Matrix) -> String {
    let rows =
        joined(matrix.to_rows().iter().map(|row| joined(row.iter().map(element), " & ")), r" \\ ");
    match matrix.shape() {
        (m @ 0, n) | (m, n @ 0) => format!(r"0_{{{m} \times {n}}}"),
        // amsmath allows a pmatrix only ten columns.
        (_, n @ 11..) => {
            format!(r"\left(\begin{{array}}{{*{{{n}}}{{c}}}} {rows} \end{{array}}\right)")
        }
        _ => format!(r"\begin{{pmatrix}} {rows} \end{{pmatrix}}"),
    }
}

/// From the highest degree down, each module with its degree below it.
fn complex(complex: &Complex) -> String {
    let lowest = complex.degrees().next();
    let step = |(&i, &rank): (&i64, &usize)| {
        let arrow = match complex.differentials().get(&i) {
            _ if Some(i) == lowest => String::new(),
            Some(d) => format!(r" \xrightarrow{{{}}} ", matrix(d)),
            None if complex.rank(i - 1) > 0 => r" \xrightarrow{0} ".to_owned(),
            None => r" \to 0 \to \cdots \to ".to_owned(),
        };
        format!(r"\underset{{{i}}}{{{}}}{arrow}", power(ring(complex.ring()), rank))
    };
    if complex.is_zero() {
        "0".to_owned()
    } else {
        complex.ranks().iter().rev().map(step).collect()
    }
}
