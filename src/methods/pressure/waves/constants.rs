//! The constants of each wave, as steps, and the acceleration field that they define.

use num_complex::Complex64;

use super::field::Field;
use super::{Method, RAYLEIGH, Wave};
use crate::calc::expr::{abs, sqrt};
use crate::calc::{Condition, Def, Expr, Form, Message, Quantity::*, Source, Var, search};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::backfill::Quake;
use crate::methods::pressure::coulomb::State;
use crate::methods::sources::DEFINITION;

const ELASTICITY: Source = Source::Plain("Elasticity");

pub struct Constants {
    omega: Var,
    vs: Var,
    vp: Option<Var>,
    rayleigh: Option<Rayleigh>,
}

#[derive(Clone, Copy)]
struct Rayleigh {
    number: Var,
    q: Var,
    s: Var,
    m: Var,
    /// Vertical over horizontal amplitude at the surface.
    r: Var,
}

impl Constants {
    pub fn of(job: &mut Job, body_waves: bool, surface_wave: bool) -> Self {
        let [period, vs, nu] = [Key::Period, Key::Vs, Key::Poisson].map(|key| job.input(key));
        let omega = job
            .step(Def::new("omega", "ω", "Angular frequency", Frequency, DEFINITION).fine(), 2.0 * Expr::Pi / period);
        let speeds_squared = (1.0 - 2.0 * nu) / (2.0 - 2.0 * nu);
        let vp = body_waves.then(|| {
            let given = job.input(Key::Vp);
            let forms =
                vec![Form::when([Condition::Exists(given)], given), Form::otherwise(vs / sqrt(&speeds_squared))];
            job.choose(Def::new("wave_vp", "V_P", "Compression wave speed", WaveSpeed, ELASTICITY).fine(), forms)
        });
        let rayleigh = surface_wave.then(|| {
            let def = |key, symbol, name, quantity| Def::new(key, symbol, name, quantity, RAYLEIGH).fine();
            let a2 = job.step(def("rayleigh_a2", "a", "Squared ratio of the wave speeds", Ratio), speeds_squared);
            let root = job.value(a2).map(|a2| {
                search::boundary(0.0, 1.0, 1e-16, |y| {
                    y.powi(3) - 8.0 * y * y + (24.0 - 16.0 * a2) * y + 16.0 * (a2 - 1.0) < 0.0
                })
            });
            let y = job.found(
                def("rayleigh_Y", "Y", "Root of Rayleigh's equation", Ratio),
                "bisection of Rayleigh's cubic between 0 and 1",
                root,
            );
            let speed =
                job.step(Def::new("wave_vr", "V_R", "Rayleigh wave speed", WaveSpeed, RAYLEIGH).fine(), vs * sqrt(y));
            let number = job.step(def("rayleigh_k", "k", "Wave number", WaveNumber), omega / speed);
            let q = job.step(def("rayleigh_q", "q", "Decay of the compression part", Ratio), sqrt(1.0 - a2 * y));
            let s = job.step(def("rayleigh_s", "s", "Decay of the shear part", Ratio), sqrt(1.0 - y));
            let m = job.step(def("rayleigh_m", "m", "Share between the parts", Ratio), 1.0 - y / 2.0);
            let r = job.step(def("rayleigh_r", "r", "Vertical over horizontal amplitude", Ratio), q / m);

            Rayleigh { number, q, s, m, r }
        });
        Self { omega, vs, vp, rayleigh }
    }

    /// The size of kv that the method uses.
    pub fn vertical(&self, job: &mut Job, method: &Method, quake: Quake) -> Var {
        let def = Def::new("kv", "k_v", "Vertical amplitude", Acceleration, method.source);
        let Some(rayleigh) = self.rayleigh.filter(|_| method.wave == Wave::RayleighExact) else {
            return job.step(def, abs(quake.kv));
        };
        let kv = job.step(def, rayleigh.r * quake.kh);
        if job.value(quake.kv) != Some(0.0) {
            let problem =
                format!("The exact Rayleigh wave sets your kv aside. A free surface fixes it at {}.", job.quote(kv));
            job.say(Message::note("rayleigh-kv", problem).hint("waves=rayleigh-scaled keeps yours."));
        }
        kv
    }

    /// The field behind a face of this height, per unit of kh and of kv.
    pub fn field(&self, job: &mut Job, method: &Method, state: State, height: Var) -> Option<Field> {
        if let Wave::RayleighExact | Wave::RayleighScaled = method.wave {
            let Rayleigh { number, q, s, m, .. } = self.rayleigh?;
            return Some(Field::Rayleigh {
                kh: job.evaluate(number * height)?,
                q: job.value(q)?,
                s: job.value(s)?,
                m: job.value(m)?,
            });
        }
        let mut lag = |wave: &str, name: &'static str, speed: Var| {
            let def = Def::new(
                format!("lag_{wave}_{}", state.pick("ae", "pe")),
                format!("Ω_{wave}{}", state.pick("", ",P")),
                name,
                Ratio,
                method.source,
            );
            let lag = job.step(def.fine(), self.omega * height / speed);
            job.value(lag)
        };
        let lags = [
            lag("s", "Shear wave lag over the height (rad)", self.vs)?,
            lag("p", "Compression wave lag (rad)", self.vp?)?,
        ];
        let key = if method.wave == Wave::Classic { Key::Amplification } else { Key::Damping };
        job.consult(key);
        let setting = job.input(key);
        let setting = job.value(setting)?;
        Some(match method.wave {
            Wave::Classic => Field::Rising { lags, amplification: setting },
            _ => Field::Standing { lags: lags.map(|lag| lag / Complex64::new(1.0, 2.0 * setting).sqrt()) },
        })
    }
}
