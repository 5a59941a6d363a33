//! Arithmetic modulo word-sized primes, and the way back to Z.

mod crt;
mod field;

pub use crt::Crt;
pub use field::{Field, is_word_prime, primes_below};
