//! The command line.

use crate::control::Limit;

/// Exact computation in circle-valued Morse theory. With no script, nov starts a REPL.
#[derive(clap::Parser)]
#[command(name = "nov", version, disable_help_subcommand = true)]
pub struct Options {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Run this code
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    pub code: Option<String>,

    /// A script, or - for standard input, and then its arguments
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    words: Vec<String>,

    /// Threads for `parallel_map` and for large matrices [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Depth of nesting in a script [default: 1000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_nesting: Option<u64>,

    /// Depth of calls [default: 100000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_depth: Option<u64>,

    /// Bits in an integer [default: 2^28]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_bits: Option<u64>,

    /// Distance between a polynomial's lowest and highest power [default: 10^7]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_degree: Option<u64>,

    /// Items in a list, entries in a dense matrix, cells in a complex [default: 10^8]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_items: Option<u64>,
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Describe a name of the library, or list them all
    Doc {
        name: Option<String>,
        /// Print the whole reference
        #[arg(long, conflicts_with = "name")]
        markdown: bool,
    },
}

impl Options {
    pub fn file(&self) -> Option<&str> {
        self.words.first().filter(|_| self.code.is_none()).map(String::as_str)
    }

    /// What the script sees as `args`.
    pub fn arguments(&self) -> &[String] {
        &self.words[usize::from(self.file().is_some())..]
    }

    pub fn apply(&self) {
        if let Some(threads) = self.threads {
            let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        }
        let limits = [
            (Limit::Nesting, self.max_nesting),
            (Limit::Calls, self.max_depth),
            (Limit::Bits, self.max_bits),
            (Limit::Span, self.max_degree),
            (Limit::Items, self.max_items),
        ];
        limits.into_iter().for_each(|(limit, value)| value.into_iter().for_each(|value| limit.set(value)));
    }
}
