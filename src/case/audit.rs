//! What the reader found in a sheet's own formulas, for a review to report.

use super::{CellRef, Key};
use crate::calc::Message;

/// Something that is amiss with a formula.
#[derive(Clone, Debug)]
pub struct Audit {
    /// With the formula's cell as its place.
    pub message: Message,
    /// The key of our result that the formula is for.
    pub result: &'static str,
    pub cell: CellRef,
    /// The code and text of the slip, if it is one and changes today's number.
    pub cause: Option<(&'static str, String)>,
    /// Today's numbers cannot be relied on, whatever they agree with.
    pub fails: bool,
    /// The cell's formula and those that it is built from, as the sheet has them, the first steps first.
    pub formulas: Vec<(CellRef, String)>,
    /// The inputs that those formulas were proved to use.
    pub roles: Vec<(Key, CellRef)>,
    pub curve: Option<Curve>,
}

/// Their formula and ours against the input that tells them apart.
#[derive(Clone, Debug)]
pub struct Curve {
    pub input: Key,
    pub today: f64,
    /// The input, their value and ours, in the sheet's own units. NaN where there is none.
    pub points: Vec<[f64; 3]>,
}

/// What its formula shows about a stated result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Proof {
    pub convention: Option<Convention>,
    /// The formula is ours, on the case's inputs, and its value is fresh: all that can differ is rounding, or π.
    pub is_sound: bool,
}

/// A way of stating a result that is no mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convention {
    /// It is this multiple of ours. The words finish "It is stated …".
    Times(f64, &'static str),
    /// A thrust without the surcharge's, which the sheet works out apart.
    SoilAlone,
}
