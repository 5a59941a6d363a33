//! Products modulo x^n − 1 and one prime, where n is a power of two.
//!
//! A polynomial modulo x^2h − w² is the pair of its remainders modulo x^h − w and x^h + w. These
//! are split in turn, down to the length of a vector, multiplied there, and joined again. The
//! halves of block j are blocks 2j and 2j + 1, and its w is the j-th root of unity in bit-reversed
//! order.
//!
//! The roots are least representatives, so each step keeps all values below 3p/2 in size.

use std::hint::black_box;
use std::sync::{Mutex, PoisonError};

use multiversion::multiversion;
use multiversion::target::target_cfg_f;

use super::lanes::{LANES, Lanes, Modulus};
use super::{ORDER, Prime, SHARED};
use crate::control::{checkpoint, parallel};

/// Two blocks of so many vectors fit the first cache, and are finished level by level.
const CACHED: usize = 128;

struct Plan {
    p: u64,
    roots: Vec<f64>,
    inverse_roots: Vec<f64>,
}

/// `vectors` times the product, in so many vectors. With no second operand it is the square.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+fma", "x86_64+avx2+fma"))]
pub fn product(prime: &Prime, a: &[u64], b: Option<&[u64]>, vectors: usize) -> Vec<Lanes> {
    let fused = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    let m = Modulus::new(prime.p, fused);
    let plan = Plan {
        p: prime.p,
        roots: bit_reversed(m, &prime.roots, vectors.div_ceil(2)),
        inverse_roots: bit_reversed(m, &prime.inverse_roots, vectors.div_ceil(2)),
    };
    let mut a = load(m, a, vectors);
    let mut b = if let Some(b) = b { load(m, b, vectors) } else { Vec::new() };
    multiply(&plan, &mut a, &mut b, 0);
    a
}

#[inline(always)]
fn bit_reversed(m: Modulus, roots: &[f64; ORDER], count: usize) -> Vec<f64> {
    let mut table = vec![1.0; count];
    for k in 0..count.ilog2() as usize {
        let (known, new) = table.split_at_mut(1 << k);
        for (new, &known) in new.iter_mut().zip(&*known) {
            *new = m.least(m.times(known, roots[k + 2]));
        }
    }
    table
}

#[inline(always)]
fn load(m: Modulus, words: &[u64], vectors: usize) -> Vec<Lanes> {
    let (whole, rest) = words.as_chunks();
    let mut loaded = Vec::with_capacity(vectors);
    for words in whole {
        loaded.push(m.of(words));
    }
    if !rest.is_empty() {
        let mut padded = [0; LANES];
        padded[..rest.len()].copy_from_slice(rest);
        loaded.push(m.of(&padded));
    }
    loaded.resize(vectors, Lanes::all(0.0));
    loaded
}

/// Leaves in `a` the product times its length. An empty `b` stands for `a`.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+fma", "x86_64+avx2+fma"))]
fn multiply(plan: &Plan, a: &mut [Lanes], b: &mut [Lanes], block: usize) {
    checkpoint();
    let fused = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    let (m, n) = (Modulus::new(plan.p, fused), a.len());
    if n > CACHED {
        split(m, a, plan.roots[block]);
        split(m, b, plan.roots[block]);
        multiply_halves(plan, a, b, block);
        return join(m, a, plan.inverse_roots[block]);
    }
    for operand in [&mut *a, &mut *b] {
        for level in 0..n.ilog2() {
            let roots = &plan.roots[block << level..];
            for (part, &w) in operand.chunks_exact_mut(n >> level).zip(roots) {
                split(m, part, w);
            }
        }
    }
    for (i, x) in a.iter_mut().enumerate() {
        let w = plan.roots[(block * n + i) / 2];
        *x = m.twisted_product(*x, *b.get(i).unwrap_or(x), if i % 2 == 0 { w } else { -w });
    }
    for level in (0..n.ilog2()).rev() {
        let roots = &plan.inverse_roots[block << level..];
        for (part, &w) in a.chunks_exact_mut(n >> level).zip(roots) {
            join(m, part, w);
        }
    }
}

fn multiply_halves(plan: &Plan, a: &mut [Lanes], b: &mut [Lanes], block: usize) {
    let is_shared = a.len() >= SHARED;
    let ((a0, a1), (b0, b1)) = (a.split_at_mut(a.len() / 2), b.split_at_mut(b.len() / 2));
    let halves = [(a0, b0), (a1, b1)].map(Mutex::new);
    let work = |i: usize| {
        let (a, b) = &mut *halves[i].lock().unwrap_or_else(PoisonError::into_inner);
        multiply(plan, a, b, 2 * block + i);
    };
    if is_shared {
        parallel::map(2, work);
    } else {
        (0..2).for_each(work);
    }
}

#[inline(always)]
fn split(m: Modulus, block: &mut [Lanes], w: f64) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        // This keeps the compiler from vectorizing across the loop in place of along the lanes.
        black_box(());
        let (kept, moved) = (m.reduce(*x), m.mul(*y, Lanes::all(w)));
        (*x, *y) = (kept.plus(moved), kept.minus(moved));
    }
}

/// Undoes [`split`], but for a factor of 2.
#[inline(always)]
fn join(m: Modulus, block: &mut [Lanes], inverse: f64) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        black_box(());
        (*x, *y) = (m.reduce(x.plus(*y)), m.mul(x.minus(*y), Lanes::all(inverse)));
    }
}
