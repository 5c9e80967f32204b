//! The sections that show a report. [`sections`] lists them in their order.

mod chart;
mod checks;
mod congruences;
mod distribution;
mod enumerator;
mod fixed_subcodes;
mod fold;
mod gleason;
pub mod layout;
mod light_word;
mod matrix;
mod sections;
pub mod self_dual;
mod squeeze;
mod structure;
mod undetected;
mod why;
mod work;

pub use chart::{Chart, Stairs};
pub use checks::{Checks, check_list};
pub use congruences::{Congruences, group_order, worth_a_line};
pub use distribution::{Distribution, figure, is_zero, parameters};
pub use enumerator::enumerator;
pub use fixed_subcodes::FixedSubcodes;
pub use fold::Section;
pub use gleason::{GleasonTheorem, candidates, theorem};
pub use light_word::LightWord;
pub use matrix::{Matrix, Picture, picture_legend};
pub use sections::Sections;
pub use squeeze::{Squeeze, closing_gap};
pub use structure::{CyclicStructure, factors};
use undetected::crc_front;
pub use undetected::exported_rate;
pub use work::{Work, method_and_work};

use gleason_core::Report;
use std::rc::Rc;
use yew::Properties;

/// The properties of a section that needs only the report.
#[derive(PartialEq, Properties)]
pub struct ReportProps {
    pub report: Rc<Report>,
}
