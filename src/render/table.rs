//! Rows as CSV.

use indexmap::IndexSet;

use crate::error::{Result, refusal, refuse};
use crate::eval::Value;
use crate::input::needs_apostrophe;

/// Maps give a header with all their keys, and lists give none.
pub fn csv(rows: &[Value]) -> Result<String> {
    let maps: Vec<_> = rows
        .iter()
        .filter_map(|row| if let Value::Map(map) = row { Some(map) } else { None })
        .collect();
    let records: Vec<Vec<Value>> = if maps.is_empty() {
        rows.iter().map(Value::to).collect::<Result<_>>()?
    } else if maps.len() == rows.len() {
        let keys: IndexSet<_> = maps.iter().flat_map(|map| map.entries.keys()).collect();
        let header = keys.iter().map(|&key| key.clone().into()).collect();
        let records = maps
            .iter()
            .map(|map| keys.iter().map(|key| map.get(key).unwrap_or(Value::Nothing)).collect());
        [header].into_iter().chain(records).collect()
    } else {
        refuse!(
            "some of these rows are maps, and some are not";
            "give every row as a map from headings to values"
        );
    };
    let fault =
        |cause: &dyn std::fmt::Display| refusal!("{cause}"; "give every row the same length");
    let mut writer =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    records
        .iter()
        .try_for_each(|record| writer.write_record(record.iter().map(field)))
        .map_err(|cause| fault(&cause))?;
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|cause| fault(&cause))?).into_owned())
}

fn field(value: &Value) -> String {
    match value {
        Value::Nothing => String::new(),
        Value::Text(text) if needs_apostrophe(text) => format!("'{text}"),
        Value::Homology(_) => crate::eval::Quoted(value).to_string(),
        _ => value.to_string(),
    }
}
