//! Asking the thread that started a run, every so often, whether to stop it.
//!
//! As with the [clock](super::clock), a short run reads the time at its checkpoints, and a long one
//! starts a thread that raises a signal at each beat.

use std::cell::{Cell, OnceCell};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use super::run::{OnExit, State, with_current};
use super::{Control, Stop};

/// Too short for a person to notice, and long beside the cost of asking.
pub(super) const BEAT: Duration = Duration::from_millis(40);
/// A trivial call passes no more checkpoints than this, and so never reads the time.
const UNTIMED: u64 = 2;
/// So many readings of the time cost a little more than starting and ending a thread.
const READINGS: u64 = 4096;

struct Pulse<'a> {
    run: &'a Control,
    should_stop: &'a dyn Fn() -> bool,
    readings: Cell<u64>,
    last: Cell<Option<Instant>>,
    /// The thread that beats, which ends when the sender is dropped.
    heart: OnceCell<Option<(Sender<()>, JoinHandle<()>)>>,
}

thread_local! {
    /// Null, except on the thread that started a polled run.
    static PULSE: Cell<*const Pulse<'static>> = const { Cell::new(std::ptr::null()) };
}

impl Control {
    /// Like [`Self::run`], but calls `should_stop` on this thread at each beat.
    pub fn run_polled<T>(&self, should_stop: &dyn Fn() -> bool, work: impl FnOnce() -> T) -> T {
        let (readings, last, heart) = Default::default();
        let pulse = Pulse { run: self, should_stop, readings, last, heart };
        let outer = PULSE.replace((&raw const pulse).cast());
        let _restore = OnExit(|| PULSE.set(outer));
        self.run(|| {
            self.0.set_pulse(true);
            work()
        })
    }
}

impl Drop for Pulse<'_> {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.heart.take().flatten() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

impl Pulse<'_> {
    fn take(&self) {
        let readings = self.readings.get() + 1;
        self.readings.set(readings);
        if readings <= UNTIMED {
            return;
        }
        let now = Instant::now();
        let last = self.last.get().unwrap_or(now);
        let is_due = now - last >= BEAT / 2;
        self.last.set(Some(if is_due { now } else { last }));
        // If the system has no thread to give, the checkpoints go on reading the time.
        if (is_due || readings >= READINGS) && self.heart.get_or_init(|| self.start()).is_some() {
            self.run.0.set_pulse(false);
        }
        if is_due && (self.should_stop)() {
            self.run.stop(Stop::Interrupt);
        }
    }

    fn start(&self) -> Option<(Sender<()>, JoinHandle<()>)> {
        let ((sender, receiver), run) = (channel(), self.run.clone());
        let beat = move || {
            while receiver.recv_timeout(BEAT) == Err(RecvTimeoutError::Timeout) {
                run.0.set_pulse(true);
            }
        };
        Builder::new().spawn(beat).ok().map(|thread| (sender, thread))
    }
}

/// Asks whether to stop `run`, if this thread started it with a question and a beat has passed.
pub(super) fn take(run: &State) {
    // SAFETY: only `run_polled` sets the pointer, and it puts the previous one back before its
    // pulse is dropped.
    let pulse = unsafe { PULSE.get().as_ref() };
    pulse.filter(|pulse| std::ptr::eq(&*pulse.run.0, run)).into_iter().for_each(Pulse::take);
}

/// The same, for a thread that waits and so passes no checkpoint. It never halts.
pub(super) fn take_while_waiting() {
    with_current(|run| run.into_iter().for_each(take));
}
