//! How a command or a line of the REPL ends when it cannot do its work.

use super::console;
use crate::diagnostic::Kind;
use crate::disk::Trouble;
use crate::eval::Status;
use crate::output::style::{ACCENT, BAD, paint, tame};

/// How a command ends.
pub type Exit = Result<Status, Failure>;

/// Why a command could not do its work.
#[derive(Debug)]
pub struct Failure {
    /// None if the cause has been printed.
    message: Option<String>,
    /// The diagnostic code, where one fits.
    kind: Option<Kind>,
    help: Option<String>,
    status: Status,
}

impl Failure {
    /// A wrong call, or a file that cannot be read or written.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: Some(message.into()), kind: None, help: None, status: Status::Invalid }
    }

    /// An end whose cause has been printed.
    pub fn reported(status: Status) -> Self {
        Self { message: None, kind: None, help: None, status }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn of_kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn print(&self) {
        let head = self.kind.map_or("error".to_owned(), |kind| format!("error[{}]", kind.code()));
        let message = self.message.iter().map(|message| format!("{}: {}\n", paint(BAD, &head), tame(message)));
        let help = self.help.iter().map(|help| format!("  {} {}\n", paint(ACCENT, "help:"), tame(help)));
        console::complain(&message.chain(help).collect::<String>());
    }
}

impl From<Trouble> for Failure {
    fn from(trouble: Trouble) -> Self {
        Self { help: trouble.help.map(str::to_owned), ..Self::new(trouble.message) }
    }
}
