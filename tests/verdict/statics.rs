//! What must hold of the reactions of every floor.

use super::floors::{Draft, Framing, label, mixed, seeds};
use crate::support::library::{Floor, floor};

/// The floor by finite elements, at the thicknesses that it came to.
pub fn as_a_plate(text: &str, by_hand: &Floor) -> Floor {
    let mut text = format!("{text}slab {{ method: fem, thickness: {} }}\n", by_hand.text("A1.thickness"));
    if let Some(thickness) = by_hand.value("balcony.thickness") {
        text += &format!("panel balcony {{ thickness: {thickness} }}\n");
    }
    floor(&text)
}

/// `floor.live` is the sum of the reactions, and `floor.area` comes from the outline. The program checks the moments itself.
#[test]
fn the_reactions_equal_the_load() {
    for seed in seeds(6) {
        let text = format!("{}slab {{ thickness: 250 mm }}\n", mixed(seed));
        let floor = floor(&text);
        assert_eq!(floor.about("the reactions miss"), [""; 0], "{text}");
        floor.has_within("floor.live / (floor.area * A1.live)", 1.0, 0.01);
    }
}

/// A strip on two lines with a cantilever, where statics alone says whether the far line must pull.
#[test]
fn no_support_pulls_that_cannot() {
    for seed in seeds(12) {
        let span = 1.5 + 0.37 * (seed % 7) as f64;
        let projection = 0.8 + 0.29 * (seed % 5) as f64;
        let live = 1.0 + (seed % 4) as f64;
        let least = (0.9 * 4.8 * span * span - (1.2 * 4.8 + 1.6 * live) * projection * projection) / (2.0 * span);
        let method = ["auto", "auto", "fem"][seed as usize % 3];
        let floor = floor(&format!(
            "grid x: {span} m\ngrid y: 6 m\nsupport A, B\ncantilever ledge = A1.east {{ length: {projection} m }}\n\
             slab {{ thickness: 200 mm, method: {method} }}\nload live {live} kPa"
        ));
        floor.has("wall(A1:A2).dead", 4.8 * (span * span - projection * projection) / (2.0 * span));
        assert!(floor.fails("uplift") == (least < 0.0) || least.abs() < 0.3, "{least} kN/m, with seed {seed}");
    }
}

/// The farthest that a column with over half the mean load is from its load by finite elements.
fn worst_column(draft: &Draft, by_hand: &Floor, plate: &Floor) -> f64 {
    let nodes = (0..=draft.bays[0].len()).flat_map(|x| (0..=draft.bays[1].len()).map(move |y| label(x, y)));
    let names = nodes.map(|node| format!("column({node}).load")).filter(|name| plate.value(name).is_some());
    let loads: Vec<[f64; 2]> = names.map(|name| [by_hand.number(&name), plate.number(&name)]).collect();
    let mean = loads.iter().map(|[_, exact]| exact).sum::<f64>() / loads.len() as f64;
    loads
        .iter()
        .filter(|[_, exact]| *exact > mean / 2.0)
        .map(|[own, exact]| (own / exact - 1.0).abs())
        .fold(0.0, f64::max)
}

fn over_the_minimum(draft: &Draft, floor: &Floor) -> f64 {
    let panels = (0..draft.bays[0].len()).flat_map(|x| (0..draft.bays[1].len()).map(move |y| label(x, y)));
    let least = panels.map(|panel| floor.number(&format!("{panel}.min_thickness"))).fold(0.0, f64::max);
    floor.number("A1.thickness") / least
}

#[test]
fn ordinary_floors_agree_with_the_plate_and_are_not_failed_falsely() {
    let mut far_off = Vec::new();
    let mut too_thick = Vec::new();
    let mut failed_in_shear = Vec::new();
    for seed in seeds(4) {
        let draft = Draft::ordinary(seed);
        let by_hand = floor(&draft.text);
        let plate = as_a_plate(&draft.text, &by_hand);
        if draft.framing != Framing::Walls {
            far_off.push(worst_column(&draft, &by_hand, &plate) > 0.1);
        }
        match draft.framing {
            Framing::Flat => too_thick.push(over_the_minimum(&draft, &by_hand) > 1.3),
            _ => failed_in_shear.push(!plate.about("is more than the section can carry").is_empty()),
        }
    }
    let shares = [
        ("columns over 10% off", far_off, 0.05),
        ("over 1.3 times the minimum", too_thick, 0.1),
        ("failed in shear", failed_in_shear, 0.03),
    ];
    for (what, found, most) in shares {
        let count = found.iter().filter(|it| **it).count();
        println!("{what}: {count} of {}", found.len());
        assert!(count as f64 <= most * found.len() as f64, "{what}: {count} of {}", found.len());
    }
}
