//! The schedule as a workbook. Text is always written as text, so none of it can be a formula.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::{Cell, Cells, Scheduled, Table, text};

/// The most characters that a cell holds.
const LONGEST_TEXT: usize = 32_767;

/// `file` is the input's name.
pub fn xlsx(floors: &[Scheduled], file: &str) -> Result<Vec<u8>, String> {
    let (cells, mut workbook) = (Cells::of(floors), Workbook::new());
    let fails = floors.iter().any(|own| own.failure().is_some());
    let tables = [cells.bars(floors), cells.marks(floors), cells.totals(floors), notes(floors, file)];
    let written = tables.iter().try_for_each(|table| sheet(workbook.add_worksheet(), table, fails));
    written.and_then(|()| workbook.save_to_buffer()).map_err(|error| error.to_string())
}

fn sheet(sheet: &mut Worksheet, table: &Table, fails: bool) -> Result<(), XlsxError> {
    let heading = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top);
    let heading = heading.set_background_color(Color::RGB(0xE8ECF0)).set_border_bottom(FormatBorder::Thin);
    let (plain, tenths) = (Format::new(), Format::new().set_num_format("#,##0.0"));
    let warning = Format::new().set_bold().set_font_color(Color::RGB(0xB91C1C));
    for (name, column) in table.headings.iter().zip(0..) {
        sheet.write_string_with_format(0, column, name, &heading)?;
        let numbers = if name.starts_with("mass") || name.starts_with("total") { &tenths } else { &plain };
        let mut width = name.split(' ').map(str::len).max().unwrap_or(0) + 2;
        for (cells, row) in table.rows.iter().zip(1..) {
            match &cells[usize::from(column)] {
                Cell::Empty => continue,
                Cell::Number(number) => sheet.write_number_with_format(row, column, *number, numbers)?,
                Cell::Text(text) => {
                    width = width.max(text.chars().count());
                    let format = if text.starts_with("CHECK:") { &warning } else { &plain };
                    sheet.write_string_with_format(
                        row,
                        column,
                        text.chars().take(LONGEST_TEXT).collect::<String>(),
                        format,
                    )?
                }
            };
        }
        sheet.set_column_width(column, width.min(100) as f64 + 2.0)?;
    }
    sheet.set_name(table.name)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    sheet.autofilter(0, 0, table.rows.len() as u32, table.headings.len() as u16 - 1)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_print_gridlines(true).set_footer("&L&A&RPage &P of &N");
    if fails {
        sheet.set_header("&CTHE DESIGN FAILS: NOT FOR CONSTRUCTION");
    }
    Ok(())
}

fn notes(floors: &[Scheduled], file: &str) -> Table {
    let mut rows = Vec::new();
    let mut add = |name: &str, value: &str| rows.push(vec![text(name), text(value)]);
    if let Some(project) = floors.first().map(|first| &first.outcome.input.project) {
        let given = [("Project", &project.name), ("Job", &project.job), ("Engineer", &project.engineer)];
        given
            .into_iter()
            .filter_map(|(name, value)| Some((name, value.as_ref()?)))
            .for_each(|(name, value)| add(name, value));
    }
    add("Made by", &format!("slab {} from {file}", env!("CARGO_PKG_VERSION")));
    for own @ Scheduled { outcome, floor, .. } in floors {
        let basis = format!("{}, fy {}", floor.code.edition.name(), floor.units.stress(floor.steel.fy));
        let verdict = own.failure().map(|words| format!("{words}. ")).unwrap_or_default();
        add(outcome.name().unwrap_or("Floor"), &format!("{verdict}{basis}"));
    }
    add("Legs", "A, B, C and so on are outside dimensions, in order along the bar.");
    add(
        "Hooks",
        "A hook's leg is its overall depth. A stirrup's legs are its width, its depth and the tail of each 135° hook.",
    );
    add("Cut length", "Along the center line, with the bends deducted.");
    add("Mass", "At 7850 kg/m³, without waste, chairs, or the heads and rails of studs.");
    Table { name: "Notes", headings: vec!["item".to_owned(), "note".to_owned()], rows }
}
