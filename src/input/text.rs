//! The one place where bytes become text.

use std::io::Read;
use std::path::Path;

use crate::error::{Result, refusal};

pub fn read_file(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).map_err(|cause| refusal!("cannot read {}: {cause}", path.display(); "check the name: a relative path starts from the working directory"))
}

pub fn read_standard_input() -> Result<String> {
    let mut text = String::new();
    std::io::stdin()
        .read_to_string(&mut text)
        .map_err(|cause| refusal!("cannot read standard input: {cause}"; "send it text in UTF-8"))?;
    Ok(text)
}
