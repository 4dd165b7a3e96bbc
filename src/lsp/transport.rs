//! Reads the client's messages. lsp-server's own reader stops at the first one that is malformed; this one goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// The next message's bytes, or none once the client has gone. Lines that are no header are passed over.
pub fn read_frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<u64> = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|count| *count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

/// The message in a frame, or the reply that says why it is none.
pub fn decode(frame: &[u8]) -> Result<Message, Value> {
    let refusal = |id: &Value, code: ErrorCode, message: String| {
        let error = json!({ "code": code as i32, "message": message });
        json!({ "jsonrpc": "2.0", "id": id, "error": error })
    };
    let mut value: Value = serde_json::from_slice(frame)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, format!("the message is not JSON: {error}")))?;
    if let Some(Value::String(uri)) = value.pointer_mut("/params/textDocument/uri") {
        *uri = super::document::escaped(uri);
    }
    let id = value.get("id").cloned().unwrap_or_default();
    serde_json::from_value(value)
        .map_err(|_| refusal(&id, ErrorCode::InvalidRequest, "this is no request, reply or notification".to_owned()))
}

/// Writes a message whole, from any thread. If the client has gone, the reader finds that out and ends the server.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

/// Writes a reply whose id lsp-server could not hold.
pub fn send_refusal(refusal: &Value) {
    let (body, mut output) = (refusal.to_string(), io::stdout().lock());
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
