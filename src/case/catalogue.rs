//! Every input, once. The reader, the form, the help and the reference page follow from this list.

use super::input::Fallback::{Derived, Number, Required, Same, Word};
use super::input::{Group as G, Input, Range, Shape};
use crate::calc::Quantity::{self, *};

const fn number(quantity: Quantity, low: f64, high: f64) -> Shape {
    Shape::Number(quantity, Range { low, high })
}

const FRICTION: Shape = number(Angle, 5.0, 60.0);
const INCLINATION: Shape = number(Angle, -60.0, 60.0);
const BATTER: Shape = number(Angle, -45.0, 45.0);
const WEIGHT: Shape = number(UnitWeight, 5.0, 30.0);
const HEIGHT: Shape = number(Length, 0.01, 100.0);
const SHARE: Shape = number(Ratio, 0.0, 1.0);
const BEARING: Shape = number(Pressure, 1.0, 100_000.0);
const SIZE: Shape = number(Length, 0.0, 100.0);
const LOAD: Shape = number(Pressure, 0.0, 1000.0);
const KERN: Shape = number(Ratio, 0.05, 0.5);
const RESISTANCE_FACTOR: Shape = number(Ratio, 0.1, 1.0);
const SPEED: Shape = number(WaveSpeed, 1.0, 1e9);

macro_rules! catalogue {
    ($($name:ident: $input:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[expect(clippy::enum_variant_names, reason = "a shear key has inputs too")]
        pub enum Key { $($name),* }

        impl Key {
            pub const ALL: &[Key] = &[$(Key::$name),*];

            pub fn input(self) -> &'static Input {
                static INPUTS: &[Input] = &[$($input),*];
                &INPUTS[self as usize]
            }
        }
    };
}

