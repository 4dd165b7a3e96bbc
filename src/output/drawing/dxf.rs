//! Views as DXF, at their real size in millimetres or inches. The first plan's grid starts at the origin.

use dxf::entities::{self, Entity, EntityType};
use dxf::enums::{
    AcadVersion, DrawingUnits, HorizontalTextJustification, UnitFormat, Units, VerticalTextJustification,
};
use dxf::{Color, DxfResult, LwPolylineVertex, tables};

use super::{Align, Dash, Drawing, Fill, Layer, Point, Rect, Shape, Text, View, mend};
use crate::units::{Measure, System};

pub fn dxf(drawing: &Drawing) -> DxfResult<Vec<u8>> {
    let unit = Measure::Size.unit(drawing.units).1;
    let millimetre = drawing.views().map(|view| view.paper(1.0)).fold(0.0, f64::max);
    let (corners, size) = drawing.arranged(|_| 1.0, super::GAP * millimetre);
    let first = drawing.views().next().map(View::bounds).unwrap_or_default();
    let top_left = Point::new(first.x[0], first.y[1]);
    let mut file = dxf::Drawing::new();
    let extents = Rect::between(top_left, top_left.moved(size.x, -size.y));
    set_up(&mut file, drawing.units, extents, millimetre);
    for (view, corner) in drawing.views().zip(corners) {
        let bounds = view.bounds();
        let shift = top_left.moved(corner.x - bounds.x[0], -corner.y - bounds.y[1]);
        let mut pen = Pen { file: &mut file, view, shift, unit, dash_scale: view.paper(1.0) / millimetre };
        for item in view.items.iter().filter(|item| item.layer != Layer::KEY) {
            pen.shape(item.layer, &item.shape);
        }
    }
    let mut bytes = Vec::new();
    let spare = file.header.next_available_handle.0;
    file.header.next_available_handle.0 += mend::HANDLES;
    file.save(&mut bytes)?;
    Ok(mend::mend(&String::from_utf8_lossy(&bytes), spare).into_bytes())
}

fn set_up(file: &mut dxf::Drawing, units: System, extents: Rect, millimetre: f64) {
    let unit = Measure::Size.unit(units).1;
    let scaled = |at: Point| dxf::Point::new(at.x / unit, at.y / unit, 0.0);
    let header = &mut file.header;
    // The first version that holds its text as UTF-8.
    header.version = AcadVersion::R2007;
    header.default_drawing_units = units.pick(Units::Millimeters, Units::Inches);
    header.drawing_units = units.pick(DrawingUnits::Metric, DrawingUnits::English);
    header.unit_format = units.pick(UnitFormat::Decimal, UnitFormat::Architectural);
    header.line_type_scale = millimetre / unit;
    (header.minimum_drawing_extents, header.maximum_drawing_extents) = (scaled(extents.low()), scaled(extents.high()));
    for port in file.view_ports_mut() {
        port.view_center = scaled(extents.center());
        port.view_height = 1.1 * extents.size().y.max(extents.size().x / 1.5) / unit;
    }
    for (name, dashes) in [Dash::Hidden, Dash::Center].map(Dash::pattern) {
        file.add_line_type(tables::LineType {
            name: name.to_owned(),
            element_count: dashes.len() as i32,
            total_pattern_length: dashes.iter().sum(),
            dash_dot_space_lengths: dashes
                .iter()
                .zip([1.0, -1.0].iter().cycle())
                .map(|(dash, sign)| dash * sign)
                .collect(),
            ..Default::default()
        });
    }
    for (name, font) in [("SLAB", "arial.ttf"), ("SLAB-BOLD", "arialbd.ttf")] {
        let (name, primary_font_file_name) = (name.to_owned(), font.to_owned());
        file.add_style(tables::Style { name, primary_font_file_name, ..Default::default() });
    }
}

/// Text that CAD will not read as codes: `%%d` is a degree sign there, `\U+00B0` too, and `%<` opens a field.
fn plain(words: &str) -> String {
    let mut text = String::new();
    let mut letters = words.chars().peekable();
    while let Some(letter) = letters.next() {
        text.push(letter);
        // A word joiner has no width, and parts the characters of a code.
        if matches!((letter, letters.peek()), ('%', Some('%' | '<')) | ('\\', Some('U' | 'u' | 'M' | 'm'))) {
            text.push('\u{2060}');
        }
    }
    // The format holds 255 characters.
    text.chars().take(250).collect()
}

