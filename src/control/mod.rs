//! Stopping long computations: interrupts, limits and progress.
//!
//! They belong to a run. [`Control::run`] makes a thread work for one, [`parallel`] hands it on to
//! other threads, and [`checkpoint`], [`Limit`] and [`Progress`] find it there. Outside any run the
//! limits are the defaults, and nothing stops the work.
//!
//! Any multiplication can pass a limit and any loop can be interrupted, so a `Result` would reach
//! every operator. Instead [`halt`] unwinds to the nearest [`guard`], which returns an ordinary
//! error. Values are immutable, so nothing is left half changed. Every public entry point of the
//! crate holds a guard.

mod clock;
mod limits;
pub(crate) mod parallel;
mod pool;
mod progress;
mod pulse;
mod run;
mod stack;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub(crate) use limits::Limit;
pub use limits::Limits;
pub(crate) use progress::Progress;
#[cfg(feature = "cli")]
pub(crate) use run::stop_current;
pub(crate) use run::{Control, Stop, checkpoint};
pub(crate) use stack::{Floor, with_stack};

use crate::error::{Error, Kind, Result, refusal};

/// Leaves the computation: the nearest [`guard`] returns `error`.
#[cold]
pub(crate) fn halt(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

/// Runs `work`, and turns a [`halt`] inside it into an error. Once inlined, it costs nothing until
/// there is one.
#[inline(always)]
pub(crate) fn guard<T, E: From<Error>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(caught(payload)))
}

#[cold]
fn caught<E: From<Error>>(payload: Box<dyn Any + Send>) -> E {
    match payload.downcast::<Error>() {
        Ok(error) => *error,
        Err(_) => refusal!(
            "nov failed an internal check";
            "this is a bug in nov: please report it with this input"
        )
        .with_kind(Kind::Exhausted),
    }
    .into()
}
