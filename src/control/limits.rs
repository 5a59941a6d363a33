//! Bounds on the size of things, so that an impossible request fails at once.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Error, refusal};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    Nesting,
    Calls,
    /// Bits in an integer.
    Bits,
    /// The distance between a polynomial's lowest and highest power.
    Span,
    /// Items in a list, entries in a dense matrix, cells in a complex, letters in a word.
    Items,
}

static VALUES: [AtomicU64; 5] = [
    AtomicU64::new(1_000),
    AtomicU64::new(100_000),
    AtomicU64::new(1 << 28),
    AtomicU64::new(10_000_000),
    AtomicU64::new(100_000_000),
];

impl Limit {
    #[inline]
    pub fn get(self) -> u64 {
        VALUES[self as usize].load(Ordering::Relaxed)
    }

    pub fn set(self, value: u64) {
        VALUES[self as usize].store(value, Ordering::Relaxed);
    }

    /// Halts if `size` is past the limit. Call it before allocating.
    #[inline]
    pub fn check(self, size: impl TryInto<u64>) {
        if !size.try_into().is_ok_and(|size| size <= self.get()) {
            super::halt(self.error());
        }
    }

    #[cold]
    pub fn error(self) -> Error {
        let n = self.get();
        match self {
            Self::Nesting => {
                refusal!(
                    "this is nested past the limit of {n} levels";
                    "name the parts with `let`, or raise --max-nesting"
                )
            }
            Self::Calls => refusal!(
                "calls are nested past the limit of {n}";
                "check that the recursion ends, or raise --max-depth"
            ),
            Self::Bits => {
                refusal!("an integer would pass the limit of {n} bits"; "raise it with --max-bits")
            }
            Self::Span => refusal!(
                "the powers of z would lie further apart than the limit of {n}";
                "raise it with --max-degree"
            ),
            Self::Items => {
                refusal!(
                    "this would pass the limit of {n} items, entries or cells";
                    "raise it with --max-items"
                )
            }
        }
    }
}
