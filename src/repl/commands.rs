//! Answers what is typed.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::changes;
use super::line::{self, Entry};
use super::session::{Designed, Session};
use crate::diagnostic::{Diagnostic, FileId, nearest};
use crate::disk;
use crate::eval::{Outcome, Status, Value};
use crate::output::style::{ACCENT, FAINT, paint, table, tame};
use crate::output::{diagnostics, sheet, working};
use crate::syntax;
use crate::terminal::{Failure, console, explain};

/// Each command, what follows it, and what it does.
pub const COMMANDS: [(&str, &str, &str); 12] = [
    (":plan", "", "Sketch the plan, with each panel's case and continuous edges"),
    (":design", "", "Print the whole calculation sheet"),
    (":check", "", "Print every error and warning"),
    (":show", "", "Print the floor's text, with the statements typed"),
    (":undo", "", "Take back the last statement, `:load` or `:reload`"),
    (":load", "FILE", "Start from a file"),
    (":reload", "", "Read the file and its imports again"),
    (":save", "[FILE]", "Write the text to a file; `:save!` writes over one without asking"),
    (":floor", "[NAME]", "List the floors, or go to one"),
    (":explain", "CODE", "Explain a diagnostic code"),
    (":help", "", "Print this"),
    (":quit", "", "Leave, as Ctrl-D does"),
];

const EXAMPLES: [[&str; 2]; 4] = [
    ["B2", "An element's results"],
    ["B2.x.moment to kip*ft/ft", "Any expression"],
    ["why B2.west.moment", "The working: formulas, numbers and clauses"],
    ["load live 5 kPa", "Any statement: the floor is designed again at once"],
];

pub enum Flow {
    Stay,
    Leave,
}

/// Asks a question, and says whether the answer was yes.
type Confirm<'a> = &'a mut dyn FnMut(&str) -> bool;

pub struct Shell {
    pub session: Session,
    pub is_interactive: bool,
}

impl Shell {
    /// Says what is wrong with a file just opened, and how its floor stands.
    pub fn greet(&self) -> Result<(), Failure> {
        let now = &self.session.now;
        if now.draft.path.is_some() {
            console::report(&now.program.sources, &now.evaluation.diagnostics);
        }
        if self.is_interactive {
            console::print(&changes::standing(now))?;
        }
        self.follow_with_cures()
    }

    /// On a slow floor the errors have been shown without the values that would pass.
    fn follow_with_cures(&self) -> Result<(), Failure> {
        let now = &self.session.now;
        if now.evaluation.tasks().next().is_none() {
            return Ok(());
        }
        console::print(&format!("{}\n", paint(FAINT, "looking for values that pass; Ctrl-C skips this")))?;
        for cured in now.cures().unwrap_or_default() {
            let help = tame(cured.help.as_deref().unwrap_or_default());
            console::print(&format!("  {} {help}\n", paint(ACCENT, format_args!("help for {}:", cured.kind.code()))))?;
        }
        Ok(())
    }

    pub fn answer(&mut self, text: &str, confirm: Confirm) -> Result<Flow, Failure> {
        match line::classify(text) {
            Entry::Nothing => {}
            Entry::Command(command, rest) => return self.command(&command.to_lowercase(), unquoted(rest), confirm),
            Entry::Expression(word @ ("help" | "quit" | "exit"))
                if self.floor().is_ok_and(|floor| floor.query(word).is_err()) =>
            {
                return self.command(word, "", confirm);
            }
            Entry::Expression(text) => self.evaluate(text)?,
            Entry::Why("") => {
                return Err(Failure::new("`why` needs a result to explain").help("write it like `why B2.west.moment`"));
            }
            Entry::Why(text) => self.explain(text)?,
            Entry::Statements(text) => self.change(|session| session.state(text))?,
        }
        Ok(Flow::Stay)
    }

    fn command(&mut self, command: &str, rest: &str, confirm: Confirm) -> Result<Flow, Failure> {
        let now = &self.session.now;
        let takes_nothing = COMMANDS.iter().any(|(name, takes, _)| name[1..] == *command && takes.is_empty());
        match command {
            _ if takes_nothing && !rest.is_empty() => {
                return Err(Failure::new(format!("`:{command}` takes nothing after it")));
            }
            "quit" | "exit" | "q" => return Ok(Flow::Leave),
            "help" | "h" | "?" => console::print(&help())?,
            "plan" => console::print(
                &self.designed()?.designed().map(|(floor, design)| sheet::plan(floor, design)).unwrap_or_default(),
            )?,
            "design" => console::print(&sheet::render(self.designed()?))?,
            "check" => self.check()?,
            "show" => console::print(&listing(&now.draft.text))?,
            "explain" => console::print(&explain::text(Some(rest).filter(|code| !code.is_empty()))?)?,
            "undo" => self.change(Session::undo)?,
            "load" if rest.is_empty() => return Err(Failure::new("`:load` needs a file's name")),
            "load" => self.session.load(Path::new(rest)).and_then(|_| self.greet())?,
            "reload" => self.reload()?,
            "save" | "save!" => self.save(rest, &mut |question| command == "save!" || confirm(question))?,
            "floor" if rest.is_empty() => console::print(&floors(now))?,
            "floor" => self.session.go_to(rest).and_then(|()| self.remark(&changes::standing(&self.session.now)))?,
            _ => {
                let known = nearest(command, COMMANDS.iter().map(|(name, ..)| &name[1..]));
                let help = known.map_or("`:help` lists them".to_owned(), |known| format!("did you mean `:{known}`?"));
                return Err(Failure::new(format!("there is no command `:{command}`")).help(help));
            }
        }
        Ok(Flow::Stay)
    }

