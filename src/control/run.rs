//! The state of one run, and which run a thread is working for.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::clock::Clock;
use super::parallel::Cores;
use super::progress::Board;
use super::{Limits, halt, pulse};
use crate::error::{Error, Kind, refusal};

/// A reason to stop that comes from outside the computation. A later one overrides an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Timeout = 4,
    Memory = 8,
    Interrupt = 16,
}

/// The signal while a checkpoint has nothing to do.
const CLEAR: u8 = 0;
/// The signal while each checkpoint must read the clock.
const READ_CLOCK: u8 = 1;
/// The signal while the thread that started the run must take its [`pulse`].
const TAKE_PULSE: u8 = 2;

impl Stop {
    pub fn error(self) -> Error {
        match self {
            Stop::Timeout => refusal!("the time limit was reached"; "raise it with --timeout")
                .with_kind(Kind::Exhausted),
            Stop::Memory => refusal!("the memory limit was reached"; "raise it with --max-memory")
                .with_kind(Kind::Exhausted),
            Stop::Interrupt => refusal!("interrupted").with_kind(Kind::Interrupted),
        }
    }
}

/// The limits, the stop request and the progress of one run at a time. Clones share them.
#[derive(Clone, Debug)]
pub(crate) struct Control(pub(super) Arc<State>);

#[derive(Debug)]
pub(super) struct State {
    /// [`CLEAR`], or bits for [`READ_CLOCK`], [`TAKE_PULSE`] and each [`Stop`].
    signal: AtomicU8,
    pub limits: Limits,
    pub cores: Cores,
    pub board: Arc<Board>,
    clock: Option<Clock>,
    this: std::sync::Weak<State>,
}

thread_local! {
    /// Null outside any run. It has no destructor, so reading it is one load and never allocates.
    static CURRENT: Cell<*const State> = const { Cell::new(std::ptr::null()) };
}

/// Looks at the run that this thread is working for, if there is one.
#[inline]
pub(super) fn with_current<T>(look: impl FnOnce(Option<&State>) -> T) -> T {
    // SAFETY: only `State::enter` sets the pointer. It borrows the state until it has put the
    // previous pointer back, and `look` returns before that and cannot keep the reference.
    look(unsafe { CURRENT.get().as_ref() })
}

/// Calls a function when dropped, so also when its scope is left by unwinding.
pub(super) struct OnExit<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

impl Control {
    pub fn new(limits: &Limits) -> Control {
        Control(Arc::new_cyclic(|this| State {
            signal: AtomicU8::new(CLEAR),
            limits: limits.clone(),
            cores: Cores::new(limits.threads),
            board: Arc::default(),
            clock: limits.timeout.map(Clock::new),
            this: this.clone(),
        }))
    }

    /// Does `work` under these limits, with the whole timeout and no earlier stop request. Inside
    /// a run of the same control, it is a part of that run. A halt passes through, so `work` holds
    /// a [`guard`](super::guard).
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let state = &*self.0;
        if std::ptr::eq(CURRENT.get(), state) {
            return work();
        }
        state.signal.store(if state.clock.is_some() { READ_CLOCK } else { CLEAR }, Relaxed);
        let _clock = state.clock.as_ref().map(|clock| {
            clock.start();
            OnExit(|| clock.finish())
        });
        let _workers = OnExit(|| state.cores.pool.close());
        state.enter(work)
    }

    /// Makes every thread of the run halt at its next checkpoint.
    pub fn stop(&self, stop: Stop) {
        self.0.stop(stop);
    }

    /// The run's outermost task, its steps so far, and their total, which is 0 if it is not known.
    pub fn progress(&self) -> Option<(&'static str, u64, u64)> {
        self.0.board.read()
    }
}

impl State {
    /// Makes this thread work for this run until `work` ends.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let _restore = OnExit(|| CURRENT.set(outer));
        work()
    }

    fn stop(&self, stop: Stop) {
        self.signal.fetch_or(stop as u8, Relaxed);
    }

    pub fn set_pulse(&self, is_due: bool) {
        match is_due {
            true => self.signal.fetch_or(TAKE_PULSE, Relaxed),
            false => self.signal.fetch_and(!TAKE_PULSE, Relaxed),
        };
    }

    #[cold]
    fn heed_signal(&self) {
        if self.signal.load(Relaxed) & TAKE_PULSE != 0 {
            pulse::take(self);
        }
        if let (READ_CLOCK, Some(clock)) = (self.signal.load(Relaxed) & !TAKE_PULSE, &self.clock) {
            let this = self.this.clone();
            let ring = move || this.upgrade().iter().for_each(|state| state.stop(Stop::Timeout));
            if clock.read(ring) {
                self.signal.fetch_and(!READ_CLOCK, Relaxed);
            }
        }
        let signal = self.signal.load(Relaxed);
        let stops = [Stop::Interrupt, Stop::Memory, Stop::Timeout];
        if let Some(stop) = stops.into_iter().find(|&stop| stop as u8 & signal != 0) {
            halt(stop.error());
        }
    }
}

/// Call once in each round of a loop that can run long. It costs two loads.
#[inline]
pub(crate) fn checkpoint() {
    with_current(|run| {
        if let Some(run) = run
            && run.signal.load(Relaxed) != CLEAR
        {
            run.heed_signal();
        }
    });
}

/// Stops the run that this thread is working for. An allocator may call this.
#[cfg(feature = "cli")]
pub(crate) fn stop_current(stop: Stop) {
    with_current(|run| run.into_iter().for_each(|run| run.stop(stop)));
}
