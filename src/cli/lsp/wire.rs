//! Messages on standard input and output.
//!
//! Frames are read here, since `Message::read` allocates whatever length a header claims, and
//! loses its place after a bad one.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message};
use serde::Deserialize;
use serde_json::{Value as Json, json};

/// The answer to something that is no message.
pub struct Refusal {
    id: Json,
    code: ErrorCode,
    why: String,
}

impl Refusal {
    pub fn send(self) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.why});
        let body = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        let mut output = io::stdout().lock();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// What the editor sends, until its end. A thread reads ahead, so the editor never waits to write.
pub fn incoming() -> Receiver<Result<Message, Refusal>> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| frame(&mut input)).try_for_each(|body| sender.send(parse(body)).ok())
    });
    receiver
}

/// The next body. Whatever stands before a `Content-Length` is passed over.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<u64> = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            let count = input.take(length).read_to_end(&mut body).ok()?;
            return (count as u64 == length).then_some(body);
        }
    }
}

fn parse(mut body: Vec<u8>) -> Result<Message, Refusal> {
    mend_surrogates(&mut body);
    let json: Json = serde_json::from_slice(&body).map_err(|cause| Refusal {
        id: Json::Null,
        code: ErrorCode::ParseError,
        why: cause.to_string(),
    })?;
    // A request with an unfit id would pass for a notification, and never be answered.
    let fits = |message: &Message| {
        !matches!(message, Message::Notification(_)) || json.get("id").is_none()
    };
    Message::deserialize(&json).ok().filter(fits).ok_or_else(|| Refusal {
        id: json.get("id").filter(|id| id.is_number() || id.is_string()).cloned().into(),
        code: ErrorCode::InvalidRequest,
        why: "this is no request, response or notification".to_owned(),
    })
}

/// An editor's text may hold half of a surrogate pair, which no Rust string can. To drop its
/// message would put all later edits out of step, so it becomes U+FFFD, also one unit long.
fn mend_surrogates(body: &mut [u8]) {
    let unit = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < body.len() {
        at += match unit(body, at) {
            Some(0xd800..0xdc00) if matches!(unit(body, at + 6), Some(0xdc00..0xe000)) => 12,
            Some(0xd800..0xe000) => {
                body[at..at + 6].copy_from_slice(b"\\ufffd");
                6
            }
            _ if body[at] == b'\\' => 2,
            _ => 1,
        };
    }
}
