//! Sources that several methods cite. The keys are those of `templates/references.toml`.

use crate::calc::Source;

pub const STATICS: Source = Source::Plain("Statics");
pub const GEOMETRY: Source = Source::Plain("Geometry");
pub const DEFINITION: Source = Source::Plain("Definition");
pub const SEARCH: Source = Source::Plain("Search");
pub const SEED_WHITMAN: Source = Source::Work("seed_whitman", "");
pub const RICHARDS_ELMS: Source = Source::Work("richards_elms", "");
pub const KRAMER_SECTION: Source = kramer("§11.6.1.1");

pub const fn kramer(place: &'static str) -> Source {
    Source::Work("kramer", place)
}
