//! Stopping long computations: interrupts, limits and progress.
//!
//! Any multiplication can pass a limit and any loop can be interrupted, so a `Result` would reach
//! every operator. Instead [`halt`] unwinds to the nearest [`guard`], which returns an ordinary
//! error. Values are immutable, so nothing is left half changed. Every public entry point of the
//! crate holds a guard.

mod limits;
mod progress;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU8, Ordering};

pub(crate) use limits::Limit;
pub(crate) use progress::Progress;

use crate::error::{Error, Kind, Result, refusal};

/// A reason to stop that comes from outside the computation.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    Timeout = 1,
    Memory = 2,
    Interrupt = 3,
}

static STOP: AtomicU8 = AtomicU8::new(0);

/// Makes every thread stop at its next [`checkpoint`], until [`resume`].
pub(crate) fn request(stop: Stop) {
    // An interrupt comes before any limit.
    STOP.fetch_max(stop as u8, Ordering::Relaxed);
}

pub(crate) fn resume() {
    STOP.store(0, Ordering::Relaxed);
}

pub(crate) fn is_stopping() -> bool {
    STOP.load(Ordering::Relaxed) != 0
}

/// Call once in each round of a loop that can run long. It costs one load.
#[inline]
pub(crate) fn checkpoint() {
    if is_stopping() {
        halt(stop_error());
    }
}

/// The error for the stop that was requested.
#[cold]
pub(crate) fn stop_error() -> Error {
    match STOP.load(Ordering::Relaxed) {
        stop if stop == Stop::Timeout as u8 => {
            refusal!("the time limit was reached"; "raise it with --timeout")
                .with_kind(Kind::Exhausted)
        }
        stop if stop == Stop::Memory as u8 => {
            refusal!("the memory limit was reached"; "raise it with --max-memory")
                .with_kind(Kind::Exhausted)
        }
        _ => refusal!("interrupted").with_kind(Kind::Interrupted),
    }
}

/// Leaves the computation: the nearest [`guard`] returns `error`.
#[cold]
pub(crate) fn halt(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

/// Runs `work`, and turns a [`halt`] inside it into an error.
pub(crate) fn guard<T, E: From<Error>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        Err(match payload.downcast::<Error>() {
            Ok(error) => *error,
            Err(_) => refusal!(
                "nov failed an internal check";
                "this is a bug in nov: please report it with this input"
            )
            .with_kind(Kind::Exhausted),
        }
        .into())
    })
}

/// Runs a step of a recursion whose depth the user chooses, on a new stretch of stack if this one
/// is nearly full.
#[inline]
pub(crate) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, step)
}

/// Runs work that has no checkpoints on a thread of its own, which is left to finish alone if a
/// stop is requested.
pub(crate) fn interruptibly<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(work()).ok());
    loop {
        checkpoint();
        match receiver.recv_timeout(std::time::Duration::from_millis(20)) {
            Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
            result => return result.expect("the work ends with a result"),
        }
    }
}
