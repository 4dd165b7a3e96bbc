//! What must hold for any plan, tried on seeded random ones.

use proptest::prelude::*;
use serde_json::Value;

use super::cut::{Beam, SIDES, WIDTH, cut_plans};
use super::redrawn::grid_floors;
use super::support::{by_center, center, differences, number, seeded};
use crate::support::program::results;

/// The results of a floor, which must have been designed.
#[track_caller]
fn designed(text: &str) -> Value {
    let floor = results(text);
    assert!(floor["panels"].as_object().is_some_and(|panels| !panels.is_empty()), "no design for\n{text}");
    floor
}

#[track_caller]
fn assert_alike(first: &str, second: &str, tolerance: f64) {
    let floors = [first, second].map(designed);
    let mut found = differences("floor", &floors[0]["floor"], &floors[1]["floor"], tolerance);
    for family in ["panels", "beams", "walls", "columns"] {
        let elements = floors.each_ref().map(|floor| by_center(floor, family));
        assert_eq!(elements[0].len(), elements[1].len(), "{family} of\n{first}\n{second}");
        for (one, other) in elements[0].iter().zip(&elements[1]) {
            found.extend(differences(&format!("{family} at {:?}", center(one)), one, other, tolerance));
        }
    }
    assert!(found.is_empty(), "{:#?}\n{first}\n{second}", &found[..found.len().min(12)]);
}

/// Checks that the columns and walls take the floor's dead load and its live load.
#[track_caller]
fn assert_balanced(text: &str) -> Value {
    let floor = designed(text);
    for kind in ["dead", "live"] {
        let columns: f64 = by_center(&floor, "columns").iter().map(|column| number(&column[kind])).sum();
        let walls: f64 = by_center(&floor, "walls").iter().map(|it| number(&it[kind]) * number(&it["length"])).sum();
        let load = number(&floor["floor"][kind]);
        assert!((columns + walls - load).abs() < 1e-6 * load, "{kind}: {columns} + {walls} is not {load} in\n{text}");
    }
    floor
}

/// The same beam in two pieces that meet so many hundredths along it, or whole if that is near an end.
fn in_pieces(beam: Beam, hundredths: i32) -> Vec<Beam> {
    let [from, to] = beam.ends;
    let joint = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * hundredths / 100);
    match hundredths {
        20..=80 => vec![Beam { ends: [from, joint], ..beam }, Beam { ends: [joint, to], ..beam }],
        _ => vec![beam],
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_grid_floor_written_by_coordinates_has_the_same_results(floor in grid_floors(3)) {
        assert_alike(&floor.on_its_grid(), &floor.by_coordinates(), 1e-6);
    }

    #[test]
    fn the_supports_of_a_redrawn_floor_take_its_load(floor in grid_floors(3)) {
        assert_balanced(&floor.by_coordinates());
    }

    #[test]
    fn the_order_and_direction_of_beams_change_nothing(
        plan in cut_plans(),
        places in prop::collection::vec(any::<u16>(), 12),
    ) {
        let mut beams: Vec<(u16, Beam)> = places.into_iter().zip(plan.beams.clone()).collect();
        beams.sort_by_key(|(place, _)| *place);
        let mut retyped = plan.without_beams();
        for (place, mut beam) in beams {
            if place % 2 == 1 {
                beam.ends.reverse();
            }
            retyped += &beam.text();
        }
        // Elements are matched by name here, and the floor's results include its steel.
        let found = differences("", &designed(&plan.text()), &designed(&retyped), 1e-6);
        prop_assert!(found.is_empty(), "{:#?}\n{}\n{retyped}", &found[..found.len().min(12)], plan.text());
    }

    #[test]
    fn the_pieces_that_beams_are_typed_in_change_nothing(
        plan in cut_plans(),
        joints in prop::collection::vec(0..100, 12),
    ) {
        let pieces = plan.beams.iter().zip(joints).flat_map(|(beam, joint)| in_pieces(*beam, joint));
        let retyped = plan.without_beams() + &pieces.map(|beam| beam.text()).collect::<String>();
        let found = differences("", &designed(&plan.text()), &designed(&retyped), 1e-6);
        prop_assert!(found.is_empty(), "{found:#?}\n{retyped}");
    }

    #[test]
    fn the_supports_of_a_cut_plan_take_its_load(plan in cut_plans()) {
        let floor = assert_balanced(&plan.text());
        if plan.rooms.iter().all(|room| room.step.is_some()) {
            // 2 kPa, out to the beams' outer faces.
            let area: f64 = plan.size.iter().map(|side| f64::from(side + WIDTH) / 1e3).product();
            prop_assert!((number(&floor["floor"]["live"]) - 2.0 * area).abs() < 1e-6, "{}", plan.text());
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn each_panel_of_a_cut_plan_has_the_case_that_its_neighbors_give(plan in cut_plans()) {
        let text = plan.text();
        let floor = designed(&text);
        let panels = by_center(&floor, "panels");
        let mut rooms: Vec<_> = plan.rooms.iter().filter(|room| room.step.is_some()).collect();
        rooms.sort_by_key(|room| room.center());
        prop_assert_eq!(panels.len(), rooms.len(), "{}", text);
        for (panel, room) in panels.into_iter().zip(rooms) {
            prop_assert_eq!(center(panel), room.center(), "{}", text);
            for (side, axis, end) in SIDES {
                let expected = Some(plan.is_continuous(room, axis, end));
                prop_assert_eq!(panel[side]["continuous"].as_bool(), expected, "{} of {:?} in\n{}", side, room, text);
            }
            let kind = if plan.case(room).is_some() { "two-way" } else { "one-way" };
            prop_assert_eq!(panel["kind"].as_str(), Some(kind), "{:?} in\n{}", room, text);
            prop_assert_eq!(panel["case"].as_u64(), plan.case(room), "{:?} in\n{}", room, text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_grid_floor_written_by_coordinates_has_the_same_plate(floor in grid_floors(2)) {
        let method = "slab { method: fem, mesh: 1.5 m }\n";
        assert_alike(&(floor.on_its_grid() + method), &(floor.by_coordinates() + method), 1e-4);
        assert_balanced(&(floor.by_coordinates() + method));
    }
}
