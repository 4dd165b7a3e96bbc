//! What must hold of the labels on every reinforcement drawing.

use super::{Rect, Shape, View, views};
use crate::detail::Schedule;
use crate::detail::tests::{floors, outcomes};
use crate::eval::Outcome;

fn texts(view: &View) -> Vec<(&str, Rect)> {
    let texts = view.items.iter().filter_map(|item| match &item.shape {
        Shape::Text(at, text) => Some((text.words.as_str(), text.rect(*at, view.paper(1.0)))),
        _ => None,
    });
    texts.collect()
}

/// No two texts overlap, and each mark stands on a plan or in the beams' table as often as it has sets.
fn check(name: &str, outcome: &Outcome) {
    let (floor, design) = outcome.designed().expect(name);
    let Some(schedule) = Schedule::of(floor, design.members.as_deref().unwrap()) else { return };
    let views = views(outcome);
    for view in &views {
        let mut texts = texts(view);
        texts.sort_by(|first, second| first.1.x[0].total_cmp(&second.1.x[0]));
        for (index, (words, room)) in texts.iter().enumerate() {
            let near = texts[index + 1..].iter().take_while(|other| other.1.x[0] < room.x[1]);
            let hit = near.into_iter().find(|other| other.1.overlaps(*room));
            assert!(hit.is_none(), "{name}, {}: `{words}` lies on {hit:?}", view.title);
        }
    }
    let labels: Vec<_> = views.iter().filter(|view| view.title.contains("reinforcement")).flat_map(texts).collect();
    let in_slab = |set: &crate::detail::BarSet| !matches!(set.element, crate::model::Element::Beam(_));
    for mark in schedule.totals_by(|set| set.mark).into_keys() {
        let (words, sets) =
            (format!("[{mark}]"), schedule.sets.iter().filter(|set| set.mark == mark && in_slab(set)).count());
        assert!(
            labels.iter().filter(|label| label.0.contains(&words)).count() >= sets.max(1),
            "{name}: {words} is missing"
        );
    }
}

#[test]
fn labels_are_apart_and_every_mark_is_shown() {
    floors().iter().for_each(|(name, outcome)| check(name, outcome));
}

#[test]
fn labels_fit_the_smallest_and_the_largest_floors() {
    for (bays, span) in [(1, "2.5 m"), (1, "6 m"), (10, "4.5 m")] {
        for beams in ["beam all { size: 300 x 600 mm }", ""] {
            let text = format!(
                "code ACI 318-19\nconcrete {{ fc: 28 MPa }}\nsteel {{ fy: 420 MPa }}\ngrid x: {bays} @ {span}\n\
                grid y: {bays} @ {span}\ncolumn all {{ size: 450 x 450 mm }}\n{beams}\nslab {{ thickness: 200 mm }}\nload live 3 kPa"
            );
            check(&format!("{bays} bays of {span}, {beams}"), &outcomes(&text)[0]);
        }
    }
}
