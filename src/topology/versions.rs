//! Reading a stored certificate of any format.

use serde::de::DeserializeOwned;

use crate::error::{Result, refuse};

/// None if the data does not have the form. A version after `newest` is an error, since it may be
/// sound for all that this nov can tell.
pub fn read<T: DeserializeOwned>(
    data: serde_json::Value,
    format: &str,
    newest: u32,
) -> Result<Option<T>> {
    if data["format"] != format {
        return Ok(None);
    }
    if data["version"].as_u64().is_some_and(|version| version > newest.into()) {
        refuse!(
            "this certificate has version {}, and this nov reads up to {newest}", data["version"];
            "upgrade nov"
        );
    }
    Ok(serde_json::from_value(data).ok())
}
