//! Expressions, units, steps, guards and messages. Knows nothing of soil or files.

mod check;
mod check_table;
mod condition;
mod cross_check;
pub mod digits;
mod entry;
mod exhibit;
pub mod expr;
pub mod figure;
mod message;
mod outline;
pub mod search;
mod sheet;
mod static_part;
mod substitution;
mod tally;
pub mod unit_names;
mod units;

pub use check::{Check, CheckStatus, Sense};
pub use check_table::CheckTable;
pub use condition::{Condition, Relation};
pub use cross_check::CrossCheck;
pub use entry::{Absent, Def, Effect, Entry, Form, Kind, Role, Source};
pub use exhibit::{Block, Caveat, Cell, DesignLoad, Prose, SummaryRow, Table};
pub use expr::{Expr, Var};
pub use message::{Level, Message, Refusal, did_you_mean};
pub use outline::Outline;
pub use sheet::{Place, Scope, Sheet};
pub use static_part::Seismic;
pub use substitution::Substitution;
pub use tally::once_each;
pub(crate) use units::{FOOT, GRAVITY, INCH_IN_MM, POUND};
pub use units::{Quantity, Units};
