//! Names, which compare and copy quickly, and need no table that would only grow.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A name of this many bytes lies in the symbol itself, and compares as two machine words.
const SHORT: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The first bytes, and then zeros.
    start: [u8; SHORT],
    /// The whole name, if `start` does not spell it. The pointer is thin, to keep scopes small.
    long: Option<Arc<String>>,
}

impl Symbol {
    pub fn new(name: &str) -> Symbol {
        let mut start = [0; SHORT];
        start.iter_mut().zip(name.bytes()).for_each(|(place, byte)| *place = byte);
        let is_long = name.len() > SHORT || name.contains('\0');
        Symbol { start, long: is_long.then(|| Arc::new(name.to_owned())) }
    }

    pub fn as_str(&self) -> &str {
        self.long.as_deref().map(String::as_str).unwrap_or_else(|| {
            let length = self.start.iter().position(|&byte| byte == 0).unwrap_or(SHORT);
            str::from_utf8(&self.start[..length]).expect("a short name is stored whole")
        })
    }
}

impl AsRef<str> for Symbol {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(u128::from_le_bytes(self.start));
        self.long.iter().for_each(|name| name.hash(state));
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
