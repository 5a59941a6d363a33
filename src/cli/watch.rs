//! What runs beside a computation: the interrupt handler, the clock of `--timeout`, and the line of
//! progress.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::control::{self, Progress, Stop};

const TICK: Duration = Duration::from_millis(40);
/// Progress shows once nothing has been printed for so long.
const QUIET: Duration = Duration::from_millis(600);
/// A script that is waiting for input reaches no checkpoint. It is ended so long after it was asked
/// to stop.
const GRACE: Duration = Duration::from_secs(1);

static KEEPS_SESSION: AtomicBool = AtomicBool::new(false);

/// In the REPL and in `nov test`, work that is asked to stop always runs on to its next checkpoint.
pub fn keeps_session() -> bool {
    KEEPS_SESSION.load(Relaxed)
}

pub struct Watch {
    timeout: Option<Duration>,
    shows_progress: bool,
    work: Mutex<Option<Work>>,
}

struct Work {
    start: Instant,
    last_output: Instant,
    bar: Option<ProgressBar>,
}

impl Work {
    fn hide(&mut self) {
        self.bar.take().inspect(ProgressBar::finish_and_clear);
    }

    fn show(&mut self) {
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::new_spinner().with_style(style)
        });
        let task = match Progress::current() {
            Some((task, done, 0)) => format!("{task}: {done}"),
            Some((task, done, total)) => format!("{task}: {done} of {total}"),
            None => "working".to_owned(),
        };
        bar.set_message(format!("{task} ({} s; Ctrl-C stops it)", self.start.elapsed().as_secs()));
        bar.tick();
    }
}

impl Watch {
    pub fn start(timeout: Option<Duration>) -> Arc<Watch> {
        let shows_progress = std::io::stderr().is_terminal();
        let watch = Arc::new(Watch { timeout, shows_progress, work: Mutex::new(None) });
        // Without a handler an interrupt still ends the program, only without a report.
        let _ = ctrlc::set_handler(|| {
            control::request(Stop::Interrupt);
            if !keeps_session() {
                std::thread::sleep(GRACE);
                end(130);
            }
        });
        if timeout.is_some() || shows_progress {
            let clock = watch.clone();
            std::thread::spawn(move || {
                loop {
                    std::thread::sleep(TICK);
                    clock.tick();
                }
            });
        }
        watch
    }

    /// From now on no interrupt or limit ends the program.
    pub fn keep_session(&self) {
        KEEPS_SESSION.store(true, Relaxed);
        crate::input::reserve_standard_input();
    }

    fn work(&self) -> MutexGuard<'_, Option<Work>> {
        self.work.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tick(&self) {
        let Some(work) = &mut *self.work() else { return };
        if let Some(late) =
            self.timeout.and_then(|timeout| work.start.elapsed().checked_sub(timeout))
        {
            control::request(Stop::Timeout);
            if late > GRACE && !keeps_session() {
                work.hide();
                end(1);
            }
        }
        if self.shows_progress && work.last_output.elapsed() > QUIET {
            work.show();
        }
    }

    /// Runs a computation under the clock. A stop that was asked of it does not outlast it.
    pub fn during<T>(&self, compute: impl FnOnce() -> T) -> T {
        if keeps_session() {
            control::resume();
        }
        *self.work() = Some(Work { start: Instant::now(), last_output: Instant::now(), bar: None });
        let result = compute();
        self.work().take().into_iter().for_each(|mut work| work.hide());
        control::resume();
        result
    }

    /// Takes the line of progress off the screen, for something to be written there.
    pub fn make_room(&self) {
        if self.shows_progress
            && let Some(work) = &mut *self.work()
        {
            work.hide();
            work.last_output = Instant::now();
        }
    }
}

fn end(status: i32) -> ! {
    let report = crate::syntax::Failure::from(control::stop_error()).report(
        &Default::default(),
        false,
        false,
    );
    let _ = std::io::stderr().write_all(report.as_bytes());
    std::process::exit(status)
}
