//! Tables with a header.

use crate::error::{Result, refusal};

pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn parse(text: &str) -> Result<Table> {
        let fault = |cause: csv::Error| refusal!("{cause}"; "give each row as many fields as the header, and quote those that hold commas");
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let fields = |record: &csv::StringRecord| record.iter().map(str::to_owned).collect();
        let header = fields(reader.headers().map_err(fault)?);
        let rows = reader
            .records()
            .map(|record| record.map(|record| fields(&record)).map_err(fault))
            .collect::<Result<_>>()?;
        Ok(Table { header, rows })
    }
}
