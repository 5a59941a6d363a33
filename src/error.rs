//! The error of the mathematical layers.

/// Why a computation was refused, in a mathematician's words, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) kind: Kind,
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// What sort of error this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The text is no script.
    Syntax,
    /// A name is not defined.
    UnknownName,
    /// The question has no answer as asked, or nov cannot decide it.
    Refused,
    /// The run is out of time, memory or room for its output, or has met a bug.
    Exhausted,
    /// The user stopped the run.
    Interrupted,
    /// Nobody reads the output any more.
    OutputClosed,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// A refusal, such as a [`Host`](crate::Host) may give.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, kind: Kind::Refused }
    }

    /// Adds a suggestion for the user.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Keeps the help that the error has, if any.
    pub(crate) fn or_help(mut self, help: impl Into<String>) -> Self {
        self.help.get_or_insert_with(|| help.into());
        self
    }

    /// Changes the kind.
    pub fn with_kind(mut self, kind: Kind) -> Self {
        self.kind = kind;
        self
    }

    /// Whether the fault lies with one question, so that a script could go on to the next.
    pub(crate) fn is_refusal(&self) -> bool {
        matches!(self.kind, Kind::Refused | Kind::Syntax | Kind::UnknownName)
    }

    /// Says where the fault lies: "in degree 2: …".
    pub(crate) fn within(mut self, place: impl std::fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// What sort of error this is.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// A suggestion for the user, if there is one.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

/// `refusal!("cause {x}"; "suggestion {y}")` is an [`Error`]. Both parts are format strings.
macro_rules! refusal {
    (
        $message:literal $(, $argument:expr)* $(,)?
        $(; $help:literal $(, $help_argument:expr)* $(,)?)?
    ) => {
        $crate::error::Error::new(format!($message $(, $argument)*))
            $(.with_help(format!($help $(, $help_argument)*)))?
    };
}

/// Returns a [`refusal!`] from the enclosing function.
macro_rules! refuse {
    ($($parts:tt)*) => {
        return Err($crate::error::refusal!($($parts)*).into())
    };
}

pub(crate) use {refusal, refuse};

/// Shortens the text of a value for a message, keeping both ends.
pub(crate) fn brief(value: impl std::fmt::Display) -> String {
    shortened(value, 100).0
}

/// About `width` characters of the text of a value, and whether any are left out. A huge value is
/// never written whole.
pub(crate) fn shortened(value: impl std::fmt::Display, width: usize) -> (String, bool) {
    struct Start(String);
    impl std::fmt::Write for Start {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0.push_str(text);
            if self.0.len() > 1 << 20 { Err(std::fmt::Error) } else { Ok(()) }
        }
    }
    let mut start = Start(String::new());
    match std::fmt::write(&mut start, format_args!("{value}")) {
        Ok(()) => (abridge(&start.0, width), start.0.chars().nth(width).is_some()),
        Err(_) => (start.0.chars().take(width).chain(" …".chars()).collect(), true),
    }
}

/// Keeps about `width` characters of `text`, from both ends.
pub(crate) fn abridge(text: &str, width: usize) -> String {
    let length = text.chars().count();
    if length <= width {
        return text.to_owned();
    }
    let head: String = text.chars().take(width * 2 / 3).collect();
    let tail: String = text.chars().skip(length - width / 4).collect();
    // A cut inside a term would show a false one.
    let head = head.rfind(' ').map_or(&*head, |space| &head[..space]);
    let tail = tail.split_once(' ').map_or(&*tail, |(_, whole)| whole);
    format!("{head} … {tail}")
}

/// "1 row", "2 rows".
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
