//! Runs side by side. Threads meet at barriers, so no test depends on their speed.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier, Mutex};
use std::thread;
use std::time::Duration;

use super::pool::lock;
use super::*;

const HOUR: Option<Duration> = Some(Duration::from_secs(3600));

fn control(threads: usize, items: u64, timeout: Option<Duration>) -> Control {
    Control::new(&Limits { threads: Some(threads), items, timeout, ..Limits::default() })
}

fn attempt<T>(control: &Control, work: impl FnOnce() -> T) -> Result<T> {
    control.run(|| guard(|| Ok(work())))
}

fn until_stopped() {
    loop {
        checkpoint();
        thread::yield_now();
    }
}

#[test]
fn two_runs_have_their_own_limits_threads_and_progress() {
    let all = Barrier::new(5);
    let work = |task, threads, items| {
        let control = control(threads, items, HOUR);
        let seen = attempt(&control, || {
            let progress = Progress::new(task, threads);
            parallel::map(threads, |_| {
                progress.step();
                all.wait();
                assert_eq!(control.progress(), Some((task, threads as u64, threads as u64)));
                (thread::current().id(), Limit::Items.get())
            })
        });
        assert_eq!(control.progress(), None);
        seen.unwrap()
    };
    let (a, b) = thread::scope(|scope| {
        let a = scope.spawn(|| work("a", 2, 10));
        let b = work("b", 3, 20);
        (a.join().unwrap(), b)
    });
    assert!(a.iter().all(|seen| seen.1 == 10) && b.iter().all(|seen| seen.1 == 20));
    assert_eq!(a.iter().chain(&b).map(|seen| seen.0).collect::<HashSet<_>>().len(), 5);
}

#[test]
fn an_interrupt_and_a_timeout_each_stop_one_run() {
    let (interrupted, survivor) = (control(2, 10, None), control(2, 10, HOUR));
    let timed = control(2, 10, Some(Duration::from_millis(20)));
    let (started, others_ended) = (Barrier::new(5), Barrier::new(3));
    thread::scope(|scope| {
        let stopped = scope.spawn(|| {
            attempt(&interrupted, || {
                parallel::map(2, |_| {
                    started.wait();
                    until_stopped();
                })
            })
        });
        let survived = scope.spawn(|| {
            attempt(&survivor, || {
                parallel::map(2, |i| {
                    started.wait();
                    others_ended.wait();
                    checkpoint();
                    i
                })
            })
        });
        started.wait();
        let late = attempt(&timed, || parallel::map(2, |_| until_stopped()));
        interrupted.stop(Stop::Interrupt);
        let stopped = stopped.join().unwrap();
        others_ended.wait();
        assert_eq!(late, Err(Stop::Timeout.error()));
        assert_eq!(stopped, Err(Stop::Interrupt.error()));
        assert_eq!(survived.join().unwrap(), Ok(vec![0, 1]));
    });
    assert_eq!(attempt(&interrupted, checkpoint), Ok(()));
}

#[test]
fn a_timeout_is_seen_at_the_first_checkpoint_after_it() {
    let timeout = Duration::from_millis(1);
    let outcome = attempt(&control(1, 10, Some(timeout)), || {
        thread::sleep(2 * timeout);
        checkpoint();
    });
    assert_eq!(outcome, Err(Stop::Timeout.error()));
}

#[test]
fn a_run_restores_the_outer_one_even_after_a_halt() {
    let (outer, inner) = (control(1, 10, None), control(1, 5, None));
    let outcome = attempt(&outer, || {
        let refused = guard(|| {
            inner.run(|| {
                Limit::Items.check(7);
                Ok::<_, Error>(())
            })
        });
        assert!(refused.unwrap_err().to_string().contains("limit of 5 items"));
        assert_eq!(Limit::Items.get(), 10);
        outer.stop(Stop::Memory);
        outer.run(checkpoint);
    });
    assert_eq!(outcome, Err(Stop::Memory.error()));
    assert_eq!(Limit::Items.get(), Limits::default().items);
}

#[test]
fn no_thread_outlives_its_run() {
    // A thread holds its token until it has ended.
    thread_local!(static TOKEN: RefCell<Option<Arc<()>>> = const { RefCell::new(None) });
    let (token, all, control) = (Arc::new(()), Barrier::new(4), control(4, 10, HOUR));
    let outcome = attempt(&control, || {
        (0..2 * clock::READINGS).for_each(|_| checkpoint());
        assert_eq!(Arc::weak_count(&control.0), 2, "the state and the clock's thread");
        parallel::map(4, |i| {
            TOKEN.set(Some(token.clone()));
            all.wait();
            Limit::Items.check(5 * i);
        })
    });
    TOKEN.take();
    assert!(outcome.unwrap_err().is_refusal());
    assert_eq!((Arc::strong_count(&token), Arc::weak_count(&control.0)), (1, 1));
}

#[test]
fn nested_jobs_share_the_cores_and_give_them_back() {
    let (active, most, all) = (AtomicUsize::new(0), AtomicUsize::new(0), Barrier::new(3));
    let used = Mutex::new(HashSet::new());
    let leaf = |n: usize| {
        most.fetch_max(active.fetch_add(1, SeqCst) + 1, SeqCst);
        thread::sleep(Duration::from_micros(200));
        active.fetch_sub(1, SeqCst);
        lock(&used).insert(thread::current().id());
        n
    };
    let table = attempt(&control(3, 10, None), || {
        let table = parallel::map(7, |i| parallel::map(7, |j| leaf(7 * i + j)));
        parallel::map(3, |_| all.wait());
        table.concat()
    });
    assert_eq!(table, Ok((0..49).collect()));
    assert!(most.into_inner() <= 3);
    assert!(lock(&used).len() <= 4, "the run's own thread, and a worker for each core");
}

#[test]
fn a_search_ends_as_a_plain_loop_would() {
    for threads in 1..5 {
        let tried = Mutex::new(0);
        let square = |i: usize| {
            *tried.lock().unwrap() += 1;
            Limit::Items.check(i);
            i * i
        };
        let found = attempt(&control(threads, 10, None), || {
            parallel::map_until(1000, square, |&square| square >= 100)
        });
        assert_eq!(found, Ok((0..=10).map(|i| i * i).collect()));
        assert!(tried.into_inner().unwrap() <= 10 + threads);
    }
}
