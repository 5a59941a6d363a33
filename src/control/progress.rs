//! What the outermost long computation of a run is doing, for a front end to show.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use super::run::with_current;

/// Where one task at a time reports.
#[derive(Debug, Default)]
pub(super) struct Board {
    taken: AtomicBool,
    done: AtomicU64,
    task: Mutex<Option<(&'static str, u64)>>,
}

impl Board {
    pub fn read(&self) -> Option<(&'static str, u64, u64)> {
        let (task, total) = (*self.task.lock().ok()?)?;
        Some((task, self.done.load(Ordering::Relaxed), total))
    }

    fn take(&self) -> bool {
        !self.taken.load(Ordering::Relaxed) && !self.taken.swap(true, Ordering::Acquire)
    }

    fn set_task(&self, task: Option<(&'static str, u64)>) {
        if let Ok(mut current) = self.task.lock() {
            *current = task;
        }
    }
}

/// Reports the steps of one task while it lives. Tasks inside it stay silent.
pub(crate) struct Progress {
    board: Option<Arc<Board>>,
}

impl Progress {
    /// `total` is 0 when the number of steps is not known.
    pub fn new(task: &'static str, total: usize) -> Self {
        let board = with_current(|run| Some(run.filter(|run| run.board.take())?.board.clone()));
        if let Some(board) = &board {
            board.done.store(0, Ordering::Relaxed);
            board.set_task(Some((task, total as u64)));
        }
        Self { board }
    }

    /// Counts a step, and is a [`checkpoint`](super::checkpoint).
    pub fn step(&self) {
        super::checkpoint();
        if let Some(board) = &self.board {
            board.done.fetch_add(1, Ordering::Relaxed);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(board) = &self.board {
            board.set_task(None);
            board.taken.store(false, Ordering::Release);
        }
    }
}
