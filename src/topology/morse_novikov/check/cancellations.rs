//! Replaying a list of cancellations.

use std::collections::{BTreeMap, BTreeSet};

use crate::control::{Limit, checkpoint};
use crate::topology::manifold::Handles;
use crate::topology::morse_novikov::certificate::Pair;

/// For each handle below: the least level of a flow line to it, and how many have it, up to 2.
type Falls = BTreeMap<usize, (i128, u8)>;

fn record(falls: &mut Falls, to: usize, level: i128, lines: u8) {
    let known = falls.entry(to).or_insert((level, 0));
    if level < known.0 {
        *known = (level, 0);
    }
    if level == known.0 {
        known.1 = 2.min(known.1 + lines);
    }
}

/// By index, for each handle.
fn flow_lines(handles: &Handles) -> [Vec<Falls>; 4] {
    let mut all = handles.counts().map(|count| vec![Falls::new(); count]);
    let arc = |letter: i32| letter.unsigned_abs() as usize - 1;
    let rise =
        |letter: &i32| i128::from(handles.arcs[arc(*letter)].rise) * i128::from(letter.signum());
    for (falls, arc) in all[1].iter_mut().zip(&handles.arcs) {
        record(falls, arc.tail, 0, 1);
        record(falls, arc.head, arc.rise.into(), 1);
    }
    for (falls, path) in all[2].iter_mut().zip(&handles.discs) {
        let mut level = 0;
        for letter in path {
            // A 1-handle has the level of its tail.
            record(falls, arc(*letter), if *letter > 0 { level } else { level + rise(letter) }, 1);
            level += rise(letter);
        }
    }
    for (falls, sides) in all[3].iter_mut().zip(&handles.solids) {
        sides.iter().for_each(|side| record(falls, side.disc, side.path.iter().map(rise).sum(), 1));
    }
    all
}

/// The number of critical points that are left, if each pair is joined by a lone least flow line.
pub fn survivors(handles: &Handles, pairs: &[Pair]) -> Option<usize> {
    let (mut all, mut gone, mut written) = (flow_lines(handles), BTreeSet::new(), 0);
    for &[index, high, low] in pairs {
        checkpoint();
        let mut onward = std::mem::take(all.get_mut(index)?.get_mut(high)?);
        let (least, 1) = onward.remove(&low)? else { return None };
        (gone.insert((index, high)) && gone.insert((index - 1, low))).then_some(())?;
        for falls in &mut all[index] {
            let Some((level, lines)) = falls.remove(&low) else { continue };
            let before = falls.len();
            onward.iter().for_each(|(&to, &(rest, ways))| {
                record(falls, to, level - least + rest, lines * ways)
            });
            written += falls.len() - before;
        }
        Limit::Items.check(written);
    }
    Some(handles.counts().iter().sum::<usize>() - gone.len())
}
