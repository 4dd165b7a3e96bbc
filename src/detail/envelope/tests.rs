//! Envelopes, and the bars that follow them, against statics. Numbers are in kilonewtons and metres.

use crate::analysis::EnvelopePoint;
use crate::design::DesignedStrip;
use crate::detail::tests::{floors, outcomes};
use crate::detail::{BarSet, Layer, Role, Schedule};
use crate::geometry::End;
use crate::model::Element;

const BASIS: &str = "code ACI 318-14\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\n\
    slab { thickness: 150 mm }\nload dead 0 kPa\n";

/// One span of a beam.
struct Beam {
    points: Vec<EnvelopePoint>,
    sets: Vec<BarSet>,
    top_d: f64,
}

impl Beam {
    fn new(floor: &str, name: &str) -> Self {
        let outcome = outcomes(&format!("{BASIS}{floor}")).remove(0);
        let (floor, design) = outcome.designed().unwrap();
        let members = design.members.as_deref().unwrap();
        let mut beams = members.beams.iter().map(|beam| Element::Beam(beam.stretch));
        let element = beams.find(|beam| floor.name(*beam) == name).unwrap();
        let strip = members.strips().beam(element);
        let sets = Schedule::of(floor, members).unwrap().sets.into_iter().filter(|set| set.element == element);
        Self { points: points(strip), sets: sets.collect(), top_d: strip.sections.end.d.get() }
    }

    fn at(&self, place: f64) -> impl Iterator<Item = &EnvelopePoint> {
        self.points.iter().filter(move |point| (point.at.get() - place).abs() < 1e-6)
    }

    fn stirrup_spacing_at(&self, place: f64) -> f64 {
        let mut zones = self.sets.iter().filter(|set| set.role == Role::Stirrup);
        zones.find(|zone| zone.run[1].get() >= place).unwrap().spacing.unwrap().get()
    }
}

fn points(strip: DesignedStrip) -> Vec<EnvelopePoint> {
    strip.actions.envelope.as_ref().unwrap().points()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, and expected {expected}");
}

/// A simple girder of 5 m, with a secondary beam 2 m from its start.
const GIRDER: &str = "grid x: 2 m, 3 m\ngrid y: 7 m\nsupport A, C\nbeam B, 1, 2 { size: 300 x 600 mm }\n\
    load live 0 kPa\nload dead \"wall\" 70 kN/m on beam B1:B2\n";

// The secondary beam has 2.5 m of slab, its stem and the wall: P = 1.4 × (3.6 × 2.5 + 3.24 + 70) × 3.5 = 402.98.
// The girder has a third of the wider panel, its own outer half and its stem: w = 1.4 × (3.6 × 1.15 + 3.24) = 10.332.
#[test]
fn a_girder_s_envelope_has_its_point_load() {
    let girder = Beam::new(GIRDER, "beam(A1:C1)");
    let at_load: Vec<&EnvelopePoint> = girder.at(2.0).collect();
    // M = P × 2 × 3/5 + w × 2 × 3/2.
    assert_near(at_load[0].sagging.get() / 1e3, 483.57 + 31.0, 0.1);
    // V = 3P/5 before the load and 2P/5 after it. So near midspan, the spread load changes that by under w × 1 m.
    assert_near(at_load[0].shear.get() / 1e3, 241.8, 10.3);
    assert_near(at_load[at_load.len() - 1].shear.get() / 1e3, 161.2, 10.3);
}

// With d about 0.53 m, Ø10 at d/2 carry 0.75 × (0.17 √28 × 300 × 530 + 157 × 420 × 2) = 206 kN: between the two shears above.
#[test]
fn a_girder_keeps_its_close_stirrups_up_to_its_point_load_and_no_farther() {
    let girder = Beam::new(GIRDER, "beam(A1:C1)");
    let close = girder.stirrup_spacing_at(0.1);
    assert_eq!(girder.stirrup_spacing_at(2.0), close);
    assert!(girder.stirrup_spacing_at(2.4) > close);

    let by_elements = Beam::new(&format!("{GIRDER}slab all {{ method: fem }}"), "beam(A1:C1)");
    assert_eq!(by_elements.stirrup_spacing_at(2.0), by_elements.stirrup_spacing_at(0.1));
}