struct Pen<'a> {
    file: &'a mut dxf::Drawing,
    view: &'a View,
    shift: Point,
    unit: f64,
    dash_scale: f64,
}

impl Pen<'_> {
    fn length(&self, length: f64) -> f64 {
        (length / self.unit * 1e6).round() / 1e6 + 0.0
    }

    fn place(&self, at: Point) -> dxf::Point {
        dxf::Point::new(self.length(at.x + self.shift.x), self.length(at.y + self.shift.y), 0.0)
    }

    fn put(&mut self, layer: Layer, specific: EntityType) {
        if self.file.layers().all(|known| known.name != layer.name) {
            self.file.add_layer(tables::Layer {
                name: layer.name.to_owned(),
                color: Color::from_index(layer.ink.row().2),
                line_type_name: layer.dash.pattern().0.to_owned(),
                ..Default::default()
            });
        }
        let mut entity = Entity::new(specific);
        entity.common.layer = layer.name.to_owned();
        entity.common.lineweight_enum_value = (layer.weight * 100.0).round() as i16;
        entity.common.line_type_scale = self.dash_scale;
        self.file.add_entity(entity);
    }

    fn polyline(&self, points: &[Point], is_closed: bool) -> entities::LwPolyline {
        let vertex = |at: dxf::Point| LwPolylineVertex { x: at.x, y: at.y, ..Default::default() };
        let vertices = points.iter().map(|at| vertex(self.place(*at))).collect();
        entities::LwPolyline { vertices, flags: is_closed.into(), ..Default::default() }
    }

    fn shape(&mut self, layer: Layer, shape: &Shape) {
        match shape {
            Shape::Line(points) => match points[..] {
                [from, to] => self.put(layer, EntityType::Line(entities::Line::new(self.place(from), self.place(to)))),
                _ => self.put(layer, EntityType::LwPolyline(self.polyline(points, false))),
            },
            Shape::Polygon(points, fill) => {
                self.put(layer, EntityType::LwPolyline(self.polyline(points, true)));
                // A solid takes its corners in the order of a Z.
                let corners = match points[..] {
                    [first, second, third] => Some([first, second, third, third]),
                    [first, second, third, fourth] => Some([first, second, fourth, third]),
                    _ => None,
                };
                if let Some(corners) = corners.filter(|_| *fill == Fill::Ink) {
                    let [first, second, third, fourth] = corners.map(|at| self.place(at));
                    self.put(layer, EntityType::Solid(entities::Solid::new(first, second, third, fourth)));
                }
            }
            Shape::Tint(..) | Shape::Region(..) => {}
            Shape::Circle(center, radius, fill) => self.circle(layer, *center, *radius, *fill),
            Shape::Text(at, text) => self.text(layer, *at, text),
        }
    }

    fn circle(&mut self, layer: Layer, center: Point, radius: f64, fill: Fill) {
        self.put(layer, EntityType::Circle(entities::Circle::new(self.place(center), self.length(radius))));
        if fill == Fill::Ink {
            // A filled disc is a ring of two half circles, as wide as the radius.
            let mut ring = self.polyline(&[-0.5, 0.5].map(|way| center.moved(way * radius, 0.0)), true);
            ring.vertices.iter_mut().for_each(|vertex| vertex.bulge = 1.0);
            ring.constant_width = self.length(radius);
            self.put(layer, EntityType::LwPolyline(ring));
        }
    }

    fn text(&mut self, layer: Layer, at: Point, text: &Text) {
        let entity = entities::Text {
            location: self.place(at),
            second_alignment_point: self.place(at),
            text_height: self.length(self.view.paper(text.size * Text::CAPITALS)),
            value: plain(&text.words),
            rotation: text.along.pick(0.0, 90.0),
            text_style_name: if text.is_bold { "SLAB-BOLD" } else { "SLAB" }.to_owned(),
            horizontal_text_justification: match text.align {
                Align::Start => HorizontalTextJustification::Left,
                Align::Middle => HorizontalTextJustification::Center,
            },
            vertical_text_justification: VerticalTextJustification::Middle,
            ..Default::default()
        };
        self.put(layer, EntityType::Text(entity));
    }
}
