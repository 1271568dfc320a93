//! A designer's short calculation, written out plainly, with any mistakes planted in it by name.

use proptest::prelude::*;

use crate::review::{Review, USUAL_TOLERANCE};
use crate::tests::calculate;

/// How the designer prints and carries numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Habit {
    /// Eight figures, from a spreadsheet.
    Spreadsheet,
    /// Coefficients to three decimals and the rest to four figures, worked unrounded.
    Print,
    /// The same, with each coefficient carried on as printed.
    ByHand,
    /// Coefficients to two decimals and the rest to three figures, worked unrounded.
    Coarse,
}

#[derive(Clone, Copy, Debug)]
pub struct Submittal {
    pub us: bool,
    pub phi: f64,
    pub delta: f64,
    pub slope: f64,
    pub batter: f64,
    pub kh: f64,
    pub kv: f64,
    pub gamma: f64,
    pub height: f64,
    pub surcharge: f64,
    /// A cantilever under level fill, in proportion to its height.
    pub cantilever: bool,
    pub habit: Habit,
    /// A bit for each result that is stated.
    pub stated: u32,
    /// The factor by which an overtyped number is off.
    pub blunder: f64,
}

pub const EVERYTHING: u32 = u32::MAX;

pub fn submittals() -> impl Strategy<Value = Submittal> {
    let soil = (30..39, 12..21, 2..11, 3..11, 10..23, 3..9);
    let size = (any::<bool>(), 0..7, 0..11, 0..4, any::<bool>());
    let habit = prop::sample::select(vec![Habit::Spreadsheet, Habit::Print, Habit::ByHand, Habit::Coarse]);
    let blunder = (0.015_f64.ln()..0.7_f64.ln(), any::<bool>())
        .prop_map(|(size, up)| (size.exp() * if up { 1.0 } else { -1.0 }).exp());
    (soil, size, habit, any::<u32>(), blunder).prop_map(|(soil, size, habit, stated, blunder)| {
        let [phi, delta, slope, batter, kh, kv] = [soil.0, soil.1, soil.2, soil.3, soil.4, soil.5].map(f64::from);
        let (us, cantilever, [weight, height, load]) = (size.0, size.4, [size.1, size.2, size.3].map(f64::from));
        let [gamma, height, surcharge] = match us {
            true => [105.0 + 5.0 * weight, 10.0 + height, 120.0 * load],
            false => [17.0 + 0.5 * weight, 3.0 + 0.5 * height, 6.0 * load],
        };
        let (kh, kv) = (kh / 100.0, kv / 100.0);
        Submittal {
            us,
            phi,
            delta,
            slope,
            batter,
            kh,
            kv,
            gamma,
            height,
            surcharge,
            cantilever,
            habit,
            stated,
            blunder,
        }
    })
}

/// A cantilever's base width, toe, thickness of stem and slab, unit weight and base friction.
struct Section([f64; 6]);

impl Submittal {
    fn section(&self) -> Section {
        let [base, toe, thick] = [0.9, 0.2, 0.1].map(|share| (share * self.height * 10.0).round() / 10.0);
        Section([base, toe, thick, thick, if self.us { 150.0 } else { 24.0 }, 0.6])
    }

    pub fn inputs(&self) -> String {
        let Self { phi, delta, slope, batter, kh, kv, gamma, height, surcharge, .. } = self;
        let Section([base, toe, stem, slab, concrete, mu]) = self.section();
        let shape = match self.cantilever {
            true => format!(
                "section=cantilever base_width={base} toe={toe} top_width={stem} stem_base={stem} base_thickness={slab} gamma_wall={concrete} base_mu={mu}"
            ),
            false => format!("delta={delta} slope={slope} batter={batter}"),
        };
        let units = if self.us { "us" } else { "si" };
        format!("units={units} phi={phi} kh={kh} kv={kv} gamma={gamma} height={height} surcharge={surcharge} {shape}")
    }

