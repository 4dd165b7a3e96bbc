//! What a view is made of. Coordinates are real, in metres, with y upward.

use unicode_width::UnicodeWidthChar;

use super::Fill;
use crate::geometry::{Axis, Point, Rect};
use crate::output::style::tame;

#[derive(Clone, Debug)]
pub enum Shape {
    Line(Vec<Point>),
    Polygon(Vec<Point>, Fill),
    /// A fill with no outline.
    Tint(Vec<Point>, Fill),
    /// Rings filled by the even-odd rule in a color of their own, `#rrggbb`, with no outline.
    Region(Vec<Vec<Point>>, String),
    Circle(Point, f64, Fill),
    Text(Point, Text),
}

/// One line of text. Its point is at mid-height of its capitals.
#[derive(Clone, Debug)]
pub struct Text {
    pub words: String,
    /// The font's size on paper, in millimetres.
    pub size: f64,
    /// Text along y reads from the east.
    pub along: Axis,
    pub align: Align,
    pub is_bold: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Start,
    Middle,
}

impl Text {
    /// The size of ordinary text, whose capitals are 2 mm high.
    pub const SIZE: f64 = 2.8;
    /// The height of capitals over the font's size.
    pub const CAPITALS: f64 = 0.72;

    /// Level, centered text of the ordinary size. Characters that XML or CAD cannot hold are replaced.
    pub fn new(words: impl AsRef<str>) -> Self {
        let words = tame(words.as_ref()).into_owned();
        Self { words, size: Self::SIZE, along: Axis::X, align: Align::Middle, is_bold: false }
    }

    pub fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn along(self, along: Axis) -> Self {
        Self { along, ..self }
    }

    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    /// Its length on paper, a little over what it takes in Arial.
    pub fn width(&self) -> f64 {
        let advance = |letter: char| match letter {
            ' ' | '.' | ',' | ':' | ';' | '\'' | '/' | 'i' | 'j' | 'l' | 't' | 'f' | 'I' => 0.29,
            '-' | '(' | ')' | 'r' | '"' => 0.36,
            '@' | 'W' | 'M' | 'm' | '%' => 1.0,
            'A'..='Z' | 'w' | 'Ø' => 0.76,
            _ if letter.is_ascii() => 0.57,
            _ => 0.7 * letter.width().unwrap_or(1) as f64,
        };
        self.words.chars().map(advance).sum::<f64>() * self.size * if self.is_bold { 1.07 } else { 1.0 }
    }

    /// The room that it takes at a point, where a millimetre of paper stands for `millimetre` metres.
    pub fn rect(&self, at: Point, millimetre: f64) -> Rect {
        let length = self.width() * millimetre;
        let center = at.shifted(self.along, length * [0.5, 0.0][self.align as usize]);
        Rect::around(center, Point::oriented(self.along, length, self.size * millimetre))
    }
}

impl Shape {
    pub fn rect(rect: Rect, fill: Fill) -> Self {
        Self::Polygon(rect.corners().to_vec(), fill)
    }

    pub(super) fn bounds(&self, millimetre: f64) -> Option<Rect> {
        match self {
            Self::Line(points) | Self::Polygon(points, _) | Self::Tint(points, _) => {
                points.iter().map(|at| Rect::between(*at, *at)).reduce(Rect::union)
            }
            Self::Region(rings, _) => rings.iter().flatten().map(|at| Rect::between(*at, *at)).reduce(Rect::union),
            Self::Circle(center, radius, _) => Some(Rect::between(*center, *center).grown(*radius)),
            Self::Text(at, text) => Some(text.rect(*at, millimetre)),
        }
    }
}
