//! Reading files. A relative path starts from the working directory.

use std::path::Path;
use std::sync::Arc;

use super::ok;
use crate::error::{Result, refusal};
use crate::eval::{Args, Builtin, Key, Map, Value, declare};
use crate::input::{self, Table};
use crate::syntax::Outcome;

pub const FUNCTIONS: &[Builtin] = &[
    declare(
        "read_text(path)",
        "The text of a file.",
        ("matrix read_text \"examples/trefoil.json\"", "[[-1, 0], [-1, -1]]"),
        |args| read(args, |text| Ok(text.into())),
    ),
    declare(
        "read_lines(path)",
        "The lines of a file.",
        ("read_lines(\"examples/seifert.csv\")[0]", "name,seifert_matrix"),
        |args| read(args, |text| Ok(text.lines().collect())),
    ),
    declare(
        "read_csv(path)",
        "The rows of a table, as maps of strings keyed by the header.",
        ("read_csv(\"examples/seifert.csv\")[0].name", "3_1"),
        |args| read(args, table),
    ),
    declare(
        "read_json(path)",
        "The value of a JSON file. Numbers are exact, and `null` is nothing.",
        ("det read_json \"examples/trefoil.json\"", "1"),
        |args| {
            read(args, |text| {
                Value::from_json(
                    serde_json::from_str(text).map_err(|cause| refusal!("{cause}"; "the file must be JSON"))?,
                )
            })
        },
    ),
];

fn read(args: &Args, parse: impl Fn(&str) -> Result<Value>) -> Outcome<Value> {
    let path: Arc<str> = args.get(0)?;
    let text = args.about(0, input::read_file(Path::new(&*path)))?;
    ok(args.about(0, parse(&text).map_err(|error| error.within(format!("cannot read {path}"))))?)
}

fn table(text: &str) -> Result<Value> {
    let Table { header, rows } = Table::parse(text)?;
    let keys: Vec<Key> = header.iter().map(|heading| heading.as_str().into()).collect();
    Ok(rows.into_iter().map(|row| keys.iter().cloned().zip(row).collect::<Map>()).collect())
}
