//! The parts of the page that ask, offer or warn.

mod alert;
mod builder;
mod certificate;
mod checkpoint_files;
mod command;
mod copy_button;
mod export;
pub mod fields;
mod job_status;
mod keeping;
mod kept_list;
mod long_job;
mod picker;
mod prime_picker;
mod text_source;

pub use alert::{Refusal, asks_for_role, edited, refusal};
pub use checkpoint_files::{CheckpointFiles, ImportNews};
pub use command::{command_box, command_on};
pub use copy_button::CopyButton;
pub use export::Export;
pub use job_status::JobStatus;
pub use kept_list::KeptList;
pub use picker::Picker;
pub use text_source::{FileDrop, TextSource, text_of};
