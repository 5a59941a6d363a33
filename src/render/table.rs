//! Rows as CSV.

use crate::error::{Result, refusal};
use crate::eval::{Quoted, Records, Value};
use crate::input::needs_apostrophe;

/// Maps give a header with all their keys, and lists give none.
pub fn csv(rows: &[Value]) -> Result<String> {
    let Records { headings, rows } = Records::of(rows)?;
    let fault =
        |cause: &dyn std::fmt::Display| refusal!("{cause}"; "give every row the same length");
    let mut writer =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    headings
        .iter()
        .chain(&rows)
        .try_for_each(|record| writer.write_record(record.iter().map(field)))
        .map_err(|cause| fault(&cause))?;
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|cause| fault(&cause))?).into_owned())
}

fn field(value: &Value) -> String {
    let text = match value {
        Value::Nothing => String::new(),
        Value::Text(text) => text.to_string(),
        _ => Quoted(value).to_string(),
    };
    if needs_apostrophe(&text) { format!("'{text}") } else { text }
}
