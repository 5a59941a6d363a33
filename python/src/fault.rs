//! nov's errors as exceptions, and exceptions on their way through nov.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use novikov::{Diagnostic, Error, ErrorKind};
use pyo3::prelude::*;

use crate::imported;

/// Exceptions of Python functions that nov called, each with the error that stands for it.
static RAISED: Mutex<VecDeque<(Error, PyErr)>> = Mutex::new(VecDeque::new());
/// A parallel job drops all its errors but the first, so some exceptions are never claimed.
const MOST_UNCLAIMED: usize = 64;

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An error that no script can catch, and that [`exception`] turns back into `raised`.
pub fn carrying(raised: PyErr) -> Error {
    let error = Error::new(raised.to_string()).with_kind(ErrorKind::Interrupted);
    let mut waiting = lock(&RAISED);
    waiting.push_front((error.clone(), raised));
    let oldest = (waiting.len() > MOST_UNCLAIMED).then(|| waiting.pop_back());
    // Dropping an exception can run Python code.
    drop((waiting, oldest));
    error
}

fn claim(error: &Error) -> Option<PyErr> {
    let mut waiting = lock(&RAISED);
    let place = waiting.iter().position(|entry| entry.0 == *error)?;
    waiting.remove(place).map(|entry| entry.1)
}

/// A `novikov.Error` or a `novikov.NovWarning`.
pub fn described<'py>(py: Python<'py>, fault: &Diagnostic) -> PyResult<Bound<'py, PyAny>> {
    let kind = match fault.kind() {
        _ if fault.is_warning() => "warning",
        ErrorKind::Syntax => "syntax",
        ErrorKind::UnknownName => "unknown name",
        ErrorKind::Exhausted => "exhausted",
        ErrorKind::Interrupted => "interrupted",
        _ => "refused",
    };
    let reports = (fault.report(false), fault.report(true));
    let parts = (fault.to_string(), fault.cause().help(), kind, reports);
    imported!(py, "novikov._errors", "from_native")?.call1(parts)
}

pub fn exception(py: Python, fault: impl Into<Diagnostic>) -> PyErr {
    let fault = fault.into();
    claim(fault.cause())
        .unwrap_or_else(|| described(py, &fault).map_or_else(|other| other, PyErr::from_value))
}

pub fn refusal(py: Python, message: &str, help: &str) -> PyErr {
    exception(py, Error::new(message).with_help(help))
}
