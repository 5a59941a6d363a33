//! How a matrix is written.

use super::Matrix;
use crate::algebra::markup::symbols::BY;
use crate::algebra::markup::{Marked, Markup, display_by_markup};
use crate::algebra::ring::Element;
use crate::control::checkpoint;

/// The text of a larger matrix lists its entries that are not zero, if they are under a quarter.
const LARGEST_IN_FULL: usize = 10_000_000;

impl Matrix {
    /// On one line, as it is typed.
    pub fn inline(&self) -> Markup<'_> {
        let (height, width) = self.shape();
        let call = |name, rest: Option<_>| {
            let arguments = [height, width].map(Markup::integer).into_iter().chain(rest);
            Markup::row([Markup::Name(name), Markup::listed(arguments).between("(", ")")])
        };
        let size = height.saturating_mul(width);
        if size == 0 {
            return call("zeros", None);
        }
        if size > LARGEST_IN_FULL && self.entries().count() < size / 4 {
            let triples = self.entries().map(|(i, j, a)| {
                bracketed([Markup::integer(i), Markup::integer(j), a.markup()].into_iter())
            });
            return call("sparse_matrix", Some(bracketed(triples)));
        }
        bracketed((0..height).map(|i| bracketed(self.written_row(i))))
    }

    fn written_row(&self, i: usize) -> impl Iterator<Item = Markup<'_>> {
        (0..self.width()).map(move |j| {
            checkpoint();
            self.entry(i, j).into_markup()
        })
    }
}

fn bracketed<'a>(items: impl Iterator<Item = Markup<'a>> + 'a) -> Markup<'a> {
    Markup::listed(items).between("[", "]")
}

impl Marked for Matrix {
    fn markup(&self) -> Markup<'_> {
        self.inline().set_as(|| match self.shape() {
            (m @ 0, n) | (m, n @ 0) => Markup::Plain("0").indexed(Markup::row([
                Markup::integer(m),
                Markup::Symbol(&BY),
                Markup::integer(n),
            ])),
            (_, width) => {
                let rows = self.to_rows().into_iter();
                let written =
                    |row: Vec<Element>| row.into_iter().map(Element::into_markup).collect();
                Markup::Grid(width, Box::new(rows.map(written)))
            }
        })
    }
}

display_by_markup!(Matrix);
