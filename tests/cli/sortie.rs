//! Starts the binary and reads what it says.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub struct Reply {
    pub code: Option<i32>,
    pub out: String,
    pub error: String,
}

pub fn spawn(arguments: &[&str], input: impl AsRef<[u8]>) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortie"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Reply {
    Reply::from(spawn(arguments, input))
}

pub fn convert(file: impl AsRef<[u8]>, flags: &[&str]) -> Reply {
    run(&[&["convert", "-"], flags].concat(), file)
}

impl From<Child> for Reply {
    fn from(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), error: text(output.stderr) }
    }
}

impl Reply {
    #[track_caller]
    pub fn text(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.error);
        &self.out
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, code: i32, message: &str) {
        assert!(self.error.contains(message), "expected {message:?}, but got {:?}", self.error);
        assert_eq!(self.code, Some(code), "{}", self.error);
    }

    #[track_caller]
    pub fn assert_refused(&self, message: &str) {
        self.assert_fails(3, message);
    }
}

pub fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// The file as other editors and systems would save it.
pub fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\n\n").into(),
        format!("\n\n{text}\u{1A}").into(),
        text.trim_end().into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(text, u16::to_le_bytes),
        marked.into(),
    ]
}