    /// δ, β and θ in radians.
    fn angles(&self) -> [f64; 3] {
        if self.cantilever { [0.0; 3] } else { [self.delta, self.slope, self.batter].map(f64::to_radians) }
    }

    fn coefficient(&self, psi: f64, made: &dyn Fn(&str) -> bool) -> f64 {
        let (phi, [delta, beta, theta]) = (self.phi.to_radians(), self.angles());
        let theta = if made("batter-sign") { -theta } else { theta };
        let friction = if made("delta-subtracted") { phi - delta } else { phi + delta };
        let friction = if made("tangent-for-sine") { friction.tan() } else { friction.sin() };
        let thrust_angle = if made("psi-left-out-of-a-cosine") { delta + theta } else { delta + theta + psi };
        let under = friction * (phi - psi - beta).sin() / (thrust_angle.cos() * (beta - theta).cos());
        let root = if made("root-omitted") { under } else { under.sqrt() };
        let bracket = if made("bracket-multiplied-out") { 1.0 + root + root * root } else { (1.0 + root).powi(2) };
        let face = if made("psi-added") { phi + psi - theta } else { phi - psi - theta };
        let leading = if made("cos-psi-omitted") { 1.0 } else { psi.cos() };
        face.cos().powi(2) / (leading * theta.cos().powi(2) * thrust_angle.cos() * bracket)
    }

    fn coefficients(&self, made: &dyn Fn(&str) -> bool) -> (f64, f64) {
        let psi = if made("psi-is-kh") { self.kh } else { (self.kh / (1.0 - self.kv)).atan() };
        let (mut ka, mut kae) = (self.coefficient(0.0, made), self.coefficient(psi, made));
        ka *= if made("ka-overtyped") { self.blunder } else { 1.0 };
        kae *= if made("kae-overtyped") { self.blunder } else { 1.0 };
        kae = if made("three-quarters-kh") { ka + 0.75 * self.kh } else { kae };
        let carried = |k: f64| if self.habit == Habit::ByHand { (k * 1000.0).round() / 1000.0 } else { k };
        (carried(ka), carried(kae))
    }

    /// The factors against sliding and overturning, from the thrust and its moment.
    fn factors(&self, (thrust, moment): (f64, f64), (kh, kv): (f64, f64), made: &dyn Fn(&str) -> bool) -> [f64; 2] {
        let Section([base, toe, stem, slab, concrete, mu]) = self.section();
        let (heel, tall) = (base - toe - stem, self.height - slab);
        let mu = if made("friction-overtyped") { mu * self.blunder } else { mu };
        let soil_arm = if made("arm-from-the-stem") { base - heel } else { base - heel / 2.0 };
        let shaken =
            |is_soil: bool| if made("inertia-omitted") || (is_soil && made("soil-inertia-omitted")) { 0.0 } else { kh };
        let with = |load: f64| {
            // Weight, arm, height and acceleration.
            let parts = [
                [base * slab * concrete, base / 2.0, slab / 2.0, shaken(false)],
                [
                    if made("stem-forgotten") { 0.0 } else { stem * tall * concrete },
                    toe + stem / 2.0,
                    slab + tall / 2.0,
                    shaken(false),
                ],
                [heel * tall * self.gamma, soil_arm, slab + tall / 2.0, shaken(true)],
                [heel * load, base - heel / 2.0, self.height, shaken(true)],
            ];
            let total = |of: fn([f64; 4]) -> f64| parts.into_iter().map(of).sum::<f64>();
            [
                mu * (1.0 - kv) * total(|[w, ..]| w) / (thrust + total(|[w, _, _, k]| w * k)),
                (1.0 - kv) * total(|[w, x, ..]| w * x) / (moment + total(|[w, _, y, k]| w * y * k)),
            ]
        };
        let (bare, loaded) = (with(0.0), with(if made("surcharge-omitted") { 0.0 } else { self.surcharge }));
        if made("surcharge-resisting") { loaded } else { [0, 1].map(|at| bare[at].min(loaded[at])) }
    }

