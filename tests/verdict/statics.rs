//! What must hold of the reactions of every floor.

use super::floors::{mixed, ordinary, seeds};

#[test]
fn the_random_floors_are_sound_input() {
    for text in seeds(3).flat_map(|seed| [ordinary(seed), mixed(seed)]) {
        let design = slab_lang::load_text("floor.slab", format!("{text}slab {{ thickness: 200 mm }}")).design();
        assert!(!design.floors().is_empty(), "{text}\n{:#?}", design.diagnostics());
    }
}
