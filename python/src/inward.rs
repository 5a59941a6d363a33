//! Python's values as nov's.

use std::panic::{AssertUnwindSafe, catch_unwind};

use novikov::{Diagnostic, Error, Session, Value};
use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyList, PySet, PyString, PyTuple};

use crate::fault::{carrying, exception, refusal};
use crate::handle::Handle;
use crate::imported;
use crate::outward::{self, DEEPEST, ITEMS_IN_A_LIST, MOST_ITEMS, Origin, wrap};
use crate::run::{run_alone, with_stack};

/// A value, and a copy of the Python object that nobody can change, for an [`Origin`].
type Taken<'py> = (Value, Bound<'py, PyAny>);

#[derive(Default)]
struct Inward {
    items: usize,
    /// The longest history of a value so far.
    steps: usize,
    /// The letters that stand for z so far. There may be only one.
    letters: Option<Py<PySet>>,
}

impl Inward {
    fn value<'py>(&mut self, object: &Bound<'py, PyAny>, depth: usize) -> PyResult<Taken<'py>> {
        let py = object.py();
        let value = if object.is_exact_instance_of::<PyInt>() {
            match object.extract::<i64>() {
                Ok(small) => small.into(),
                Err(_) => within_limits(py, object.extract::<BigInt>()?)?,
            }
        } else if let Ok(handle) = object.cast::<Handle>() {
            self.steps = self.steps.max(handle.get().origin.steps);
            handle.get().value.clone()
        } else if let Ok(text) = object.cast::<PyString>() {
            text.to_str()?.into()
        } else if let Ok(truth) = object.cast::<PyBool>() {
            truth.is_true().into()
        } else if object.is_none() {
            ().into()
        } else {
            return with_stack(|| self.compound(object, depth + 1));
        };
        Ok((value, object.clone()))
    }

    fn compound<'py>(&mut self, object: &Bound<'py, PyAny>, depth: usize) -> PyResult<Taken<'py>> {
        let py = object.py();
        if depth > DEEPEST {
            let message = format!("this is nested past the limit of {DEEPEST} levels");
            return Err(refusal(py, &message, "check that no list holds itself"));
        }
        if object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>() {
            let (values, copies) = self.parts(object, depth)?;
            return Ok((values.into(), PyTuple::new(py, copies)?.into_any()));
        }
        if let Ok(dict) = object.cast_exact::<PyDict>() {
            let (keys, items) = (dict.keys(), dict.values());
            let (keys, items) = (self.parts(&keys, depth)?, self.parts(&items, depth)?);
            let map = Value::map(keys.0.into_iter().zip(items.0));
            let (map, copy) = (map.map_err(|fault| exception(py, fault))?, PyDict::new(py));
            keys.1.into_iter().zip(items.1).try_for_each(|(key, item)| copy.set_item(key, item))?;
            return Ok((map, copy.into_any()));
        }
        let letters =
            self.letters.take().map_or_else(|| PySet::empty(py).map(Bound::unbind), Ok)?;
        let letters = &*self.letters.insert(letters);
        let plain = imported!(py, "novikov._foreign", "translate")?.call1((object, letters))?;
        match plain.is(object) {
            true => Ok((function(object.clone().unbind()), plain)),
            false => self.value(&plain, depth),
        }
    }

    fn parts<'py>(
        &mut self,
        parts: &Bound<'py, PyAny>,
        depth: usize,
    ) -> PyResult<(Vec<Value>, Vec<Bound<'py, PyAny>>)> {
        parts.py().check_signals()?;
        self.items += parts.len()? + ITEMS_IN_A_LIST;
        if self.items > MOST_ITEMS {
            let message = "this is past the limit on the items that cross from Python";
            return Err(refusal(parts.py(), message, "give it in parts"));
        }
        parts.try_iter()?.map(|part| self.value(&part?, depth)).collect()
    }
}

/// Outside a run, a number that passes a limit unwinds with its error.
fn within_limits(py: Python, number: impl Into<Value>) -> PyResult<Value> {
    catch_unwind(AssertUnwindSafe(|| number.into())).map_err(|halt| {
        match halt.downcast::<Error>() {
            Ok(fault) => exception(py, *fault),
            Err(_) => refusal(py, "nov failed an internal check", "please report this bug"),
        }
    })
}

