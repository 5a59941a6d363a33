//! Exact computation in circle-valued Morse theory.
#![allow(dead_code)]

mod algebra;
mod control;
mod error;
