//! Adds what the DXF reference asks of a file and the `dxf` crate leaves out: the handles of tables, owners, the
//! blocks of model and paper space, and the root dictionary. Clock times go, so that one input gives one file.

use std::fmt::Write;

/// The handles that are added here, after `first`.
pub const HANDLES: u64 = 32;
const CHANGING: [&str; 6] = ["$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE", "$FINGERPRINTGUID", "$VERSIONGUID"];

struct File {
    text: String,
    next: u64,
}

impl File {
    fn put(&mut self, pairs: &[(i32, &str)]) {
        for (code, value) in pairs {
            // Writing to a string cannot fail.
            let _ = write!(self.text, "{code:>3}\r\n{value}\r\n");
        }
    }

    fn handle(&mut self) -> String {
        self.next += 1;
        format!("{:X}", self.next - 1)
    }

    fn blocks(&mut self, records: &[(String, &str)]) {
        self.put(&[(2, "BLOCKS")]);
        for (owner, name) in records {
            let [start, end] = [self.handle(), self.handle()];
            self.put(&[
                (0, "BLOCK"),
                (5, &start),
                (330, owner),
                (100, "AcDbEntity"),
                (8, "0"),
                (100, "AcDbBlockBegin"),
            ]);
            self.put(&[(2, name), (70, "0"), (10, "0.0"), (20, "0.0"), (30, "0.0"), (3, name), (1, "")]);
            self.put(&[(0, "ENDBLK"), (5, &end), (330, owner), (100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockEnd")]);
        }
        self.put(&[(0, "ENDSEC"), (0, "SECTION")]);
    }

    fn objects(&mut self, plot_style: &str) {
        let [root, groups, styles] = [self.handle(), self.handle(), self.handle()];
        self.put(&[(0, "DICTIONARY"), (5, &root), (330, "0"), (100, "AcDbDictionary"), (281, "1")]);
        self.put(&[(3, "ACAD_GROUP"), (350, &groups), (3, "ACAD_PLOTSTYLENAME"), (350, &styles)]);
        self.put(&[(0, "DICTIONARY"), (5, &groups), (330, &root), (100, "AcDbDictionary"), (281, "1")]);
        self.put(&[(0, "ACDBDICTIONARYWDFLT"), (5, &styles), (330, &root), (100, "AcDbDictionary"), (281, "1")]);
        self.put(&[(3, "Normal"), (350, plot_style), (100, "AcDbDictionaryWithDefault"), (340, plot_style)]);
        self.put(&[(0, "ACDBPLACEHOLDER"), (5, plot_style), (330, &styles)]);
    }
}

/// `first` starts a run of [`HANDLES`] handles that the text does not use.
pub fn mend(text: &str, first: u64) -> String {
    let mut file = File { text: String::with_capacity(text.len()), next: first };
    let plot_style = file.handle();
    let (mut record, mut table, mut variable, mut handle) = ("", "", "", "");
    let (mut owner, mut spaces) = (String::new(), Vec::new());
    let mut lines = text.split("\r\n");
    while let Some((code, value)) = lines.next().and_then(|code| code.trim().parse().ok()).zip(lines.next()) {
        match code {
            0 => (record, variable) = (value, ""),
            5 => handle = value,
            9 => variable = value,
            _ => {}
        }
        match (record, code, value) {
            _ if CHANGING.contains(&variable) => {}
            ("SECTION", 2, "ENTITIES") => {
                file.blocks(&spaces);
                file.put(&[(code, value)]);
                owner = spaces.first().map(|(model, _)| model.clone()).unwrap_or_default();
            }
            ("SECTION", 2, "OBJECTS") => {
                file.put(&[(code, value)]);
                file.objects(&plot_style);
            }
            ("SECTION", ..) => file.put(&[(code, value)]),
            ("TABLE", 2, _) => {
                (table, owner) = (value, file.handle());
                file.put(&[(code, value), (5, &owner), (330, "0")]);
            }
            ("TABLE", 70, _) if table == "DIMSTYLE" => file.put(&[(code, value), (100, "AcDbDimStyleTable")]),
            ("BLOCK_RECORD", 2, _) => {
                spaces.push((handle.to_owned(), value));
                file.put(&[(code, value)]);
            }
            ("DIMSTYLE", 5, _) => file.put(&[(105, value), (330, &owner)]),
            ("DIMSTYLE", 340..=347, _) | (_, 284 | 430 | 440, _) | (_, 340 | 347, "0") => {}
            ("LAYER", 390, _) => file.put(&[(code, &plot_style)]),
            ("LTYPE", 49, _) => file.put(&[(code, value), (74, "0")]),
            (_, 390, "0") => {}
            (_, 5, _) => file.put(&[(code, value), (330, &owner)]),
            _ => file.put(&[(code, value)]),
        }
    }
    file.text
}
