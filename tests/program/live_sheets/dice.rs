//! Seeded chance, the same on every machine: SplitMix64.

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A number as a person would type it.
    pub fn number(&mut self, from: f64, to: f64, decimals: i32) -> f64 {
        let scale = 10f64.powi(decimals);
        ((from * scale).round() + self.below(((to - from) * scale).round() as usize + 1) as f64) / scale
    }

    /// A word of no language.
    pub fn word(&mut self) -> String {
        let first = self.pick(&["Vu", "Zo", "Bri", "Mu", "Olu", "Jy", "Nuo"]);
        let syllables = ["vek", "zul", "mo", "ruk", "nja", "bik", "woz", "lum"];
        format!("{first}{}{}", self.pick(&syllables), self.pick(&syllables))
    }
}
