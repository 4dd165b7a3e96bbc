//! The real program, spoken to over its standard input and output.

use std::io::BufReader;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::Value;

pub struct Wire {
    pub server: Child,
    inbox: Receiver<Value>,
    requests: i32,
}

impl Wire {
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slab"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || {
            // A reply to what was no request has no id, and so is no `Message`.
            let messages = std::iter::from_fn(|| Message::read(&mut output).transpose());
            let mut values = messages
                .map(|read| read.map_or_else(|error| error.to_string().into(), |message| serde_json::json!(message)));
            values.try_for_each(|value: Value| sender.send(value))
        });
        Self { server, inbox, requests: 0 }
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.to_owned(), params));
    }

    /// Sends a request and gives its id.
    pub fn request(&mut self, method: &str, params: Value) -> i32 {
        self.requests += 1;
        self.send(Request::new(self.requests.into(), method.to_owned(), params));
        self.requests
    }

    pub fn receive(&self) -> Value {
        self.inbox.recv_timeout(Duration::from_secs(120)).expect("the server has fallen silent")
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