    /// Prints what is no answer, and so is kept off a script's standard output.
    fn remark(&self, text: &str) -> Result<(), Failure> {
        if self.is_interactive {
            return console::print(text);
        }
        console::complain(text);
        Ok(())
    }

    fn floor(&self) -> Result<&Outcome, Failure> {
        self.session.now.floor().ok_or_else(|| Failure::new("the file has no floor"))
    }

    /// The floor, if it has results that may be shown.
    fn designed(&self) -> Result<&Outcome, Failure> {
        let floor = self.floor()?;
        if floor.designed().is_none() || self.session.now.evaluation.status() == Status::Invalid {
            return Err(Failure::new("the floor has no results yet").help("`:check` says what it lacks"));
        }
        Ok(floor)
    }

    /// The floor and the parsed expression. Results are not read from a floor with mistakes, but arithmetic needs none.
    fn question(&self, text: &str) -> Result<(&Outcome, syntax::Expr), Failure> {
        let expression = syntax::parse_expression(FileId(0), text).map_err(|errors| refusal(text, &errors))?;
        let floor = self.floor()?;
        Ok((if floor.reads_results(&expression) { self.designed()? } else { floor }, expression))
    }

    fn evaluate(&self, text: &str) -> Result<(), Failure> {
        let (floor, expression) = self.question(text)?;
        console::print(&match floor.evaluate(&expression).map_err(|errors| refusal(text, &errors))? {
            Value::Results(_, group) => working::tree(&group, floor.input.units),
            value => format!("{}\n", tame(&value.show(floor.input.units, 6))),
        })
    }

    fn explain(&self, text: &str) -> Result<(), Failure> {
        let (floor, expression) = self.question(text)?;
        let steps = floor.working(&expression).map_err(|errors| refusal(text, &errors))?;
        console::print(&working::render(&steps, floor.input.units))
    }

    /// Makes a change, then prints the findings that are new and what it did to the design.
    fn change(&mut self, change: impl FnOnce(&mut Session) -> Result<Rc<Designed>, Failure>) -> Result<(), Failure> {
        let before = change(&mut self.session)?;
        let now = &self.session.now;
        console::report(&now.program.sources, now.news(&before).into_iter().filter(|found| !now.is_unfinished(found)));
        self.remark(&changes::between(&before, now))?;
        self.follow_with_cures()
    }

    fn check(&self) -> Result<(), Failure> {
        let (program, evaluation) = (&self.session.now.program, self.session.now.whole()?);
        let found: String =
            evaluation.diagnostics.iter().map(|found| diagnostics::render(&program.sources, found) + "\n").collect();
        console::print(&format!("{found}{}\n", diagnostics::summary(&evaluation.diagnostics, evaluation.asserts())))
    }

    fn reload(&mut self) -> Result<(), Failure> {
        let path = self
            .session
            .now
            .draft
            .path
            .clone()
            .ok_or_else(|| Failure::new("no file has been loaded").help("`:load FILE` reads one"))?;
        let had_changes = self.session.has_unsaved_changes();
        self.change(|session| session.load(&path))?;
        if had_changes { self.remark("the statements typed are set aside; `:undo` brings them back\n") } else { Ok(()) }
    }

    fn save(&mut self, name: &str, confirm: Confirm) -> Result<(), Failure> {
        let Designed { draft, program, .. } = &*self.session.now;
        let path = if name.is_empty() { draft.path.clone() } else { Some(PathBuf::from(name)) };
        let path =
            path.ok_or_else(|| Failure::new("`:save` needs a file's name").help("write it like `:save floor.slab`"))?;
        let bytes = draft.encoding.encode(&draft.text);
        if path.symlink_metadata().is_err() {
            disk::create(&path, &bytes)?;
        } else if confirm(&format!("{} exists. Write over it? [y/N] ", path.display())) {
            disk::write_output(&path, &bytes, &program.identities[1..])?;
        } else {
            return Err(Failure::new(format!("{} exists, and was left as it is", path.display()))
                .help("give another name, or use `:save!` to write over it"));
        }
        let folder = |path: &Path| disk::identity(&Path::new(".").join(path).with_file_name(""));
        let has_moved = !program.imports.is_empty() && folder(&path) != folder(&program.sources[FileId(0)].path);
        let notes = [
            (has_moved, "its imports are relative to the folder that it came from, so mend their paths\n"),
            (
                !draft.privileged.is_empty(),
                "a typed load replaces one in an imported file, which a saved file cannot do; `slab check` shows where\n",
            ),
        ];
        let notes: String = notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| *note).collect();
        self.session.mark_saved((!has_moved).then_some(&path))?;
        self.remark(&format!("saved {}\n{notes}", tame(&path.display().to_string())))
    }
}

fn refusal(text: &str, errors: &[Diagnostic]) -> Failure {
    console::report_in_expression(text, errors);
    Failure::reported(Status::Invalid)
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

fn listing(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\t', "  ");
    text.split_terminator(['\n', '\r']).map(|line| format!("{}\n", tame(line))).collect()
}

fn floors(now: &Designed) -> String {
    let line =
        |name: &str| format!("{} {}\n", if Some(name) == now.draft.floor.as_deref() { '*' } else { ' ' }, tame(name));
    let list: String = now.program.floor_names().map(line).collect();
    if list.is_empty() { "the file is a single floor\n".to_owned() } else { list }
}

fn help() -> String {
    let examples = EXAMPLES.iter().map(|example| example.map(str::to_owned).to_vec());
    let commands = COMMANDS.iter().map(|(name, takes, does)| vec![format!("{name} {takes}"), (*does).to_owned()]);
    let rows: Vec<_> = examples.chain([Vec::new()]).chain(commands).collect();
    table(&rows, "  ", &[])
        + "\nTab completes. A line with an open `{` goes on in the next. Ctrl-C drops the line,\nor stops a design.\n"
}
