//! The choices that an author makes in writing one wall, and the mistakes that can be planted in it.

use super::dice::Dice;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// A numerator over a denominator with (1 + √…)².
    Quotient,
    /// One square, with a sum of two roots under it.
    Square,
    RankineSines,
    RankineTangent,
    RankineSloping,
}

/// Where degrees become radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Angles {
    SumConverted,
    EachConverted,
    HelperCells,
    TypedInRadians,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Conversion {
    Function,
    Pi,
    RoughPi,
}

/// What the face's cell holds. Those from the horizontal go with the formula in sines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    Batter,
    MinusBatter,
    NinetyLess,
    NinetyMore,
    /// A batter worked out from an offset and a rise.
    Offset,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Friction {
    Typed,
    TwoThirdsInCell,
    TwoThirdsInFormula,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Vertical {
    Absent,
    LiteralZero,
    Typed,
    HalfOfKh,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Height {
    Typed,
    LevelsInCell,
    LevelsInFormula,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surcharge {
    Pressure,
    HeightOfSoil,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
    KvFactorOmitted,
    HalfOmitted,
    CosPsiOmitted,
    RootOmitted,
    NumeratorUnsquared,
    BracketUnsquared,
    BatterCosineUnsquared,
    DegreesAsRadians,
    RadiansTwice,
    KvSignsMixed,
    // The rest are not listed slips, and do nothing while one input is zero.
    BatterAddedInNumerator,
    BatterLeftOutOfRoot,
    BatterUnconvertedOnce,
    SlopeAddedInRoot,
    SlopeHalvedInRoot,
    FrictionSubtractedInRoot,
    KhTimesKvFactor,
}

use Mistake::*;

/// The batter's sign and a swap with the slope are not here: without labels, each is only another convention.
pub const LISTED: [(Mistake, &str); 10] = [
    (KvFactorOmitted, "kv-factor-omitted"),
    (HalfOmitted, "half-omitted"),
    (CosPsiOmitted, "cos-psi-omitted"),
    (RootOmitted, "root-omitted"),
    (NumeratorUnsquared, "square-omitted"),
    (BracketUnsquared, "square-omitted"),
    (BatterCosineUnsquared, "batter-cosine-unsquared"),
    (DegreesAsRadians, "degrees-as-radians"),
    (RadiansTwice, "radians-twice"),
    (KvSignsMixed, "kv-signs-mixed"),
];

/// Each with the input whose zero hides it.
pub const HIDDEN: [(Mistake, &str); 7] = [
    (BatterAddedInNumerator, "batter"),
    (BatterLeftOutOfRoot, "batter"),
    (BatterUnconvertedOnce, "batter"),
    (SlopeAddedInRoot, "slope"),
    (SlopeHalvedInRoot, "slope"),
    (FrictionSubtractedInRoot, "delta"),
    (KhTimesKvFactor, "kv"),
];

#[derive(Clone, Debug)]
pub struct Plan {
    pub form: Form,
    pub angles: Angles,
    pub conversion: Conversion,
    pub friction: Option<Friction>,
    pub slope: bool,
    pub face: Option<Face>,
    pub seismic: bool,
    /// Beside the seismic coefficient.
    pub static_too: bool,
    pub kh_worked_out: bool,
    pub vertical: Vertical,
    pub kv_positive_down: bool,
    pub kv_factor_inside: bool,
    pub psi_in_cell: bool,
    pub spread_over_cells: bool,
    pub rounding: Option<u8>,
    pub copied: bool,
    pub height: Height,
    pub surcharge: Option<Surcharge>,
    pub passive: bool,
    /// An input that the formula takes, typed as zero.
    pub zero: Option<&'static str>,
    pub mistake: Option<Mistake>,
}

impl Plan {
    pub fn roll(dice: &mut Dice, seismic: bool) -> Self {
        use {Angles::*, Face::*, Form::*};
        let forms = [Quotient, Quotient, Quotient, Square, RankineSines, RankineTangent, RankineSloping];
        let form = dice.pick(&forms[..if seismic { 4 } else { 7 }]);
        let coulomb = matches!(form, Quotient | Square);
        let friction = [Friction::Typed, Friction::Typed, Friction::TwoThirdsInCell, Friction::TwoThirdsInFormula];
        let slope = form == RankineSloping || coulomb && dice.percent(80);
        let face = (coulomb && dice.percent(75))
            .then(|| dice.pick(&[Batter, Batter, MinusBatter, NinetyLess, NinetyMore, Offset]));
        // K q H is right only if the ground is level or the face vertical.
        let surcharge = (!(slope && face.is_some()) && dice.percent(50))
            .then(|| dice.pick(&[Surcharge::Pressure, Surcharge::Pressure, Surcharge::HeightOfSoil]));
        let vertical = [Vertical::Absent, Vertical::LiteralZero, Vertical::Typed, Vertical::Typed, Vertical::HalfOfKh];
        Self {
            form,
            angles: dice.pick(&[SumConverted, SumConverted, EachConverted, HelperCells, HelperCells, TypedInRadians]),
            conversion: dice.pick(&[Conversion::Function, Conversion::Function, Conversion::Pi, Conversion::RoughPi]),
            friction: (coulomb && dice.percent(90)).then(|| dice.pick(&friction)),
            slope,
            face,
            seismic,
            static_too: seismic && dice.percent(50),
            kh_worked_out: dice.percent(30),
            vertical: dice.pick(&vertical),
            kv_positive_down: dice.percent(30),
            kv_factor_inside: dice.percent(25),
            psi_in_cell: dice.percent(80),
            spread_over_cells: dice.percent(35),
            rounding: dice.percent(25).then(|| dice.pick(&[2, 3, 3, 4])),
            copied: dice.percent(15),
            height: dice.pick(&[
                Height::Typed,
                Height::Typed,
                Height::Typed,
                Height::LevelsInCell,
                Height::LevelsInFormula,
            ]),
            surcharge,
            passive: dice.percent(25),
            zero: dice.percent(20).then(|| dice.pick(&["slope", "batter", "delta", "kv"])),
            mistake: None,
        }
    }

    pub fn with(dice: &mut Dice, mistake: Mistake) -> Self {
        let zero = HIDDEN.iter().find(|(hidden, _)| *hidden == mistake).map(|(_, input)| *input);
        loop {
            let seismic = dice.percent(65);
            let plan = Self { mistake: Some(mistake), zero, ..Self::roll(dice, seismic) };
            if plan.has_room_for(mistake) {
                return plan;
            }
        }
    }

    fn has_room_for(&self, mistake: Mistake) -> bool {
        let has_kv = self.seismic && matches!(self.vertical, Vertical::Typed | Vertical::HalfOfKh);
        let full = self.slope && self.face == Some(Face::Batter) && self.friction == Some(Friction::Typed);
        match mistake {
            HalfOmitted => true,
            KvFactorOmitted | KvSignsMixed => has_kv,
            CosPsiOmitted => self.seismic,
            RootOmitted | NumeratorUnsquared | BracketUnsquared => self.form == Form::Quotient,
            BatterCosineUnsquared => self.form == Form::Quotient && self.face.is_some(),
            DegreesAsRadians | RadiansTwice => self.angles != Angles::TypedInRadians,
            BatterUnconvertedOnce => full && matches!(self.angles, Angles::EachConverted | Angles::HelperCells),
            KhTimesKvFactor => self.seismic && self.vertical == Vertical::Typed,
            _ => full,
        }
    }

    pub fn makes(&self, mistake: Mistake) -> bool {
        self.mistake == Some(mistake)
    }
}
