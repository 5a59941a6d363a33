//! The timeout of a run.
//!
//! A short run reads the time at each checkpoint. A long one starts a thread that sleeps until the
//! deadline, which makes its checkpoints free again, and ends that thread when it ends itself.

use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

/// So many readings of the time cost about as much as starting and ending a thread.
pub(super) const READINGS: u64 = 1024;

#[derive(Debug)]
pub(super) struct Clock {
    timeout: Duration,
    lap: Mutex<Option<Lap>>,
}

#[derive(Debug)]
struct Lap {
    start: Instant,
    readings: u64,
    /// The sleeping thread, which wakes when the sender is dropped.
    alarm: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Clock {
    pub fn new(timeout: Duration) -> Clock {
        Clock { timeout, lap: Mutex::new(None) }
    }

    fn lap(&self) -> MutexGuard<'_, Option<Lap>> {
        self.lap.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start(&self) {
        *self.lap() = Some(Lap { start: Instant::now(), readings: 0, alarm: None });
    }

    /// Calls `ring` if the time is up. Returns true once a thread has taken over that duty.
    pub fn read(&self, ring: impl FnOnce() + Send + 'static) -> bool {
        let Some(lap) = &mut *self.lap() else { return false };
        let Some(left) = self.timeout.checked_sub(lap.start.elapsed()) else {
            ring();
            return false;
        };
        lap.readings += 1;
        if lap.readings == READINGS {
            let (sender, receiver) = channel();
            let sleep = move || {
                if receiver.recv_timeout(left) == Err(RecvTimeoutError::Timeout) {
                    ring();
                }
            };
            // If the system has no thread to give, the checkpoints go on reading the time.
            lap.alarm = Builder::new().spawn(sleep).ok().map(|thread| (sender, thread));
        }
        lap.alarm.is_some()
    }

    pub fn finish(&self) {
        if let Some((sender, thread)) = self.lap().take().and_then(|lap| lap.alarm) {
            drop(sender);
            let _ = thread.join();
        }
    }
}