fn function(callable: Py<PyAny>) -> Value {
    Value::function(move |arguments| {
        let call = |py: Python| {
            let unknown = || Ok(Origin::default());
            let convert = |value| outward::convert(py, value, &unknown);
            let arguments = arguments.iter().map(convert).collect::<PyResult<Vec<_>>>()?;
            convert_one(&callable.bind(py).call1(PyTuple::new(py, arguments)?)?)
        };
        Python::try_attach(|py| call(py).map_err(carrying))
            .unwrap_or_else(|| Err(Error::new("Python is shutting down")))
    })
}

pub fn convert_one(object: &Bound<PyAny>) -> PyResult<Value> {
    Ok(Inward::default().value(object, 0)?.0)
}

/// Any object that can cross, as a `novikov.Value`.
#[pyfunction]
pub fn hold<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut inward) = (object.py(), Inward::default());
    let (value, copy) = inward.value(object, 0)?;
    let call = (imported!(py, "novikov._native", "hold")?, (copy,), py.None());
    wrap(py, value, Origin::after(inward.steps, call.into_pyobject(py)?.into_any()))
}

/// A map with a certificate, as a `novikov.Value`.
#[pyfunction]
pub fn certified<'py>(
    entries: &Bound<'py, PyAny>,
    certificate: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = entries.py();
    let map = convert_one(entries)?.with_certificate(convert_one(certificate)?);
    wrap(py, map.map_err(|fault| exception(py, fault))?, Origin::default())
}

/// An element of Q, even if it is whole, as a `novikov.Value`.
#[pyfunction]
pub fn fraction(py: Python<'_>, top: BigInt, bottom: BigInt) -> PyResult<Bound<'_, PyAny>> {
    if bottom == BigInt::ZERO {
        return Err(refusal(py, "division by zero", "give a denominator other than 0"));
    }
    let is_whole = bottom == BigInt::from(1);
    let mut value = within_limits(py, BigRational::new_raw(top, bottom))?;
    if is_whole {
        let into_q = imported!(py, "novikov._code", "function")?.call1(("x => x over Q",))?;
        let into_q = &into_q.cast::<Handle>()?.get().value;
        value = run_alone(py, |session| session.apply(into_q, &[value], &[]))?;
    }
    wrap(py, value, Origin::default())
}

/// The arguments of a call.
#[derive(Default)]
pub struct Arguments {
    positional: Vec<Value>,
    named: Vec<(String, Value)>,
}

impl Arguments {
    pub fn give(&self, session: &mut Session, function: &Value) -> Result<Value, Diagnostic> {
        let named = self.named.iter().map(|(name, value)| (name.as_str(), value.clone()));
        session.apply(function, &self.positional, &named.collect::<Vec<_>>())
    }
}

/// Converts the arguments, has `run` make the call, and converts its result.
pub fn call<'py>(
    function: &Bound<'py, Handle>,
    positional: &Bound<'py, PyTuple>,
    named: Option<&Bound<'py, PyDict>>,
    run: impl FnOnce(&Arguments) -> PyResult<Value>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = function.py();
    let mut inward = Inward { steps: function.get().origin.steps, ..Inward::default() };
    let (mut arguments, mut copies) = (Arguments::default(), Vec::new());
    for (place, object) in positional.iter().enumerate() {
        let (value, copy) = inward.value(&object, 0)?;
        arguments.positional.push(value);
        copies.extend((!copy.is(&object)).then_some((place, copy)));
    }
    let named_copies = named.map(|named| {
        let copies = PyDict::new(py);
        for (name, object) in named.copy()?.iter().filter(|entry| !entry.1.is_none()) {
            let (value, copy) = inward.value(&object, 0)?;
            // `class_` stands for `class`, which is a keyword of Python.
            let word = name.cast::<PyString>()?.to_str()?;
            let word = word.strip_suffix('_').unwrap_or(word);
            arguments.named.push((word.to_owned(), value));
            copies.set_item(name, copy)?;
        }
        PyResult::Ok(copies)
    });
    let named_copies = named_copies.transpose()?;
    outward::convert(py, &run(&arguments)?, &|| {
        let mut given: Vec<_> = positional.iter().collect();
        copies.iter().for_each(|(place, copy)| given[*place] = copy.clone());
        let call = (function, PyTuple::new(py, given)?, &named_copies);
        Ok(Origin::after(inward.steps, call.into_pyobject(py)?.into_any()))
    })
}
