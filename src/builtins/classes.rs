//! Classes of higher rank.

use std::sync::Arc;

use super::groups;
use crate::eval::{Args, Builtin, Value, declare};
use crate::syntax::Outcome;
use crate::topology::simplicial::Cocycle;
use crate::topology::{Cohomology, Space};

pub const FUNCTIONS: &[Builtin] = &[declare(
    "circle_classes(X)",
    "One space for each element of a basis of H^1, for any X with a group. That of a link is dual \
     to its meridians. On a simplicial complex each has its `.cocycle`.",
    ("[M.cocycle for M in circle_classes simplicial_sphere 1]", "[[[1, 2, 1]]]"),
    |args| Ok(cohomology(args)?.spaces()?.into_iter().collect()),
)];

/// The first argument, with all its classes.
pub fn cohomology(args: &Args) -> Outcome<Cohomology> {
    args.about(0, Cohomology::of(&*underlying(args)?))
}

/// The first argument as a space, with its own class or with zero.
pub fn underlying(args: &Args) -> Outcome<Arc<Space>> {
    let space = match (args.value(0), args.value(0).standard()) {
        (_, Some(name)) => Space::of_standard(name, &args.get(0)?, &vec![0; name.one_cells()])?,
        (Value::Space(space), _) => return Ok(space.clone()),
        (Value::Manifold(manifold), _) => {
            Space::of_manifold(manifold, Some(&vec![0; manifold.classes()?.len()]))?
        }
        (Value::Group(_), _) => {
            let group = groups::group(args)?;
            Space::of_group(&group, Some(vec![0; group.names().len()]))?
        }
        _ => Space::of_cocycle(Cocycle::zero(&args.get(0)?)),
    };
    Ok(Arc::new(space))
}
