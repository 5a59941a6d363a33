//! Work that is shared between the threads of one run.
//!
//! The thread that has a job works on it, and calls on the run's workers while it has idle cores. A
//! job inside a job draws on the same cores, and a thread never takes up other work while it waits.

use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;

use super::pool::{Pool, lock};
use super::run::{State, with_current};
use super::{Control, Limits, checkpoint};

/// Counts the threads at work for a run.
#[derive(Debug)]
pub(super) struct Cores {
    /// Asking the system reads files, so that waits for the first parallel job.
    total: OnceLock<usize>,
    busy: AtomicUsize,
    pub pool: Arc<Pool>,
}

impl Cores {
    pub fn new(threads: Option<usize>) -> Cores {
        let total = threads.map_or_else(OnceLock::new, |threads| threads.max(1).into());
        Cores { total, busy: AtomicUsize::new(1), pool: Arc::default() }
    }

    fn total(&self) -> usize {
        *self.total.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get))
    }

    /// Takes an idle core, if there is one.
    fn take(&self) -> bool {
        let one_more = |busy| (busy < self.total()).then_some(busy + 1);
        self.busy.fetch_update(Relaxed, Relaxed, one_more).is_ok()
    }

    fn give_back(&self) {
        self.busy.fetch_sub(1, Relaxed);
    }
}

/// Outside any run, parallel work is a run of its own with the default limits.
fn in_a_run<T>(work: impl FnOnce(&State) -> T) -> T {
    with_current(|run| match run {
        Some(run) => work(run),
        None => {
            let control = Control::new(&Limits::default());
            control.run(|| work(&control.0))
        }
    })
}

/// How many threads may work at once.
pub(crate) fn threads() -> usize {
    in_a_run(|run| run.cores.total())
}

/// `work(0)`, …, `work(count − 1)`, shared between threads. Waking one takes some tens of
/// microseconds, so the whole job should take much longer.
pub(crate) fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    map_until(count, work, |_| false)
}

/// Like [`map`], up to and including the first result that `is_last`. The outcome is that of a
/// plain loop on any number of threads: later results are dropped, and so are later halts.
pub(crate) fn map_until<T: Send>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    is_last: impl Fn(&T) -> bool + Sync,
) -> Vec<T> {
    let job = Job { work, is_last, next: 0.into(), end: count.into(), workers: 1.into() };
    let mut done = in_a_run(|run| job.share(run));
    done.sort_by_key(|&(index, _)| index);
    done.truncate(job.end.into_inner());
    done.into_iter().map(|(_, result)| result.unwrap_or_else(|halt| resume_unwind(halt))).collect()
}

struct Job<W, L> {
    work: W,
    is_last: L,
    /// Indices are taken in order, so all those below `end` get done.
    next: AtomicUsize,
    end: AtomicUsize,
    /// The threads that hold a core for this job.
    workers: AtomicUsize,
}

type Done<T> = Vec<(usize, thread::Result<T>)>;

impl<T: Send, W: Fn(usize) -> T + Sync, L: Fn(&T) -> bool + Sync> Job<W, L> {
    fn share(&self, run: &State) -> Done<T> {
        let helped = Mutex::new(Vec::new());
        let help = || {
            let done = run.enter(|| self.take_part(run, || ()));
            lock(&helped).extend(done);
        };
        let lead = |offer: &dyn Fn()| {
            self.take_part(run, || {
                let left = self.end.load(Relaxed).saturating_sub(self.next.load(Relaxed));
                for _ in (0..left).take_while(|_| run.cores.take()) {
                    self.workers.fetch_add(1, Relaxed);
                    offer();
                }
            })
        };
        // There is a worker for this thread's core too, which is idle while it waits.
        let mut done = run.cores.pool.with_help(run.cores.total(), &help, || self.leave(run), lead);
        done.append(&mut lock(&helped));
        done
    }

    /// Works until no index is left, and calls `recruit` before each.
    fn take_part(&self, run: &State, mut recruit: impl FnMut()) -> Done<T> {
        let mut done = Vec::new();
        while let index = self.next.fetch_add(1, Relaxed)
            && index < self.end.load(Relaxed)
        {
            recruit();
            let result = catch_unwind(AssertUnwindSafe(|| {
                checkpoint();
                let result = (self.work)(index);
                ((self.is_last)(&result), result)
            }));
            if result.as_ref().map_or(true, |&(is_last, _)| is_last) {
                self.end.fetch_min(index + 1, Relaxed);
            }
            done.push((index, result.map(|(_, result)| result)));
        }
        self.leave(run);
        done
    }

    /// Frees a core for the jobs inside this one. The last worker leaves its core to the thread
    /// that waits for the results.
    fn leave(&self, run: &State) {
        if self.workers.fetch_sub(1, Relaxed) > 1 {
            run.cores.give_back();
        }
    }
}
