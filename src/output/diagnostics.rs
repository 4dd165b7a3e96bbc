//! Diagnostics for a terminal.

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, MietteError, MietteSpanContents, SourceCode,
    SourceSpan, SpanContents,
};

use super::style::{self, BAD, BOLD, DOUBTFUL, GOOD, paint, tame};
use crate::diagnostic::{Diagnostic, Severity, Source, Sources, Span, counted};

/// A line is cut to this many bytes on each side of where the mark starts.
const REACH: usize = 110;

/// The message, the marked line or lines, and the help, with a line end after each.
pub fn render(sources: &Sources, diagnostic: &Diagnostic) -> String {
    let color = style::of_severity(diagnostic.severity);
    let head = paint(color, format_args!("{}[{}]", diagnostic.severity.name(), diagnostic.kind.code()));
    let mut text = format!("{head}: {}\n", paint(BOLD, tame(&diagnostic.message)));
    let mut marks = vec![(diagnostic.span, diagnostic.label.as_deref())];
    marks.extend(diagnostic.related.iter().map(|(span, label)| (*span, Some(label.as_str()))));
    while let Some(&(first, _)) = marks.first() {
        let source = &sources[first.file];
        let shown = window(source, first);
        let is_shown = |(span, _): &mut (Span, _)| {
            *span == first || (span.file == first.file && shown.contains(&(span.start as usize)))
        };
        let here: Vec<_> = marks.extract_if(.., is_shown).collect();
        text += &excerpt(source, shown, &here, color);
    }
    if let Some(help) = &diagnostic.help {
        text += &style::wrap(&format!("  {} ", paint(style::ACCENT, "help:")), tame(help).split(' '), " ", 118);
    }
    text
}

/// The part of its first line that is shown for a span.
fn window(source: &Source, span: Span) -> std::ops::Range<usize> {
    let line = source.line_range(source.position(span.start).0);
    let end = line.start + source.text[line.clone()].trim_end_matches(['\r', '\n']).len();
    let start = (span.start as usize).min(end);
    let boundary = |at: usize| (at..end).find(|at| source.text.is_char_boundary(*at)).unwrap_or(end);
    boundary(start.saturating_sub(REACH).max(line.start))..boundary((start + REACH).min(end))
}

fn excerpt(
    source: &Source,
    shown: std::ops::Range<usize>,
    marks: &[(Span, Option<&str>)],
    color: anstyle::Style,
) -> String {
    let (first, name) = (marks[0].0, tame(&source.name()).into_owned());
    if first.range() == (0..0) || shown.is_empty() {
        return format!("  in {name}\n");
    }
    // Byte for byte, so that the spans still fit.
    let harmless = |c: char| if c.is_control() && c != '\t' { "?".repeat(c.len_utf8()) } else { c.to_string() };
    let line: String = source.text[shown.clone()].chars().map(harmless).collect();
    let label = |(number, (span, label)): (usize, &(Span, Option<&str>))| {
        let range =
            (span.start as usize).min(shown.end) - shown.start..(span.end as usize).min(shown.end) - shown.start;
        let label = label.map(|label| tame(label).into_owned());
        if number == 0 {
            LabeledSpan::new_primary_with_span(label, range)
        } else {
            LabeledSpan::new_with_span(label, range)
        }
    };
    let report = miette::Report::new(MietteDiagnostic::new("").with_labels(marks.iter().enumerate().map(label)));
    let report = report.with_source_code(Line { name, text: line, position: source.position(first.start) });
    let mut drawn = String::new();
    let handler =
        GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor()).with_context_lines(0).with_links(false);
    if handler.render_report(&mut drawn, report.as_ref()).is_err() {
        return format!("  in {}\n", tame(&source.name()));
    }
    // The message and the help are written by `render`; the marks under the line take the severity's color.
    let painted = |(number, line): (usize, &str)| match line.split_once('·').filter(|_| number > 1) {
        Some((gutter, marks)) => format!("{gutter}·{}\n", paint(color, marks.trim_end())),
        None => format!("{line}\n"),
    };
    let mut lines: Vec<&str> = drawn.lines().skip_while(|line| !line.contains("╭─[")).collect();
    lines.pop();
    lines.into_iter().enumerate().map(painted).collect()
}

/// One line of a file, which knows its place there. miette would count its column in bytes.
struct Line {
    name: String,
    text: String,
    position: (usize, usize),
}

impl SourceCode for Line {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (line, column) = self.position;
        let whole = (0, self.text.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text.as_bytes(),
            whole,
            line - 1,
            column - 1,
            1,
        )))
    }
}

/// `2 errors, 1 warning, 14 asserts hold`, or `all checks pass`.
pub fn summary<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>, (passed, failed): (usize, usize)) -> String {
    let severities: Vec<Severity> = diagnostics.into_iter().map(|diagnostic| diagnostic.severity).collect();
    let count = |severity| severities.iter().filter(|other| **other == severity).count();
    let mut parts = vec![match count(Severity::Error) {
        0 => paint(GOOD, "all checks pass"),
        errors => paint(BAD, counted(errors, "error")),
    }];
    parts.extend(
        Some(count(Severity::Warning))
            .filter(|count| *count > 0)
            .map(|count| paint(DOUBTFUL, counted(count, "warning"))),
    );
    parts.extend(match (passed, failed) {
        (0, 0) => None,
        (1, 0) => Some("1 assert holds".to_owned()),
        (_, 0) => Some(format!("{passed} asserts hold")),
        _ => Some(format!("{failed} of {} failed", counted(passed + failed, "assert"))),
    });
    parts.join(", ")
}
