//! The files that the editor sees: unsaved text over the disk, and which files import which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use lsp_types::Uri;
use walkdir::{DirEntry, WalkDir};

use super::document::{self, Document};
use crate::diagnostic::FileId;
use crate::disk::{self, Disk};
use crate::eval::{self, Files, Program, Unreadable};
use crate::ide;
use crate::syntax::{self, Tree};

/// The search of a folder for files that import others stops after this many entries.
const ENTRIES: usize = 50_000;

/// The files that each file imports, all by their identities.
type Imports = BTreeMap<PathBuf, Vec<PathBuf>>;

/// The state of the files at one moment. A copy is cheap, and later edits do not reach it.
#[derive(Clone, Default)]
pub struct Workspace {
    pub folders: Vec<PathBuf>,
    /// By URI.
    pub documents: BTreeMap<String, Arc<Document>>,
    saved_imports: Arc<OnceLock<Imports>>,
    stamps: Option<Arc<Mutex<Stamps>>>,
}

/// How some files on disk stood when they were read. A client need not watch files, and VS Code watches only its folders.
#[derive(Clone, Default)]
pub struct Stamps(BTreeMap<PathBuf, Option<(SystemTime, u64)>>);

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Stamps {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether any has changed, come or gone since it was read, or since the last call.
    pub fn take_change(&mut self) -> bool {
        let mut has_changed = false;
        for (path, known) in &mut self.0 {
            let now = stamp(path);
            has_changed |= std::mem::replace(known, now) != now;
        }
        has_changed
    }
}

impl Files for Workspace {
    fn read(&self, path: &Path) -> Result<String, Unreadable> {
        match self.open(&self.identity(path)) {
            Some(document) => Ok(document.source.text.clone()),
            None => {
                if let Some(stamps) = &self.stamps {
                    stamps
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .0
                        .entry(path.to_owned())
                        .or_insert_with(|| stamp(path));
                }
                Disk.read(path)
            }
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        disk::identity(path)
    }
}

impl Workspace {
    /// A copy that notes each file that it reads from the disk.
    pub fn stamping(&self) -> Self {
        Self { stamps: Some(Arc::default()), ..self.clone() }
    }

    pub fn stamps(&self) -> Stamps {
        self.stamps
            .as_ref()
            .map(|stamps| stamps.lock().unwrap_or_else(PoisonError::into_inner).clone())
            .unwrap_or_default()
    }

    pub fn open(&self, identity: &Path) -> Option<&Arc<Document>> {
        self.documents.values().find(|document| document.identity == identity)
    }

    /// An open file keeps the URI that the editor gave it.
    pub fn uri(&self, identity: &Path) -> Option<Uri> {
        self.open(identity).map(|document| document.uri.clone()).or_else(|| document::uri_of(&self.path(identity)))
    }

    /// The path by which the editor knows a file, whose folder it may have opened through a link or a mapped drive.
    fn path(&self, identity: &Path) -> PathBuf {
        let beside = self.documents.values().filter_map(|document| document.source.path.parent());
        let mut folders = self.folders.iter().map(PathBuf::as_path).chain(beside).filter(|folder| folder.is_absolute());
        let known = folders.find_map(|folder| Some(folder.join(identity.strip_prefix(disk::identity(folder)).ok()?)));
        known.unwrap_or_else(|| disk::familiar(identity))
    }

    /// Makes the next question about imports read the disk again.
    pub fn forget_disk(&mut self) {
        self.saved_imports = Arc::default();
    }

    /// The programs through which a file is judged: the outermost files that import it, or else itself.
    pub fn programs_of(&self, document: &Document) -> Vec<Program> {
        let imports = self.imports();
        let programs = self.outermost(&imports, BTreeSet::from([document.identity.clone()]));
        let holding: Vec<Program> =
            programs.filter(|program| program.identities.contains(&document.identity)).collect();
        if holding.is_empty() { vec![self.load(document)] } else { holding }
    }

    /// Every program that shares a file with this one, however indirectly, and so may share its names.
    pub fn programs_near(&self, document: &Document) -> Vec<Program> {
        let imports = self.imports();
        let mut family = BTreeSet::from([document.identity.clone()]);
        loop {
            let known = family.len();
            for (importer, imported) in &imports {
                if family.contains(importer) || imported.iter().any(|file| family.contains(file)) {
                    family.extend(imported.iter().chain([importer]).cloned());
                }
            }
            if family.len() == known {
                return self.outermost(&imports, family).chain([self.load(document)]).collect();
            }
        }
    }

    fn load(&self, document: &Document) -> Program {
        Program::load(&document.source.path, document.source.text.clone(), self)
    }

    /// Loads those of `files`, and of all that import them, that nothing imports.
    fn outermost(&self, imports: &Imports, mut files: BTreeSet<PathBuf>) -> impl Iterator<Item = Program> {
        let mut pending: Vec<PathBuf> = files.iter().cloned().collect();
        let mut roots = BTreeSet::new();
        while let Some(file) = pending.pop() {
            let importers: Vec<_> = imports.iter().filter(|(_, imported)| imported.contains(&file)).collect();
            if importers.is_empty() {
                roots.insert(file);
            }
            pending
                .extend(importers.into_iter().map(|(path, _)| path.clone()).filter(|path| files.insert(path.clone())));
        }
        roots.into_iter().filter_map(|root| match self.open(&root) {
            Some(document) => Some(self.load(document)),
            None => Some(Program::load(&self.path(&root), self.read(&root).ok()?, self)),
        })
    }

    fn imports(&self) -> Imports {
        let mut imports = self.saved_imports.get_or_init(|| self.search()).clone();
        for document in self.documents.values() {
            let has_any = import_lines(&document.source.text).next().is_some();
            let imported = if has_any { imported(&document.source.path, document.tree()) } else { Vec::new() };
            imports.insert(document.identity.clone(), imported);
        }
        imports
    }

    /// Reads the imports of the saved files in the open folders, and beside each open file.
    fn search(&self) -> Imports {
        let is_outside =
            |folder: &&Path| folder.is_absolute() && !self.folders.iter().any(|open| folder.starts_with(open));
        let beside: BTreeSet<&Path> =
            self.documents.values().filter_map(|document| document.source.path.parent()).filter(is_outside).collect();
        let walks =
            self.folders.iter().map(WalkDir::new).chain(beside.iter().map(|folder| WalkDir::new(folder).max_depth(1)));
        let entries = walks.flat_map(|walk| walk.into_iter().filter_entry(is_searched).take(ENTRIES).flatten());
        let files = entries.filter(|entry| disk::is_slab_file(entry.path()));
        let importer = |file: DirEntry| {
            let text = Disk.read(file.path()).ok().filter(|text| import_lines(text).next().is_some())?;
            Some((self.identity(file.path()), imported(file.path(), &syntax::parse(FileId(0), &text))))
        };
        files.filter_map(importer).collect()
    }
}

fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() == 0 || !(name.starts_with('.') || name == "node_modules")
}

fn imported(importer: &Path, tree: &Tree) -> Vec<PathBuf> {
    ide::imports(tree).map(|written| disk::identity(&eval::imported_path(importer, &written.text))).collect()
}

/// The lines that could hold an `import`, found without parsing.
pub fn import_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| line.as_bytes().windows(6).any(|word| word.eq_ignore_ascii_case(b"import")))
}
