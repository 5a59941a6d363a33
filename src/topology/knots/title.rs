//! What papers call a knot or a link.

use super::Link;
use crate::algebra::markup::symbols::{CONNECTED_SUM, OVERLINE};
use crate::algebra::markup::{Marked, Markup, names};

#[derive(Clone, Debug)]
pub enum Title {
    /// A name in the tables.
    Listed(&'static str),
    /// The letter of a family and the parameters, as in T(3, 4).
    Member(&'static str, Vec<i64>),
    /// Of a title that is neither a mirror image nor a sum.
    Mirror(Box<Title>),
    Sum(Vec<Title>),
}

impl Title {
    pub(super) fn mirror(self) -> Title {
        match self {
            Title::Mirror(title) => *title,
            Title::Sum(titles) => Title::Sum(titles.into_iter().map(Title::mirror).collect()),
            title => Title::Mirror(Box::new(title)),
        }
    }
}

impl Link {
    /// Records that this is the member of a family with these parameters.
    pub fn in_family(self, letter: &'static str, parameters: &[i64]) -> Link {
        Link { title: Some(Title::Member(letter, parameters.to_vec())), ..self }
    }

    /// None if it is known only by a code or a braid.
    pub fn title(&self) -> Option<Title> {
        if self.summands.is_empty() {
            return self.name.map(Title::Listed).or_else(|| self.title.clone());
        }
        self.summands.iter().map(|knot| knot.title()).collect::<Option<_>>().map(Title::Sum)
    }
}

impl Marked for Title {
    fn markup(&self) -> Markup<'_> {
        match self {
            Title::Listed(name) => Markup::words(name).for_papers(|| names::formula(name)),
            Title::Member(letter, parameters) => {
                let parameters = Markup::listed(parameters.iter().map(|&n| Markup::integer(n)));
                Markup::row([Markup::Name(letter), parameters.between("(", ")")])
            }
            Title::Mirror(title) => title.markup().fenced(&OVERLINE),
            Title::Sum(titles) => Markup::joined(titles.iter().map(Marked::markup), &CONNECTED_SUM),
        }
    }
}
