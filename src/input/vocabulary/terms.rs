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
    "thickness thk thick",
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
    ("f", "s"),
    ("f", "o"),
    ("fo", "s"),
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
pub const FACE: Terms = Terms("face stem stems batter");
pub const WALL_SIDE: Terms = Terms("wall back");
pub const NOT_A_FACE: Terms = Terms("ground top surface surcharge front friction seismic");
pub const LEANING: Terms = Terms("angle inclination batter slope");
pub const FALLING: Terms = Terms("down* falling");
/// They make a height the wall's or the retained soil's.
pub const OF_THE_WALL: Terms = Terms("wall retaining retained");
/// They make a height the place where something acts.
pub const ACTING: Terms = Terms(
    "thrust* resultant* force* act acts acting action application applied arm arms lever centroid* cg gravity moment* \
     increment",
);
pub const MEASURED_FROM: Terms = Terms("from above to including");
pub const UPPER_END: Terms = Terms("top crest including");
/// They make a number a limit, not the wall's own.
pub const CRITERIA: Terms = Terms("required requirement* req reqd min minimum criteria criterion target limit*");

/// They make a load one that is always there, or one that is not.
pub const DEAD: Terms = Terms("dead dl");
pub const LIVE: Terms = Terms("live ll traffic");
/// They make a pressure one that grows with depth, whatever its unit.
pub const FLUID: Terms = Terms("fluid efp efw efd");
/// They make a seismic pressure an addition to the static one, and not the two together.
pub const ADDED: Terms = Terms("increment incremental additional");
/// They say which pressure is meant, wherever they stand in a label.
pub const KINDS_OF_PRESSURE: Terms = Terms(
    "seismic dynamic passive rest total increment incremental additional water saturated submerged undrained \
     surcharge vertical slope factored",
);
/// Symbols that sheets give to the backfill's own values too, so that they say nothing against a label.
pub const SHARED_SYMBOLS: Terms = Terms("ca cf cu su qd qg hf");
pub const FOUNDING: Terms = Terms("foundation founding subgrade");

// What a label that was not read is about.

pub const FRICTION: Terms = Terms("friction shearing repose roughness");
pub const INTERFACE: Terms = Terms("wall interface face stem concrete structure skin");
pub const UNDER_THE_WALL: Terms =
    Terms("base foundation founding footing subgrade native passive toe front under sliding");
pub const SHAKING: Terms = Terms("seismic acceleration");
pub const RAKE: Terms = Terms("batter* rake* lean* tilt*");
pub const GROUND: Terms = Terms("soil ground surface embankment terrain top behind");
pub const RISE: Terms = Terms("angle inclination slope rise rises gradient grade");
pub const TALLNESS: Terms = Terms("height depth high tall");
pub const HELD: Terms = Terms("wall retaining retained soil held total overall");
pub const GROUNDWATER: Terms = Terms("groundwater gwl gwt");
pub const WATER_LEVEL: Terms = Terms("table level depth height");
pub const WATER_FROM_ABOVE: Terms = Terms("depth below down level elevation");
/// Things that no input is.
pub const WORKING: Terms = Terms(
    "deflection displacement settlement diameter spacing cover factor inertia failure rupture wedge plane pressure* \
     stress* strength reduction obliquity bar bars rebar cost number count area volume",
);
/// Further words with which a label still names its input.
pub const HARMLESS: Terms = Terms(
    "char characteristic against along retained retaining its by is angle soil adopted used nominal uniform load",
);
pub const SURCHARGE: Terms = Terms("surch* traffic* udl* imposed* superimposed");
/// Pressures that are no load.
pub const STRENGTHS: Terms =
    Terms("bearing* allow* strength* concrete* steel* capacity* sbc* modulus* cohesion* adhesion*");
/// With one other word, these make a label too loose to be a choice: "Section", "Wall type".
pub const KIND_OF: Terms = Terms("type method condition");

// Values and units.

/// Cells that only lead from a label to its value.
pub const JOINERS: Terms = Terms("= : := '= → -> => units: unit:");
/// Words that stand where a unit might, and say nothing about one.
pub const REMARKS: Terms = Terms(
    "assumed given input ok typ typical optional required req min max note comment default user eq avg n/a na \
     approx* about est estimate* say check verify confirm* tbc provisional prelim* nominal design characteristic peak \
     mean average lab test* report site survey drawing* dwg table clause code geotech* client dense loose compact* \
     clay* silt* rock* gravel* sand* fill backfill moist bulk dry wet total overall rough smooth worst lower upper \
     static seismic live dead traffic level vertical none nil new old",
);
/// Endings that English words have and units have not.
pub const WORD_ENDINGS: &[&str] = &["ed", "ing", "ive", "ly", "ion", "ical", "ular", "able", "ary", "ory", "imum"];
/// Units in which no input is given.
pub const OTHER_UNITS: Terms = Terms(
    "kn n kg t tonne* ton tons lb lbs lbf kip kips k knm kn-m kn.m kn·m nm t-m tm kip-ft k-ft lb-ft ft-lb m2 m² m3 m³ \
     mm2 mm² cm2 cm² ft2 ft² ft3 ft³ in2 in² sqm cum nos ksi gpa",
);
/// Cells that make the number before them part of a sum.
pub const OPERATORS: Terms = Terms("x × · / ÷ + :");
/// They stand in a number's cell for a part that the wall has not.
pub const NOTHING: Terms = Terms("none no nil n/a na - – —");
pub const LEVEL: Terms = Terms("level flat horizontal");
pub const PLUMB: Terms = Terms("vertical plumb");
/// Words that may stand round a choice: "Coulomb analysis".
pub const ROUND_A_CHOICE: Terms = Terms("analysis method theory units unit wall");

// Headings.

/// A row with one of these heads the columns of a block; it does not start another.
pub const COLUMN_HEADINGS: Terms = Terms("value parameter description symbol unit units");
pub const OTHER_SOIL: Terms = Terms("front toe passive foundation");
pub const RETAINED_SIDE: Terms = Terms("retaining retained active and");

/// They head a block of working.
pub const WORKING_BLOCKS: Terms = Terms("ordinate* diagram* result* output* lateral distribution pressures");
/// They head a block of the wall's own dimensions.
pub const GEOMETRY_BLOCKS: Terms =
    Terms("wall retain* geometr* dimension* input* data general parameter* section given");
/// They head a column of working.
pub const WORKING_COLUMNS: Terms = Terms("weight weights force* moment* area volume thrust* cost quantity");
pub const ARM_COLUMNS: Terms = Terms("arm arms lever centroid* distance");

// Legends.

pub const DEFINES: Terms = Terms("= : is denotes means represents stands - – —");
/// They make "δ is …" a remark on its value, and no definition.
pub const NOT_DEFINING: Terms = Terms(
    "taken assumed obtained given based per half third thirds times share fraction ratio zero ignored not limited",
);

// Results.

pub const SEISMIC: Terms = Terms("seismic dynamic mononobe okabe");
pub const STATIC: Terms = Terms("static coulomb");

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
