//! Shares the design of a large floor among threads. The notes come in the same order as they would on one thread.

use std::sync::mpsc;

use rayon::prelude::*;

use super::notes::Notes;
use crate::analysis::Setting;

/// Does two independent parts of a design.
pub fn both<A: Send, B: Send>(
    setting: &Setting,
    notes: &mut Notes,
    first: impl FnOnce(&mut Notes) -> A + Send,
    second: impl FnOnce(&mut Notes) -> B + Send,
) -> (A, B) {
    if !setting.is_worth_sharing() {
        return (first(notes), second(notes));
    }
    let mut of_second = Notes::default();
    let results = rayon::join(|| first(notes), || second(&mut of_second));
    notes.append(of_second);
    results
}

/// Designs independent items. `design` is given each item's place in the list.
pub fn each<T: Sync, D: Send>(
    setting: &Setting,
    notes: &mut Notes,
    items: &[T],
    design: impl Fn(&mut Notes, usize, &T) -> D + Sync,
) -> Vec<D> {
    if !setting.is_worth_sharing() {
        return items.iter().enumerate().map(|(index, item)| design(notes, index, item)).collect();
    }
    // Few items have anything to note, so notes travel apart from the designs.
    let (sender, receiver) = mpsc::channel();
    let designs = items.par_iter().enumerate().map(|(index, item)| {
        let mut own = Notes::default();
        let designed = design(&mut own, index, item);
        if !own.is_empty() {
            let _ = sender.send((index, own));
        }
        designed
    });
    let designs = designs.collect();
    let mut noted: Vec<(usize, Notes)> = receiver.try_iter().collect();
    noted.sort_unstable_by_key(|(index, _)| *index);
    for (_, own) in noted {
        notes.append(own);
    }
    designs
}