// Two spans of 6 m, each with a point load 1.5 m from its outer end. Without the factor of 1.4,
// P = (3.6 × 3 + 3.24 + 40) × 5 = 270.2 and w = 3.6 × (4.5/3 + 0.15) + 3.24 = 9.18.
// Over the middle support M = w × 6²/8 + P × 1.5 × (6² − 1.5²)/(2 × 6²) = 231.3, and V = 3w + P/4 + M/6 = 133.64.
// Then V·x − w·x²/2 = M at x = 1.848. A parabola through the design moments would have put it at about 0.9.
#[test]
fn top_bars_pass_the_real_point_of_inflection() {
    let floor = "grid x: 1.5 m, 4.5 m, 4.5 m, 1.5 m\ngrid y: 10 m\nsupport A, C, E\n\
        beam 1, 2 { size: 300 x 600 mm }\nbeam B, D { size: 300 x 600 mm, bar: 28 mm }\n\
        load live 0 kPa\nload dead \"wall\" 40 kN/m on beam B1:B2, beam D1:D2\n";
    let beyond = Beam::new(floor, "beam(C1:E1)");
    let bars = beyond.sets.iter().find(|set| set.role == Role::Main && set.layer == Layer::Top).unwrap();
    // The extension is d, and the length of the bar is rounded up to 50 mm.
    let d = Beam::new(floor, "beam(A1:C1)").top_d;
    assert_near((bars.run[1] - bars.run[0]).get(), 2.0 * (1.848 + d) + 0.025, 0.03);
}

// MacGregor and Wight's envelope for an interior span, with wℓn²/11 at each face: ξ(1 − ξ)/2 = 1/11 at ξ = 0.239.
#[test]
fn the_coefficients_give_the_published_envelope() {
    let floor = "grid x: 5 @ 6 m\ngrid y: 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all { size: 300 x 600 mm }\n\
        load live 2 kPa";
    let beam = Beam::new(floor, "beam(C1:D1)");
    let free = -beam.points[0].hogging.get() * 11.0 / 8.0;
    let share_at = |part: f64| beam.at(0.15 + part * 5.7).next().unwrap();
    assert_near(share_at(0.5).sagging.get() / free, 8.0 / 16.0, 1e-9);
    assert_near(share_at(0.2).hogging.get() / free, 4.0 * 0.2 * 0.8 - 8.0 / 11.0, 1e-9);
    assert_near(share_at(0.25).hogging.get() / free, 4.0 * 0.25 * 0.75 - 8.0 / 11.0, 1e-9);
}

#[test]
fn every_envelope_has_the_actions_that_its_beam_is_designed_for() {
    let framed = ["ddm", "efm", "fem"].map(|method| {
        let text = format!(
            "{BASIS}grid x: 6 m, 7 m, 6 m\ngrid y: 3 @ 6 m\ncolumn all {{ size: 400 x 400 mm }}\n\
            beam all {{ size: 300 x 500 mm }}\nslab all {{ method: {method} }}\nload live 5 kPa"
        );
        (method.to_owned(), outcomes(&text).remove(0))
    });
    for (name, outcome) in floors().into_iter().chain(framed) {
        let (floor, design) = outcome.designed().expect(&name);
        let members = design.members.as_deref().expect(&name);
        for beam in &members.beams {
            let strip = members.strips().beam(Element::Beam(beam.stretch));
            let place = format!("{name}: {}", floor.name(strip.actions.owner));
            let points = points(strip);
            // The peak may lie between two points. The shares of the Direct Design Method leave a little over.
            let designed = strip.actions.stations.mid.moment.get();
            let sagging = points.iter().map(|point| point.sagging.get()).fold(0.0, f64::max);
            // A short span beside a long one may sag most over a support, outside its faces.
            let peaks_within = sagging > points[0].sagging.get().max(points[points.len() - 1].sagging.get());
            let is_near = (sagging - designed).abs() <= 0.05 * designed + 1.0;
            assert!(is_near || !peaks_within, "{place} sags by {sagging}, not {designed}");
            for end in End::BOTH {
                let at_face = end.pick(points[0], points[points.len() - 1]);
                assert!(!strip.actions.shear[end].at_face.exceeds(at_face.shear), "{place} at its {end:?}");
            }
            assert!(points.is_sorted_by_key(|point| point.at.get()), "{place}");
        }
    }
}
