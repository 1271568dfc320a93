//! The reader's English, in one table. Each input's own names are in the catalogue, and the results' in `results.rs`.

/// Words between spaces, as `words::of` spells them. One that ends in `*` stands for all that start with it.
#[derive(Clone, Copy)]
pub struct Terms(pub &'static str);

impl Terms {
    pub fn include(self, word: &str) -> bool {
        let is = |term: &str| term.strip_suffix('*').map_or(term == word, |start| word.starts_with(start));
        self.0.split_ascii_whitespace().any(is)
    }

    pub fn any_in(self, words: &[String]) -> bool {
        words.iter().any(|word| self.include(word))
    }

    pub fn cover(self, words: &[String]) -> bool {
        words.iter().all(|word| self.include(word))
    }
}

// Spelling.

/// Words that are taken as one: the first of each line stands for the rest.
pub const SAME: &[&str] = &[
    "soil backfill fill earth backfilling earthfill sand granular gravel",
    "seismic eq earthquake pseudostatic",
    "coefficient coef coeff coefficients co-efficient",
    "horizontal horiz hor horz",
    "vertical vert",
    "acceleration accel acc",
    "weight wt",
    "height ht",
    "friction frictional fric",
    "internal int",
    "inclination incline inclined",
    "back rear backface",
    "number no nr num",
    "project proj",
    "revision rev",
    "normalized normalised",
    "concrete rcc pcc rc conc",
    "saturated sat",
    "slope backslope sloping",
    "component compt comp",
    "surcharge surcharges",
];

/// Two words that were typed apart.
pub const JOINED: &[(&str, &str)] = &[
    ("back", "fill"),
    ("back", "slope"),
    ("earth", "quake"),
    ("pseudo", "static"),
    ("co", "efficient"),
    ("k", "h"),
    ("k", "v"),
    ("k", "ae"),
    ("k", "pe"),
    ("k", "a"),
    ("k", "p"),
];

// Labels.

/// Words that any label may hold.
pub const FILLER: Terms = Terms("of the a an at to in for with and between on design value input material behind");
/// Words with which advice starts.
pub const ADVICE: Terms =
    Terms("use typ typically see per usually most must should enter if note leave positive assumed taken obtained as");
/// A label of these alone is a page number or the like.
pub const CLERICAL: Terms = Terms("sheet page of version ver phone tel fax number");
/// Words that make a label someone else's, and never the backfill's.
pub const OTHER_THINGS: Terms = Terms(
    "concrete water base foundation footing subgrade native passive saturated submerged buoyant dry toe front steel \
     masonry stem key parapet ratio tan gradient reinforced bearing",
);
/// Words that may stand round a result's symbol. "Rankine" is not one: that is another coefficient.
pub const ROUND_A_RESULT: Terms = Terms(
    "active passive seismic static dynamic soil pressure coefficient coulomb mononobe okabe total thrust force \
     increment failure plane angle inertia overturning moment of",
);
pub const FACE: Terms = Terms("wall face back batter");
pub const NOT_A_FACE: Terms = Terms("soil ground top surcharge front friction seismic");
pub const LEANING: Terms = Terms("angle inclination batter slope");
pub const FALLING: Terms = Terms("down* falling");
pub const GROUNDWATER: Terms = Terms("groundwater gwl gwt");
pub const WATER_LEVEL: Terms = Terms("table level depth");
pub const SURCHARGE: Terms = Terms("surch* traffic* udl* imposed*");
/// Pressures that are no load.
pub const STRENGTHS: Terms =
    Terms("bearing* allow* strength* concrete* steel* capacity* sbc* modulus* cohesion* adhesion*");
/// With one other word, these make a label too loose to be a choice: "Section", "Wall type".
pub const KIND_OF: Terms = Terms("type method condition");

// Values and units.

/// Cells that only lead from a label to its value.
pub const JOINERS: Terms = Terms("= : := '= → -> => units: unit:");
/// Words that stand where a unit might, and say nothing about one.
pub const REMARKS: Terms =
    Terms("assumed given input ok typ typical optional required req min max note comment default user eq avg n/a na");
pub const LEVEL: Terms = Terms("level flat horizontal");
pub const PLUMB: Terms = Terms("vertical plumb");
/// Words that may stand round a choice: "Coulomb analysis".
pub const ROUND_A_CHOICE: Terms = Terms("analysis method theory units unit wall");

// Headings.

/// A row with one of these heads the columns of a block; it does not start another.
pub const COLUMN_HEADINGS: Terms = Terms("value parameter description symbol unit units");
pub const OTHER_SOIL: Terms = Terms("front toe passive foundation");
pub const RETAINED_SIDE: Terms = Terms("retaining retained active and");

// Tables.

pub const CASE_NAMES: Terms =
    Terms("case station sta chainage wall name id number mark section location label description ref item load");
/// Headings of columns that are not cases.
pub const NOT_CASES: Terms = Terms(
    "value min max minimum maximum default typical example si us metric english imperial characteristic factored \
     design radians rad degrees deg soil",
);
pub const UNIT_ROWS: Terms = Terms("unit units");
pub const NOTE_ROWS: Terms = Terms("unit units symbol");
/// Rows under a table that are not cases.
pub const CLOSING_ROWS: Terms = Terms("total totals sum average mean unit units remarks source");
