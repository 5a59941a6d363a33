//! What the outermost long computation is doing, for a terminal to show.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

static TAKEN: AtomicBool = AtomicBool::new(false);
static DONE: AtomicU64 = AtomicU64::new(0);
static TASK: Mutex<Option<(&'static str, u64)>> = Mutex::new(None);

/// Reports the steps of one task while it lives. Tasks inside it stay silent.
pub(crate) struct Progress {
    shown: bool,
}

impl Progress {
    /// `total` is 0 when the number of steps is not known.
    pub fn new(task: &'static str, total: usize) -> Self {
        let shown = !TAKEN.load(Ordering::Relaxed) && !TAKEN.swap(true, Ordering::Acquire);
        if shown {
            DONE.store(0, Ordering::Relaxed);
            set_task(Some((task, total as u64)));
        }
        Self { shown }
    }

    /// Counts a step, and is a [`checkpoint`](super::checkpoint).
    pub fn step(&self) {
        super::checkpoint();
        if self.shown {
            DONE.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// The running task, its steps so far, and its total.
    pub fn current() -> Option<(&'static str, u64, u64)> {
        let (task, total) = (*TASK.lock().ok()?)?;
        Some((task, DONE.load(Ordering::Relaxed), total))
    }
}

fn set_task(task: Option<(&'static str, u64)>) {
    if let Ok(mut current) = TASK.lock() {
        *current = task;
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown {
            set_task(None);
            TAKEN.store(false, Ordering::Release);
        }
    }
}
