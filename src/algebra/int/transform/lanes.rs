//! Exact arithmetic modulo a prime p just below 2^50, on several doubles at once.
//!
//! Every value is an integer below 2^53 in size, which a double holds exactly. Rounding only enters
//! the estimate of a quotient, so it decides which representative of a residue comes out.

pub const LANES: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

/// Adding this to a double below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub struct Modulus {
    p: f64,
    reciprocal: f64,
    /// Whether the processor has a fused multiply-add, which is very slow to emulate.
    fused: bool,
}

/// Sets each lane by a plain loop, which the compiler turns into one vector operation.
macro_rules! lanes {
    ($l:ident => $value:expr) => {{
        let mut result = [0.0; LANES];
        for $l in 0..LANES {
            result[$l] = $value;
        }
        Lanes(result)
    }};
}

impl Lanes {
    #[inline(always)]
    pub fn all(x: f64) -> Lanes {
        Lanes([x; LANES])
    }

    #[inline(always)]
    pub fn plus(self, other: Lanes) -> Lanes {
        lanes!(l => self.0[l] + other.0[l])
    }

    #[inline(always)]
    pub fn minus(self, other: Lanes) -> Lanes {
        lanes!(l => self.0[l] - other.0[l])
    }
}

impl Modulus {
    #[inline(always)]
    pub fn new(p: u64, fused: bool) -> Modulus {
        Modulus { p: p as f64, reciprocal: 1.0 / p as f64, fused }
    }

    /// a·b modulo p. If |a·b| ≤ c·p² with c < 2, at most three roundings put the quotient off by
    /// 1/2 + 3c/8 at most, so the result is no larger than that multiple of p.
    #[inline(always)]
    pub fn times(self, a: f64, b: f64) -> f64 {
        let rounded = a * b;
        let q = self.quotient(rounded);
        if self.fused {
            // Both parts are integers below 2p in size, so neither is rounded.
            (-q).mul_add(self.p, rounded) + a.mul_add(b, -rounded)
        } else {
            let product = |a: f64, b: f64| (a as i64).wrapping_mul(b as i64);
            product(a, b).wrapping_sub(product(q, self.p)) as f64
        }
    }

    /// The least representative, or one that is barely larger, of an integer below 7p in size.
    #[inline(always)]
    pub fn least(self, x: f64) -> f64 {
        let q = self.quotient(x);
        if self.fused { (-q).mul_add(self.p, x) } else { x - q * self.p }
    }

    #[inline(always)]
    fn quotient(self, x: f64) -> f64 {
        let reciprocal = self.reciprocal;
        (if self.fused { x.mul_add(reciprocal, ROUNDER) } else { x * reciprocal + ROUNDER })
            - ROUNDER
    }

    #[inline(always)]
    pub fn mul(self, a: Lanes, b: Lanes) -> Lanes {
        lanes!(l => self.times(a.0[l], b.0[l]))
    }

    #[inline(always)]
    pub fn reduce(self, x: Lanes) -> Lanes {
        lanes!(l => self.least(x.0[l]))
    }

    /// The representatives in `0..p`.
    #[inline(always)]
    pub fn canonical(self, x: Lanes) -> Lanes {
        let x = self.reduce(x);
        lanes!(l => x.0[l] + if x.0[l] < 0.0 { self.p } else { 0.0 })
    }

    /// Representatives below p in size.
    #[inline(always)]
    pub fn of(self, words: &[u64; LANES]) -> Lanes {
        let high = lanes!(l => f64::from((words[l] >> 32) as u32));
        let low = lanes!(l => f64::from(words[l] as u32));
        self.mul(high, Lanes::all((1u64 << 32) as f64)).plus(low)
    }

    /// The product modulo x^LANES − c, for a least c and operands up to 3p/2.
    #[inline(always)]
    pub fn twisted_product(self, a: Lanes, b: Lanes, c: f64) -> Lanes {
        let (a, b) = (self.reduce(a), self.reduce(b));
        let wrapped = self.mul(b, Lanes::all(c));
        let mut sum = self.mul(Lanes::all(a.0[0]), b);
        // Written out, so that each shift is by a constant. Eight terms stay below 5p.
        macro_rules! add_shifts {
            ($($i:literal)*) => {$(
                let shifted = lanes!(l => {
                    let from = if l < $i { &wrapped } else { &b };
                    from.0[(l + LANES - $i) % LANES]
                });
                sum = sum.plus(self.mul(Lanes::all(a.0[$i]), shifted));
            )*};
        }
        add_shifts!(1 2 3 4 5 6 7);
        self.reduce(sum)
    }
}
