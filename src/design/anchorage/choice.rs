//! Chooses bars that can be anchored, and reports those that cannot.

use super::Anchorage;
use super::faults::{self, Remedy};
use super::fit::{Anchor, Fit};
use super::sites::{self, Site};
use crate::analysis::Setting;
use crate::codes::Bond;
use crate::design::bars::{Judged, Least, all_pass, attempt, choose};
use crate::design::notes::Notes;
use crate::design::section::{Arrangement, Demand};
use crate::model::{Element, Floor, Place};
use crate::units::{Bar, Length};
use crate::working::unrecorded;

/// Sections that share one set of bars, with the supports that those bars end in.
pub struct Ending<'a> {
    setting: &'a Setting<'a>,
    group: &'a [Demand],
    /// Each with the place in the group of its section.
    sites: Vec<(usize, Site)>,
}

/// Whether steel may be added to make bars fit: ties around their hooks, or smaller bars at their ends.
#[derive(Clone, Copy, PartialEq)]
enum Extras {
    None,
    IfNeeded,
}

impl<'a> Ending<'a> {
    pub fn new(setting: &'a Setting<'a>, group: &'a [Demand]) -> Self {
        let mut sites = Vec::new();
        for (index, demand) in group.iter().enumerate() {
            sites.extend(unrecorded(|| sites::of(setting, demand)).into_iter().map(|site| (index, site)));
        }
        Self { setting, group, sites }
    }

    /// `chosen` if it can be anchored. Otherwise other bars that can, if the file allows any.
    pub fn improve(&self, chosen: Vec<Judged>) -> Vec<Judged> {
        if self.sites.is_empty() || !all_pass(&chosen) || self.fits(&chosen, Extras::None) {
            return chosen;
        }
        let smallest = self.group.iter().map(|demand| smallest_bar(self.setting.floor, demand)).reduce(Bar::or_larger);
        smallest.and_then(|smallest| self.search(&chosen, smallest)).unwrap_or(chosen)
    }

    /// Notes how the bars end, and an error wherever they do not fit. `given` is the place where the file gives them.
    pub fn report(&self, notes: &mut Notes, judged: &[Judged], given: Option<Place>) {
        let setting = self.setting;
        for sites in self.sites.chunk_by(|first, second| first.0 == second.0) {
            let index = sites[0].0;
            let demand = &self.group[index];
            let section = &judged[index].section;
            setting.about(demand.place.element());
            let anchors = sites.iter().flat_map(|(_, site)| site.anchors(setting, section));
            for (number, anchor) in anchors.enumerate() {
                let fit = anchor.fit(&setting.materials);
                let Anchor { bearing, face, .. } = anchor;
                let utilization = fit.utilization();
                let anchorage = Anchorage { place: demand.place, number, side: bearing.side, face, fit, utilization };
                notes.anchorages.push(anchorage);
                if fit.fails() {
                    let remedy = unrecorded(|| self.remedy(demand, &anchor, given));
                    notes.findings.push(faults::unanchored(anchorage, &anchor, remedy));
                }
            }
        }
    }

    fn fits(&self, judged: &[Judged], extras: Extras) -> bool {
        let works =
            |fit: Fit| !fit.fails() && (extras == Extras::IfNeeded || !(fit.relies_on_ties || fit.end_bars.is_some()));
        unrecorded(|| {
            let mut anchors =
                self.sites.iter().flat_map(|(index, site)| site.anchors(self.setting, &judged[*index].section));
            anchors.all(|anchor| works(anchor.fit(&self.setting.materials)))
        })
    }

    /// Smaller bars come before added steel, then bars under a beam's minimum steel, and bars under the usual least come last.
    fn search(&self, chosen: &[Judged], smallest: Bar) -> Option<Vec<Judged>> {
        let bar = chosen[0].section.bars?.bar;
        let least = self.group.iter().map(|demand| demand.bar).reduce(Bar::or_larger)?;
        let smaller = std::iter::successors(bar.previous(), |bar| bar.previous());
        let (usual, unusual): (Vec<Bar>, Vec<Bar>) = smaller
            .take_while(|bar| !smallest.diameter().exceeds(bar.diameter()))
            .partition(|bar| !least.diameter().exceeds(bar.diameter()));
        self.first_that_fits(&usual, Least::Full, Extras::None)
            .or_else(|| self.fits(chosen, Extras::IfNeeded).then(|| chosen.to_vec()))
            .or_else(|| self.first_that_fits(&usual, Least::Full, Extras::IfNeeded))
            .or_else(|| self.first_that_fits(&usual, Least::Waived, Extras::IfNeeded))
            .or_else(|| self.first_that_fits(&unusual, Least::Full, Extras::IfNeeded))
            .or_else(|| self.first_that_fits(&unusual, Least::Waived, Extras::IfNeeded))
    }

    fn first_that_fits(&self, sizes: &[Bar], least: Least, extras: Extras) -> Option<Vec<Judged>> {
        let may_be_layered = matches!(self.group[0].arrangement, Arrangement::Beam(_) | Arrangement::Ribs { .. });
        let layers = 1..=if may_be_layered { 2 } else { 1 };
        let trials = sizes.iter().flat_map(|bar| layers.clone().map(move |layers| (*bar, layers)));
        trials
            .filter_map(|(bar, layers)| attempt(self.setting, self.group, bar, layers, least))
            .find(|judged| all_pass(judged) && self.fits(judged, extras))
    }

    fn remedy(&self, demand: &Demand, anchor: &Anchor, given: Option<Place>) -> Remedy {
        let setting = self.setting;
        let chosen = choose(setting, self.group);
        if let Some(place) = given {
            let best = self.improve(chosen);
            let bars = best[0].section.bars.filter(|_| all_pass(&best) && self.fits(&best, Extras::IfNeeded));
            return bars.map_or(Remedy::Support, |bars| Remedy::Bars(place, bars));
        }

        // A slab's bars are large or close only for want of depth.
        if anchor.cage.is_none() {
            let bond = Bond { bar: smallest_bar(setting.floor, demand), spacing: Length::ZERO, ..anchor.bond };
            if !(Anchor { bond, ..*anchor }).fit(&setting.materials).fails() {
                return Remedy::Thickness(demand.blame);
            }
        }
        let ordinary = match (demand.bar, anchor.cage) {
            (Bar::Metric(_), Some(_)) => Bar::millimetres(12),
            (Bar::Metric(_), None) => Bar::millimetres(10),
            (Bar::Numbered(_), Some(_)) => Bar::Numbered(4),
            (Bar::Numbered(_), None) => Bar::Numbered(3),
        };
        let smaller = self.search(&chosen, ordinary).and_then(|judged| judged[0].section.bars);
        let smaller = smaller.filter(|bars| demand.bar.diameter().exceeds(bars.bar.diameter()));
        smaller.map_or(Remedy::Support, |bars| Remedy::LeastBar(bars.bar))
    }
}

/// The least bar that the file allows in a section.
fn smallest_bar(floor: &Floor, demand: &Demand) -> Bar {
    let layout = &floor.layout;
    let of_panel = |panel: usize| floor.slabs[panel].smallest_bar;
    let smallest = match demand.place.element() {
        Element::Panel(panel) => Some(of_panel(panel)),
        Element::Beam(span) => layout.beams_of(span).map(|(_, beam)| beam.smallest_bar).reduce(Bar::or_larger),
        Element::Span(span) => layout.beside(span.first).into_iter().flatten().map(of_panel).reduce(Bar::or_larger),
        // The bars over a column are those of its column strip.
        _ => None,
    };
    smallest.unwrap_or(demand.bar)
}
