//! The ways in which one member can be the mirror image of another.

/// What a mirror is called, and the pairs of sections that change places.
#[derive(Clone, Copy)]
pub struct Mirror {
    pub words: &'static str,
    pub swaps: &'static [[&'static str; 2]],
}

impl Mirror {
    /// The first leaves a member as it is.
    pub const ALL: [Self; 5] = [
        Self { words: "", swaps: &[] },
        Self { words: "with start and end swapped", swaps: &[["start", "end"]] },
        Self { words: "with west and east swapped", swaps: &[["west", "east"]] },
        Self { words: "with south and north swapped", swaps: &[["south", "north"]] },
        Self { words: "with both pairs of edges swapped", swaps: &[["west", "east"], ["south", "north"]] },
    ];

    /// The image of a result's path, as its first field and the rest.
    pub fn image(self, path: &str) -> [&str; 2] {
        let (head, tail) = path.split_at(path.find('.').unwrap_or(path.len()));
        let other = self.swaps.iter().find_map(|pair| Some(pair[1 - pair.iter().position(|own| *own == head)?]));
        [other.unwrap_or(head), tail]
    }
}