catalogue! {
    Firm: Input::new("firm", "Firm", G::Title, Shape::Text)
        .words(&["firm/company | name"]);
    Project: Input::new("project", "Project", G::Title, Shape::Text)
        .words(&["project/job | name title"]);
    ProjectNo: Input::new("project_no", "Project no.", G::Title, Shape::Text)
        .words(&["project/job number"]);
    Client: Input::new("client", "Client", G::Title, Shape::Text);
    Case: Input::new("case", "Case", G::Title, Shape::Text)
        .words(&["case | load name number id", "wall name/id/number/mark"]);
    Revision: Input::new("revision", "Revision", G::Title, Shape::Text)
        .words(&["revision | number"]);
    CalcBy: Input::new("calc_by", "Calc by", G::Title, Shape::Text)
        .words(&["calc/calculated/computed/designed/prepared/made by"]);
    CalcDate: Input::new("calc_date", "Calc date", G::Title, Shape::Date)
        .help("Without one: --date, then SOURCE_DATE_EPOCH, then today.")
        .words(&["date"]);
    CheckedBy: Input::new("checked_by", "Checked by", G::Title, Shape::Text)
        .help("Dropped from the package when an input is overridden.")
        .words(&["checked | by"]);
    CheckedDate: Input::new("checked_date", "Checked date", G::Title, Shape::Date);

    Units: Input::new("units", "Units", G::Setup, Shape::Choice(&["si m metric", "us e english imperial customary"]))
        .or(Derived("those of the values"))
        .help("si: m and kN. us: ft and lb.")
        .words(&["units | metric english imperial si us or system m e", "unit system"]);
    Analysis: Input::new("analysis", "Coulomb or Rankine analysis", G::Setup, Shape::Choice(&["coulomb c", "rankine r"]))
        .or(Word("coulomb"))
        .help("Rankine takes a vertical face and a thrust parallel to the slope.")
        .words(&["coulomb rankine | or analysis method", "method/theory | analysis", "analysis type"]);

    Slope: Input::new("slope", "Backfill slope", G::Geometry, INCLINATION)
        .symbol("β", "beta b i alpha")
        .or(Number(0.0))
        .help("Positive when the ground rises away from the wall. 2H:1V is read too.")
        .words(&[
            "slope | soil ground surface horizontal from",
            "slope/inclination soil/ground/top | soil ground surface top wall behind above horizontal from",
            "angle soil/ground/surcharge | surface horizontal from",
            "surcharge slope/inclination | horizontal from",
            "slope behind | wall horizontal from",
        ]);
    Batter: Input::new("batter", "Back face from vertical", G::Geometry, BATTER)
        .symbol("θ", "theta q alpha omega beta b")
        .or(Number(0.0))
        .help("Positive when the soil rests on the back face.")
        .words(&[
            "batter | wall back face vertical from",
            "inclination/angle/slope back/wall/face vertical | back wall face from",
            "inclination back/wall | back wall face",
            "angle back | wall face",
            "inclination/angle/slope face vertical | soil back wall stem from",
        ]);
    Height: Input::new("height", "Wall height", G::Geometry, HEIGHT)
        .symbol("H", "h")
        .help("From the underside of the base. Without it there are no thrusts.")
        .words(&["height | wall retaining total overall", "height retained | soil total", "h wall | retaining"]);

    Phi: Input::new("phi", "Soil friction angle", G::Soil, FRICTION)
        .symbol("φ", "phi f")
        .or(Required)
        .words(&[
            "friction angle/internal/soil | internal soil effective drained",
            "shearing/shear resistance angle | soil effective internal",
            "repose | soil",
            "friction soil behind wall | internal effective drained",
            "phi | soil effective friction",
        ]);
    Delta: Input::new("delta", "Wall friction angle", G::Soil, INCLINATION)
        .symbol("δ", "delta d")
        .or(Number(0.0))
        .help("At most φ in size. 2/3 phi is read too.")
        .words(&[
            "friction wall/interface | wall interface soil back face retaining structure",
            "friction wall on/against/between/with | internal soil back face retaining against",
            "pa rotation | relative normal wall",
            "delta | wall",
        ]);
    Gamma: Input::new("gamma", "Soil unit weight", G::Soil, WEIGHT)
        .symbol("γ", "gamma g w y rho gammas gammab gammat")
        .help("Without it there are no pressures.")
        .words(&["unit/specific weight | soil moist bulk total", "density | soil moist bulk total weight", "gamma | soil"]);

    Kh: Input::new("kh", "Horizontal seismic coefficient", G::Earthquake, number(Acceleration, 0.0, 2.0))
        .symbol("k_h", "kh ah alphah")
        .or(Required)
        .help("Often half the peak acceleration for a wall that may slide. Or give kh_rule.")
        .words(&["kh | seismic horizontal coefficient acceleration", "horizontal seismic/acceleration coefficient | seismic acceleration", "ah/alphah seismic | coefficient horizontal"]);
    Kv: Input::new("kv", "Vertical seismic coefficient", G::Earthquake, number(Acceleration, -0.9999, 0.9999))
        .symbol("k_v", "kv av alphav")
        .or(Number(0.0))
        .help("Positive lightens the wedge. ±0.1 runs both signs.")
        .words(&["kv | seismic vertical coefficient acceleration", "vertical seismic/acceleration coefficient | seismic acceleration", "av/alphav seismic | coefficient vertical"]);

    Pga: Input::new("pga", "Peak ground acceleration", G::Displacement, number(Acceleration, 0.0, 3.0))
        .symbol("A", "a as pga amax")
        .help("Site factors included. Turns on the displacement.")
        .words(&["peak acceleration | ground site horizontal", "pga | site"]);
    VOverA: Input::new("v_over_a", "Peak velocity per g", G::Displacement, number(VelocityPerG, 100.0, 5000.0))
        .symbol("(V/A)", "va")
        .or(Number(760.0))
        .help("In mm/s in both systems.");

    Pgv: Input::new("pgv", "Peak ground velocity, if known", G::Options, number(Velocity, 1.0, 5000.0))
        .symbol("V_site", "v pgv")
        .help("In place of v_over_a.")
        .words(&["peak velocity | ground site", "pgv"]);
    Magnitude: Input::new("magnitude", "Earthquake magnitude", G::Options, number(Ratio, 4.0, 9.0))
        .symbol("M_w", "mw m")
        .help("The moment magnitude. With pga it turns on Bray and Macedo's displacement.")
        .words(&["earthquake magnitude | moment design"]);
    Sds: Input::new("sds", "Design spectral acceleration SDS", G::Options, number(Acceleration, 0.0, 7.5))
        .symbol("S_DS", "sds")
        .help("In place of pga, which is then SDS/2.5.")
        .words(&["sds | spectral response acceleration short period"]);
    IncrementHeight: Input::new("increment_height", "Height of the seismic increment over H", G::Options, number(Ratio, 0.33, 0.67))
        .symbol("n", "n")
        .or(Number(0.6))
        .help("By default 1/3 under aashto, and 0.5 under the Eurocodes. A soils report's increment takes no default.");

    PassivePhi: Input::new("passive_phi", "Passive soil friction angle", G::Passive, FRICTION)
        .symbol("φ_p", "phip phi")
        .or(Same(Key::Phi))
        .words(&["passive friction angle | soil side internal"]);
    PassiveDelta: Input::new("passive_delta", "Passive wall friction angle", G::Passive, INCLINATION)
        .symbol("δ_p", "deltap delta")
        .or(Same(Key::Delta))
        .help("0 with a section.")
        .words(&["passive wall friction | side"]);
    PassiveSlope: Input::new("passive_slope", "Passive ground slope", G::Passive, INCLINATION)
        .symbol("β_p", "betap beta")
        .or(Same(Key::Slope))
        .help("Positive when the ground rises away from the wall. 0 with a section.")
        .words(&["passive slope | side ground"]);
    PassiveBatter: Input::new("passive_batter", "Passive face from vertical", G::Passive, BATTER)
        .symbol("θ_p", "thetap theta")
        .or(Same(Key::Batter))
        .help("Positive when the soil rests on the face. 0 with a section.");
    PassiveGamma: Input::new("passive_gamma", "Passive soil unit weight", G::Passive, WEIGHT)
        .symbol("γ_p", "gammap gamma")
        .or(Same(Key::Gamma))
        .words(&["passive unit weight | soil side"]);
    PassiveHeight: Input::new("passive_height", "Height of passive soil", G::Passive, HEIGHT)
        .symbol("H_p", "hp h")
        .or(Same(Key::Height))
        .help("With a section it has no default. Leave out what scour, frost or digging may take.")
        .words(&["passive height | soil side"]);

    Surcharge: Input::new("surcharge", "Uniform surcharge", G::Site, number(Pressure, 0.0, 1000.0))
        .symbol("q", "q qs s w p")
        .help("Per horizontal area. A length is read as a height of soil.")
        .words(&[
            "surcharge | uniform load loading pressure intensity live dead ll dl traffic soil",
            "surcharge height | equivalent soil live load",
        ]);
    Traffic: Input::new("traffic", "Traffic behind the wall", G::Site, Shape::Choice(&["clear", "at-wall", "abutment"]))
        .help("In place of surcharge, from AASHTO's table. clear is at least 1 ft behind the wall.");
    DeadSurcharge: Input::new("dead_surcharge", "Dead surcharge", G::Site, LOAD)
        .symbol("q_G", "qd qg")
        .help("A uniform load that is always there. surcharge is the live one.");
    Cohesion: Input::new("cohesion", "Cohesion", G::Site, number(Pressure, 0.0, 1000.0))
        .symbol("c", "c")
        .help("Acts in the seismic wedge only.")
        .words(&["cohesion | soil effective"]);
    SlopeHeight: Input::new("slope_height", "Rise at which the slope levels off", G::Site, number(Length, 0.001, 1e9))
        .symbol("h_s", "hs")
        .help("For a falling slope, its fall.")
        .words(&["slope height | soil"]);
    Ground: Input::new("ground", "Ground points", G::Site, Shape::Pairs(Length, "y"))
        .help("From the top of the back face: x into the fill, y up. Level beyond the last.")
        .words(&["ground profile"]);
    LineLoads: Input::new("line_loads", "Line loads", G::Site, Shape::Pairs(Force, "Q"))
        .help("x from the top of the back face.");
    StripLoads: Input::new("strip_loads", "Strip loads", G::Site, Shape::Strips)
        .help("A pressure q from x1 to x2, both from the top of the back face.");
    LoadKind: Input::new("load_kind", "Kind of the line and strip loads", G::Site, Shape::Choice(&["live variable", "dead permanent"]))
        .or(Word("live"))
        .help("Required with a section and load factors, or a live_seismic below 1.");

    EfpStatic: Input::new("efp_static", "Static pressure from the soils report", G::Report, number(UnitWeight, 1.0, 30.0))
        .symbol("γ_s", "efp")
        .help("Horizontal, active or at rest, as a unit weight of fluid. In place of phi.")
        .words(&["efp/efw/efd | static active rest soil lateral pressure equivalent fluid level", "fluid pressure/weight/density | equivalent unit static active rest soil lateral level", "active/rest/lateral pressure | static soil active rest lateral"]);
    EfpSeismic: Input::new("efp_seismic", "Seismic increment from the soils report", G::Report, number(UnitWeight, 0.0, 30.0))
        .symbol("Δγ_s", "")
        .help("As a unit weight of fluid. Needs efp_static and increment_height.")
        .words(&["seismic/dynamic efp/efw/efd/fluid/pressure/increment | equivalent fluid pressure weight unit density active soil lateral increment incremental additional"]);
    EfpPassive: Input::new("efp_passive", "Passive pressure from the soils report", G::Report, number(UnitWeight, 1.0, 300.0))
        .symbol("γ_sp", "")
        .help("For the toe resistance, in place of K γ.")
        .words(&["passive efp/efw/efd/fluid/pressure/resistance | equivalent fluid pressure weight unit density soil lateral allowable"]);

    WaterHeight: Input::new("water_height", "Water table above the base", G::Water, number(Length, 0.0, 100.0))
        .symbol("h_w", "hw")
        .help("Groundwater in the fill. Needs gamma_sat.")
        .words(&["water height | table above base", "water table above base"]);
    WaterFront: Input::new("water_front", "Water in front, above the base", G::Water, SIZE)
        .symbol("h_f", "hf")
        .help("With a section. At most water_height.")
        .words(&["water front height | above base wall", "tailwater height | above base"]);
    GammaSat: Input::new("gamma_sat", "Saturated unit weight", G::Water, WEIGHT)
        .symbol("γ_sat", "gammasat")
        .words(&["saturated unit weight | soil", "saturated density | soil"]);
    PoreWater: Input::new("pore_water", "Pore water", G::Water, Shape::Choice(&["restrained", "free"]))
        .or(Word("restrained"))
        .help("Restrained water moves with the soil. Free needs gamma_dry.");
    GammaDry: Input::new("gamma_dry", "Dry unit weight, for free pore water", G::Water, WEIGHT)
        .symbol("γ_dry", "gammadry gammad");

    KhRule: Input::new("kh_rule", "Rule for kh", G::KhRule, Shape::Choice(&["pga", "gec11", "eurocode8 ec8", "displacement"]))
        .help("In place of kh. Each rule needs pga.");
    KhFactor: Input::new("kh_factor", "Factor on the peak acceleration", G::KhRule, number(Ratio, 0.01, 3.0))
        .symbol("f_k", "fk")
        .or(Derived("1 for gec11"))
        .help("For the pga rule, which requires it, and for gec11.");
    FvS1: Input::new("fv_s1", "Spectral acceleration at 1 s, Fv·S1", G::KhRule, number(Acceleration, 0.0, 5.0))
        .symbol("S_1v", "fvs1")
        .help("For gec11. Not ASCE 7's SD1, which is two thirds of it.");
    Rock: Input::new("rock", "Founded on rock", G::KhRule, Shape::Choice(&["yes y true", "no n false"]))
        .or(Word("no"))
        .help("For gec11.");
    R: Input::new("r", "Eurocode 8 factor r", G::KhRule, number(Ratio, 1.0, 2.0))
        .symbol("r", "r")
        .help("For eurocode8, which requires it.");
    KvRatio: Input::new("kv_ratio", "Ratio of kv to kh", G::KhRule, SHARE)
        .symbol("r_v", "rv")
        .or(Number(0.5))
        .help("For eurocode8: 0.5 or 0.33.");
    KvSign: Input::new("kv_sign", "Sign of the derived kv", G::KhRule, Shape::Choice(&["positive", "negative"]))
        .or(Derived("both"))
        .help("For eurocode8: run this sign alone.");
    AllowableDisplacement: Input::new("allowable_displacement", "Allowable displacement", G::KhRule, number(Displacement, 0.1, 5000.0))
        .symbol("d_all", "d")
        .help("For the displacement rule; with a section or records it is also a check.");

    Wall: Input::new("wall", "Wall movement", G::Restraint, Shape::Choice(&["yielding", "restrained basement non-yielding nonyielding unyielding at-rest"]))
        .or(Word("yielding"))
        .help("A restrained wall is designed for at-rest pressure and Wood's increment.")
        .words(&["wall type/condition"]);
    K0: Input::new("k0", "At-rest coefficient, if known", G::Restraint, number(Ratio, 0.1, 3.0))
        .symbol("K_0,site", "k0 ko")
        .or(Derived("1 − sin φ"));

    Waves: Input::new("waves", "Wave methods", G::Waves, Shape::List(&["classic", "modified", "rayleigh rayleigh-exact", "rayleigh-scaled"]))
        .help("Between commas. They need period and vs.");
    Period: Input::new("period", "Period of shaking", G::Waves, number(Time, 0.001, 1e9))
        .symbol("T", "t");
    Vs: Input::new("vs", "Shear wave speed", G::Waves, SPEED)
        .symbol("V_s", "vs")
        .words(&["shear wave velocity/speed"]);
    Vp: Input::new("vp", "Compression wave speed", G::Waves, SPEED)
        .symbol("V_p", "vp")
        .or(Derived("from poisson"))
        .help("For classic and modified.")
        .words(&["primary/compression wave velocity/speed"]);
    Poisson: Input::new("poisson", "Poisson's ratio", G::Waves, number(Ratio, 0.0, 0.4999))
        .symbol("ν", "nu mu")
        .or(Number(0.3));
    Amplification: Input::new("amplification", "Amplification, surface over base", G::Waves, number(Ratio, 0.01, 10.0))
        .symbol("f_a", "fa")
        .or(Number(1.0))
        .help("For classic.")
        .words(&["amplification factor"]);
    Damping: Input::new("damping", "Damping ratio", G::Waves, number(Ratio, 0.0, 0.5))
        .symbol("ξ", "xi d")
        .or(Number(0.1))
        .help("For modified.");

    Section: Input::new("section", "Section type", G::Section, Shape::Choice(&["gravity", "cantilever"]))
        .help("Turns on the stability checks.");
    BaseWidth: Input::new("base_width", "Base width", G::Section, number(Length, 0.01, 200.0))
        .symbol("B", "b")
        .words(&["width/breadth base/footing/foundation | total overall slab wall"]);
    TopWidth: Input::new("top_width", "Top width", G::Section, number(Length, 0.0, 200.0))
        .symbol("b_top", "t")
        .help("Of the wall, or of a cantilever's stem.")
        .words(&["thickness/width top/crest | stem wall its"]);
    Toe: Input::new("toe", "Toe length", G::Section, number(Length, 0.0, 200.0))
        .symbol("b_toe", "")
        .help("Cantilever: from the toe to the foot of the stem.")
        .words(&["toe length/width/projection | slab"]);
    StemBase: Input::new("stem_base", "Stem thickness at its foot", G::Section, HEIGHT)
        .symbol("b_stem", "")
        .help("Cantilever.")
        .words(&["stem thickness/width base/bottom/foot | its wall", "wall thickness base/bottom/foot | its"]);
    BaseThickness: Input::new("base_thickness", "Base slab thickness", G::Section, HEIGHT)
        .symbol("t", "t")
        .help("Cantilever.")
        .words(&["thickness base/footing/foundation | slab"]);
    StemTaper: Input::new("stem_taper", "Face on which the stem tapers", G::Section, Shape::Choice(&["front", "back rear"]))
        .or(Word("front"))
        .help("Cantilever.")
        .words(&["stem tapered/tapers | face side"]);
    Freeboard: Input::new("freeboard", "Freeboard", G::Section, SIZE)
        .symbol("h_fb", "")
        .help("The wall stands this far above the fill. height stays that of the fill.")
        .words(&["freeboard | wall height", "height/projection wall/stem above soil | retained"]);
    ToeSoil: Input::new("toe_soil", "Depth of soil on the toe", G::Section, SIZE)
        .symbol("d_toe", "")
        .help("Cantilever. Leave out what scour, frost or digging may take.")
        .words(&["soil toe depth/height/cover | depth height cover over above"]);
    KeyDepth: Input::new("key_depth", "Key depth", G::Section, SIZE)
        .symbol("d_k", "dk")
        .help("Below the base; 0 for no key. Needs key_width and key_x.")
        .words(&["key depth/height | shear base below footing"]);
    KeyWidth: Input::new("key_width", "Key width", G::Section, SIZE)
        .symbol("b_k", "bk")
        .words(&["key width/thickness | shear base"]);
    KeyX: Input::new("key_x", "From the toe to the middle of the key", G::Section, number(Length, 0.0, 200.0))
        .symbol("x_k", "xk")
        .words(&["key toe middle/centre/center/centreline/centerline | shear distance position location from"]);
    TopLoad: Input::new("top_load", "Dead load on top of the wall", G::Section, number(Force, 0.0, 10_000.0))
        .symbol("W_top", "")
        .help("Such as a barrier, at the middle of the wall's top.")
        .words(&["barrier/parapet/railing weight | self dead top wall", "barrier/parapet/railing dead load | top wall", "dead load top wall/stem | axial vertical"]);
    TopShear: Input::new("top_shear", "Horizontal load on top of the wall", G::Section, number(Force, 0.0, 10_000.0))
        .symbol("H_top", "")
        .help("Live, and towards the toe.")
        .words(&["horizontal/lateral load/force top | wall stem live"]);
    TopShearHeight: Input::new("top_shear_height", "Height of that load above the top", G::Section, SIZE)
        .symbol("y_top", "")
        .or(Number(0.0))
        .words(&["height horizontal/lateral load above top | wall"]);
    GammaWall: Input::new("gamma_wall", "Unit weight of the wall", G::Section, WEIGHT)
        .symbol("γ_c", "gammac")
        .words(&["unit/specific weight concrete/masonry | reinforced wall", "density concrete/masonry/wall | reinforced wall"]);
    BaseFriction: Input::new("base_friction", "Base friction angle", G::Section, FRICTION)
        .symbol("δ_b", "deltab")
        .help("Or give base_mu.")
        .words(&["friction angle base/footing | under sliding interface"]);
    BaseMu: Input::new("base_mu", "Base friction coefficient", G::Section, number(Ratio, 0.05, 2.0))
        .symbol("μ", "mu")
        .words(&[
            "coefficient friction | base sliding soil footing foundation concrete under against",
            "coefficient sliding | base",
        ]);
    BaseAdhesion: Input::new("base_adhesion", "Base adhesion", G::Section, LOAD)
        .symbol("c_a", "ca")
        .help("Over the effective width.")
        .words(&["adhesion base/footing/foundation | under soil sliding"]);
    HeelDelta: Input::new("heel_delta", "Inclination of the thrust on the heel plane", G::Section, INCLINATION)
        .symbol("δ_h", "deltah")
        .or(Derived("from the ground"))
        .help("Cantilever. By default the least slope of the ground over and beyond the heel; at most φ in size.");

    FoundationPhi: Input::new("foundation_phi", "Foundation soil friction angle", G::Foundation, number(Angle, 0.0, 50.0))
        .symbol("φ_f", "phif phi")
        .help("Turns on the bearing capacity. 0 for a clay.")
        .words(&["friction foundation/founding soil/stratum | internal effective drained", "friction subgrade | soil internal effective drained", "phi foundation/founding/subgrade | friction soil internal effective"]);
    FoundationCohesion: Input::new("foundation_cohesion", "Foundation soil cohesion", G::Foundation, LOAD)
        .symbol("c_f", "cf c cu su")
        .or(Number(0.0))
        .words(&["cohesion foundation/founding/subgrade | soil stratum effective undrained", "undrained strength foundation/founding/subgrade | shear soil stratum"]);
    FoundationGamma: Input::new("foundation_gamma", "Foundation soil unit weight", G::Foundation, WEIGHT)
        .symbol("γ_f", "gammaf gamma")
        .or(Same(Key::Gamma))
        .help("The whole weight. With any water it is submerged.")
        .words(&["unit weight foundation/founding soil/stratum | moist bulk total", "density foundation/founding soil/stratum | moist bulk total", "unit weight subgrade | soil moist bulk total"]);
    FsBearing: Input::new("fs_bearing", "Required factor on the bearing capacity", G::Foundation, number(Ratio, 1.0, 10.0))
        .symbol("FS_b,0", "")
        .or(Number(3.0))
        .help("Three quarters of it in the earthquake.")
        .words(&["bearing fs/fos/safety required/minimum | factor safety capacity against"]);

    Design: Input::new("design", "Method of design", G::Criteria, Shape::Choice(&["allowable", "ibc", "aashto", "ec7-da1", "ec7-da2", "ec7-da2-star"]))
        .or(Word("allowable"))
        .help("Factors of safety, or a code's load and resistance factors. A code changes some defaults.");
    QAllow: Input::new("q_allow", "Allowable bearing pressure", G::Criteria, BEARING)
        .symbol("q_all", "qa")
        .help("Without it bearing is not checked.")
        .words(&[
            "allowable/safe/permissible bearing | pressure capacity stress soil static",
            "allowable soil pressure | static",
            "sbc | soil",
        ]);
    QAllowSeismic: Input::new("q_allow_seismic", "Allowable bearing pressure, seismic", G::Criteria, BEARING)
        .symbol("q_all,E", "")
        .or(Same(Key::QAllow))
        .words(&["allowable/safe/permissible bearing seismic | pressure capacity stress soil"]);
    ToePassive: Input::new("toe_passive", "Share of the toe resistance counted", G::Criteria, SHARE)
        .symbol("f_p", "")
        .or(Number(0.0))
        .help("Needs passive_height.");
    KeyThrust: Input::new("key_thrust", "Thrust taken down to the key's foot", G::Criteria, Shape::Choice(&["yes y true", "no n false"]))
        .or(Word("yes"))
        .help("For sliding. By default no under aashto.");
    LiveSeismic: Input::new("live_seismic", "Share of the live loads in the earthquake", G::Criteria, SHARE)
        .symbol("s", "")
        .or(Number(1.0))
        .help("By default 0.5 under aashto.")
        .words(&["live seismic share/factor | load loads"]);
    ERatioStatic: Input::new("e_ratio_static", "Largest eccentricity over B, static", G::Criteria, KERN)
        .symbol("r_e", "")
        .or(Derived("1/6, or the code's"));
    ERatioSeismic: Input::new("e_ratio_seismic", "Largest eccentricity over B, seismic", G::Criteria, KERN)
        .symbol("r_e,E", "")
        .or(Derived("1/3, or the code's"));
    SeismicFactor: Input::new("seismic_factor", "Share of the earthquake load applied", G::Criteria, SHARE)
        .symbol("f", "")
        .or(Number(1.0))
        .help("By default 0.7 under ibc.");
    FsStatic: Input::new("fs_static", "Required factor of safety, static", G::Criteria, number(Ratio, 1.0, 10.0))
        .symbol("FS_req", "")
        .or(Number(1.5))
        .help("Against sliding and overturning.");
    FsSeismic: Input::new("fs_seismic", "Required factor of safety, seismic", G::Criteria, number(Ratio, 1.0, 10.0))
        .symbol("FS_req,E", "")
        .or(Number(1.1));

    SeismicCombination: Input::new("seismic_combination", "How thrust and inertia are combined", G::Aashto, Shape::Choice(&["100-50 100/50", "full"]))
        .or(Word("100-50"))
        .help("full takes all of both, as Caltrans does.");
    BearingOn: Input::new("bearing_on", "What the base bears on", G::Aashto, Shape::Choice(&["soil", "rock"]))
        .or(Word("soil"));
    QNominal: Input::new("q_nominal", "Nominal bearing resistance", G::Aashto, BEARING)
        .symbol("q_n", "qn")
        .help("Or give foundation_phi.")
        .words(&["nominal bearing resistance | static strength limit state soil"]);
    QNominalSeismic: Input::new("q_nominal_seismic", "Nominal bearing resistance, seismic", G::Aashto, BEARING)
        .symbol("q_n,E", "")
        .or(Same(Key::QNominal));
    ResistSliding: Input::new("resist_sliding", "Resistance factor on sliding", G::Aashto, RESISTANCE_FACTOR)
        .symbol("r_sl", "")
        .or(Derived("the code's"))
        .help("In the strength combinations.");
    ResistPassive: Input::new("resist_passive", "Resistance factor on the toe", G::Aashto, RESISTANCE_FACTOR)
        .symbol("r_p", "")
        .or(Derived("the code's"));
    ResistBearing: Input::new("resist_bearing", "Resistance factor on bearing", G::Aashto, RESISTANCE_FACTOR)
        .symbol("r_b", "")
        .or(Derived("the code's"));

    Code: Input::new("code", "Design code", G::Basis, Shape::Text);
    SoilsReport: Input::new("soils_report", "Soils report", G::Basis, Shape::Text)
        .words(&["geotechnical report"]);
    Notes: Input::new("notes", "Notes", G::Basis, Shape::Text);
}