    fn results(&self, made: &dyn Fn(&str) -> bool) -> Vec<(&'static str, f64)> {
        let or = |mistake: &str, wrong: f64, right: f64| if made(mistake) { wrong } else { right };
        let (h, [delta, beta, theta], (ka, kae)) = (self.height, self.angles(), self.coefficients(made));
        let soil = or("half-omitted", 1.0, 0.5) * self.gamma * h * h;
        let load = or("surcharge-omitted", 0.0, self.surcharge) * h * theta.cos() * beta.cos() / (beta - theta).cos();
        let load = load * or("surcharge-halved", 0.5, 1.0) * or("surcharge-without-ka", 1.0 / ka, 1.0);
        let factor = or("load-factor", [1.35, 1.5, 1.6][self.stated as usize % 3], 1.0)
            * or("thrust-overtyped", self.blunder, 1.0);
        let vertical = or("kv-factor-omitted", 1.0, 1.0 - self.kv) * or("kv-twice", 1.0 - self.kv, 1.0);
        let (pa, pae) = (factor * ka * (soil + load), factor * kae * (soil + load) * vertical);
        let pae = pae * or("pae-overtyped", self.blunder, 1.0) + or("static-counted-twice", pa, 0.0);
        let third = |right: f64| or("thrust-at-third", h / 3.0, right);
        let (h_a, h_d) =
            (third((soil / 3.0 + load / 2.0) * h / (soil + load)), third(or("increment-high", 2.0 / 3.0, 0.6) * h));
        let h_ae = or("thrust-at-half", h / 2.0, (pa * h_a + (pae - pa) * h_d) / pae);
        let along = or("not-resolved", 1.0, (delta + theta).cos());
        let unit = or("unit-mixed", if self.us { 1000.0 } else { 9.81 }, 1.0);
        let mut results = vec![("Ka", ka), ("Kae", kae), ("h_ae", h_ae)];
        let forces = [("Pa", pa), ("Pae", pae), ("dPae", pae - pa), ("Pae_h", pae * along), ("Mo", pae * along * h_ae)];
        results.extend(forces.map(|(key, force)| (key, force / unit)));
        if self.cantilever {
            let still = self.factors((pa, pa * h_a), (0.0, 0.0), made);
            let shaken = self.factors((pae, pae * h_ae), (self.kh, self.kv), made);
            results.extend(["fs_sliding_static", "fs_overturning_static"].into_iter().zip(still));
            results.extend(["fs_sliding_seismic", "fs_overturning_seismic"].into_iter().zip(shaken));
        }
        results
    }

    fn printed(&self, key: &str, value: f64) -> String {
        let figures = |count: i32| (count - 1 - value.abs().log10().floor() as i32).max(0) as usize;
        let decimals = match (self.habit, key.starts_with('K')) {
            (Habit::Spreadsheet, _) => figures(8),
            (Habit::Coarse, true) => 2,
            (Habit::Coarse, false) if key.starts_with("fs") => 2,
            (Habit::Coarse, false) => figures(3),
            (_, true) => 3,
            (_, false) => figures(4),
        };
        format!("{key}={value:.decimals$}")
    }

    /// The results as pairs. The seismic thrust is always among them.
    pub fn claims(&self, mistakes: &[&str]) -> String {
        let results = self.results(&|mistake| mistakes.contains(&mistake)).into_iter().enumerate();
        let stated = results.filter(|(bit, (key, _))| self.stated >> bit & 1 == 1 || *key == "Pae");
        stated.map(|(_, (key, value))| self.printed(key, value)).collect::<Vec<_>>().join(" ")
    }

    pub fn pairs(&self, mistakes: &[&str]) -> String {
        format!("{} {}", self.inputs(), self.claims(mistakes))
    }
}

pub fn review(pairs: &str) -> Review {
    Review::of(calculate(pairs), USUAL_TOLERANCE).unwrap()
}
