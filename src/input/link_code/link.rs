//! The link that a code stands for.

use super::LinkCode;
use super::name::standard_name;
use crate::error::{Result, refuse};
use crate::topology::Space;
use crate::topology::knots::{Braid, Diagram, Link, table};

impl LinkCode {
    pub fn link(self) -> Result<Link> {
        match self {
            LinkCode::Name(name) => table::named(&standard_name(&name)?.unwrap_or_default(), &name),
            LinkCode::Pd(crossings) => Diagram::from_pd(&crossings).map(Link::new),
            LinkCode::Dt(components, flips) => {
                Diagram::from_dt(&components, flips.as_deref()).map(Link::new)
            }
            LinkCode::Dowker(_) => refuse!(
                "Dowker pairs do not show where the components of a link end";
                "give Sage's pd_code() or oriented_gauss_code(), or write `knot` for a knot"
            ),
            LinkCode::Braids(words) => either(words),
            LinkCode::Gauss(components, signs) => {
                Diagram::from_gauss(&components, signs.as_deref()).map(Link::new)
            }
            LinkCode::Braid(word, strands) => Link::of_braid(Braid::new(word, strands)?),
        }
    }
}

/// The closure of the first word. The second is read too, and must not be seen to differ.
fn either(words: [Vec<i64>; 2]) -> Result<Link> {
    let [first, second] = words.map(|word| Link::of_braid(Braid::new(word, None)?));
    let (first, second) = (first?, second?);
    let invariants = |link: &Link| -> Result<_> {
        let space = Space::of_link(link.clone());
        Ok((link.diagram.components(), space.chains().order(1)?.to_string(), space.signature()?))
    };
    if invariants(&first)? != invariants(&second)? {
        refuse!(
            "there is more than one braid word here, and they close to different links";
            "give one of them"
        );
    }
    Ok(first)
}
