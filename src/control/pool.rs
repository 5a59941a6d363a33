//! The workers of one run. They start when first needed, and end with the run.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, TryLockError};
use std::thread::{self, Builder, JoinHandle, Thread};

use super::pulse;
use super::run::OnExit;

/// A task, until a worker takes it or it is withdrawn. The worker holds the lock while it works.
struct Offer {
    task: Mutex<Option<&'static (dyn Fn() + Sync)>>,
    /// Who may be waiting for the worker.
    owner: Thread,
}

impl Offer {
    /// Whether no worker took the task. Waits for one that did.
    fn withdraw(&self) -> bool {
        loop {
            match self.task.try_lock() {
                Ok(mut task) => return task.take().is_some(),
                Err(TryLockError::Poisoned(task)) => return task.into_inner().take().is_some(),
                Err(TryLockError::WouldBlock) => thread::park_timeout(pulse::BEAT),
            }
            pulse::take_while_waiting();
        }
    }
}

#[derive(Default)]
pub(super) struct Pool {
    queue: Mutex<Queue>,
    changed: Condvar,
}

#[derive(Default)]
struct Queue {
    offers: VecDeque<Arc<Offer>>,
    workers: Vec<JoinHandle<()>>,
    idle: usize,
    is_closing: bool,
}

/// Tasks catch their own panics, so no lock here guards anything half changed.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    /// Runs `lead`, which may call its argument to offer `task` to one more of at most `size`
    /// workers. Then waits for those that have taken it, and calls `withdrawn` for each other
    /// offer. So nobody waits for a thread that the system is slow to start, or refuses.
    pub fn with_help<T>(
        self: &Arc<Self>,
        size: usize,
        task: &(dyn Fn() + Sync),
        withdrawn: impl Fn(),
        lead: impl FnOnce(&dyn Fn()) -> T,
    ) -> T {
        // SAFETY: the reference goes only into `offers`, and a worker uses it only under the lock
        // of its offer. `_withdraw` takes each lock and empties each offer before this function
        // returns or unwinds.
        let task: &'static (dyn Fn() + Sync) = unsafe { std::mem::transmute(task) };
        let offers = std::cell::RefCell::new(Vec::<Arc<Offer>>::new());
        let _withdraw = OnExit(|| {
            let left = offers.take().iter().filter(|offer| offer.withdraw()).count();
            (0..left).for_each(|_| withdrawn());
        });
        lead(&|| {
            let offer = Arc::new(Offer { task: Mutex::new(Some(task)), owner: thread::current() });
            offers.borrow_mut().push(offer.clone());
            self.post(offer, size);
        })
    }

    fn post(self: &Arc<Self>, offer: Arc<Offer>, size: usize) {
        let mut queue = lock(&self.queue);
        // An offer that only the queue holds has been withdrawn.
        queue.offers.retain(|offer| Arc::strong_count(offer) > 1);
        queue.offers.push_back(offer);
        if queue.offers.len() > queue.idle && queue.workers.len() < size {
            let pool = self.clone();
            queue.workers.extend(Builder::new().spawn(move || pool.serve()).ok());
        }
        drop(queue);
        self.changed.notify_one();
    }

    fn serve(&self) {
        while let Some(offer) = self.next_offer() {
            let mut held = lock(&offer.task);
            if let Some(task) = held.take() {
                task();
            }
            drop(held);
            offer.owner.unpark();
        }
    }

    fn next_offer(&self) -> Option<Arc<Offer>> {
        let mut queue = lock(&self.queue);
        queue.idle += 1;
        let is_quiet = |queue: &mut Queue| queue.offers.is_empty() && !queue.is_closing;
        queue = self.changed.wait_while(queue, is_quiet).unwrap_or_else(PoisonError::into_inner);
        queue.idle -= 1;
        queue.offers.pop_front()
    }

    /// Ends every worker, and waits for that. Later offers start new ones.
    pub fn close(&self) {
        let mut queue = lock(&self.queue);
        let workers = std::mem::take(&mut queue.workers);
        if workers.is_empty() {
            return;
        }
        queue.is_closing = true;
        drop(queue);
        self.changed.notify_all();
        workers.into_iter().for_each(|worker| drop(worker.join()));
        lock(&self.queue).is_closing = false;
    }
}

impl std::fmt::Debug for Pool {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Pool").finish_non_exhaustive()
    }
}
