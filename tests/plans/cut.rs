//! A rectangle that secondary beams cut again and again, and what each of its panels should be.
//!
//! All sizes are whole millimetres, so that the calculation here is exact and shares nothing with the program's.

use proptest::prelude::*;

use super::support::{BASIS, Point, point};

/// Of every beam. So the shorter span of a panel, center to center, is also its shorter clear span.
pub const WIDTH: i32 = 300;

const THICKNESS: i32 = 150;
const NARROWEST_PANEL: i32 = 1500;

/// Each side with its axis, and which end of that axis it is at.
pub const SIDES: [(&str, usize, usize); 4] = [("west", 0, 0), ("east", 0, 1), ("south", 1, 0), ("north", 1, 1)];

#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// From and to, on each axis.
    pub ranges: [[i32; 2]; 2],
    /// None for an opening.
    pub step: Option<i32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Beam {
    pub ends: [Point; 2],
    pub depth: i32,
}

#[derive(Clone, Debug)]
pub struct CutPlan {
    pub size: Point,
    pub rooms: Vec<Room>,
    pub beams: Vec<Beam>,
}

pub fn cut_plans() -> impl Strategy<Value = CutPlan> {
    let side = || (70..110).prop_map(|tenths| 100 * tenths);
    let cuts = prop::collection::vec((0..60usize, 0..1000), 2..9);
    // A step of 100 mm is within the slab's thickness, and one of 300 mm is not.
    let step = prop_oneof![6 => Just(Some(0)), 1 => Just(Some(100)), 1 => Just(Some(300)), 1 => Just(None)];
    ([side(), side()], cuts, prop::collection::vec(step, 8)).prop_map(|(size, cuts, steps)| {
        let mut plan = CutPlan::uncut(size);
        for (room, place) in cuts {
            plan.cut(room % plan.rooms.len(), place);
        }
        for (room, step) in plan.rooms[1..].iter_mut().zip(steps) {
            room.step = step;
        }
        plan
    })
}

impl Room {
    pub fn size(&self) -> Point {
        self.ranges.map(|[from, to]| to - from)
    }

    pub fn center(&self) -> Point {
        self.ranges.map(|[from, to]| (from + to) / 2)
    }

    fn corner(&self, end: usize) -> Point {
        self.ranges.map(|range| range[end])
    }
}

impl Beam {
    /// `line` is its place on the other axis.
    fn along(axis: usize, range: [i32; 2], line: i32, depth: i32) -> Self {
        Self { ends: range.map(|at| if axis == 0 { [at, line] } else { [line, at] }), depth }
    }

    pub fn text(&self) -> String {
        let [from, to] = self.ends.map(point);
        format!("beam from {from} to {to} {{ size: {WIDTH} x {} mm }}\n", self.depth)
    }
}

impl CutPlan {
    fn uncut(size: Point) -> Self {
        let beams =
            SIDES.map(|(_, axis, end)| Beam::along(1 - axis, [0, size[1 - axis]], end as i32 * size[axis], 900));
        Self { size, rooms: vec![Room { ranges: size.map(|to| [0, to]), step: Some(0) }], beams: beams.to_vec() }
    }

    /// Puts a beam across a room's longer way, so many thousandths along the length in which one fits.
    fn cut(&mut self, room: usize, thousandths: i32) {
        let whole = self.rooms[room];
        let axis = usize::from(whole.size()[1] > whole.size()[0]);
        let play = whole.size()[axis] - 2 * NARROWEST_PANEL;
        if play < 0 {
            return;
        }
        let line = whole.ranges[axis][0] + NARROWEST_PANEL + play * thousandths / 1000 / 100 * 100;
        let mut beyond = whole;
        beyond.ranges[axis][0] = line;
        self.rooms[room].ranges[axis][1] = line;
        self.rooms.push(beyond);
        self.beams.push(Beam::along(1 - axis, whole.ranges[1 - axis], line, 600));
    }

    pub fn text(&self) -> String {
        self.without_beams() + &self.beams.iter().map(Beam::text).collect::<String>()
    }

    pub fn without_beams(&self) -> String {
        let [east, north] = self.size;
        // The mesh is for the few plans whose beams cross.
        let mut text = format!("{BASIS}slab {{ method: hand, mesh: 2 m }}\n");
        text += &format!("outline from (0 m, 0 m) to {}\n", point(self.size));
        for corner in [[0, 0], [east, 0], [0, north], [east, north]] {
            text += &format!("column at {} {{ size: {WIDTH} x {WIDTH} mm }}\n", point(corner));
        }
        for (number, room) in self.rooms.iter().enumerate() {
            text += &match room.step {
                None => format!("opening from {} to {}\n", point(room.corner(0)), point(room.corner(1))),
                Some(0) => continue,
                Some(step) => format!("panel sunken{number} at {} {{ step: {step} mm }}\n", point(room.center())),
            };
        }
        text
    }

    /// Whether slab at about the same level lies beyond two thirds of an edge, as docs/methods.md has it.
    pub fn is_continuous(&self, room: &Room, axis: usize, end: usize) -> bool {
        let [from, to] = room.ranges[1 - axis];
        let mut shared = 0;
        for other in self.rooms.iter().filter(|other| other.ranges[axis][1 - end] == room.ranges[axis][end]) {
            if other.step.zip(room.step).is_some_and(|(beyond, own)| (beyond - own).abs() <= THICKNESS) {
                let [other_from, other_to] = other.ranges[1 - axis];
                shared += (to.min(other_to) - from.max(other_from)).max(0);
            }
        }
        3 * shared >= 2 * (to - from)
    }

    /// By the diagrams over Method 3's tables in ACI 318-63; None for a panel that spans one way.
    pub fn case(&self, room: &Room) -> Option<u64> {
        let clear = room.size().map(|span| span - WIDTH);
        let short = usize::from(clear[1] < clear[0]);
        let continuous = |axis: usize| (0..2).filter(|end| self.is_continuous(room, axis, *end)).count();
        // The long edges lie at the ends of the short span.
        let long_edges = continuous(short);
        let short_edges = continuous(1 - short);
        let case = [[1, 7, 3], [6, 4, 8], [5, 9, 2]][long_edges][short_edges];
        (clear[1 - short] <= 2 * clear[short]).then_some(case)
    }
}
