//! Checking moves of a diagram, and bounds on its bridge number.

use std::collections::{BTreeMap, BTreeSet};

use crate::control::checkpoint;
use crate::topology::knots::{Diagram, Reroute};

/// The diagram after the moves, if each is legal.
///
/// Two diagrams on the sphere that agree outside a stretch which passes only over, or only under,
/// show one link: lifted clear of the rest, both stretches are unknotted arcs with the same ends.
pub fn rerouted(diagram: &Diagram, moves: &[Reroute]) -> Option<Diagram> {
    let (mut components, signs) = diagram.gauss();
    let mut signs: BTreeMap<i64, i64> = (1..).zip(signs).collect();
    let (mut result, mut last) = (diagram.clone(), signs.len() as i64);
    for step in moves {
        checkpoint();
        let (before, after) = components.get(step.component)?.split_at_checked(step.start)?;
        let turned = [after, before].concat();
        for pass in turned.get(..step.length)? {
            ((*pass > 0) == step.is_over).then_some(())?;
            signs.remove(&pass.abs());
        }
        components[step.component] = turned;
        components
            .iter_mut()
            .for_each(|passes| passes.retain(|pass| signs.contains_key(&pass.abs())));
        let mut stretch = Vec::new();
        for &(component, place, sign) in &step.crossings {
            last += 1;
            let passes = components.get_mut(component).filter(|passes| place <= passes.len())?;
            passes.insert(place, if step.is_over { -last } else { last });
            stretch.push(-passes[place]);
            signs.insert(last, sign);
        }
        components[step.component] = [&stretch[..], &components[step.component]].concat();
        // This refuses a code that lies on no sphere.
        result = Diagram::from_gauss(&components, Some(&Vec::from_iter(signs.values().copied())))
            .ok()?;
    }
    // A diagram lists its bare circles last, which would change the order of the components.
    (components.len() == 1 || components.iter().all(|passes| !passes.is_empty())).then_some(result)
}

/// The number of seeds, if the relators give every meridian from them. That bounds the bridge
/// number (Blair, Kjuchukova, Velazquez and Villanueva).
pub fn bridges(knot: &Diagram, seeds: &[usize]) -> Option<usize> {
    let (components, _) = knot.gauss();
    // The arcs are numbered as in the Wirtinger presentation, by the first of their edges.
    let (arcs, count) = knot.arcs();
    let mut known: BTreeSet<_> = seeds.iter().copied().collect();
    (known.last()? < &count && components.len() == 1).then_some(())?;
    while known.len() < count {
        checkpoint();
        let before = known.len();
        for [from, over, to, _] in knot.quadruples().map(|edges| edges.map(|edge| arcs[edge])) {
            if known.contains(&over) && (known.contains(&from) || known.contains(&to)) {
                known.extend([from, to]);
            }
        }
        (known.len() > before).then_some(())?;
    }
    Some(seeds.len())
}

/// A Seifert circle changes strands at each crossing.
pub fn seifert_circles(diagram: &Diagram) -> usize {
    let components = diagram.gauss().0;
    let onward = |passes: &Vec<i64>| {
        Vec::from_iter(passes.iter().copied().zip(passes.iter().copied().cycle().skip(1)))
    };
    let mut unwalked: BTreeMap<i64, i64> = components.iter().flat_map(onward).collect();
    let mut circles = components.iter().filter(|passes| passes.is_empty()).count();
    while let Some((&start, _)) = unwalked.first_key_value() {
        let mut pass = start;
        while let Some(next) = unwalked.remove(&pass) {
            pass = -next;
        }
        circles += 1;
    }
    circles
}
