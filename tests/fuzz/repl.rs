//! A running REPL, which is asked one thing at a time, so that a panic or a hang is laid to its
//! input.

use std::io::{BufRead, BufReader, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use tempfile::TempDir;

use crate::program;

/// The values are small, and a call takes milliseconds. One that is silent for so long has hung.
const PATIENCE: Duration = Duration::from_secs(120);
/// The line that follows each answer.
const END: &str = "<end of the answer>";

pub struct Repl {
    child: Child,
    lines: Receiver<String>,
    _folder: TempDir,
}

impl Repl {
    /// It runs in a temporary folder, with a copy of the files that the examples read.
    pub fn start() -> Repl {
        let folder = program::folder(&[]);
        std::fs::create_dir(folder.path().join("examples")).unwrap();
        let files = std::fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().path());
        for file in files.filter(|path| path.is_file()) {
            std::fs::copy(&file, folder.path().join(&file)).unwrap();
        }
        let (reader, writer) = std::io::pipe().unwrap();
        let child = program::nov(&["--max-items", "10^5", "--max-bits", "10^5", "-i"])
            .current_dir(&folder)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        let mut output = BufReader::new(reader).lines().map_while(Result::ok);
        std::thread::spawn(move || output.try_for_each(|line| sender.send(line)));
        Repl { child, lines, _folder: folder }
    }

    /// What the code prints, or else the report of its error. `about` explains the code to the
    /// reader of a failure.
    pub fn ask(&mut self, code: &str, about: &str) -> Result<String, String> {
        writeln!(self.child.stdin.as_ref().unwrap(), "{code}\n\"{END}\"").unwrap();
        let mut answer = Vec::new();
        loop {
            match self.lines.recv_timeout(PATIENCE) {
                Ok(line) if line == END => break,
                Ok(line) => answer.push(line),
                Err(cause) => panic!("nov hung or ended ({cause}) on {about}\n{code}\n{answer:#?}"),
            }
        }
        let failed = answer.iter().any(|line| line.starts_with("Error"));
        let answer = answer.join("\n");
        let has_panicked =
            answer.contains("panicked at") || answer.contains("failed an internal check");
        assert!(!has_panicked, "nov panicked on {about}\n{code}\n{answer}");
        if failed { Err(answer) } else { Ok(answer) }
    }
}

impl Drop for Repl {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
